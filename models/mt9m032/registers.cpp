#include "models/mt9m032/registers.h"

#include <utility>

#include "models/core/part_making.h"
#include "models/mt9m032/timing.h"

namespace vsensor::mt9m032 {
namespace {

// Address and reset value; R0xA0 to R0xF0 are added apart.
// clang-format off
constexpr std::pair<std::uint16_t, std::uint16_t> kReservedRegisters[] = {
    {0x0F, 0x0000}, {0x12, 0x0000}, {0x14, 0x0036}, {0x15, 0x0010}, {0x22, 0x0000}, {0x23, 0x0000},
    {0x24, 0x0002}, {0x25, 0x0206}, {0x26, 0x0097}, {0x29, 0x0481}, {0x2A, 0x1086}, {0x30, 0x0000},
    {0x32, 0x0000}, {0x3C, 0x001A}, {0x3D, 0x0007}, {0x3E, 0x0087}, {0x3F, 0x0000}, {0x40, 0x0007},
    {0x44, 0x0203}, {0x45, 0x1010}, {0x46, 0x1010}, {0x47, 0x1010}, {0x48, 0x0010}, {0x4A, 0x0010},
    {0x4C, 0x0010}, {0x4D, 0x0026}, {0x4E, 0x1010}, {0x4F, 0x0017}, {0x50, 0x8000}, {0x51, 0x0007},
    {0x52, 0x8000}, {0x53, 0x0007}, {0x54, 0x0008}, {0x56, 0x0020}, {0x57, 0x000A}, {0x58, 0x8000},
    {0x59, 0x0007}, {0x5A, 0x0007}, {0x65, 0x0000}, {0x68, 0x0000}, {0x69, 0x0000}, {0x6A, 0x0000},
    {0x6B, 0x0000}, {0x6C, 0x0000}, {0x6D, 0x0000}, {0x70, 0x007C}, {0x71, 0x7B04}, {0x72, 0x7806},
    {0x73, 0x1408}, {0x74, 0x160A}, {0x75, 0x360C}, {0x76, 0x4A38}, {0x77, 0x4C36}, {0x78, 0x7750},
    {0x79, 0x7A02}, {0x7A, 0x7904}, {0x7B, 0x7806}, {0x7C, 0x7806}, {0x7D, 0x7C00}, {0x7E, 0x7A08},
    {0x80, 0x0019}, {0x81, 0x1704}, {0x82, 0x0000}, {0x83, 0x1606}, {0x84, 0x1D08}, {0x86, 0x1306},
    {0x87, 0x1108}, {0x90, 0x0474}, {0x91, 0x0000}, {0x92, 0x0001}, {0x93, 0x0000}, {0x9A, 0x0000},
    {0x9B, 0x0000}, {0x9C, 0x0000}, {0xF8, 0x0001}, {0xFA, 0x0000}, {0xFB, 0x0000}, {0xFC, 0x0000},
    {0xFD, 0x0000}};
// clang-format on

std::vector<Register> readout_registers() {
  return {
      Register(0x00, "chip_version", 0x1402, 0),
      Register(0x05, "horizontal_blank", 0x0000, 0x0FFF)
          .next_frame()
          .spoils_frame()
          .noted("In units of 2 pixel clocks. Under 318, the part uses 318."),
      Register(0x06, "vertical_blank", 0x0008, 0x07FF)
          .next_frame()
          .noted("Rows - 1. Under 8, the part uses 8."),
      Register(0x07, "output_control", 0x9F82, 0xDFFF)
          .reserved_bits(0xDFFC)
          .with_fields(
              {{"chip_enable", kChipEnable}, {"synchronize_changes", kSynchronizeChanges}}),
      Register(0x08, "shutter_width_upper", 0x0000, 0x7F0F)
          .next_frame(kDarkColumnSampleStart.mask())
          .frame_after_next(kShutterWidthUpper.mask())
          .with_fields({{"dark_col_sample_start", kDarkColumnSampleStart},
                        {"shutter_width_upper", kShutterWidthUpper}}),
      Register(0x09, "shutter_width_lower", 0x0320, 0xFFFF)
          .frame_after_next()
          .noted("Rows. A width of 0 acts as 1."),
      Register(0x0A, "pixel_clock_control", 0x0000, 0xB77F)
          .with_fields({{"invert_pixel_clock", kInvertPixelClock},
                        {"power_down_mode", kPowerDownMode},
                        {"shift_pixel_clock", kShiftPixelClock},
                        {"divide_pixel_clock", kDividePixelClock}}),
      Register(0x0B, "restart", 0x0000, 0x000F)
          .reserved_bits(0x0008)
          .with_fields(
              {{"trigger", kTriggerBit}, {"pause_restart", kPauseRestart}, {"restart", kRestart}})
          .noted("The part clears trigger and restart when it has acted on them."),
      Register(0x0C, "shutter_delay", 0x0000, 0x1FFF)
          .next_frame()
          .noted("Shortens the exposure by 2 pixel clocks a unit."),
      Register(0x0D, "reset", 0x0000, 0x0001),
      with_mode_fields(Register(0x1E, "read_mode_1", 0x0146, 0xFFFF)
                           .with_fields({{"output_bad_frames", kOutputBadFrames},
                                         {"maintain_frame_rate", kMaintainFrameRate}}))
          .noted("Bits 15:14 are reserved, but the data sheet's examples set them."),
      Register(0x20, "read_mode_2", 0x0040, 0xF87F)
          .next_frame(0xD840)
          .spoils_frame(kMirrorRow.mask())
          .reserved_bits(0x2038)
          .with_fields({{"mirror_row", kMirrorRow},
                        {"mirror_column", kMirrorColumn},
                        {"show_dark_columns", kShowDarkColumns},
                        {"show_dark_rows", kShowDarkRows},
                        {"row_blc", kRowBlc}})
          .noted("Bits 2:0 are reserved, but Linux sets them."),
      Register(0xF1, "output_control_mirror", 0x0000, 0xFFFF)
          .reserved_bits(0xFFFC)
          .with_fields(
              {{"synchronize_changes", kMirroredSynchronize}, {"chip_enable", kMirroredChipEnable}})
          .noted("Follows R0x07 once either has been written."),
      Register(0xFF, "chip_version_alt", 0x1402, 0)};
}

std::vector<Register> clock_and_output_registers() {
  return {Register(0x10, "pll_control", 0x0053, 0xFFFF)
              .reserved_bits(0xFFFC)
              .with_fields({{"use_pll", kUsePll}, {"power_pll", kPowerPll}})
              .noted("Listed as reserved; the fields are those of the Linux driver."),
          Register(0x11, "pll_config_1", 0x3C04, 0xFF3F)
              .with_fields({{"pll_m_factor", kPllM}, {"pll_n_divider", kPllN}}),
          Register(0x9D, "formatter0", 0x2255, 0xFFFF)
              .next_frame(0xFF00)
              .reserved_bits(0x00FF)
              .with_fields({{"fv_delay", kFvDelay}, {"lv_delay", kLvDelay}})
              .noted("Two's complement pixel clocks; at 2 the signal is in step with DOUT."),
          Register(0x9E, "formatter1", 0x011E, 0x133F)
              .reserved_bits(0x023F)
              .with_fields({{"parallel", kParallel}, {"divide_by_6", kDivideBySix}})
              .noted("The PLL's output divider is 6 with bit 8 set, else 7."),
          Register(0x9F, "formatter2", 0x0071, 0xF000)
              .not_modelled(0xC000)
              .with_fields({{"serial_output", {0x9F, 15, 14}},
                            {"pixclk_output_enable", kPixclkEnable},
                            {"dout_output_enable", kDoutEnable}})};
}

std::vector<Register> reserved_registers() {
  constexpr std::string_view kLinux = "Analog tuning that Linux writes.";
  std::vector<Register> list{Register::reserved(0x27, 0x000B)
                                 .tuning()
                                 .reserved_bits(0xFF7F)
                                 .noted("The standby procedure sets bit 7."),
                             Register::reserved(0x94, 0x290E)
                                 .tuning()
                                 .reserved_bits(0xFFFE)
                                 .noted("The standby procedure sets bit 0."),
                             Register::reserved(0x41, 0x0003).tuning().noted(kLinux),
                             Register::reserved(0x42, 0x0005).tuning().noted(kLinux),
                             Register::reserved(0x43, 0x0001).tuning().noted(kLinux),
                             Register::reserved(0x7F, 0x7A04).tuning().noted(kLinux)};
  for (const auto& [address, reset] : kReservedRegisters) {
    list.push_back(Register::reserved(address, reset));
  }
  for (std::uint16_t address = 0xA0; address <= 0xF0; ++address) {
    list.push_back(Register::reserved(address, address == 0xAE ? 0x0020 : 0));
  }
  return list;
}

}  // namespace

const RegisterTable& register_table() {
  static const RegisterTable table = joined_table(
      {window_registers(kResetWindow), readout_registers(), clock_and_output_registers(),
       analog_registers(kUnityGain), reserved_registers()});
  return table;
}

}  // namespace vsensor::mt9m032
