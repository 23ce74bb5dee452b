#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "base/time.h"

namespace vsensor {

struct I2cMessage {
  std::uint8_t address = 0;  // 7 bits
  bool read = false;
  // What to write; for a read, as many places as there are bytes to read.
  std::vector<std::uint8_t> bytes;
};

// Messages joined by repeated starts and ended by a stop.
using I2cTransfer = std::vector<I2cMessage>;

enum class I2cStatus { done, address_refused, data_refused, sda_stuck_low };

struct I2cResult {
  I2cStatus status = I2cStatus::done;
  // The bytes of all read messages.
  std::vector<std::uint8_t> data;
  // When the bus is free for the next transfer.
  Time end = 0;
};

}  // namespace vsensor
