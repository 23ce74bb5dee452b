// Bench: the I2C controller.

#include <utility>

#include "testbenches/bench/bench.h"
#include "testbenches/bench/diagnostic_kinds.h"

namespace vsensor {
namespace {

std::int64_t complaints(const Diagnostics& diagnostics) {
  std::int64_t total = 0;
  for (const Diagnostic& diagnostic : diagnostics.all()) {
    if (diagnostic.severity != Severity::note) total += diagnostic.count;
  }
  return total;
}

Time longest_duration(const I2cTransfer& transfer, Frequency clock) {
  std::int64_t bytes = 0;
  for (const I2cMessage& message : transfer)
    bytes += static_cast<std::int64_t>(message.bytes.size()) + 2;
  return clock.periods(9 * bytes);
}

}  // namespace

I2cResult Bench::transfer(const I2cTransfer& transfer, bool may_fail) {
  if (!std::exchange(has_used_bus_, true) && design_powers_sensor()) await_power();
  const bool shared = design_ != nullptr && design_->is_i2c_controller();
  if (shared) await_free_bus();
  const Time begin = now();
  // A transfer cannot be split, so a window that opens during it opens now.
  if (wave_window_ &&
      now() + longest_duration(transfer, scenario_.i2c_clock) >= wave_window_->from) {
    record(true);
  }
  const std::int64_t before = complaints(sensor_->diagnostics());
  sensor_->set_origin(origin_);
  I2cResult result = engine_->transfer(transfer, scenario_.i2c_clock);
  set_origin(origin_);
  if (shared && last_design_bus_clock() > begin) {
    report(kBusCollision,
           "the design began an I2C transfer during this one, and both are garbled; put a `wait` "
           "ahead of this step, until the design has set the sensor up");
  }
  // Where the sensor has given its reason, once is enough.
  if (result.status != I2cStatus::done && !may_fail &&
      complaints(sensor_->diagnostics()) == before) {
    const std::string& refusal = sensor_->bus().last_refusal();
    report(kTransferFailed,
           result.status == I2cStatus::sda_stuck_low
               ? "SDATA is held low, so the transfer could not start"
               : "no acknowledge: " +
                     (refusal.empty() ? "the sensor saw no address; is SCLK held low?" : refusal));
  }
  keep_house();
  return result;
}

void Bench::write(std::uint16_t address, const std::vector<std::uint16_t>& values,
                  std::optional<std::uint8_t> device) {
  frames_.expect_size(std::nullopt);
  transfer(part().write_transfer(device.value_or(sensor().bus().address()), address, values));
}

std::optional<std::uint16_t> Bench::read(std::uint16_t address,
                                         std::optional<std::uint8_t> device) {
  const I2cResult result =
      transfer(part().read_transfer(device.value_or(sensor().bus().address()), address));
  if (result.status != I2cStatus::done) return std::nullopt;
  return static_cast<std::uint16_t>(result.data.at(0) << 8 | result.data.at(1));
}

void Bench::list_read(std::uint16_t address, std::optional<std::uint16_t> value) {
  result_.reads.push_back({address, value.value_or(0xFFFF), value.has_value()});
}

void Bench::start_up() {
  if (design_ != nullptr && design_->is_i2c_controller()) return;
  if (!std::exchange(has_used_bus_, true) && design_powers_sensor()) await_power();
  const Frequency extclk =
      sensor().extclk().stopped() ? scenario_.config.extclk : sensor().extclk();
  for (const RegisterWrite& step : part().driver->start_up(extclk)) {
    write(step.address, {step.value});
    wait(step.delay_after);
  }
}

}  // namespace vsensor
