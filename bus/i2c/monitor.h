#pragma once

#include <functional>
#include <optional>

#include "bus/i2c/line_decoder.h"
#include "bus/i2c/transfer.h"

namespace vsensor {

// The shortest of each interval within one message; kNever where there was none.
struct I2cSeenTiming {
  Time period = kNever;
  Time start_setup = kNever;
  Time start_hold = kNever;
  Time data_setup = kNever;
  Time data_hold = kNever;
  Time stop_setup = kNever;
  // Within bytes, since a controller may pause between them.
  double min_duty = 1;
  double max_duty = 0;
};

// What passed between a start and the next start or stop.
struct I2cSeenMessage {
  Time start = 0;
  Time end = 0;
  bool has_address = false;
  I2cMessage content;  // Up to I2cMonitor::kMaxBytesKept bytes.
  bool address_acknowledged = false;
  // A written byte got no acknowledge.
  bool data_refused = false;
  int bytes_after_refusal = 0;
  // Clock pulses of a byte that the start or stop cut short.
  int stray_bits = 0;
  bool stopped = false;  // Not by a repeated start.
  I2cSeenTiming timing;
};

// Decodes and times a bus without taking part.
class I2cMonitor {
 public:
  static constexpr std::size_t kMaxBytesKept = 4096;

  // At the address's acknowledge bit, since a confused controller may never end the message.
  std::function<void(Time, const I2cSeenMessage&)> on_address;
  std::function<void(const I2cSeenMessage&)> on_message;

  void sense(Time time, bool scl, bool sda);

 private:
  void end_message(Time time, bool stopped);
  void clock_rose(Time time, bool sda);
  void take_byte(Time time, bool acknowledged);
  // Whether the controller drives the bit now being set up and the one before it.
  bool between_controller_bits() const;

  I2cLineDecoder lines_;
  std::optional<I2cSeenMessage> message_;
  int clocks_ = 0;
  std::uint8_t byte_ = 0;
  bool refused_ = false;
  Time rose_ = -kNever;
  Time fell_ = -kNever;
  Time data_changed_ = -kNever;
};

}  // namespace vsensor
