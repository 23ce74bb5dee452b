// No full data sheet of the AR0134 is public. It is taken to be an MT9M031, but for the figures on
// its sheet's first page and what its drivers show.

#include "models/mt9m031/part.h"

#include "models/ar0134/model.h"
#include "models/core/part_making.h"
#include "models/mt9m031/driver.h"

namespace vsensor::ar0134 {

Part describe() {
  Part part = mt9m031::describe();
  part.name = "ar0134";
  part.summary = "1280 x 960, 12 bits, global shutter, parallel or HiSPi, 54 fps at 74.25 MHz";
  part.registers = register_table();
  part.array.reset_window = kAr0134.reset_window;
  part.array.peak_snr_db = 38.6;
  part.array.dynamic_range_db = 64;
  part.array.responsivity_v_per_lux_s = 5.3;
  part.array.mono_responsivity_v_per_lux_s = 6.1;
  // The window and both lengths are written, so that the start-up rests on no reset value of
  // theirs.
  WriteList frame;
  for (std::uint16_t address = 0x3002; address <= mt9m031::kLineLength.address; address += 2) {
    frame.push_back({address, part.registers.find(address)->reset});
  }
  part.driver = mt9m031::make_driver(kAr0134, frame);
  part.make = make_model<Model>;
  return part;
}

}  // namespace vsensor::ar0134
