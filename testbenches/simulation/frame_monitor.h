#pragma once

#include <functional>
#include <optional>

#include "models/core/frame_meter.h"
#include "sequences/sequence.h"

namespace vsensor {

class Camera;

// Counts a camera's frames, and keeps the figures of those that are captured.
class FrameMonitor {
 public:
  explicit FrameMonitor(Camera& camera);

  // The Scheduler feeds the meter, or else calls these as a FrameMeter would.
  FrameMeter& meter() { return meter_; }
  bool begin(Time time);
  void end(MeasuredFrame& frame);
  std::function<void()> on_end;

  // Captures the next `count` frames to begin; 0 gives up on any that are still to come.
  void capture(std::int64_t count);
  // The same, but a frame that is being captured stays so.
  void capture_next(std::int64_t count) { wanted_ = count; }
  // None of the next `count` frames to begin is captured.
  void skip(std::int64_t count) { to_skip_ = count; }
  // The size that a register file says the next captured frame has.
  void expect_size(std::optional<Sequence::Size> size) { expected_size_ = std::move(size); }

  bool skipping() const { return to_skip_ > 0; }
  bool in_frame() const { return in_frame_; }
  bool capturing() const { return capturing_; }
  // Of the frames that have ended, or of those among them that were captured.
  std::int64_t count(bool captured) const { return captured ? captured_ : ended_; }
  // The last captured frame, with its pixels.
  MeasuredFrame& last() { return last_; }

 private:
  void record(MeasuredFrame& frame);
  void check_size(const MeasuredFrame& frame);
  void check_brightness(const MeasuredFrame& frame);

  Camera& camera_;
  FrameMeter meter_;
  std::int64_t wanted_ = 0;
  std::int64_t to_skip_ = 0;
  std::int64_t ended_ = 0;
  std::int64_t captured_ = 0;
  bool in_frame_ = false;
  bool capturing_ = false;
  std::optional<Sequence::Size> expected_size_;
  MeasuredFrame last_;
};

}  // namespace vsensor
