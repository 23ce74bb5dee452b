#pragma once

#include <vector>

#include "bus/systemc/kernel.h"
#include "models/core/frame_meter.h"
#include "testbenches/kernel/bench_signals.h"

namespace vsensor {

// Feeds a FrameMeter from signals: it counts PIXCLK's capture edges, samples DOUT on them, and
// times FV and LV. While no clock reaches the signals, as with HiSPi alone, the meter gets the
// sensor's own spans. Pass it to Sensor::add_observer() for those.
class PinReceiver : public SpanObserver {
 public:
  PinReceiver(const CameraSignals& signals, FrameMeter& meter);

  // As each span begins, for what signals cannot tell: which edge captures, and the FrameInfo.
  void begin_span(const Span& span, bool has_edges);
  void observe(const Span& span) override;
  // As PIXCLK is about to take `level`. A process of its own would add a third to the run time.
  void on_clock(bool level) {
    if (!clocked_ || level != capture_level_ || signals_.pixclk.read() == level) return;
    ++clocks_;
    if (frame_valid_ && line_valid_) samples_.push_back(signals_.dout.read());
  }

 private:
  void on_sync();
  // Passes on the clocks since FV or LV last changed.
  void flush(Time time);
  Span measured_span(std::int64_t clocks, bool line_valid) const;
  void pass_on(Span span);

  const CameraSignals& signals_;
  FrameMeter& meter_;
  KernelClock kernel_;
  Frequency rate_;
  FrameInfo info_;
  bool has_info_ = false;
  bool clocked_ = false;
  bool capture_level_ = false;
  bool after_reset_ = false;
  bool meter_saw_frame_valid_ = false;
  bool frame_valid_ = false;
  bool line_valid_ = false;
  bool frame_valid_inverted_ = false;
  bool line_valid_inverted_ = false;
  Time since_ = 0;
  std::int64_t clocks_ = 0;
  std::vector<std::uint16_t> samples_;
  RowData row_;
};

}  // namespace vsensor
