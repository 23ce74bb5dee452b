#include "models/core/part_making.h"
#include "models/mt9p031/driver.h"
#include "models/mt9p031/model.h"

namespace vsensor::mt9p031 {

Part describe() {
  Part part = family_part();
  part.name = "mt9p031";
  part.aliases = {"mt9p001"};
  part.summary = "2592 x 1944, 12 bits, rolling shutter, 14 fps at 96 MHz from its PLL";
  part.registers = register_table();
  part.bus_addresses = {0x5D, 0x48};
  part.default_extclk = Frequency(24'000'000);
  part.inputs.insert(part.inputs.end(), {{"standby_bar", InputRole::standby, true},
                                         {"oe", InputRole::output_enable, false, "oe_bar"},
                                         {"saddr", InputRole::address_strap, true}});
  part.output_switches = {{kChipEnable, 1}};
  part.dout_delay = {800, 2'100, 3'900};
  part.frame_valid_delay = {{2'800, 4'300, 5'900}, {2'400, 4'200, 5'900}};
  part.line_valid_delay = {{2'200, 3'500, 5'900}, {2'600, 4'100, 5'900}};
  part.array.active = kActiveArea;
  part.array.reset_window = kResetWindow;
  part.array.highest_analog_gain = 8;
  part.set_options({{"saddr", Option::Type::integer, 1, 0, 1,
                     "The level of SADDR: 1 for the bus address 0x5D, 0 for 0x48."},
                    mono_option(false)});
  part.diagnostics.insert(part.diagnostics.end(),
                          {VSENSOR_MT9P031_DIAGNOSTICS(VSENSOR_LIST_DIAGNOSTIC)});
  part.driver = make_driver();
  part.make = make_model<Model>;
  return part;
}

}  // namespace vsensor::mt9p031
