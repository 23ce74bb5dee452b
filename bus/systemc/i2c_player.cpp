#include "bus/systemc/i2c_player.h"

#include "bus/systemc/kernel.h"

namespace vsensor {

I2cResult play_transfer(I2cWires& wires, const I2cTransfer& transfer, Frequency clock) {
  const KernelClock kernel;
  return wires.transfer(kernel.now(), transfer, clock, [&](Time time) { kernel.wait_until(time); });
}

I2cPinDriver::I2cPinDriver(I2cBus& bus) : resolved_sda_(bus.sda()) {
  // A signal may have only one writer, whichever thread calls us.
  spawn_method("i2c_drive", {&changed_},
               [this, scl_pull = &bus.add_scl_pull(), sda_pull = &bus.add_sda_pull()] {
                 scl_pull->write(!scl_);
                 sda_pull->write(!sda_);
               });
}

void I2cPinDriver::drive(bool scl, bool sda) {
  scl_ = scl;
  sda_ = sda;
  changed_.notify(sc_core::SC_ZERO_TIME);
}

I2cResult I2cPinDriver::transfer(const I2cTransfer& transfer, Frequency clock) {
  const KernelClock kernel;
  const auto sense_at = [&](Time time) {
    kernel.wait_until(time);
    return resolved_sda_.read();
  };
  return play_transfer({sense_at, [this](Time, bool scl, bool sda) { drive(scl, sda); }}, transfer,
                       kernel.now(), clock);
}

}  // namespace vsensor
