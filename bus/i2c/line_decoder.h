#pragma once

namespace vsensor {

// Tells what a change of SCL and SDA means. SDA changing together with SCL is data, never a start
// or a stop: real controllers change it on the very edge that lowers SCL.
class I2cLineDecoder {
 public:
  enum class Event { none, start, stop, clock_rise, clock_fall };

  Event update(bool scl, bool sda) {
    Event event = Event::none;
    if (scl != scl_) {
      event = scl ? Event::clock_rise : Event::clock_fall;
    } else if (scl && sda != sda_) {
      event = sda ? Event::stop : Event::start;
    }
    scl_ = scl;
    sda_ = sda;
    return event;
  }
  bool sda() const { return sda_; }

 private:
  bool scl_ = true;
  bool sda_ = true;
};

}  // namespace vsensor
