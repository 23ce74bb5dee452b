#include "bus/systemc/i2c_player.h"

#include "bus/systemc/kernel.h"

namespace vsensor {
namespace {

template <typename Sense, typename Drive>
I2cResult play_bits(I2cTransfer transfer, Frequency clock, Sense sda, Drive drive) {
  const KernelClock kernel;
  I2cBitController controller(std::move(transfer), kernel.now(), clock);
  drive(kernel.now(), true, true);
  while (!controller.done()) {
    kernel.wait_until(controller.next_time());
    controller.step(sda());
    drive(kernel.now(), controller.scl(), controller.sda());
  }
  return controller.result();
}

}  // namespace

I2cResult play_transfer(I2cWires& wires, I2cTransfer transfer, Frequency clock) {
  return play_bits(
      std::move(transfer), clock, [&] { return wires.sda(); },
      [&](Time time, bool scl, bool sda) { wires.drive(time, scl, sda); });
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

I2cResult I2cPinDriver::transfer(I2cTransfer transfer, Frequency clock) {
  return play_bits(
      std::move(transfer), clock, [this] { return resolved_sda_.read(); },
      [this](Time, bool scl, bool sda) { drive(scl, sda); });
}

I2cTransfer register_transfer(I2cDevice device, std::uint16_t address, bool read,
                              std::vector<std::uint8_t> bytes) {
  I2cMessage first{device.address, false, {}};
  if (device.register_address_bytes == 2) first.bytes.push_back(address >> 8);
  first.bytes.push_back(address & 0xFF);
  if (read) return {first, {device.address, true, std::move(bytes)}};
  first.bytes.insert(first.bytes.end(), bytes.begin(), bytes.end());
  return {first};
}

}  // namespace vsensor
