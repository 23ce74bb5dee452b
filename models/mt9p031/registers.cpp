#include "models/mt9p031/registers.h"

#include <algorithm>
#include <utility>

#include "models/core/part_making.h"
#include "models/mt9p031/timing.h"

namespace vsensor::mt9p031 {
namespace {

// clang-format off
// Address and reset value.
constexpr std::pair<std::uint16_t, std::uint16_t> kReservedRegisters[] = {
    {0x0F, 0x0000}, {0x14, 0x0036}, {0x15, 0x0010}, {0x24, 0x0002}, {0x27, 0x000B}, {0x29, 0x0481},
    {0x2A, 0x1086}, {0x30, 0x0000}, {0x32, 0x0000}, {0x3C, 0x1010}, {0x3D, 0x0005}, {0x3E, 0x80C7},
    {0x3F, 0x0004}, {0x40, 0x0007}, {0x41, 0x0000}, {0x42, 0x0003}, {0x43, 0x0003}, {0x44, 0x0203},
    {0x45, 0x1010}, {0x46, 0x1010}, {0x47, 0x1010}, {0x48, 0x0010}, {0x4A, 0x0010}, {0x4C, 0x0010},
    {0x4D, 0x2020}, {0x4E, 0x1010}, {0x4F, 0x0014}, {0x50, 0x8000}, {0x51, 0x0007}, {0x52, 0x8000},
    {0x53, 0x0007}, {0x54, 0x0008}, {0x56, 0x0020}, {0x57, 0x0004}, {0x58, 0x8000}, {0x59, 0x0007},
    {0x5A, 0x0004}, {0x65, 0x0000}, {0x70, 0x00AC}, {0x71, 0xA700}, {0x72, 0xA700}, {0x73, 0x0C00},
    {0x74, 0x0600}, {0x75, 0x5617}, {0x76, 0x6B57}, {0x77, 0x6B57}, {0x78, 0xA500}, {0x79, 0xAB00},
    {0x7A, 0xA904}, {0x7B, 0xA700}, {0x7C, 0xA700}, {0x7D, 0xFF00}, {0x7E, 0xA900}, {0x7F, 0x6404},
    {0x80, 0x0022}, {0x81, 0x1F04}, {0x82, 0x0000}, {0x83, 0x1B06}, {0x84, 0x1D08}, {0x86, 0x1806},
    {0x87, 0x1A08}, {0x90, 0x07D0}, {0x91, 0x0000}, {0x92, 0x0001}, {0x93, 0x0000}, {0xAE, 0x0020},
    {0xF8, 0x0000}};
// The first and last addresses of runs that reset to 0.
constexpr std::pair<std::uint16_t, std::uint16_t> kReservedRuns[] = {
    {0x68, 0x6D}, {0x95, 0x9C}, {0xA5, 0xAD}, {0xAF, 0xF1}, {0xFA, 0xFD}};
// clang-format on

std::vector<Register> readout_registers() {
  return {
      Register(0x00, "chip_version", 0x1801, 0),
      Register(0x05, "horizontal_blank", 0x0000, 0x0FFF)
          .next_frame()
          .spoils_frame()
          .noted("Pairs of pixel clocks - 1. The part uses at least its minimum: 449 without "
                 "binning."),
      Register(0x06, "vertical_blank", 0x0019, 0x07FF)
          .next_frame()
          .noted("Rows - 1. Under 8, the part uses 8."),
      Register(0x07, "output_control", 0x1F82, 0x5FFF)
          .reserved_bits(0x4070)
          .not_modelled(kOutputSlew.mask() | kPixclkSlew.mask() | kFifoParallelData.mask())
          .with_fields({{"output_slew_rate", kOutputSlew},
                        {"pixclk_slew_rate", kPixclkSlew},
                        {"fifo_parallel_data", kFifoParallelData},
                        {"chip_enable", kChipEnable},
                        {"synchronize_changes", kSynchronizeChanges}})
          .noted("Bit 3 is reserved, but drivers set it."),
      Register(0x08, "shutter_width_upper", 0x0000, 0x000F).frame_after_next(),
      Register(0x09, "shutter_width_lower", 0x0797, 0xFFFF)
          .frame_after_next()
          .noted("Rows. A width of 0 acts as 1."),
      Register(0x0B, "restart", 0x0000, 0x0007)
          .with_fields(
              {{"trigger", kTriggerBit}, {"pause_restart", kPauseRestart}, {"restart", kRestart}})
          .noted("The part clears trigger and restart when it has acted on them."),
      Register(0x0C, "shutter_delay", 0x0000, 0x1FFF)
          .next_frame()
          .noted("Shortens the exposure by 2 pixel clocks a unit."),
      Register(0x0D, "reset", 0x0000, 0x0001),
      with_mode_fields(Register(0x1E, "read_mode_1", kContinuousMode, 0x7FFF))
          .reserved_bits(0x3000)
          .noted("Bit 14 is reserved, but drivers clear it."),
      Register(0x20, "read_mode_2", 0x0040, 0xF872)
          .next_frame(0xD820)
          .spoils_frame(kMirrorRow.mask())
          .reserved_bits(0x2012)
          .with_fields({{"mirror_row", kMirrorRow},
                        {"mirror_column", kMirrorColumn},
                        {"show_dark_columns", kShowDarkColumns},
                        {"show_dark_rows", kShowDarkRows},
                        {"row_blc", kRowBlc},
                        {"column_sum", kColumnSum}}),
      Register(0x22, "row_address_mode", 0x0000, 0x7737)
          .next_frame()
          .spoils_frame(kRowBin.mask() | kRowSkip.mask())
          .reserved_bits(0x7700)
          .with_fields({{"row_bin", kRowBin}, {"row_skip", kRowSkip}})
          .noted("Each is the factor - 1."),
      Register(0x23, "column_address_mode", 0x0000, 0x0737)
          .next_frame()
          .spoils_frame(kColumnBin.mask() | kColumnSkip.mask())
          .reserved_bits(0x0700)
          .with_fields({{"column_bin", kColumnBin}, {"column_skip", kColumnSkip}})
          .noted("Each is the factor - 1."),
      Register(0xFF, "chip_version_alt", 0x1801, 0)};
}

std::vector<Register> clock_registers() {
  return {Register(0x0A, "pixel_clock_control", 0x0000, 0x877F)
              .with_fields({{"invert_pixel_clock", kInvertPixelClock},
                            {"shift_pixel_clock", kShiftPixelClock},
                            {"divide_pixel_clock", kDividePixelClock}}),
          Register(0x10, "pll_control", 0x0050, 0xE1F3)
              .reserved_bits(0xE1F0)
              .with_fields({{"use_pll", kUsePll}, {"power_pll", kPowerPll}}),
          Register(0x11, "pll_config_1", 0x6404, 0xFF3F)
              .with_fields({{"pll_m_factor", kPllM}, {"pll_n_divider", kPllN}})
              .noted("M, and N - 1."),
          Register(0x12, "pll_config_2", 0x0000, 0x1F1F)
              .reserved_bits(0x1F00)
              .with_fields({{"pll_p1_divider", kPllP1}})
              .noted("P1 - 1.")};
}

std::vector<Register> test_pattern_registers() {
  return {Register(0xA0, "test_pattern_control", 0x0000, 0x007F)
              .reserved_bits(0x0006)
              .with_fields({{"test_pattern_mode", kTestPatternMode},
                            {"enable_test_pattern", kEnableTestPattern}}),
          Register(0xA1, "test_pattern_green", 0x0000, 0x0FFF),
          Register(0xA2, "test_pattern_red", 0x0000, 0x0FFF),
          Register(0xA3, "test_pattern_blue", 0x0000, 0x0FFF),
          Register(0xA4, "test_pattern_bar_width", 0x0000, 0x0FFF).noted("Should be odd.")};
}

bool is_tuning(std::uint16_t address) {
  constexpr std::array<std::uint16_t, 10> kSingle{0x29, 0x2A, kGainTuning, 0x3F, 0x41,
                                                  0x48, 0x4F, 0x57,        0x65, 0x98};
  return (address >= 0x70 && address <= 0x7F) ||
         std::find(kSingle.begin(), kSingle.end(), address) != kSingle.end();
}

std::vector<Register> reserved_registers() {
  std::vector<Register> list;
  for (const auto& [address, reset] : kReservedRegisters) {
    list.push_back(Register::reserved(address, reset));
  }
  for (const auto& [first, last] : kReservedRuns) {
    for (std::uint16_t address = first; address <= last; ++address) {
      list.push_back(Register::reserved(address, 0));
    }
  }
  for (Register& reg : list) {
    if (is_tuning(reg.address)) reg.tuning().noted("Tuning that the data sheet or drivers write.");
  }
  return list;
}

}  // namespace

const RegisterTable& register_table() {
  static const RegisterTable table =
      joined_table({window_registers(kResetWindow), readout_registers(), clock_registers(),
                    analog_registers(kUnityGain), test_pattern_registers(), reserved_registers()});
  return table;
}

}  // namespace vsensor::mt9p031
