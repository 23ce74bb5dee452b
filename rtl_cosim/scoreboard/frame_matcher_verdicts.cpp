// The verdict on a captured frame that did not come out right.
#include <fmt/core.h>

#include <algorithm>

#include "base/text.h"
#include "rtl_cosim/scoreboard/frame_matcher.h"

namespace vsensor {

void FrameMatcher::resolve_oldest(bool design_is_silent) {
  Entry& entry = *std::find_if(entries_.begin(), entries_.end(),
                               [](const Entry& candidate) { return candidate.pending; });
  const MeasuredFrame& expected = entry.frame;
  if (expected.pixels.empty() || !(expected.complete || design_is_silent)) {
    return resolve_damaged(entry);
  }
  std::optional<Finding> finding;
  const auto actual = unmatched_for(entry, finding);
  if (actual == unmatched_.end()) {
    return report(entry, nullptr,
                  {0, entry.size(), absent_frame(expected, why_absent(entry, design_is_silent))});
  }
  const Comparison comparison(expected, actual->frame, format_);
  Finding refined = refine(entry, *actual, finding ? *finding : comparison.finding());
  comparison.explain_counters(refined);
  const MeasuredFrame picture = comparison.picture(refined);
  PixelCounts counts{std::min(entry.size(), static_cast<std::int64_t>(picture.pixels.size()))};
  counts.first.fault = refined.fault;
  counts.first.explanation = refined.explanation;
  counts.first.hints = refined.hints;
  counts.wrong = comparison.count(picture, counts.first);
  mismatch_lag_ = actual->during - entry.serial;
  unmatched_.erase(unmatched_.begin(), actual + 1);
  report(entry, &picture, std::move(counts));
}

// The design's version of a damaged frame is the first that is right where it must be, or else
// the one that came when it was due and is no other frame.
void FrameMatcher::resolve_damaged(Entry& entry) {
  const auto begins_like = [&](const Entry& original, const Unmatched& actual) {
    if (actual.during < original.serial) return false;
    const PixelCounts counts = compare_undamaged_lines(original.frame, actual.frame, format_);
    return counts.compared > 0 && counts.wrong == 0;
  };
  const std::int64_t due = entry.serial + expected_lag();
  // With noise off a later frame may look right, so it counts only while the latency is unknown.
  const bool lag_is_known = last_match_ || mismatch_lag_;
  auto actual = std::find_if(unmatched_.begin(), unmatched_.end(), [&](const Unmatched& candidate) {
    return (candidate.during <= due || !lag_is_known) && begins_like(entry, candidate);
  });
  if (actual == unmatched_.end()) {
    actual = std::find_if(unmatched_.begin(), unmatched_.end(), [&](const Unmatched& candidate) {
      return candidate.during == due &&
             std::none_of(entries_.begin(), entries_.end(), [&](const Entry& other) {
               return !other.frame.complete && begins_like(other, candidate);
             });
    });
  }
  PixelCounts counts;
  std::optional<MeasuredFrame> picture;
  if (actual != unmatched_.end() && entry.size() > 0) {
    counts = compare_undamaged_lines(entry.frame, actual->frame, format_);
    picture = Comparison(entry.frame, actual->frame, format_).picture({});
    unmatched_.erase(unmatched_.begin(), actual + 1);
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
  report(entry, picture ? &*picture : nullptr, std::move(counts), excused);
}

std::int64_t FrameMatcher::expected_lag() const {
  return mismatch_lag_.value_or(last_match_ ? last_match_->lag : format_.latency_frames);
}

// The first unmatched frame that is recognisably this frame, or else the one that came when it was
// due.
std::deque<FrameMatcher::Unmatched>::iterator FrameMatcher::unmatched_for(
    const Entry& entry, std::optional<Finding>& finding) {
  const std::int64_t lag = expected_lag();
  const auto usable = [&](const Unmatched& actual) {
    return actual.during >= entry.serial && !Comparison(entry.frame, actual.frame, format_).equal();
  };
  const auto due = std::find_if(unmatched_.begin(), unmatched_.end(), [&](const Unmatched& actual) {
    return actual.during == entry.serial + lag && usable(actual);
  });
  if (mismatch_lag_ || proved_prompt_) return due;
  if (due != unmatched_.end()) {
    finding = Comparison(entry.frame, due->frame, format_).finding();
    if (finding->fits) return due;
  }
  // Pixels that came in this frame's time, but under no frame start, are the better diagnosis.
  if (due == unmatched_.end() && (entry.ran_on || entry.unmarked)) return due;
  for (auto actual = unmatched_.begin(); actual != unmatched_.end(); ++actual) {
    if (actual == due || !usable(*actual)) continue;
    const Finding other = Comparison(entry.frame, actual->frame, format_).finding();
    if (!other.fits) continue;
    finding = other;
    return actual;
  }
  return due;
}

// Some faults show only beside the frames around.
Finding FrameMatcher::refine(const Entry& entry, const Unmatched& unmatched,
                             Finding finding) const {
  const std::vector<std::uint16_t>& expected = entry.frame.pixels;
  const std::vector<std::uint16_t>& actual = unmatched.frame.pixels;
  const std::size_t common = std::min(expected.size(), actual.size());
  if (!std::equal(actual.data(), actual.data() + common, expected.data())) return finding;
  for (const Entry& other : entries_) {
    if (other.serial == unmatched.during && other.starts > 1 && actual.size() < expected.size()) {
      return {"frame-split", fmt::format("{} after {}, so that one frame comes out as {}",
                                         format_.addressed      ? "the address returns to the base"
                                         : format_.frame_starts ? "a new frame is marked"
                                                                : "the coordinates begin again",
                                         counted(static_cast<std::int64_t>(actual.size()), "pixel"),
                                         other.starts)};
    }
  }
  const bool reaches_next = std::any_of(entries_.begin(), entries_.end(), [&](const Entry& other) {
    return other.serial > unmatched.during && other.first_pixel < unmatched.frame.end;
  });
  if (reaches_next && actual.size() >= expected.size() + expected.size() / 2) {
    return {"frames-merged", "frames are merged: the next one follows with no frame start"};
  }
  return finding;
}

Finding FrameMatcher::why_absent(const Entry& entry, bool design_is_silent) const {
  if (design_is_silent) return no_output();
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
  const bool none_before = !mismatch_lag_ && !last_match_;
  return {"frame-dropped",
          std::string("the frame never came out of the design") +
              (none_before ? "; if it skips its first frames, set `skip_frames`" : "")};
}

void FrameMatcher::report_extra_pixels(Entry& entry) {
  const char* how = format_.addressed      ? "written over the start of the buffer"
                    : format_.frame_starts ? "marked as a frame"
                                           : "with coordinates inside the picture";
  const Finding finding{
      "pixels-between-frames",
      fmt::format("{} came out between two frames, {}; is LINE_VALID used without FRAME_VALID?",
                  counted(extra_.pixels, "pixel"), how)};
  report(entry, &entry.frame,
         {entry.size(), extra_.pixels,
          pixel_outside_frame(entry.frame, finding, extra_.start, extra_.first_value)});
}

void FrameMatcher::report(Entry& entry, const MeasuredFrame* design, PixelCounts counts,
                          bool excused) {
  entry.pending = false;
  counts.first.frame = *entry.capture;
  FrameVerdict verdict{*entry.capture,  &entry.frame, design,
                       counts.compared, counts.wrong, excused};
  if (counts.wrong > 0) verdict.mismatch = &counts.first;
  on_verdict_(verdict);
}

}  // namespace vsensor
