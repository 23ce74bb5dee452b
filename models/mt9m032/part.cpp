#include "models/core/part_making.h"
#include "models/mt9m032/driver.h"
#include "models/mt9m032/model.h"

namespace vsensor::mt9m032 {

Part describe() {
  Part part = family_part();
  part.name = "mt9m032";
  part.summary = "1440 x 1080, 12 bits, rolling shutter, 30 fps at 99 MHz from its PLL";
  part.registers = register_table();
  part.bus_addresses = {0x5C, 0x5D, 0x5E, 0x5F};
  part.default_extclk = Frequency(13'500'000);
  part.reset_time = kMillisecond;
  part.later_reset_extclks = 1;
  part.inputs.insert(part.inputs.end(),
                     {{"saddr0", InputRole::address_strap}, {"saddr1", InputRole::address_strap}});
  part.output_switches = {{kChipEnable, 1}, {kPixclkEnable, 1}, {kDoutEnable, 1}};
  part.dout_delay = {600, 1'500, 2'300};
  part.frame_valid_delay = {{1'300, 1'800, 2'200}, {1'400, 2'100, 2'600}};
  part.line_valid_delay.rise = part.line_valid_delay.fall = {500, 700, 1'000};
  part.array.active = kActiveArea;
  part.array.reset_window = kResetWindow;
  part.array.highest_analog_gain = 7.875;
  part.array.mono_responsivity_v_per_lux_s = 2.1;
  part.set_options({{"saddr", Option::Type::integer, 0, 0, 3,
                     "The levels of SADDR1 and SADDR0, which add to the bus address 0x5C."},
                    mono_option(false)});
  part.diagnostics.insert(part.diagnostics.end(),
                          {VSENSOR_MT9M032_DIAGNOSTICS(VSENSOR_LIST_DIAGNOSTIC)});
  part.driver = make_driver();
  part.make = make_model<Model>;
  return part;
}

}  // namespace vsensor::mt9m032
