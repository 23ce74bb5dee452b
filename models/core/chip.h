#pragma once

#include <memory>

#include "models/core/clock_tree.h"
#include "models/core/diagnostic_kinds.h"
#include "models/core/register_file.h"
#include "models/core/sensor.h"
#include "models/core/sequencer.h"

namespace vsensor {

class BusPort;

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
  // The sequencer stands still: timers wait, and FV and LV keep their levels.
  bool frozen = false;
  SerialLanes* serial = nullptr;
};

// What all parts share below the level of frames: pins, resets, the clock, the bus and the
// registers. Parts derive from FrameEngine, which adds the frames.
class Chip : public Sensor {
 public:
  ~Chip() override;

  const Part& part() const final { return part_; }
  Diagnostics& diagnostics() final { return diagnostics_; }
  Imager& imager() final { return imager_; }
  Time next_launch() const final { return clocks_.next_launch(); }
  const Span& peek() final;
  void consume(std::int64_t cycles) final;
  void run_until(Time time) final;
  void add_observer(SpanObserver& observer, Probe probe) final;
  void remove_observer(SpanObserver& observer) final;
  void set_filter(SpanFilter* filter) final;
  void set_input(Time time, int pin, bool level) final;
  bool input(int pin) const final { return inputs_.at(pin); }
  void set_extclk(Time time, Frequency frequency) final;
  void track_extclk(Time time, std::int64_t edge, Frequency rate) final;
  Frequency extclk() const final { return clocks_.extclk(); }
  bool sense_i2c(Time time, bool scl, bool sda) final;
  const std::string& last_refusal() const final;
  void listen_to_bus(std::function<void(const BusLogEntry&)> listener) final;
  void set_origin(const SourceLocation& origin) final { origin_ = origin; }
  void refuse_acknowledges(int count) final;
  void hold_sdata_low(bool held) final;
  std::uint16_t debug_read(std::uint16_t address) final;
  void debug_write(Time time, std::uint16_t address, std::uint16_t value) final;
  std::optional<std::string> why_no_frame() final;
  std::uint8_t bus_address() const override { return part_.bus_addresses.front(); }

 protected:
  Chip(const Part& part, const SensorConfig& config);

  // ---- What a part supplies ----

  // The registers have just gone to their defaults, and the frame, timers and signals are gone.
  // Put the part's own state back. Also called at power-up.
  virtual void on_reset() = 0;
  // Reset has ended: begin whatever the part does by itself.
  virtual void on_reset_released() = 0;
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
  void store(std::uint16_t address, std::uint16_t word);
  double option(std::string_view name) const;
  bool is_mono() const;
  // The level that an input begins at, from an option; for the constructor.
  void strap(int pin, bool level) { inputs_.at(pin) = level; }
  const Imager& pixels() const { return imager_; }

  // Soft reset: calls on_reset(), keeping the pending value of `kept`. With `stay`, the part is
  // held until release_soft_reset(), and only writes to the register of kept.front() are taken.
  void soft_reset(const std::vector<Bits>& kept, bool stay);
  void release_soft_reset();
  bool in_reset() const { return !inputs_[kResetBar] || soft_reset_register_.has_value(); }

  Sequencer& sequencer() { return sequencer_; }
  const Sequencer& sequencer() const { return sequencer_; }
  Cycle now() const { return sequencer_.now(); }
  // A timer that goes when the frame is cut.
  void at(Cycle when, std::function<void()> action);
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
  // Reports "is 10; the minimum is 21" or the like if `value` is outside least..most.
  void check_range(const DiagnosticKind& kind, std::uint16_t address, std::string_view what,
                   std::int64_t value, std::int64_t least, std::int64_t most);
  // The same for a frequency, with 0.5% of slack for periods rounded in a testbench.
  void check_frequency(const DiagnosticKind& kind, std::string_view what, double hertz,
                       double least, double most, std::optional<std::uint16_t> address = {});

 private:
  friend class BusPort;
  friend class FrameEngine;
  friend std::unique_ptr<Sensor> make_sensor(const Part& part, const SensorConfig& config);

  virtual RowData::Painter line_painter(int line) = 0;
  virtual const FrameInfo* frame_on_pins() const = 0;
  virtual void forget_frames() = 0;

  void power_up();
  void begin_input(Time time);
  void reset_state(const std::vector<Bits>& kept);
  void on_reset_pin(bool level);
  void write_register(std::uint16_t address, std::uint16_t word);
  void check_write(const Register& reg, std::uint16_t word);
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
  std::unique_ptr<BusPort> bus_;
  std::vector<bool> inputs_;
  SourceLocation origin_;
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
