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
  if (expected.pixels.empty() || !(expected.complete || design_is_silent)) {
    return give_up_damaged(entry);
  }
  std::optional<Finding> finding;
  const auto suspect = suspect_for(entry, finding);
  if (suspect == suspects_.end()) {
    return settle(entry, nullptr,
                  {0, entry.size(), absent_frame(expected, why_absent(entry, design_is_silent))});
  }
  const Comparison comparison(expected, suspect->frame, format_);
  const Finding account = refine(entry, *suspect, finding ? *finding : comparison.finding());
  const MeasuredFrame picture = comparison.picture(account);
  PixelCounts counts{std::min(entry.size(), static_cast<std::int64_t>(picture.pixels.size()))};
  counts.first.fault = account.fault;
  counts.first.explanation = account.explanation;
  counts.wrong = comparison.count(picture, counts.first);
  suspect_lag_ = suspect->during - entry.serial;
  suspects_.erase(suspects_.begin(), suspect + 1);
  settle(entry, &picture, std::move(counts));
}

// The design's version of a damaged frame is the first that is right where it must be, or else
// the one that came when it was due and is no other frame.
void Ledger::give_up_damaged(Entry& entry) {
  const auto begins_like = [&](const Entry& original, const Suspect& suspect) {
    if (suspect.during < original.serial) return false;
    const PixelCounts counts = compare_undamaged_lines(original.frame, suspect.frame, format_);
    return counts.compared > 0 && counts.wrong == 0;
  };
  // With noise off, a later frame of the design's may look right though this one was not.
  const std::int64_t due = entry.serial + expected_lag();
  auto suspect = std::find_if(suspects_.begin(), suspects_.end(), [&](const Suspect& candidate) {
    return candidate.during <= due && begins_like(entry, candidate);
  });
  if (suspect == suspects_.end()) {
    suspect = std::find_if(suspects_.begin(), suspects_.end(), [&](const Suspect& candidate) {
      return candidate.during == due &&
             std::none_of(entries_.begin(), entries_.end(), [&](const Entry& other) {
               return !other.frame.complete && begins_like(other, candidate);
             });
    });
  }
  PixelCounts counts;
  std::optional<MeasuredFrame> picture;
  if (suspect != suspects_.end() && entry.size() > 0) {
    counts = compare_undamaged_lines(entry.frame, suspect->frame, format_);
    picture = Comparison(entry.frame, suspect->frame, format_).picture({});
    suspects_.erase(suspects_.begin(), suspect + 1);
  }
  const bool excused = counts.wrong == 0;
  if (excused) {
    diagnostics_.report(
        kDamagedFrame, entry.frame.end,
        fmt::format("frame {} was cut or ragged on the sensor's pins and the design "
                    "did not reproduce it, which is excused; {} of its {} could "
                    "be compared",
                    *entry.capture, counts.compared, counted(entry.size(), "pixel")),
        kDamagedFrame.id);
  }
  settle(entry, picture ? &*picture : nullptr, std::move(counts), excused);
}

std::int64_t Ledger::expected_lag() const {
  return suspect_lag_.value_or(last_match_ ? last_match_->lag : format_.latency_frames);
}

// The first suspect that is recognisably this frame, or else the one that came when it was due.
std::deque<Ledger::Suspect>::iterator Ledger::suspect_for(const Entry& entry,
                                                          std::optional<Finding>& finding) {
  const std::int64_t lag = expected_lag();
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
  settle(entry, &entry.frame,
         {entry.size(), litter_.pixels,
          pixel_outside_frame(entry.frame, finding, litter_.start, litter_.first_value)});
}

void Ledger::settle(Entry& entry, const MeasuredFrame* design, PixelCounts counts, bool excused) {
  entry.owed = false;
  counts.first.frame = *entry.capture;
  FrameVerdict verdict{*entry.capture,  &entry.frame, design,
                       counts.compared, counts.wrong, excused};
  if (counts.wrong > 0) verdict.mismatch = &counts.first;
  tally_.add(verdict);
  on_verdict_(verdict);
}

}  // namespace vsensor
