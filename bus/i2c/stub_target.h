#pragma once

#include <algorithm>
#include <vector>

#include "bus/i2c/target.h"

namespace vsensor {

// Stands for devices that are not modelled. It acknowledges every byte, and a read gives 0.
class I2cStubTarget final : public I2cTarget {
 public:
  std::vector<std::uint8_t> addresses;

 private:
  bool start(Time /*time*/, std::uint8_t address, bool /*read*/) override {
    return std::count(addresses.begin(), addresses.end(), address) != 0;
  }
  bool write(Time /*time*/, std::uint8_t /*byte*/) override { return true; }
  std::uint8_t read(Time /*time*/) override { return 0; }
  void stop(Time /*time*/, bool /*repeated_start*/) override {}
};

}  // namespace vsensor
