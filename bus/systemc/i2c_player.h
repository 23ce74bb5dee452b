#pragma once

#include <vsensor/i2c.h>

#include "bus/i2c/controller.h"

namespace vsensor {

// Plays a transfer from now on, in the calling thread, and returns when the bus is free.
I2cResult play_transfer(I2cWires& wires, const I2cTransfer& transfer, Frequency clock);

// A controller's pins on an I2cBus. Make it during elaboration; any thread may then use it.
class I2cPinDriver {
 public:
  explicit I2cPinDriver(I2cBus& bus);

  // True lets a line go.
  void drive(bool scl, bool sda);
  // As play_transfer().
  I2cResult transfer(const I2cTransfer& transfer, Frequency clock);

 private:
  sc_core::sc_signal_in_if<bool>& resolved_sda_;
  sc_core::sc_event changed_;
  bool scl_ = true;
  bool sda_ = true;
};

}  // namespace vsensor
