#pragma once

#include <cstdint>

#include "base/time.h"

namespace vsensor {

// An I2C target, a byte at a time. A repeated start is another start.
class I2cTarget {
 public:
  virtual ~I2cTarget() = default;

  // `address` has 7 bits. These two return whether the byte is acknowledged.
  virtual bool start(Time time, std::uint8_t address, bool read) = 0;
  virtual bool write(Time time, std::uint8_t byte) = 0;
  virtual std::uint8_t read(Time time) = 0;
  // Ends a message that start() acknowledged: at a stop, and ahead of a repeated start.
  virtual void stop(Time time, bool repeated_start) = 0;
};

// Anything with SCL and SDA pins.
class I2cPins {
 public:
  virtual ~I2cPins() = default;

  // Gives the device the resolved lines; returns whether it pulls SDA low. When that changes the
  // resolved SDA, call again with the same time.
  virtual bool sense_i2c(Time time, bool scl, bool sda) = 0;
};

}  // namespace vsensor
