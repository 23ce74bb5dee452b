#pragma once

#include <functional>
#include <vector>

#include "bus/i2c/target.h"
#include "bus/i2c/transfer.h"

namespace vsensor {

// Plays one transfer bit by bit. Every level uses it, so a write lands at the same time in all.
class I2cBitController {
 public:
  I2cBitController(I2cTransfer transfer, Time begin, Frequency clock);

  bool done() const { return phase_ == Phase::done; }
  // When step() is due.
  Time next_time() const;
  // `sda` is the resolved line just before next_time(). Afterwards drive scl() and sda().
  void step(bool sda);
  bool scl() const { return scl_; }
  bool sda() const { return sda_; }
  const I2cResult& result() const { return result_; }

 private:
  enum class Phase { start, byte, stop, done };

  void step_start(bool sda);
  void step_byte(bool sda);
  void step_stop();
  bool level_to_send() const;
  void end_byte(bool acknowledged);

  I2cTransfer transfer_;
  Time begin_;
  Frequency clock_;
  std::int64_t tick_ = 0;
  Phase phase_ = Phase::start;
  int step_ = 0;
  std::size_t message_ = 0;
  int byte_ = -1;  // -1 is the address.
  int bit_ = 0;
  unsigned received_ = 0;
  bool scl_ = true;
  bool sda_ = true;
  I2cResult result_;
};

// An open-drain bus with pull-ups, outside any simulation kernel.
class I2cWires {
 public:
  using Probe = std::function<void(Time, bool scl, bool sda)>;

  void attach(I2cPins& device) { devices_.push_back(&device); }
  // Called with the settled lines after each change.
  void set_probe(Probe probe) { probe_ = std::move(probe); }

  // Sets what the controllers drive, and lets the devices answer.
  void drive(Time time, bool scl, bool sda);
  bool scl() const { return scl_; }
  bool sda() const { return sda_; }

  I2cResult transfer(Time begin, I2cTransfer transfer, Frequency clock);

 private:
  std::vector<I2cPins*> devices_;
  Probe probe_;
  bool scl_ = true;
  bool sda_ = true;
  bool pulled_ = false;
};

}  // namespace vsensor
