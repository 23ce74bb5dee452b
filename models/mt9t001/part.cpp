// The MT9T001 is the MT9T031's design with a few other reset values and masks.

#include "models/mt9t031/part.h"

#include <algorithm>

#include "models/mt9t031/registers.h"

namespace vsensor::mt9t001 {
namespace {

struct Difference {
  std::uint16_t address;
  std::uint16_t reset;
  std::uint16_t writable;
};

// Where the sheet's format column and its descriptions differ, these follow the descriptions.
constexpr Difference kDifferences[] = {
    {0x00, 0x1611, 0x0000}, {0x04, 0x07FF, 0x07FF}, {0x07, 0x0002, 0x40F3}, {0x08, 0x0000, 0xFFFF},
    {0x1E, 0xC040, 0xFFC0}, {0x20, 0x0000, 0xEE03}, {0x22, 0x0000, 0x7777}, {0x23, 0x0000, 0x0737},
    {0x2B, 0x0008, 0x7F7F}, {0x2C, 0x0008, 0x7F7F}, {0x2D, 0x0008, 0x7F7F}, {0x2E, 0x0008, 0x7F7F},
    {0x32, 0x0008, 0x0FFC}, {0x35, 0x0008, 0x7F7F}, {0x49, 0x00A8, 0x0FFC}, {0x4B, 0x0028, 0x07FF},
    {0x4F, 0x0028, 0xFFFF}, {0x5D, 0x2D13, 0x7F7F}, {0x62, 0x0000, 0xF803}, {0x90, 0x061F, 0xFFFF},
    {0xFF, 0x1611, 0x0000}};

std::vector<Register> mt9t001_registers() {
  std::vector<Register> list = mt9t031::register_list();
  for (const Difference& difference : kDifferences) {
    Register& reg = *std::find_if(list.begin(), list.end(), [&](const Register& candidate) {
      return candidate.address == difference.address;
    });
    reg.reset = difference.reset;
    reg.writable = difference.writable;
    // R0x4B lacks its sign bit here.
    reg.is_signed = false;
    if (reg.frame_after_next_mask != 0) reg.frame_after_next();
    for (std::uint16_t* mask : {&reg.next_frame_mask, &reg.spoils_mask, &reg.reserved_mask}) {
      *mask &= reg.writable;
    }
  }
  return list;
}

}  // namespace

Part describe() {
  Part part = mt9t031::family_part(mt9t001_registers());
  part.name = "mt9t001";
  part.summary =
      "2048 x 1536, 10 bits, rolling shutter, 12 fps at 48 MHz; the MT9T031's forerunner";
  // This sheet gives its bus timing in master clocks.
  part.i2c_limits.start_setup.extclks = 5;
  part.i2c_limits.start_hold.extclks = 4;
  part.i2c_limits.data_setup.extclks = 4;
  part.i2c_limits.data_hold.extclks = 4;
  part.i2c_limits.stop_setup.extclks = 5;
  return part;
}

}  // namespace vsensor::mt9t001
