// Sensor: power-up, resets, and the inputs: pins, the clock and register writes.

#include "models/core/sensor.h"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "base/units.h"

namespace vsensor {
namespace {

std::optional<double> option_value(const Part& part, const SensorConfig& config,
                                   std::string_view name) {
  if (const auto given = config.options.find(name); given != config.options.end()) {
    return given->second;
  }
  for (const Option& option : part.options) {
    if (option.name == name) return option.default_value;
  }
  return std::nullopt;
}

ImagerSettings imager_settings(const Part& part, const SensorConfig& config) {
  ImagerSettings settings;
  settings.seed = config.seed;
  settings.noise = config.noise;
  settings.mono = option_value(part, config, "mono").value_or(0) != 0;
  settings.die = static_cast<std::uint64_t>(option_value(part, config, "die").value_or(1));
  settings.temperature_c = option_value(part, config, "temperature").value();
  return settings;
}

}  // namespace

Sensor::Sensor(const Part& part, const SensorConfig& config)
    : part_(part),
      config_(config),
      registers_(part.registers),
      imager_(part.array, imager_settings(part, config)),
      clocks_(config.extclk, part.default_extclk),
      sequencer_([this](int line) { return paint_line(line); }) {
  for (const InputPin& pin : part.inputs) inputs_.push_back(pin.rest);
  inputs_[kResetBar] = !config.begins_in_reset;
}

void Sensor::power_up() {
  imager_.set_default_exposure(
      part_.driver->start_up_exposure(extclk().stopped() ? part_.default_extclk : extclk()));
  reset_state({});
  bus_.power_up();
  if (!in_reset()) on_reset_released();
}

double Sensor::option(std::string_view name) const {
  if (const auto value = option_value(part_, config_, name)) return *value;
  throw std::logic_error(fmt::format("{} has no option {}", part_.name, name));
}

bool Sensor::is_mono() const { return imager_settings(part_, config_).mono; }

void Sensor::begin_input(Time time) {
  input_time_ = std::max(input_time_, time);
  run_until(input_time_);
  time_ = input_time_;
  control_.reset();
  span_valid_ = false;
}

void Sensor::reset_state(const std::vector<Bits>& kept) {
  const RegisterValues before = pending();
  registers_.reset();
  for (const Bits bits : kept) registers_.force(bits, before[bits]);
  sequencer_.cancel(Sequencer::Scope::chip);
  forget_frames();
  signals_ = 0;
  clocks_.reset_ratio();
  reset_unseen_ = true;
  on_reset();
}

void Sensor::soft_reset() {
  reset_state({});
  on_reset_released();
}

void Sensor::hold_soft_reset(bool held, const std::vector<Bits>& kept) {
  if (held) {
    soft_reset_register_ = kept.at(0).address;
    reset_state(kept);
  } else if (std::exchange(soft_reset_register_, std::nullopt) && !in_reset()) {
    on_reset_released();
  }
}

void Sensor::on_reset_pin(bool level) {
  if (!level) {
    reset_began_ = time_;
    soft_reset_register_.reset();
    bus_.reset();
    reset_state({});
    return;
  }
  const bool later =
      part_.later_reset_extclks > 0 && reset_began_ >= part_.reset_time && !extclk().stopped();
  const Time min = later ? extclk().periods(part_.later_reset_extclks) : part_.reset_time;
  if (time_ - reset_began_ < min) {
    report(kResetTooShort, "time",
           fmt::format("RESET_BAR was low for {}; the minimum is {}",
                       format_duration(time_ - reset_began_), format_duration(min)));
  }
  if (extclk().stopped() && (part_.reset_time > 0 || part_.extclks_after_reset > 0)) {
    report(kResetTooShort, "clock",
           "RESET_BAR was released while EXTCLK stood still; the clock must be running by then");
  }
  ready_at_ = time_ + extclk().periods(part_.extclks_after_reset);
  on_reset_released();
}

void Sensor::set_input(Time time, int pin, bool level) {
  if (inputs_.at(pin) == level) return;
  begin_input(time);
  inputs_[pin] = level;
  if (pin == kResetBar) {
    on_reset_pin(level);
  } else if (!in_reset()) {
    on_input(pin, level);
  }
  for (InputListener* listener : listeners_) listener->input_changed(time, pin, level);
}

void Sensor::set_extclk(Time time, Frequency frequency) {
  begin_input(time);
  clocks_.set_extclk(time_, frequency);
  if (!frequency.stopped()) {
    imager_.set_default_exposure(part_.driver->start_up_exposure(frequency));
    if (ready_at_ >= kNever) ready_at_ = time_ + frequency.periods(part_.extclks_after_reset);
  }
  on_extclk();
  for (InputListener* listener : listeners_) listener->extclk_changed(time, frequency);
}

void Sensor::track_extclk(Time time, std::int64_t edge, Frequency rate) {
  begin_input(time);
  if (extclk().stopped()) return;
  clocks_.track(time_, edge, rate);
  on_extclk_tracked(rate);
  for (InputListener* listener : listeners_) listener->extclk_changed(time, rate);
}

void Sensor::add_listener(InputListener& listener) {
  listeners_.push_back(&listener);
  listener.extclk_changed(0, extclk());
  for (int pin = 0; pin < static_cast<int>(inputs_.size()); ++pin) {
    listener.input_changed(0, pin, inputs_[pin]);
  }
}

std::optional<std::string> Sensor::why_no_frame() {
  if (!inputs_[kResetBar]) return "it is in reset: RESET_BAR is low";
  if (soft_reset_register_) {
    return fmt::format("it is held in soft reset until {} is cleared",
                       part_.registers.label(*soft_reset_register_));
  }
  if (extclk().stopped()) return "EXTCLK is not running";
  return why_idle();
}

Time Sensor::time_of(Cycle cycle) const {
  return clocks_.clock().edge(2 * (clocks_.cycle() + cycle - now()));
}

Time Sensor::duration_of(std::int64_t cycles) const {
  return (extclk().stopped() ? clocks_.clock().frequency : pixclk()).periods(cycles);
}

void Sensor::set_clock_ratio(std::int64_t multiply, std::int64_t divide) {
  clocks_.set_ratio(std::max<std::int64_t>(multiply, 1), std::max<std::int64_t>(divide, 1));
}

void Sensor::write_register(std::uint16_t address, std::uint16_t word) {
  if (soft_reset_register_ && address != *soft_reset_register_) {
    report(kAccessInReset, address_label(address),
           fmt::format("{} is written 0x{:04X} while {} holds the part in reset; the write is lost",
                       part_.registers.label(address), word,
                       part_.registers.label(*soft_reset_register_)));
    return;
  }
  registers_.note_origin(address, origin_);
  if (!accept_write(address, word)) return;
  const Register* reg = part_.registers.find(address);
  if (reg == nullptr) {
    report(kUnknownRegister, address_label(address),
           fmt::format("{} is not a register of the {}; 0x{:04X} is ignored",
                       address_label(address), part_.name, word));
    return;
  }
  checks_.written(*reg, word);
  const std::uint16_t before = pending().word(address);
  store(address, word);
  on_write(*reg, word, before);
}

void Sensor::debug_write(Time time, std::uint16_t address, std::uint16_t value) {
  begin_input(time);
  if (inputs_[kResetBar]) {
    write_register(address, value);
  } else {
    report(kAccessInReset, "debug", "a debug write is lost: RESET_BAR is low");
  }
}

void Sensor::report(const DiagnosticKind& kind, std::uint16_t address, const std::string& rest) {
  diagnostics_.report(kind, time_, part_.registers.label(address) + " " + rest,
                      address_label(address), registers_.origin(address));
}

void Sensor::report(const DiagnosticKind& kind, std::string_view subject, std::string message) {
  // What a timer finds has nothing to do with the line being carried out.
  const bool from_input = time_ == input_time_;
  diagnostics_.report(kind, time_, std::move(message), subject,
                      from_input ? origin_ : SourceLocation{});
}

}  // namespace vsensor
