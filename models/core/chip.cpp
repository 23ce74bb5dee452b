// Chip: power-up, resets, input pins and the clock.

#include "models/core/chip.h"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "base/units.h"
#include "models/core/bus_port.h"

namespace vsensor {
namespace {

std::optional<double> option_value(const Part& part, const SensorConfig& config,
                                   std::string_view name) {
  if (const auto given = config.options.find(name); given != config.options.end()) {
    return given->second;
  }
  for (const Option& option : part.options) {
    if (option.name == name) return option.usual;
  }
  return std::nullopt;
}

ImagerSettings imager_settings(const Part& part, const SensorConfig& config) {
  ImagerSettings settings;
  settings.seed = config.seed;
  settings.noise = config.noise;
  settings.mono = option_value(part, config, "mono").value_or(0) != 0;
  settings.die = static_cast<std::uint64_t>(option_value(part, config, "die").value_or(1));
  settings.temperature_c =
      option_value(part, config, "temperature").value_or(settings.temperature_c);
  return settings;
}

}  // namespace

Chip::Chip(const Part& part, const SensorConfig& config)
    : part_(part),
      config_(config),
      registers_(part.registers),
      imager_(part.array, imager_settings(part, config)),
      clocks_(config.extclk, part.usual_extclk),
      sequencer_([this](int line) { return line_painter(line); }),
      bus_(std::make_unique<BusPort>(*this)) {
  for (const InputPin& pin : part.inputs) inputs_.push_back(pin.rest);
  inputs_[kResetBar] = !config.begins_in_reset;
}

Chip::~Chip() = default;

void Chip::power_up() {
  imager_.set_default_exposure(
      part_.driver->start_up_exposure(extclk().stopped() ? part_.usual_extclk : extclk()));
  reset_state({});
  if (!in_reset()) on_reset_released();
}

double Chip::option(std::string_view name) const {
  if (const auto value = option_value(part_, config_, name)) return *value;
  throw std::logic_error(fmt::format("{} has no option {}", part_.name, name));
}

bool Chip::is_mono() const { return imager_settings(part_, config_).mono; }

void Chip::begin_input(Time time) {
  input_time_ = std::max(input_time_, time);
  run_until(input_time_);
  time_ = input_time_;
  control_.reset();
  span_valid_ = false;
}

void Chip::reset_state(const std::vector<Bits>& kept) {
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

void Chip::soft_reset(const std::vector<Bits>& kept, bool stay) {
  if (stay) soft_reset_register_ = kept.at(0).address;
  reset_state(kept);
  if (!stay) on_reset_released();
}

void Chip::release_soft_reset() {
  if (!soft_reset_register_) return;
  soft_reset_register_.reset();
  if (!in_reset()) on_reset_released();
}

void Chip::on_reset_pin(bool level) {
  if (!level) {
    reset_began_ = time_;
    soft_reset_register_.reset();
    bus_->reset();
    reset_state({});
    return;
  }
  const bool later =
      part_.later_reset_extclks > 0 && reset_began_ >= part_.reset_time && !extclk().stopped();
  const Time least = later ? extclk().periods(part_.later_reset_extclks) : part_.reset_time;
  if (time_ - reset_began_ < least) {
    report(kResetTooShort, "time",
           fmt::format("RESET_BAR was low for {}; the minimum is {}",
                       format_duration(time_ - reset_began_), format_duration(least)));
  }
  if (extclk().stopped() && (part_.reset_time > 0 || part_.extclks_after_reset > 0)) {
    report(kResetTooShort, "clock",
           "RESET_BAR was released while EXTCLK stood still; the clock must be running by then");
  }
  ready_at_ = time_ + extclk().periods(part_.extclks_after_reset);
  on_reset_released();
}

void Chip::set_input(Time time, int pin, bool level) {
  if (inputs_.at(pin) == level) return;
  begin_input(time);
  inputs_[pin] = level;
  if (pin == kResetBar) {
    on_reset_pin(level);
  } else if (!in_reset()) {
    on_input(pin, level);
  }
}

void Chip::set_extclk(Time time, Frequency frequency) {
  begin_input(time);
  clocks_.set_extclk(time_, frequency);
  if (!frequency.stopped()) {
    imager_.set_default_exposure(part_.driver->start_up_exposure(frequency));
    if (ready_at_ >= kNever) ready_at_ = time_ + frequency.periods(part_.extclks_after_reset);
  }
  on_extclk();
}

void Chip::track_extclk(Time time, std::int64_t edge, Frequency rate) {
  begin_input(time);
  if (extclk().stopped()) return;
  clocks_.track(time_, edge, rate);
  on_extclk_tracked(rate);
}

std::optional<std::string> Chip::why_no_frame() {
  if (!inputs_[kResetBar]) return "it is in reset: RESET_BAR is low";
  if (soft_reset_register_) {
    return fmt::format("it is held in soft reset until {} is cleared",
                       part_.registers.label(*soft_reset_register_));
  }
  if (extclk().stopped()) return "EXTCLK is not running";
  return why_idle();
}

void Chip::at(Cycle when, std::function<void()> action) {
  sequencer_.at(when, Sequencer::Scope::frame, std::move(action));
}

Time Chip::time_of(Cycle cycle) const {
  return clocks_.clock().edge(2 * (clocks_.cycle() + cycle - now()));
}

Time Chip::duration_of(std::int64_t cycles) const {
  return (extclk().stopped() ? clocks_.clock().frequency : pixclk()).periods(cycles);
}

void Chip::set_clock_ratio(std::int64_t multiply, std::int64_t divide) {
  clocks_.set_ratio(std::max<std::int64_t>(multiply, 1), std::max<std::int64_t>(divide, 1));
}

bool Chip::sense_i2c(Time time, bool scl, bool sda) { return bus_->sense_i2c(time, scl, sda); }

const std::string& Chip::last_refusal() const { return bus_->watch().last_refusal(); }

void Chip::listen_to_bus(std::function<void(const BusLogEntry&)> listener) {
  bus_->watch().listen(std::move(listener));
}

void Chip::refuse_acknowledges(int count) { bus_->refuse_acknowledges(count); }

void Chip::hold_sdata_low(bool held) { bus_->hold_sdata_low(held); }

}  // namespace vsensor
