#include "testbenches/bench/design_judge.h"

#include <utility>

#include "rtl_cosim/scoreboard/difference.h"
#include "testbenches/bench/diagnostic_kinds.h"
#include "testbenches/run/picture_writer.h"

namespace vsensor {

DesignJudge::DesignJudge(const Design& design, Sensor& sensor, RunResult& result,
                         PictureWriter* pictures)
    : diagnostics_(sensor.diagnostics()),
      result_(result),
      pictures_(pictures),
      output_{design.file().path.string()},
      scoreboard_(design.tap_format(), sensor.diagnostics()) {
  scoreboard_.on_verdict = [this](const FrameVerdict& verdict) { take(verdict); };
  sensor.add_observer(scoreboard_);
}

void DesignJudge::take(const FrameVerdict& verdict) {
  const Mismatch* mismatch = verdict.mismatch;
  if (mismatch != nullptr && !std::exchange(reported_, true)) {
    diagnostics_.report(kRtlMismatch, mismatch->time, mismatch->message(), {}, output_);
  }
  std::string file;
  if (verdict.design != nullptr && pictures_ != nullptr) {
    file = pictures_->write_design(verdict.frame, *verdict.design);
  }
  if (!rtl_.fault.empty()) return;
  rtl_.file = file;
  // Frames are kept only for the page, which a run without a folder does not make.
  if (pictures_ != nullptr) {
    result_.shown_rtl = verdict.design != nullptr ? *verdict.design : MeasuredFrame();
  }
  if (mismatch == nullptr) return;

  rtl_.fault = mismatch->fault;
  if (pictures_ == nullptr) return;
  result_.shown = *verdict.expected;
  result_.shown_index = verdict.frame;
  if (verdict.design == nullptr) return;
  result_.shown_difference = difference_picture(*verdict.expected, *verdict.design);
  rtl_.difference_file = pictures_->write_difference(result_.shown_difference);
}

void DesignJudge::finish(bool drained) {
  if (drained) scoreboard_.finish();
  rtl_.has_output = true;
  static_cast<Score&>(rtl_) = scoreboard_.score();
  result_.rtl = rtl_;
}

}  // namespace vsensor
