#include "testbenches/bench/design_judge.h"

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
      scoreboard_(tap_format(design), sensor.diagnostics()) {
  scoreboard_.on_verdict = [this](const FrameVerdict& verdict) { take(verdict); };
  sensor.add_observer(scoreboard_);
}

// A dark or flat frame passes a design whose top bits are not even wired.
void DesignJudge::note_changing_bits(const MeasuredFrame& frame) {
  if (frame.pixels.empty()) return;
  const unsigned all = (1U << frame.info.bits) - 1;
  // Blocks of a fixed size are vectorised at -O2.
  constexpr std::size_t kBlock = 256;
  const auto add = [&](const std::uint16_t* pixels, std::size_t count) {
    std::uint16_t high = 0;
    std::uint16_t low = 0;
    for (std::size_t i = 0; i < count; ++i) {
      high |= pixels[i];
      low |= static_cast<std::uint16_t>(~pixels[i]);
    }
    seen_high_ |= high;
    seen_low_ |= low;
  };
  const std::size_t rest = frame.pixels.size() % kBlock;
  add(frame.pixels.data(), rest);
  for (std::size_t at = rest; at < frame.pixels.size() && (seen_high_ & seen_low_) != all;
       at += kBlock) {
    add(&frame.pixels[at], kBlock);
  }
  rtl_.idle_bits.clear();
  for (int bit = frame.info.bits - 1; bit >= 0; --bit) {
    if (((seen_high_ & seen_low_) >> bit & 1) == 0) rtl_.idle_bits.push_back(bit);
  }
}

void DesignJudge::take(const FrameVerdict& verdict) {
  note_changing_bits(*verdict.expected);
  std::string file;
  if (verdict.design != nullptr && pictures_ != nullptr) {
    file = pictures_->write_design(verdict.frame, *verdict.design);
  }
  if (rtl_.first_mismatch) return;
  rtl_.file = file;
  const Mismatch* mismatch = verdict.first_mismatch;
  // Frames are kept only for the page, which a run without a folder does not make.
  if (pictures_ != nullptr) {
    result_.shown_rtl = verdict.design != nullptr ? *verdict.design : MeasuredFrame();
  }
  if (mismatch == nullptr) return;

  rtl_.first_mismatch = {mismatch->frame, mismatch->row,      mismatch->column,
                         mismatch->time,  mismatch->expected, mismatch->actual};
  rtl_.fault = mismatch->fault;
  rtl_.explanation = mismatch->explanation;
  rtl_.wave_window = {mismatch->wave_from, mismatch->wave_to};
  diagnostics_.report(kRtlMismatch, mismatch->time, mismatch->message(), {}, output_);
  if (pictures_ == nullptr) return;
  result_.shown = *verdict.expected;
  result_.shown_index = verdict.frame;
  if (verdict.design == nullptr) return;
  result_.shown_difference = difference_picture(*verdict.expected, *verdict.design);
  rtl_.difference_file = pictures_->write_difference(result_.shown_difference);
}

void DesignJudge::finish(bool drained) {
  if (drained) scoreboard_.finish();
  rtl_.judged = true;
  rtl_.frames = scoreboard_.score().frames;
  rtl_.mismatches = scoreboard_.score().mismatches;
  result_.rtl = rtl_;
}

}  // namespace vsensor
