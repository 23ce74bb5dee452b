#include "models/mt9t031/part.h"

#include "models/core/part_making.h"
#include "models/mt9t031/driver.h"
#include "models/mt9t031/model.h"

namespace vsensor::mt9t031 {

Part family_part(std::vector<Register> registers) {
  Part part;
  part.registers = RegisterTable(std::move(registers));
  part.bus_addresses = {0x5D};
  part.default_extclk = Frequency(48'000'000);
  part.inputs = {{"reset_bar", InputRole::reset, true, "reset#"},
                 {"oe_bar", InputRole::output_enable, false, "oe#"},
                 {"standby", InputRole::standby},
                 {"trigger", InputRole::trigger},
                 {"gsht_ctl"}};
  part.outputs = {{"strobe", OutputRole::strobe}};
  part.output_switches = {{kChipEnable, 1}};
  // The MT9T031's I/O timing table.
  part.dout_delay = {600, 4'020, 8'800};
  part.frame_valid_delay = {{1'000, 3'980, 7'600}, {1'100, 4'080, 6'800}};
  part.line_valid_delay = {{1'100, 4'080, 6'800}, {2'100, 4'560, 8'600}};
  part.array.active = {28, 16, 2057, 1545};
  part.array.reset_window = kResetWindow;
  part.array.bits = 10;
  part.array.reset_pedestal = 42;
  part.array.peak_snr_db = 43;
  part.array.dynamic_range_db = 61;
  part.array.highest_analog_gain = 8;
  part.array.responsivity_v_per_lux_s = 1;
  part.array.pixel_size_um = 3.2;
  const double version = part.registers.find(kChipVersion.address)->reset;
  part.set_options({{"chip_version", Option::Type::integer, version, 0, 0xFFFF,
                     "What R0x00 and R0xFF read; silicon revisions differ."}});
  part.diagnostics = {kStandbyWhileEnabled};
  part.driver = make_driver(part.registers.find(kMirrorRow.address)->reset);
  part.make = make_model<Model>;
  return part;
}

Part describe() {
  Part part = family_part(register_list());
  part.name = "mt9t031";
  part.summary = "2048 x 1536, 10 bits, rolling shutter, 12 fps at 48 MHz";
  part.i2c_limits.max_hertz = 1.2e6;
  part.i2c_limits.min_duty = 0.20;
  part.i2c_limits.max_duty = 0.79;
  part.i2c_limits.start_hold.time = 100 * kNanosecond;
  return part;
}

}  // namespace vsensor::mt9t031
