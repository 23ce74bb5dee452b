#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "models/systemc/sensor_host.h"
#include "models/systemc/serial_player.h"

namespace vsensor {

// Any may be null or left out. An output that floats reads 0.
struct OutputSignals {
  sc_core::sc_signal_inout_if<bool>* pixclk = nullptr;
  sc_core::sc_signal_inout_if<bool>* frame_valid = nullptr;
  sc_core::sc_signal_inout_if<bool>* line_valid = nullptr;
  sc_core::sc_signal_inout_if<std::uint32_t>* dout = nullptr;
  std::vector<sc_core::sc_signal_inout_if<bool>*> signals;         // As Part::outputs.
  sc_core::sc_signal_inout_if<std::uint32_t>* floating = nullptr;  // Span::floating
  sc_core::sc_signal_inout_if<bool>* dout_driven = nullptr;
  SerialSignals serial;
};

// Moves a sensor along in the kernel's time and drives its outputs. With no signals it wakes only
// a few times a row, which is the tlm level.
//
// The other outputs change one delta cycle after PIXCLK's launch edge. Observers get a span when
// it ends, but they get a change of FV or a fall of LV as it happens.
class PinPlayer : private SensorHost::Player {
 public:
  explicit PinPlayer(SensorHost& host, OutputSignals signals = {});

  // Called as each span begins, before its first signal is written. If it returns false, PIXCLK,
  // DOUT and the lanes rest during that span, which then costs no events.
  std::function<bool(const Span&)> on_span;
  // Called as PIXCLK is written with a new level, while the signals still hold their old values.
  std::function<void(bool level)> on_pixclk;
  // If no process wakes on PIXCLK, DOUT need not wait for a delta cycle of its own.
  bool has_clocked_processes = true;

 private:
  // Everything but PIXCLK and DOUT.
  struct Levels {
    bool frame_valid = false;
    bool line_valid = false;
    std::uint8_t signals = 0;
    std::uint8_t floating = 0;
  };
  // What changes in one delta cycle.
  struct Step {
    enum class Kind : std::uint8_t { pixclk, dout, all_data };

    Time time = 0;
    Kind kind = Kind::pixclk;
    std::uint16_t value = 0;
    Levels levels;
  };

  // What a stream writes when it next wakes.
  enum class Stream : std::uint8_t { off, launch, dout, middle };

  void catch_up(Time time) override;
  void resume() override;

  void run();
  // Within a span, plain cycles go straight to the signals, past the queue.
  void stream();
  void end_stream();
  void launch();
  void begin_span();
  void queue_cycle(bool first);
  void queue_pixclk(Time time, bool level);
  void apply(const Step& step) const;
  void write_pixclk(bool level) const;
  void schedule();
  void check_resolution();

  SensorHost& host_;
  OutputSignals out_;
  std::unique_ptr<SerialPlayer> serial_;
  sc_core::sc_event wake_;

  // The span being played; its count is 0 if there is none.
  Span span_;
  const std::uint16_t* row_ = nullptr;
  std::int64_t played_ = 0;
  bool every_cycle_ = false;
  bool first_half_ = false;
  bool second_half_ = false;
  EdgeWalker edge_;
  Time next_launch_ = 0;
  bool plain_cycles_ = false;
  Stream stream_ = Stream::off;
  Time middle_ = 0;  // Of the cycle being streamed.

  // What has been launched but not yet driven, from next_step_ on, and where it leaves the pins.
  std::vector<Step> steps_;
  std::size_t next_step_ = 0;
  bool pixclk_ = false;
  std::uint16_t dout_ = 0;
  Frequency checked_frequency_;
};

}  // namespace vsensor
