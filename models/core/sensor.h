#pragma once

#include <memory>

#include "models/core/bus_port.h"
#include "models/core/clock_tree.h"
#include "models/core/part.h"
#include "models/core/sequencer.h"
#include "models/core/setting_checks.h"
#include "pixelpipe/imager/imager.h"

namespace vsensor {

// Is told of a sensor's inputs, whoever drives them, after the sensor has taken each.
class InputListener {
 public:
  virtual ~InputListener() = default;
  virtual void input_changed(Time time, int pin, bool level) = 0;
  // EXTCLK runs at `rate` from a rising edge at `time`, or has stopped.
  virtual void extclk_changed(Time time, Frequency rate) = 0;
  // The resolved lines, with the sensor's own pull; they may be the same as before.
  virtual void bus_changed(Time time, bool sclk, bool sdata) = 0;
};

// How the outputs are driven; the part works it out from its registers and pins.
struct PinControl {
  Pixclk pixclk = Pixclk::rises_first;
  // PIXCLK's shift against the data, in cycles: shift / shift_divisor, of either sign.
  int shift = 0;
  int shift_divisor = 1;
  LineValid line_valid = LineValid::normal;
  std::uint8_t floating = 0;
  // Each output signal is ((set_signal's level & signal_mask) ^ signal_invert).
  std::uint8_t signal_mask = 0xFF;
  std::uint8_t signal_invert = 0;
  bool dout_low = false;
  bool sync_low = false;
  bool invert_frame_valid = false;
  bool invert_line_valid = false;
  // The sequencer stands still: timers wait, and FV and LV keep their levels.
  bool frozen = false;
  SerialLanes* serial = nullptr;
};

// How fast a part can be triggered without a warning.
struct TriggerTiming {
  int pin = 0;         // Indexes Part::inputs. A pulse takes it from its rest level and back.
  Time min_pulse = 0;  // 0 if the data sheet gives none.
  // From one pulse to the next. Where the pulse sets the exposure, this is for the shortest one.
  Time min_period = 0;
};

// A sensor as its faces see it: time-stamped inputs in, spans out, and no simulation kernel. It
// holds what all parts share below the level of frames; parts derive from FrameSensor.
//
// An input at time t first runs the sensor until t, and shows from the first cycle launched after
// t. Times must not go back; one that does counts as the latest time seen.
class Sensor {
 public:
  virtual ~Sensor() = default;

  const Part& part() const { return part_; }
  Diagnostics& diagnostics() { return diagnostics_; }
  // Call run_until(t) before changing the scene or the light at t.
  Imager& imager() { return imager_; }
  BusPort& bus() { return bus_; }
  const BusPort& bus() const { return bus_; }

  // When the next cycle is launched.
  Time next_launch() const { return clocks_.next_launch(); }
  // The span that begins with that cycle, as it will be if no input comes. It commits the sensor
  // to that first cycle, so give every input before next_launch() first. An input ends its life.
  const Span& peek();
  // Passes the first cycles of peek(), at least one, to the observers.
  void consume(std::int64_t cycles);
  // Consumes every cycle launched at or before `time`.
  void run_until(Time time);

  enum class Probe { pins, before_faults };
  void add_observer(SpanObserver& observer, Probe probe = Probe::pins);
  void remove_observer(SpanObserver& observer);
  void set_filter(SpanFilter* filter);

  // `pin` indexes Part::inputs.
  void set_input(Time time, int pin, bool level);
  bool input(int pin) const { return inputs_.at(pin); }
  // EXTCLK runs at `frequency` from a rising edge at `time`, or has stopped.
  void set_extclk(Time time, Frequency frequency);
  // Keeps the phase of a clock that wanders: the rising edge that is number `edge` since
  // set_extclk() came at `time`, and they now come at `rate`. See ExtclkFollower.
  void track_extclk(Time time, std::int64_t edge, Frequency rate);
  Frequency extclk() const { return clocks_.extclk(); }
  // Before the first input. It is told at once how EXTCLK and the pins begin.
  void add_listener(InputListener& listener);

  // The user's line that the coming writes and pin changes stem from, for diagnostics.
  void set_origin(const SourceLocation& origin) { origin_ = origin; }
  // Register access that takes no time. The read has no side effects.
  std::uint16_t debug_read(std::uint16_t address) const { return read_word(address); }
  void debug_write(Time time, std::uint16_t address, std::uint16_t value);

  // Why no further frame will reach the pins unless an input changes ("it is in standby: ..."),
  // or nothing if one is under way or will come.
  std::optional<std::string> why_no_frame();
  // With the registers as they are written; nothing in a mode that takes no trigger.
  virtual std::optional<TriggerTiming> trigger_timing() const { return std::nullopt; }

 protected:
  Sensor(const Part& part, const SensorConfig& config);

  // ---- What a part supplies ----

  // The registers have just gone to their defaults, and the frame, timers and signals are gone.
  // Put the part's own state back. Also called at power-up.
  virtual void on_reset() = 0;
  // Reset has ended: begin whatever the part does by itself.
  virtual void on_reset_released() = 0;
  // The one of its bus addresses that straps and registers select; see BusPort::address().
  virtual std::uint8_t selected_address() const { return part_.bus_addresses.front(); }
  // Why its bus port gives no acknowledge, on a part whose standby turns it off.
  virtual std::optional<std::string> why_bus_sleeps() const { return std::nullopt; }
  // A write from the bus, before it is checked or stored. False: it is dealt with, or dropped.
  virtual bool accept_write(std::uint16_t /*address*/, std::uint16_t /*word*/) { return true; }
  // After it is stored. `word` is as written, commands included; `before` is the old pending one.
  virtual void on_write(const Register& reg, std::uint16_t word, std::uint16_t before) = 0;
  // What a read gives; no side effects.
  virtual std::uint16_t read_word(std::uint16_t address) const { return pending().word(address); }
  // After the bus has read the register's last byte.
  virtual void on_read(std::uint16_t /*address*/) {}
  // The register that takes or gives the low byte of a split access, if the part has one.
  virtual std::optional<std::uint16_t> low_byte_register() const { return std::nullopt; }
  // With 16-bit addresses: whether a message that begins at this register stays on it.
  virtual bool is_data_port(std::uint16_t /*address*/) const { return false; }
  // With 16-bit addresses: each data byte written, after its effect.
  virtual void on_byte_written(std::uint16_t /*address*/, std::uint8_t /*byte*/) {}
  // Any input but reset_bar has changed, outside reset.
  virtual void on_input(int pin, bool level) = 0;
  // EXTCLK has started, stopped or taken a new nominal frequency, in reset too.
  virtual void on_extclk() {}
  // EXTCLK has wandered, and runs at `rate` for now.
  virtual void on_extclk_tracked(Frequency /*rate*/) {}
  // Asked again after every input and timer, in reset too.
  virtual PinControl pin_control() const = 0;
  // The part's own reasons for why_no_frame(): standby, a trigger awaited, outputs disabled.
  virtual std::optional<std::string> why_idle() const = 0;
  // The outputs' cycles as they pass, before faults; for a serial interface.
  virtual void on_cycles(const Span& /*span*/) {}

  // ---- What a part may use ----

  RegisterFile& registers() { return registers_; }
  const RegisterValues& pending() const { return registers_.pending(); }
  const RegisterValues& upcoming() const { return registers_.upcoming(); }
  const RegisterValues& live() const { return registers_.live(); }
  // Stores a word as a bus write would, for aliases: no checks and no on_write().
  void store(std::uint16_t address, std::uint16_t word) {
    registers_.write(address, word, origin_);
  }
  double option(std::string_view name) const;
  bool is_mono() const;
  // The level that an input begins at, from an option; for the constructor.
  void strap(int pin, bool level) { inputs_.at(pin) = level; }
  const Imager& pixels() const { return imager_; }

  // A reset command, which ends by itself.
  void soft_reset();
  // A reset bit has been written. While it is `held`, the fields in `kept` keep their pending
  // values, and only writes to the register of kept.front() are taken.
  void hold_soft_reset(bool held, const std::vector<Bits>& kept);
  bool in_reset() const { return !inputs_[kResetBar] || soft_reset_register_.has_value(); }

  Sequencer& sequencer() { return sequencer_; }
  const Sequencer& sequencer() const { return sequencer_; }
  Cycle now() const { return sequencer_.now(); }
  // A timer that goes when the frame is cut.
  void at(Cycle when, std::function<void()> action) {
    sequencer_.at(when, Sequencer::Scope::frame, std::move(action));
  }
  // The time of the input or timer being handled.
  Time time() const { return time_; }
  // When a cycle is launched, and how long some take, at the present pixel clock.
  Time time_of(Cycle cycle) const;
  Time duration_of(std::int64_t cycles) const;
  // PIXCLK = EXTCLK x multiply / divide. It is 1 / 1 after each reset.
  void set_clock_ratio(std::int64_t multiply, std::int64_t divide);
  Frequency pixclk() const { return clocks_.pixclk(); }
  // Modulates a running EXTCLK: its real rate changes, and the nominal frequencies do not.
  void bend_extclk(Frequency rate) { clocks_.bend(rate); }
  void set_signal(int index, bool level);
  bool signal(int index) const { return ((signals_ >> index) & 1) != 0; }

  // About a register: the message is "R0x05 horizontal_blank " + `rest`, and it points at the
  // line that last wrote the register.
  void report(const DiagnosticKind& kind, std::uint16_t address, const std::string& rest);
  // About anything else; repeats of `subject` are counted.
  void report(const DiagnosticKind& kind, std::string_view subject, std::string message);
  SettingChecks& checks() { return checks_; }

 private:
  friend class BusPort;
  friend class FrameSensor;
  friend class SettingChecks;
  friend std::unique_ptr<Sensor> make_sensor(const Part& part, const SensorConfig& config);

  virtual RowData::Painter paint_line(int line) = 0;
  virtual const FrameInfo* frame_on_pins() const = 0;
  virtual void forget_frames() = 0;

  void power_up();
  void begin_input(Time time);
  void reset_state(const std::vector<Bits>& kept);
  void on_reset_pin(bool level);
  void write_register(std::uint16_t address, std::uint16_t word);
  void describe_span();
  const PinControl& control();
  void describe_pixclk(const PinControl& control);
  void tell_imager_of_signals();

  const Part& part_;
  SensorConfig config_;
  Diagnostics diagnostics_;
  RegisterFile registers_;
  Imager imager_;
  ClockTree clocks_;
  Sequencer sequencer_;
  SourceLocation origin_;
  BusPort bus_{*this};
  SettingChecks checks_{*this};
  std::vector<bool> inputs_;
  std::vector<InputListener*> listeners_;
  Time time_ = 0;
  Time input_time_ = 0;
  Time reset_began_ = 0;
  Time ready_at_ = 0;  // For bus access, after a hard reset.
  std::optional<std::uint16_t> soft_reset_register_;
  std::uint8_t signals_ = 0;

  std::optional<PinControl> control_;
  bool reset_unseen_ = false;  // No cycle has shown the last reset yet.
  bool span_valid_ = false;
  bool span_frozen_ = false;
  Span own_span_;
  Span pin_span_;
  std::uint8_t signals_on_pins_ = 0;
  SpanFilter* filter_ = nullptr;
  std::vector<std::pair<SpanObserver*, Probe>> observers_;
};

}  // namespace vsensor
