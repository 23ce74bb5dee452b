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
  // One rtl-mismatch stands for all wrong frames so far. Once it is excused, the next needs its
  // own.
  void report_next_mismatch() { reported_ = false; }
  // Completes the result. Frames that a run cut short left inside the design are not judged.
  void finish(bool drained);

 private:
  void take(const FrameVerdict& verdict);

  Diagnostics& diagnostics_;
  RunResult& result_;
  PictureWriter* pictures_;
  SourceLocation output_;
  Scoreboard scoreboard_;
  RtlResult rtl_;
  bool reported_ = false;
};

}  // namespace vsensor
