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

// A register access as the data sheets draw it. For a read only the number of `bytes` matters.
inline I2cTransfer register_transfer(std::uint8_t device, int address_bytes, std::uint16_t address,
                                     bool read, const std::vector<std::uint8_t>& bytes) {
  I2cMessage first{device, false, {}};
  if (address_bytes == 2) first.bytes.push_back(address >> 8);
  first.bytes.push_back(address & 0xFF);
  if (read) return {first, {device, true, bytes}};
  first.bytes.insert(first.bytes.end(), bytes.begin(), bytes.end());
  return {first};
}

// Each word's high byte goes first.
inline std::vector<std::uint8_t> register_bytes(const std::vector<std::uint16_t>& words) {
  std::vector<std::uint8_t> bytes;
  for (const std::uint16_t word : words) {
    bytes.push_back(word >> 8);
    bytes.push_back(word & 0xFF);
  }
  return bytes;
}

enum class I2cStatus { done, address_refused, data_refused, sda_stuck_low };

struct I2cResult {
  I2cStatus status = I2cStatus::done;
  // The bytes of all read messages.
  std::vector<std::uint8_t> data;
  // When the bus is free for the next transfer.
  Time end = 0;
};

}  // namespace vsensor
