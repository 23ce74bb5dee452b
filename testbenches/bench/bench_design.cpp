// Bench: the design beside the sensor.

#include <algorithm>
#include <utility>

#include "base/text.h"
#include "base/units.h"
#include "rtl_cosim/scoreboard/damaged_frame.h"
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

bool Bench::has_judged_design() const { return judge_ && judge_->scoreboard().score().judged(); }

void Bench::check_now(std::string_view id) {
  if (id == kRtlMismatch.id || id == kDamagedFrame.id || id == kNothingChecked.id) drain_design();
  if (id == kNothingChecked.id && design_ != nullptr) check_pixels_were_compared();
  if (id == kI2cBusStuck.id && i2c_checker_) i2c_checker_->check_stuck(now());
  if (id == kI2cUnused.id && i2c_checker_) i2c_checker_->check_used(now());
}

void Bench::check_pixels_were_compared() {
  Diagnostics& diagnostics = sensor_->diagnostics();
  const DesignFile& file = design_->file();
  if (file.output_is_none || has_judged_design() || diagnostics.count(kNothingChecked.id) > 0)
    return;
  const char* reason = !judge_
                           ? "the design file names no `output`; name one, or write `output: none`"
                       : result_.frames.empty() ? "no frame was captured"
                       : judge_->scoreboard().score().frames_excused > 0
                           ? "every captured frame was damaged on the sensor's pins"
                           : "the run ended before a captured frame came out of the design";
  diagnostics.report(kNothingChecked, now(), std::string("no pixel was compared, since ") + reason,
                     {}, {file.path.string()});
}

void Bench::conclude_design() {
  if (judge_) judge_->finish(drained_);
  RtlResult& rtl = result_.rtl ? *result_.rtl : result_.rtl.emplace();
  rtl.top = join(design_->file().sources.tops, ", ");
  if (i2c_checker_) rtl.i2c_transfers = i2c_checker_->transfers();
  if (result_.interrupted) return;
  if (i2c_checker_) {
    i2c_checker_->check_stuck(now());
    i2c_checker_->check_used(now());
  }
  check_pixels_were_compared();
}

void Bench::change_pin_timing(const std::function<PinTiming(const PinTiming&)>& change) {
  engine_->change_pin_timing(change);
}

}  // namespace vsensor
