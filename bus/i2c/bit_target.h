#pragma once

#include "bus/i2c/line_decoder.h"
#include "bus/i2c/target.h"

namespace vsensor {

// Gives a byte-level target its pins. A byte is handed over as SCL falls after its eighth bit.
class I2cBitTarget : public I2cPins {
 public:
  explicit I2cBitTarget(I2cTarget& target) : target_(target) {}

  bool sense_i2c(Time time, bool scl, bool sda) override;
  // Lets go of SDA and ignores the bus until the next start, without telling the target.
  void abandon();

 private:
  enum class State { idle, address, receiving, sending };

  void clock_rose(bool sda);
  void clock_fell(Time time);
  void begin_byte(Time time);

  I2cTarget& target_;
  I2cLineDecoder lines_;
  State state_ = State::idle;
  bool selected_ = false;
  int clocks_ = 0;  // SCL rises in this byte, the acknowledge's too.
  std::uint8_t byte_ = 0;
  bool acknowledged_ = false;
  bool pulling_ = false;
};

}  // namespace vsensor
