#include "models/core/part_making.h"
#include "models/mt9v034/driver.h"
#include "models/mt9v034/model.h"

namespace vsensor::mt9v034 {

Part describe() {
  Part part;
  part.name = "mt9v034";
  part.summary = "752 x 480, 10 bits, global shutter, HDR, parallel or LVDS, 60 fps at 26.66 MHz";
  part.registers = register_table();
  part.bus_addresses = {0x48, 0x4C, 0x58, 0x5C};
  // Table 20's fast mode, and the SYSCLK periods of figures 40 to 42.
  part.i2c_limits.max_hertz = 400e3;
  part.i2c_limits.start_setup = part.i2c_limits.start_hold =
      part.i2c_limits.stop_setup = {600 * kNanosecond, 4};
  part.i2c_limits.data_setup = {100 * kNanosecond, 4};
  part.i2c_limits.data_hold = {0, 4};
  part.default_extclk = Frequency(26'660'000);
  part.reset_time = 750 * kNanosecond;
  part.later_reset_extclks = 20;
  part.extclks_after_reset = 10;
  part.inputs = {{"reset_bar", InputRole::reset, true},
                 {"oe", InputRole::output_enable, true},
                 {"standby", InputRole::standby},
                 {"exposure", InputRole::trigger},
                 {"s_ctrl_adr0", InputRole::address_strap},
                 {"s_ctrl_adr1", InputRole::address_strap},
                 {"stfrm_in"},
                 {"stln_in"}};
  part.outputs = {{"led_out", OutputRole::flash}, {"stfrm_out"}, {"stln_out"}};
  part.serial_pairs = {{"ser_dataout_p", "ser_dataout_n", 0},
                       {"shft_clkout_p", "shft_clkout_n", SerialPair::kClock}};
  part.serial_port_words = "dataout shft";
  part.output_switches = {{kParallelEnable, 1}, {kOperatingMode, 1}};
  part.captured_on_rising_edge = true;
  // Table 19 has one figure for both edges.
  part.dout_delay = {-3'000, 600, 3'000};
  part.frame_valid_delay = part.line_valid_delay = {{5'000, 7'000, 9'000}, {5'000, 7'000, 9'000}};
  part.array.active = kActivePixels;
  part.array.reset_window = kResetWindow;
  part.array.filter_shift = 1;
  part.array.bits = 10;
  part.array.reset_pedestal = kBlack;
  part.array.row_correction_pixels = 16;
  // There is one offset for all colours.
  part.array.dark_offset_spread = 0;
  part.array.peak_snr_db = 40;
  part.array.peak_snr_is_a_guess = true;
  part.array.dynamic_range_db = 55;
  part.array.highest_analog_gain = 4;
  part.array.responsivity_v_per_lux_s = 4.8;
  part.array.pixel_size_um = 6;
  part.set_options({
      mono_option(true),
      {"s_ctrl_adr", Option::Type::integer, 0, 0, 3,
       "The two address straps: 0x90, 0x98, 0xB0 or 0xB8 for 0 to 3."},
  });
  part.diagnostics = {kColourLimitation};
  part.driver = make_driver();
  part.make = make_model<Model>;
  return part;
}

}  // namespace vsensor::mt9v034
