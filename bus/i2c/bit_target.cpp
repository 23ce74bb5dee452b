#include "bus/i2c/bit_target.h"

namespace vsensor {

bool I2cBitTarget::sense_i2c(Time time, bool scl, bool sda) {
  using Event = I2cLineDecoder::Event;
  const Event event = lines_.update(scl, sda);
  if (event == Event::start || event == Event::stop) {
    if (selected_) target_.stop(time, event == Event::start);
    abandon();
    if (event == Event::start) state_ = State::address;
  } else if (state_ != State::idle) {
    if (event == Event::clock_rise) clock_rose(sda);
    if (event == Event::clock_fall) clock_fell(time);
  }
  return pulling_;
}

void I2cBitTarget::abandon() {
  state_ = State::idle;
  selected_ = false;
  pulling_ = false;
  clocks_ = 0;
}

void I2cBitTarget::clock_rose(bool sda) {
  if (++clocks_ <= 8) {
    byte_ = static_cast<std::uint8_t>(2 * byte_ + (sda ? 1 : 0));
  } else if (state_ == State::sending) {
    acknowledged_ = !sda;
  }
}

void I2cBitTarget::clock_fell(Time time) {
  if (clocks_ == 9) {
    begin_byte(time);
  } else if (state_ == State::sending) {
    // Each rise has shifted the next bit to the top.
    pulling_ = clocks_ < 8 && (byte_ & 0x80) == 0;
  } else if (clocks_ == 8) {
    acknowledged_ = state_ == State::address ? target_.start(time, byte_ >> 1, (byte_ & 1) != 0)
                                             : target_.write(time, byte_);
    selected_ = selected_ || acknowledged_;
    pulling_ = acknowledged_;
  }
}

void I2cBitTarget::begin_byte(Time time) {
  clocks_ = 0;
  pulling_ = false;
  if (!acknowledged_) {
    state_ = State::idle;
  } else if (state_ == State::address) {
    state_ = (byte_ & 1) != 0 ? State::sending : State::receiving;
  }
  if (state_ == State::sending) {
    byte_ = target_.read(time);
    pulling_ = (byte_ & 0x80) == 0;
  }
}

}  // namespace vsensor
