// How the ledger accounts for a captured frame that did not come out right.
#include <fmt/core.h>

#include <algorithm>

#include "base/text.h"
#include "rtl_cosim/scoreboard/ledger.h"

namespace vsensor {

void Ledger::give_up(bool design_is_silent) {
  Entry& entry = *std::find_if(entries_.begin(), entries_.end(),
                               [](const Entry& candidate) { return candidate.owed; });
  const MeasuredFrame& expected = entry.frame;
  const bool judged = !expected.pixels.empty() && (expected.complete || design_is_silent);
  if (!judged) {
    diagnostics_.report(
        kDamagedFrame, expected.end,
        fmt::format("frame {} was cut or ragged on the sensor's pins and the design "
                    "did not reproduce it, which is not held against it",
                    *entry.capture),
        kDamagedFrame.id);
  }
  std::optional<Finding> finding;
  const auto suspect = expected.pixels.empty() ? suspects_.end() : suspect_for(entry, finding);
  if (suspect == suspects_.end()) {
    settle(entry, nullptr, judged ? static_cast<std::int64_t>(expected.pixels.size()) : 0,
           judged ? absent_frame(expected, why_absent(entry, design_is_silent)) : Mismatch{});
    return;
  }
  const Comparison comparison(expected, suspect->frame, format_);
  const Finding account = refine(entry, *suspect, finding ? *finding : comparison.finding());
  const MeasuredFrame picture = comparison.picture(account);
  Mismatch first;
  first.fault = account.fault;
  first.explanation = account.explanation;
  const std::int64_t wrong = judged ? comparison.count(picture, first) : 0;
  if (judged) suspect_lag_ = suspect->during - entry.serial;
  suspects_.erase(suspects_.begin(), suspect + 1);
  settle(entry, &picture, wrong, first);
}

// The first suspect that is recognisably this frame, or else the one that came when it was due.
std::deque<Ledger::Suspect>::iterator Ledger::suspect_for(const Entry& entry,
                                                          std::optional<Finding>& finding) {
  const std::int64_t lag =
      suspect_lag_.value_or(last_match_ ? last_match_->lag : format_.latency_frames);
  const auto usable = [&](const Suspect& suspect) {
    return suspect.during >= entry.serial &&
           !Comparison(entry.frame, suspect.frame, format_).equal();
  };
  const auto due = std::find_if(suspects_.begin(), suspects_.end(), [&](const Suspect& suspect) {
    return suspect.during == entry.serial + lag && usable(suspect);
  });
  if (suspect_lag_ || proved_prompt_) return due;
  if (due != suspects_.end()) {
    finding = Comparison(entry.frame, due->frame, format_).finding();
    if (finding->fits) return due;
  }
  // Pixels that came in this frame's time, but under no frame start, are the better account.
  if (due == suspects_.end() && (entry.ran_on || entry.unmarked)) return due;
  for (auto suspect = suspects_.begin(); suspect != suspects_.end(); ++suspect) {
    if (suspect == due || !usable(*suspect)) continue;
    const Finding other = Comparison(entry.frame, suspect->frame, format_).finding();
    if (!other.fits) continue;
    finding = other;
    return suspect;
  }
  return due;
}

// Some faults show only beside the frames around.
Finding Ledger::refine(const Entry& entry, const Suspect& suspect, Finding finding) const {
  const std::vector<std::uint16_t>& expected = entry.frame.pixels;
  const std::vector<std::uint16_t>& got = suspect.frame.pixels;
  const std::size_t common = std::min(expected.size(), got.size());
  if (!std::equal(got.data(), got.data() + common, expected.data())) return finding;
  for (const Entry& other : entries_) {
    if (other.serial == suspect.during && other.starts > 1 && got.size() < expected.size()) {
      return {"frame-split",
              fmt::format("{} after {}, so that one frame comes out as {}",
                          format_.addressed      ? "the address returns to the base"
                          : format_.frame_starts ? "a new frame is marked"
                                                 : "the coordinates begin again",
                          counted(static_cast<std::int64_t>(got.size()), "pixel"), other.starts)};
    }
  }
  const bool reaches_next = std::any_of(entries_.begin(), entries_.end(), [&](const Entry& other) {
    return other.serial > suspect.during && other.first_pixel() < suspect.frame.end;
  });
  if (reaches_next && got.size() >= expected.size() + expected.size() / 2) {
    return {"frames-merged", "frames are merged: the next one follows with no frame start"};
  }
  return finding;
}

Finding Ledger::why_absent(const Entry& entry, bool design_is_silent) const {
  if (design_is_silent) {
    return {"no-output",
            "the design put out nothing; check its enables, and the polarity of its resets and of "
            "FRAME_VALID"};
  }
  if (entry.ran_on && entry.starts == 0) {
    return {"frames-merged", "frames are merged: this one follows the last with no frame start"};
  }
  if (entry.unmarked && entry.starts == 0) {
    return last_match_
               ? Finding{"frames-merged", "frames are merged: this one has no frame start"}
               : Finding{"no-frame-start", "pixels come out, but no frame start marks them"};
  }
  if (entry.repeated && proved_prompt_) {
    return {"frame-repeated", "an earlier frame came out again in place of this one"};
  }
  return {"frame-dropped", "the frame never came out of the design"};
}

void Ledger::settle_after_litter(Entry& entry) {
  const char* how = format_.addressed      ? "written over the start of the buffer"
                    : format_.frame_starts ? "marked as a frame"
                                           : "with coordinates inside the picture";
  const Finding finding{
      "pixels-between-frames",
      fmt::format("{} came out between two frames, {}; is LINE_VALID used without FRAME_VALID?",
                  counted(litter_.pixels, "pixel"), how)};
  settle(entry, &entry.frame, litter_.pixels,
         pixel_outside_frame(entry.frame, finding, litter_.start, litter_.first_value));
}

void Ledger::settle(Entry& entry, const MeasuredFrame* design, std::int64_t mismatches,
                    Mismatch first) {
  entry.owed = false;
  FrameVerdict verdict{*entry.capture, &entry.frame, design, mismatches};
  if (design != nullptr) ++score_.frames;
  score_.mismatches += mismatches;
  if (mismatches > 0 && !score_.first_mismatch) {
    first.frame = verdict.frame;
    verdict.first_mismatch = &score_.first_mismatch.emplace(std::move(first));
  }
  on_verdict_(verdict);
}

}  // namespace vsensor
