#include "models/core/part_making.h"
#include "models/mt9d011/driver.h"
#include "models/mt9d011/model.h"

namespace vsensor::mt9d011 {
namespace {

Option analog_input(std::string_view name) {
  return {name, Option::Type::real, 0, 0, 3.1, "The voltage on this analog input."};
}

}  // namespace

Part describe() {
  Part part;
  part.name = "mt9d011";
  part.summary = "1600 x 1200, 10 bits, rolling shutter, two contexts, 15 fps at 36 MHz";
  part.registers = register_table();
  part.bus_addresses = {0x5D, 0x48};
  part.i2c_limits.min_extclks_per_period = 16;
  part.i2c_limits.min_duty = 0.4;
  part.i2c_limits.max_duty = 0.6;
  part.default_extclk = Frequency(36'000'000);
  part.reset_time = 30 * kNanosecond;
  part.extclks_after_reset = 3;
  part.inputs = {{"reset_bar", InputRole::reset, true, "reset#"},
                 {"standby", InputRole::standby},
                 {"saddr", InputRole::address_strap, true},
                 {"grst_ctr", InputRole::other, false, "grst_ctrl"}};
  part.outputs = {{"strobe", OutputRole::strobe}, {"flash", OutputRole::flash}};
  part.output_switches = {{kOutputDisable, 0}, {kSoftStandby, 0}};
  part.captured_on_rising_edge = true;
  // The data sheet has -3 to 3 ns; here an output never changes ahead of its clock edge.
  part.dout_delay = {0, 0, 3'000};
  part.frame_valid_delay = part.line_valid_delay = {part.dout_delay, part.dout_delay};
  part.array.active = kActiveArea;
  part.array.reset_window = kResetWindow;
  part.array.bits = 10;
  part.array.reset_pedestal = 42;
  part.array.row_correction_pixels = 10;
  part.array.peak_snr_db = 42.3;
  part.array.dynamic_range_db = 71.5;
  part.array.highest_analog_gain = 15.875;
  part.array.responsivity_v_per_lux_s = 1;
  part.array.pixel_size_um = 2.8;
  part.set_options({{"saddr", Option::Type::integer, 1, 0, 1,
                     "The level of SADDR: 1 for the bus address 0x5D, 0 for 0x48."},
                    analog_input("ain1"),
                    analog_input("ain2"),
                    analog_input("ain3")});
  part.diagnostics = {VSENSOR_MT9D011_DIAGNOSTICS(VSENSOR_LIST_DIAGNOSTIC)};
  part.driver = make_driver();
  part.make = make_model<Model>;
  return part;
}

}  // namespace vsensor::mt9d011
