#include "driver.h"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <stdexcept>

#include "memory_map.h"

namespace {

constexpr uint32_t kSensorAddress = 0xBA >> 1;
constexpr uint8_t kChipVersion = 0x00;
constexpr uint8_t kShutterWidth = 0x09;
constexpr uint8_t kRestart = 0x0B;
constexpr uint8_t kRowAddressMode = 0x22;
constexpr uint8_t kColumnAddressMode = 0x23;
constexpr int kPedestal = 42;

void require(bool condition, const char* otherwise) {
  if (!condition) throw std::runtime_error(otherwise);
}

void i2c_start(Hardware& hardware, uint32_t bytes_to_read) {
  hardware.store(kI2cBase + kI2cStart, bytes_to_read);
  while (hardware.load(kI2cBase + kI2cStatus) == kI2cBusy) hardware.sleep_us(10);
  require(hardware.load(kI2cBase + kI2cStatus) != kI2cRefused, "the sensor does not acknowledge");
}

void write_register(Hardware& hardware, uint8_t address, uint16_t value) {
  for (const int byte : {int{address}, value >> 8, value & 0xFF}) {
    hardware.store(kI2cBase + kI2cData, byte);
  }
  i2c_start(hardware, 0);
}

uint16_t read_register(Hardware& hardware, uint8_t address) {
  hardware.store(kI2cBase + kI2cData, address);
  i2c_start(hardware, 0);
  i2c_start(hardware, 2);
  const uint32_t high = hardware.load(kI2cBase + kI2cData);
  return high << 8 | hardware.load(kI2cBase + kI2cData);
}

void capture(Hardware& hardware) {
  hardware.store(kDmaBase + kDmaArm, 1);
  require(hardware.wait_for_interrupt(), "no frame came");
  require(hardware.load(kDmaBase + kDmaOverflow) == 0, "the frame does not fit its buffer");
  require(
      hardware.load(kDmaBase + kDmaWidth) == 1024 && hardware.load(kDmaBase + kDmaHeight) == 768,
      "the frame has the wrong size");
}

// Of a grid of green pixels, above black.
double mean_green(Hardware& hardware) {
  double sum = 0;
  int count = 0;
  for (uint32_t y = 0; y < 768; y += 16) {
    for (uint32_t x = 0; x < 1024; x += 16, ++count) {
      sum += hardware.load(kMemoryBase + 2 * (y * 1024 + x)) & 0xFFFF;
    }
  }
  return std::max(sum / count - kPedestal, 1.0);
}

}  // namespace

void run_driver(Hardware& hardware) {
  hardware.store(kI2cBase + kI2cTarget, kSensorAddress);
  require(read_register(hardware, kChipVersion) == 0x1621, "the sensor is not an MT9T031");
  std::printf("found an MT9T031\n");

  int shutter = 20;
  write_register(hardware, kRowAddressMode, 1);  // Skip 2X.
  write_register(hardware, kColumnAddressMode, 1);
  write_register(hardware, kShutterWidth, shutter);
  write_register(hardware, kRestart, 1);
  hardware.store(kDmaBase + kDmaBuffer, kMemoryBase);
  hardware.store(kDmaBase + kDmaBufferSize, 2 * 1024 * 768);

  constexpr double kTarget = 0.18 * 1023;
  for (int attempt = 0; attempt < 10; ++attempt) {
    capture(hardware);
    const double level = mean_green(hardware);
    std::printf("shutter %4d rows: mean green %5.1f\n", shutter, level);
    if (std::abs(level / kTarget - 1) < 0.02) {
      std::printf("exposure has settled\n");
      return;
    }
    shutter = std::clamp<int>(std::lround(shutter * std::min(kTarget / level, 4.0)), 1, 0xFFFF);
    write_register(hardware, kShutterWidth, shutter);
    // The next frame is being exposed already.
    capture(hardware);
  }
  throw std::runtime_error("exposure does not settle");
}
