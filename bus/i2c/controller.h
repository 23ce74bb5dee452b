#pragma once

#include <functional>
#include <vector>

#include "bus/i2c/target.h"
#include "bus/i2c/transfer.h"

namespace vsensor {

// A controller's view of a bus, in whichever simulation it lies.
struct I2cLines {
  // Goes on to that time, and returns the resolved SDA.
  std::function<bool(Time)> sense_at;
  // True lets a line go.
  std::function<void(Time, bool scl, bool sda)> drive;
};

// Plays one transfer bit by bit, and returns when the bus is free. Every face uses it, so a write
// lands at the same time in all.
I2cResult play_transfer(const I2cLines& lines, const I2cTransfer& transfer, Time begin,
                        Frequency clock);

// An open-drain bus with pull-ups, outside any simulation kernel.
class I2cWires {
 public:
  void attach(I2cPins& device) { devices_.push_back(&device); }

  // Sets what the controllers drive, and lets the devices answer.
  void drive(Time time, bool scl, bool sda);
  bool scl() const { return scl_; }
  bool sda() const { return sda_; }
  // Whether a device pulls SDA low.
  bool pulled() const { return pulled_; }

  // `wait_until` moves the simulation on, if anything but the devices must be.
  I2cResult transfer(Time begin, const I2cTransfer& transfer, Frequency clock,
                     const std::function<void(Time)>& wait_until = {});

 private:
  std::vector<I2cPins*> devices_;
  bool scl_ = true;
  bool sda_ = true;
  bool pulled_ = false;
};

}  // namespace vsensor
