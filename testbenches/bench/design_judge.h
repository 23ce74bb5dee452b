#pragma once

#include "rtl_cosim/build/design.h"
#include "rtl_cosim/scoreboard/scoreboard.h"
#include "testbenches/run/result.h"

namespace vsensor {

class PictureWriter;

// A design's scoreboard, with its verdicts turned into pictures and the run's result.
class DesignJudge {
 public:
  // The design must have an output. `pictures` may be null.
  DesignJudge(const Design& design, Sensor& sensor, RunResult& result, PictureWriter* pictures);

  Scoreboard& scoreboard() { return scoreboard_; }
  // Completes the result. Frames that a run cut short left inside the design are not judged.
  void finish(bool drained);

 private:
  void take(const FrameVerdict& verdict);
  void note_changing_bits(const MeasuredFrame& frame);

  Diagnostics& diagnostics_;
  RunResult& result_;
  PictureWriter* pictures_;
  SourceLocation output_;
  Scoreboard scoreboard_;
  RtlResult rtl_;
  unsigned seen_high_ = 0;
  unsigned seen_low_ = 0;
};

}  // namespace vsensor
