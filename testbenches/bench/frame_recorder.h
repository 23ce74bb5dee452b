#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "sequences/sequence.h"
#include "testbenches/bench/engine.h"
#include "testbenches/run/result.h"

namespace vsensor {

class PictureWriter;

// Counts frames, and keeps the figures of those that are captured.
class FrameRecorder {
 public:
  // `pictures` may be null.
  FrameRecorder(RunResult& result, Sensor& sensor, PictureWriter* pictures, bool pixels);

  // Told of each captured frame as its FV rises.
  std::function<void(Time)> on_capture;

  FrameSink sink();
  // Records the next `count` frames to begin; 0 gives up on any that are still to come.
  void capture(std::int64_t count);
  // The size that a register file says the next captured frame has.
  void expect_size(std::optional<Sequence::Size> size) { expected_size_ = std::move(size); }

  bool in_frame() const { return in_frame_; }
  std::int64_t frames_ended() const { return ended_; }
  std::int64_t frames_captured() const { return static_cast<std::int64_t>(result_.frames.size()); }
  // The last captured frame, with its pixels.
  MeasuredFrame& last() { return last_; }

 private:
  bool begin(Time time);
  void end(MeasuredFrame& frame);
  void check_size(const MeasuredFrame& frame);
  void check_brightness(const MeasuredFrame& frame);

  RunResult& result_;
  Diagnostics& diagnostics_;
  const Imager& imager_;
  PictureWriter* pictures_;
  bool pixels_;
  std::int64_t wanted_ = 0;
  std::int64_t ended_ = 0;
  bool in_frame_ = false;
  bool capturing_ = false;
  std::optional<Sequence::Size> expected_size_;
  MeasuredFrame last_;
};

}  // namespace vsensor
