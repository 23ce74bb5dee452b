#include "models/mt9m031/part.h"

#include "models/core/part_making.h"
#include "models/mt9m031/driver.h"
#include "models/mt9m031/model.h"

namespace vsensor::mt9m031 {

Part describe() {
  Part part;
  part.name = "mt9m031";
  part.summary = "1280 x 960, 12 bits, global shutter, parallel or HiSPi, 45 fps at 74.25 MHz";
  part.registers = register_table();
  part.address_bytes = 2;
  part.bus_addresses = {0x10, 0x18};
  part.i2c_limits.max_hertz = 400e3;
  part.i2c_limits.min_duty = 0.40;
  part.i2c_limits.max_duty = 0.60;
  part.i2c_limits.start_setup.time = 148 * kNanosecond;
  part.i2c_limits.start_hold.time = 36'900;
  part.default_extclk = Frequency(27'000'000);
  part.reset_time = kMillisecond;
  part.extclks_after_reset = 150'000;
  part.inputs = {{"reset_bar", InputRole::reset, true},
                 {"oe_bar", InputRole::output_enable, false, "output_enable_bar"},
                 {"standby", InputRole::standby},
                 {"trigger", InputRole::trigger},
                 {"saddr", InputRole::address_strap}};
  part.outputs = {{"flash", OutputRole::flash}};
  part.serial_pairs = {{"slvs0_p", "slvs0_n", 0},
                       {"slvs1_p", "slvs1_n", 1},
                       {"slvs2_p", "slvs2_n", 2},
                       {"slvs3_p", "slvs3_n", 3},
                       {"slvsc_p", "slvsc_n", SerialPair::kClock}};
  part.serial_port_words = "hispi slvs slvsc";
  part.output_switches = {{kStream, 1}, {kParallelEnable, 1}};
  part.captured_on_rising_edge = true;
  // The data sheet leaves these blank; they are the MT9M032's.
  part.dout_delay = {600, 1'500, 2'300};
  part.frame_valid_delay = {{1'300, 1'800, 2'200}, {1'400, 2'100, 2'600}};
  part.line_valid_delay.rise = part.line_valid_delay.fall = {500, 700, 1'000};
  part.array.active = kActivePixels;
  part.array.reset_window = kMt9m031.reset_window;
  part.array.bits = 12;
  part.array.reset_pedestal = kResetPedestal;
  part.array.row_correction_pixels = kDarkColumns / 2;
  part.array.peak_snr_db = 40;
  part.array.dynamic_range_db = 61.3;
  part.array.highest_analog_gain = 8;
  part.array.responsivity_v_per_lux_s = 8.5;
  part.array.pixel_size_um = 3.75;
  using Type = Option::Type;
  part.set_options({
      mono_option(false),
      {"saddr", Type::boolean, 0, 0, 1, "The SADDR strap: address 0x20 when low, 0x30 when high."},
      {"defect_correction", Type::boolean, 0, 0, 1,
       "Replaces defective pixels; no register for it is known."},
      {"hispi_bit_order",
       Type::word,
       0,
       0,
       1,
       "Which bit of a HiSPi word is sent first.",
       {"lsb", "msb"}},
      {"hispi_checksum", Type::boolean, 0, 0, 1, "Sends a checksum after each HiSPi end code."},
      {"spread_percent", Type::real, 0, 0, 10,
       "Modulates EXTCLK by this much from peak to peak, about its nominal rate."},
      {"spread_khz", Type::real, 30, 1, 100, "The frequency of that modulation."},
  });
  part.diagnostics = {VSENSOR_MT9M031_DIAGNOSTICS(VSENSOR_LIST_DIAGNOSTIC)};
  part.driver = make_driver(kMt9m031);
  part.make = make_model<Model>;
  return part;
}

}  // namespace vsensor::mt9m031
