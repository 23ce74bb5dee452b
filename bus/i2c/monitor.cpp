#include "bus/i2c/monitor.h"

#include <algorithm>

namespace vsensor {
namespace {

void keep_min(Time& min, Time interval) { min = std::min(min, interval); }

}  // namespace

void I2cMonitor::sense(Time time, bool scl, bool sda) {
  using Event = I2cLineDecoder::Event;
  const bool data_changes = sda != lines_.sda();
  const Event event = lines_.update(scl, sda);
  if (event == Event::start || event == Event::stop) {
    const bool repeated = message_.has_value();
    if (repeated) end_message(time, event == Event::stop);
    if (event == Event::stop) return;
    message_.emplace().start = time;
    if (repeated) message_->timing.start_setup = time - rose_;
    clocks_ = 0;
    refused_ = false;
    return;
  }
  if (!message_) return;
  if (event == Event::clock_fall) {
    keep_min(message_->timing.start_hold, time - message_->start);
    fell_ = time;
  }
  if (data_changes) {
    if (between_controller_bits()) keep_min(message_->timing.data_hold, time - fell_);
    data_changed_ = time;
  }
  if (event == Event::clock_rise) clock_rose(time, sda);
}

bool I2cMonitor::between_controller_bits() const {
  return clocks_ >= 1 && clocks_ <= 7 && !(message_->has_address && message_->content.read);
}

void I2cMonitor::end_message(Time time, bool stopped) {
  message_->end = time;
  message_->stopped = stopped;
  // One rise of SCL belongs to the start or stop itself.
  message_->stray_bits = std::max(clocks_ - 1, 0);
  if (stopped) message_->timing.stop_setup = time - rose_;
  if (on_message) on_message(*message_);
  message_.reset();
}

void I2cMonitor::clock_rose(Time time, bool sda) {
  I2cSeenTiming& timing = message_->timing;
  keep_min(timing.data_setup, time - data_changed_);
  if (clocks_ >= 1 && time > rose_) {
    keep_min(timing.period, time - rose_);
    if (clocks_ <= 7) {
      const double duty = static_cast<double>(fell_ - rose_) / static_cast<double>(time - rose_);
      timing.min_duty = std::min(timing.min_duty, duty);
      timing.max_duty = std::max(timing.max_duty, duty);
    }
  }
  rose_ = time;
  if (++clocks_ <= 8) {
    byte_ = static_cast<std::uint8_t>(2 * byte_ + (sda ? 1 : 0));
  } else {
    clocks_ = 0;
    take_byte(time, !sda);
  }
}

void I2cMonitor::take_byte(Time time, bool acknowledged) {
  I2cSeenMessage& message = *message_;
  if (!message.has_address) {
    message.has_address = true;
    message.content.address = byte_ >> 1;
    message.content.read = (byte_ & 1) != 0;
    message.address_acknowledged = acknowledged;
    if (on_address) on_address(time, message);
  } else if (refused_) {
    ++message.bytes_after_refusal;
  } else {
    if (message.content.bytes.size() < kMaxBytesKept) message.content.bytes.push_back(byte_);
    message.data_refused = !acknowledged && !message.content.read;
  }
  refused_ = refused_ || !acknowledged;
}

}  // namespace vsensor
