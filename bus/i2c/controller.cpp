#include "bus/i2c/controller.h"

namespace vsensor {
namespace {

// A period is 100 ticks: SCL is low for 52 and high for 48. At 400 kHz that meets both the
// 1.3 us low time of the I2C specification's fast mode and the sheets' 40 to 60% duty cycle.
constexpr int kTicksPerPeriod = 100;
constexpr int kHalfLow = 26;
constexpr int kHigh = 48;

class BitPlayer {
 public:
  BitPlayer(const I2cLines& lines, Time begin, Frequency clock)
      : lines_(lines), begin_(begin), now_(begin), clock_(clock) {
    drive(true, true);
  }

  Time now() const { return now_; }

  // False if SDA is held low.
  bool start(bool repeated) {
    if (repeated) raise_clock(true);
    if (!wait(repeated ? kHigh : kHalfLow)) return false;
    drive(true, false);
    wait(kHigh);
    drive(false, false);
    return true;
  }

  // Returns the bits that were on the line.
  unsigned shift(unsigned bits, int count) {
    unsigned sensed = 0;
    for (int bit = count - 1; bit >= 0; --bit) {
      const bool level = (bits >> bit & 1) != 0;
      raise_clock(level);
      sensed = 2 * sensed + (wait(kHigh) ? 1 : 0);
      drive(false, level);
    }
    return sensed;
  }

  // Returns whether it is acknowledged.
  bool write(unsigned byte) { return (shift(2 * byte + 1, 9) & 1) == 0; }

  // The next transfer waits out the other half of the bus-free time.
  void stop() {
    raise_clock(false);
    wait(kHigh);
    drive(true, true);
    wait(kHalfLow);
  }

 private:
  bool wait(int ticks) {
    ticks_ += ticks;
    now_ = begin_ + clock_.periods(ticks_) / kTicksPerPeriod;
    return lines_.sense_at(now_);
  }
  void drive(bool scl, bool sda) { lines_.drive(now_, scl, sda); }
  void raise_clock(bool sda) {
    wait(kHalfLow);
    drive(false, sda);
    wait(kHalfLow);
    drive(true, sda);
  }

  const I2cLines& lines_;
  Time begin_;
  Time now_;
  Frequency clock_;
  std::int64_t ticks_ = 0;
};

I2cStatus play_message(BitPlayer& player, const I2cMessage& message,
                       std::vector<std::uint8_t>& data) {
  if (!player.write(2 * message.address + (message.read ? 1 : 0))) {
    return I2cStatus::address_refused;
  }
  for (std::size_t i = 0; i < message.bytes.size(); ++i) {
    if (message.read) {
      // Every byte but the last is acknowledged.
      data.push_back(player.shift(i + 1 < message.bytes.size() ? 0x1FE : 0x1FF, 9) / 2);
    } else if (!player.write(message.bytes[i])) {
      return I2cStatus::data_refused;
    }
  }
  return I2cStatus::done;
}

}  // namespace

I2cResult play_transfer(const I2cLines& lines, const I2cTransfer& transfer, Time begin,
                        Frequency clock) {
  BitPlayer player(lines, begin, clock);
  I2cResult result;
  for (std::size_t i = 0; i < transfer.size() && result.status == I2cStatus::done; ++i) {
    result.status = player.start(i > 0) ? play_message(player, transfer[i], result.data)
                                        : I2cStatus::sda_stuck_low;
  }
  if (!transfer.empty() && result.status != I2cStatus::sda_stuck_low) player.stop();
  result.end = player.now();
  return result;
}

void I2cWires::drive(Time time, bool scl, bool sda) {
  scl_ = scl;
  // A device changes its pull only as SCL falls, so the second pass settles.
  for (int pass = 0; pass < 2; ++pass) {
    sda_ = sda && !pulled_;
    pulled_ = false;
    for (I2cPins* device : devices_) pulled_ = device->sense_i2c(time, scl_, sda_) || pulled_;
    if (sda_ == (sda && !pulled_)) break;
  }
}

I2cResult I2cWires::transfer(Time begin, const I2cTransfer& transfer, Frequency clock,
                             const std::function<void(Time)>& wait_until) {
  const auto sense_at = [&](Time time) {
    if (wait_until) wait_until(time);
    return sda_;
  };
  return play_transfer({sense_at, [this](Time time, bool scl, bool sda) { drive(time, scl, sda); }},
                       transfer, begin, clock);
}

}  // namespace vsensor
