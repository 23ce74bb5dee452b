#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "models/core/span.h"

namespace vsensor {

// A frame as measured on the outputs. Clocks are PIXCLK periods.
struct MeasuredFrame {
  int width = 0;  // Of the longest line.
  int height = 0;
  double pixclk_hz = 0;
  std::int64_t line_clocks = 0;  // From the first LV rise to the second; 0 with one line.
  std::int64_t fv_clocks = 0;
  std::int64_t lead_clocks = 0;  // From FV's rise to the first LV's.
  // From the FV rise before; none after a reset or a standby.
  std::optional<std::int64_t> period_clocks;
  Time start = 0;  // FV's rise and fall.
  Time end = 0;
  // Not cut short, and all lines are as long as each other.
  bool complete = false;
  FrameInfo info;
  // The rest is filled only for a frame whose pixels were asked for.
  struct Line {
    Time start = 0;
    int length = 0;
  };
  std::vector<Line> lines;
  // DOUT of every clock with FV and LV high, line after line with nothing between.
  std::vector<std::uint16_t> pixels;

  // width x height values, short lines filled with 0.
  std::vector<std::uint16_t> rectangle() const;
};

// Measures frames as a receiver would see them: only while PIXCLK runs and the outputs are
// driven, or while the serial interface carries them.
class FrameMeter : public SpanObserver {
 public:
  // At FV's rise; returns whether to keep the pixels. Rows that nobody keeps are not rendered.
  std::function<bool(Time)> on_start;
  // At FV's fall. The frame may be moved from; if it is not, its memory is used again.
  std::function<void(MeasuredFrame&)> on_end;

  void observe(const Span& span) override;
  bool in_frame() const { return in_frame_; }

 private:
  void begin_frame(const Span& span);
  void add_pixels(const Span& span);
  void end_line();
  void end_frame(const Span& span);

  MeasuredFrame frame_;
  std::int64_t clocks_ = 0;
  std::optional<std::int64_t> rise_clock_;
  std::int64_t first_line_clock_ = 0;
  int line_length_ = 0;
  bool in_frame_ = false;
  bool was_valid_ = false;
  bool keep_ = false;
  bool ragged_ = false;
};

}  // namespace vsensor
