#pragma once

#include <array>
#include <functional>
#include <vector>

#include "models/pins/span_feed.h"
#include "models/systemc/sensor_host.h"

namespace vsensor {

// Any may be null or left out. An output that floats reads 0.
struct OutputSignals {
  using Bit = sc_core::sc_signal_inout_if<bool>*;
  using Lanes = std::array<Bit, SerialLanes::kLanes + 1>;  // The clock lane is the last.

  Bit pixclk = nullptr;
  Bit frame_valid = nullptr;
  Bit line_valid = nullptr;
  sc_core::sc_signal_inout_if<std::uint32_t>* dout = nullptr;
  std::vector<Bit> signals;  // As Part::outputs.
  Bit dout_driven = nullptr;
  Lanes positive{};
  Lanes negative{};
};

// Moves a sensor along in the kernel's time and drives its outputs. With no signals it wakes only
// a few times a row, which is the tlm level.
//
// The other outputs change one delta cycle after PIXCLK's launch edge. Observers get a span when
// it ends, but they get a change of FV or a fall of LV as it happens.
class PinPlayer : private SensorHost::Player {
 public:
  explicit PinPlayer(SensorHost& host, OutputSignals signals = {});

  // As SpanFeed::on_span, before the span's first signal is written.
  std::function<bool(const Span&)> on_span;
  // Called as PIXCLK is written with a new level, while the signals still hold their old values.
  std::function<void(bool level)> on_pixclk;
  // If no process wakes on PIXCLK, DOUT need not wait for a delta cycle of its own.
  bool has_clocked_processes = true;

 private:
  void catch_up(Time time) override;
  void resume() override;

  void run();
  void write_data(PinWord pins);
  void schedule();
  void check_resolution(const Span& span);

  SensorHost& host_;
  OutputSignals out_;
  SpanFeed feed_;
  sc_core::sc_event wake_;
  PinWord written_ = floating_pins(kFloatDout);  // dout_driven begins false.
  bool data_due_ = false;
  Frequency checked_frequency_;
};

}  // namespace vsensor
