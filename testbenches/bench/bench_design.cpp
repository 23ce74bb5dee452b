// Bench: the design beside the sensor.

#include <algorithm>
#include <utility>

#include "base/units.h"
#include "testbenches/bench/bench.h"
#include "testbenches/bench/design_judge.h"
#include "testbenches/bench/diagnostic_kinds.h"

namespace vsensor {
namespace {

// A hundred million clocks at 50 MHz.
constexpr Time kUsualDesignTimeout = 2 * kSecond;
constexpr Time kDesignPoll = kMicrosecond;
// A design's controller that has been still for this long is taken to have finished.
constexpr Time kFreeBus = kMillisecond;

}  // namespace

bool Bench::design_powers_sensor() const {
  return design_ != nullptr && (design_->drives_extclk() || design_->drives_input(kResetBar));
}

bool Bench::design_steers_sensor() const {
  if (design_ == nullptr) return false;
  for (int pin = 0; pin < static_cast<int>(part().inputs.size()); ++pin) {
    if (design_->drives_input(pin)) return true;
  }
  return design_->is_i2c_controller() || design_->drives_extclk();
}

Time Bench::design_timeout() const { return design_->file().timeout.value_or(kUsualDesignTimeout); }

void Bench::release_design() {
  if (design_ == nullptr) return;
  awaited_ = "the end of its reset";
  wait(design_->reset_time() - now());
  reset_design(false);
}

void Bench::reset_design(bool active) {
  engine_->control_design([=](DesignControls& controls) { controls.set_resets(active); });
  finish_design_steps();
}

void Bench::perform(const DesignStep& step) {
  engine_->control_design([&](DesignControls& controls) { controls.perform(step); });
  finish_design_steps();
}

void Bench::set_ready(const ReadyPattern& pattern) {
  engine_->control_design([&](DesignControls& controls) { controls.set_ready(pattern); });
}

void Bench::finish_design_steps() {
  awaited_ = "the end of a step on its ports";
  const Time since = now();
  while (true) {
    bool busy = false;
    engine_->control_design([&](DesignControls& controls) { busy = controls.busy(); });
    if (!busy) return;
    go_towards(now() + std::max(kDesignPoll, (now() - since) / 64), since);
  }
}

void Bench::await_power() {
  awaited_ = "EXTCLK and the release of RESET_BAR";
  const Time since = now();
  while (sensor().extclk().stopped() || !sensor().input(kResetBar)) {
    // The transfer that follows is then refused, with the reason.
    if (now() - since >= design_timeout()) return;
    go_towards(now() + std::max(kDesignPoll, (now() - since) / 64), since);
    powered_at_ = now();
  }
  wait(sensor().extclk().periods(part().extclks_after_reset));
}

Time Bench::last_design_bus_clock() {
  Time last = 0;
  engine_->control_design([&](DesignControls& controls) { last = controls.last_bus_clock(); });
  return last;
}

void Bench::await_free_bus() {
  const std::string awaited = std::exchange(awaited_, "a pause in its I2C transfers");
  const Time since = now();
  while (true) {
    const Time free_at = std::max(last_design_bus_clock(), powered_at_) + kFreeBus;
    if (now() >= free_at) break;
    if (now() - since > std::max(design_timeout(), kFreeBus)) {
      report(kBusCollision, "the design has kept the I2C bus busy for " +
                                format_duration(now() - since) +
                                " (`timeout` in the design file), so this step cannot use it");
      throw EndOfRun{};
    }
    wait(free_at - now());
  }
  awaited_ = awaited;
}

void Bench::drain_design() {
  if (!judge_) return;
  Scoreboard& scoreboard = judge_->scoreboard();
  while (const auto awaited = scoreboard.awaited(now())) {
    awaited_ = *awaited;
    wait(scoreboard.drain_step());
  }
}

void Bench::change_pin_timing(const std::function<PinTiming(const PinTiming&)>& change) {
  engine_->change_pin_timing(change);
}

}  // namespace vsensor
