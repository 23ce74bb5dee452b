#pragma once

#include <functional>
#include <vector>

#include "rtl_cosim/scoreboard/scoreboard.h"

namespace vsensor::testing {

using Beats = std::vector<Beat>;
using Damage = std::function<void(Beats&)>;

// Frame and line marks, ten bits.
TapFormat marked_stream();
// Eight bits, with each kind of marks and with none.
std::vector<TapFormat> every_kind_of_marks();

// Plays both the sensor and the design to a scoreboard. A pixel clock is 10 ns.
class Feed {
 public:
  static constexpr int kWidth = 24;
  static constexpr int kHeight = 10;
  static constexpr int kLineClocks = 40;
  static constexpr Time kClock = 10 * kNanosecond;
  static constexpr Time kPeriod = (kHeight + 4) * kLineClocks * kClock;

  explicit Feed(const TapFormat& format = marked_stream());

  // The sensor puts out a frame of random pixels, the same ones for the same `content`. Returns
  // what a right design makes of it, two clocks later.
  Beats frame(bool captured, int content = -1, int rows = kHeight);
  // Likewise, with lines of these lengths. It is cut short if there are fewer than kHeight.
  Beats frame_of(const std::vector<int>& lengths, bool captured = true, int content = -1);
  void pulse_frame_valid() {
    emit(1, true);
    emit(kLineClocks, false);
  }
  void give(Beats beats, Time delay = 0);
  // The sensor streams on, through a right design if `design_works`, until all is judged.
  const Score& drain(bool design_works = true);
  Scoreboard& scoreboard() { return scoreboard_; }
  // The name of the first fault, or "none".
  std::string fault() const;

  Diagnostics diagnostics;
  std::vector<std::int64_t> judged;

 private:
  void emit(int clocks, bool frame_valid, const std::vector<std::uint16_t>* line = nullptr);

  TapFormat format_;
  Scoreboard scoreboard_;
  FrameInfo info_;
  std::int64_t clocks_ = 0;
  int frames_ = 0;
};

}  // namespace vsensor::testing
