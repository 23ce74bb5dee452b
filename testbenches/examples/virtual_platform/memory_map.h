#pragma once

#include <cstdint>

// What the hardware and the driver agree on. Registers have 32 bits.

constexpr uint32_t kMemoryBase = 0x0000'0000;
constexpr uint32_t kMemorySize = 8 << 20;
constexpr uint32_t kPeripheralSize = 0x100;

constexpr uint32_t kI2cBase = 0x4000'0000;
constexpr uint32_t kI2cTarget = 0x00;  // A 7-bit address.
constexpr uint32_t kI2cData = 0x04;    // Writes queue bytes to send; reads take those received.
constexpr uint32_t kI2cStart = 0x08;   // 0 sends the queue; N reads N bytes.
constexpr uint32_t kI2cStatus = 0x0C;
constexpr uint32_t kI2cBusy = 1;
constexpr uint32_t kI2cRefused = 2;

constexpr uint32_t kDmaBase = 0x4000'1000;
constexpr uint32_t kDmaBuffer = 0x00;
constexpr uint32_t kDmaBufferSize = 0x04;
constexpr uint32_t kDmaArm = 0x08;  // Any write: clear the interrupt and store the next frame.
constexpr uint32_t kDmaWidth = 0x0C;
constexpr uint32_t kDmaHeight = 0x10;
constexpr uint32_t kDmaOverflow = 0x14;
