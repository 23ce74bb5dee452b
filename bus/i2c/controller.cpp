#include "bus/i2c/controller.h"

#include <utility>

namespace vsensor {
namespace {

// A period is 100 ticks: SCL is low for 52 and high for 48. At 400 kHz that meets both the
// 1.3 us low time of the I2C specification's fast mode and the sheets' 40 to 60% duty cycle.
constexpr int kTicksPerPeriod = 100;
constexpr int kHalfLow = 26;
constexpr int kHigh = 48;
constexpr int kBusFree = 52;
constexpr int kAcknowledgeBit = 8;

}  // namespace

I2cBitController::I2cBitController(I2cTransfer transfer, Time begin, Frequency clock)
    : transfer_(std::move(transfer)), begin_(begin), clock_(clock), tick_(kHalfLow) {
  result_.end = begin;
  // The lines are high already, so the first start needs no set-up.
  step_ = 2;
  if (transfer_.empty()) phase_ = Phase::done;
}

Time I2cBitController::next_time() const {
  return begin_ + clock_.periods(tick_) / kTicksPerPeriod;
}

void I2cBitController::step(bool sda) {
  if (phase_ == Phase::start) {
    step_start(sda);
  } else if (phase_ == Phase::byte) {
    step_byte(sda);
  } else if (phase_ == Phase::stop) {
    step_stop();
  }
}

void I2cBitController::step_start(bool sda) {
  switch (step_++) {
    case 0:
      sda_ = true;
      tick_ += kHalfLow;
      break;
    case 1:
      scl_ = true;
      tick_ += kHigh;
      break;
    case 2:
      if (!sda) {
        result_.status = I2cStatus::sda_stuck_low;
        result_.end = next_time();
        phase_ = Phase::done;
        return;
      }
      sda_ = false;
      tick_ += kHigh;
      break;
    default:
      scl_ = false;
      tick_ += kHalfLow;
      phase_ = Phase::byte;
      step_ = 0;
      byte_ = -1;
  }
}

bool I2cBitController::level_to_send() const {
  const I2cMessage& message = transfer_[message_];
  if (message.read && byte_ >= 0) {
    return bit_ != kAcknowledgeBit || byte_ + 1 == static_cast<int>(message.bytes.size());
  }
  if (bit_ == kAcknowledgeBit) return true;
  const int value = byte_ < 0 ? 2 * message.address + (message.read ? 1 : 0) : message.bytes[byte_];
  return ((value >> (7 - bit_)) & 1) != 0;
}

void I2cBitController::step_byte(bool sda) {
  switch (step_++) {
    case 0:
      sda_ = level_to_send();
      tick_ += kHalfLow;
      break;
    case 1:
      scl_ = true;
      tick_ += kHigh;
      break;
    default:
      scl_ = false;
      tick_ += kHalfLow;
      step_ = 0;
      if (bit_++ == kAcknowledgeBit) {
        end_byte(!sda);
      } else {
        received_ = 2 * received_ + (sda ? 1 : 0);
      }
  }
}

void I2cBitController::end_byte(bool acknowledged) {
  const I2cMessage& message = transfer_[message_];
  bit_ = 0;
  if (message.read && byte_ >= 0) {
    result_.data.push_back(static_cast<std::uint8_t>(received_));
  } else if (!acknowledged) {
    result_.status = byte_ < 0 ? I2cStatus::address_refused : I2cStatus::data_refused;
    phase_ = Phase::stop;
    return;
  }
  if (++byte_ < static_cast<int>(message.bytes.size())) return;
  phase_ = ++message_ < transfer_.size() ? Phase::start : Phase::stop;
}

void I2cBitController::step_stop() {
  switch (step_++) {
    case 0:
      sda_ = false;
      tick_ += kHalfLow;
      break;
    case 1:
      scl_ = true;
      tick_ += kHigh;
      break;
    case 2:
      sda_ = true;
      // The next transfer waits out the rest before its start.
      tick_ += kBusFree - kHalfLow;
      break;
    default:
      result_.end = next_time();
      phase_ = Phase::done;
  }
}

void I2cWires::drive(Time time, bool scl, bool sda) {
  const bool scl_before = std::exchange(scl_, scl);
  const bool sda_before = sda_;
  // A device changes its pull only as SCL falls, so the second pass settles.
  for (int pass = 0; pass < 2; ++pass) {
    sda_ = sda && !pulled_;
    pulled_ = false;
    for (I2cPins* device : devices_) pulled_ = device->sense_i2c(time, scl_, sda_) || pulled_;
    if (sda_ == (sda && !pulled_)) break;
  }
  if (probe_ && (scl_ != scl_before || sda_ != sda_before)) probe_(time, scl_, sda_);
}

I2cResult I2cWires::transfer(Time begin, I2cTransfer transfer, Frequency clock) {
  I2cBitController controller(std::move(transfer), begin, clock);
  drive(begin, true, true);
  while (!controller.done()) {
    const Time time = controller.next_time();
    controller.step(sda_);
    drive(time, controller.scl(), controller.sda());
  }
  return controller.result();
}

}  // namespace vsensor
