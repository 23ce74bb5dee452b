#include "models/mt9t031/registers.h"

#include <utility>

namespace vsensor::mt9t031 {
namespace {

// Address and reset value.
// clang-format off
constexpr std::pair<std::uint16_t, std::uint16_t> kReservedRegisters[] = {
    {0x27, 0x0001}, {0x29, 0x0401}, {0x30, 0x0000}, {0x3C, 0x0010}, {0x3D, 0x0005}, {0x3E, 0x0003},
    {0x3F, 0x0002}, {0x40, 0x0005}, {0x41, 0x0003}, {0x42, 0x0003}, {0x43, 0x0003}, {0x44, 0x0003},
    {0x45, 0x0010}, {0x46, 0x0010}, {0x47, 0x0010}, {0x48, 0x0010}, {0x4A, 0x0010}, {0x4C, 0x0030},
    {0x4D, 0x0020}, {0x4F, 0x0014}, {0x50, 0x8004}, {0x51, 0x0002}, {0x52, 0x8004}, {0x53, 0x0002},
    {0x54, 0x0010}, {0x55, 0x0010}, {0x56, 0x0020}, {0x5B, 0x0007}, {0x5C, 0x071C}, {0x5E, 0x5364},
    {0x65, 0x0000}, {0x67, 0x3FFF}, {0x68, 0x0000}, {0x69, 0x0000}, {0x6A, 0x0000}, {0x6B, 0x0000},
    {0x6C, 0x0000}, {0x6D, 0x0000}, {0x6E, 0x0000}, {0x70, 0x00A3}, {0x71, 0xA204}, {0x72, 0xA006},
    {0x73, 0x260A}, {0x74, 0x280C}, {0x75, 0x520D}, {0x76, 0x7054}, {0x77, 0x0000}, {0x78, 0x9C57},
    {0x79, 0x9E02}, {0x7A, 0x9E04}, {0x7B, 0x9E06}, {0x7C, 0xA006}, {0x7D, 0x5308}, {0x7E, 0x3208},
    {0x7F, 0x7C52}, {0x80, 0x004E}, {0x81, 0x4E00}, {0x82, 0x4C02}, {0x83, 0x480C}, {0x84, 0x4A0E},
    {0x86, 0x2E0C}, {0x87, 0x0000}, {0x89, 0x4C02}, {0x8A, 0x0000}, {0x8B, 0x4F0A}, {0x8C, 0x3A0A},
    {0x90, 0x000C}, {0x91, 0x0000}, {0x92, 0x0001}, {0xF1, 0x0000}, {0xFA, 0x0000}, {0xFB, 0x0000},
    {0xFC, 0x0000}, {0xFD, 0x0000}};
// clang-format on

Register gain_register(std::uint16_t address, std::string_view name) {
  return Register(address, name, 0x0008, 0x7FFF)
      .next_frame()
      .reserved_bits(0x0080)
      .with_fields({{"digital_gain", digital_gain_of(address)},
                    {"double_gain", double_gain_of(address)},
                    {"analog_gain", analog_gain_of(address)}});
}

Register offset_register(std::uint16_t address, std::string_view name) {
  return Register(address, name, kResetOffset, 0x01FF)
      .sign_extends()
      .noted("Two's complement. Follows the calibration unless R0x62[0] is set.");
}

}  // namespace

std::vector<Register> register_list() {
  std::vector<Register> list{
      Register(0x00, "chip_version", 0x1621, 0),
      Register(0x01, "row_start", 0x0014, 0x07FF).next_frame().spoils_frame().noted("Even."),
      Register(0x02, "column_start", 0x0020, 0x0FFF).next_frame().spoils_frame().noted("Even."),
      Register(0x03, "row_size", 0x05FF, 0x07FF)
          .next_frame()
          .spoils_frame()
          .noted("Rows - 1; odd."),
      Register(0x04, "column_size", 0x07FF, 0x0FFF)
          .next_frame()
          .spoils_frame()
          .noted("Columns - 1; odd."),
      Register(0x05, "horizontal_blanking", 0x008E, 0x07FF)
          .next_frame()
          .spoils_frame()
          .noted("Pixel clocks; at least 21."),
      Register(0x06, "vertical_blanking", 0x0019, 0x07FF)
          .next_frame()
          .noted("Rows - 1; at least 3."),
      Register(0x07, "output_control", 0x0002, 0xFFFF)
          .reserved_bits(0xFFBC)
          .with_fields({{"override_pixel_data", kUseTestData},
                        {"chip_enable", kChipEnable},
                        {"synchronize_changes", kSynchronizeChanges}}),
      Register(0x08, "shutter_width_upper", 0x0000, 0x000F).frame_after_next(),
      Register(0x09, "shutter_width", 0x0619, 0xFFFF).frame_after_next().noted("Rows."),
      Register(0x0A, "pixel_clock_control", 0x0000, 0xFFFF)
          .reserved_bits(0x7880)
          .with_fields({{"invert_pixel_clock", kInvertPixelClock},
                        {"shift_pixel_clock", kShiftPixelClock},
                        {"divide_pixel_clock", kDividePixelClock}}),
      Register(0x0B, "frame_restart", 0x0000, 0x0001).self_clearing(0x0001),
      Register(0x0C, "shutter_delay", 0x0000, 0x07FF).next_frame().noted("Pixel clocks."),
      Register(0x0D, "reset", 0x0000, 0x0001),
      // The sheet advises clearing bit 14, so that one gives no warning.
      Register(0x1E, "read_mode_1", 0xC040, 0xFFFF)
          .next_frame(0x00C0)
          .reserved_bits(0xB03F)
          .with_fields({{"strobe_override", kStrobeOverride},
                        {"strobe_width", kStrobeWidth},
                        {"strobe_enable", kStrobeEnable},
                        {"snapshot_mode", kSnapshot},
                        {"show_dark_columns", kShowDarkColumns},
                        {"noise_suppression", kNoiseSuppression}}),
      // Drivers that also serve the MT9T001 clear bit 13, so that one gives no warning.
      Register(0x20, "read_mode_2", 0x2000, 0xFFFF)
          .next_frame(0xC800)
          .spoils_frame(0xC000)
          .reserved_bits(0x11FE)
          .with_fields({{"mirror_row", kMirrorRow},
                        {"mirror_column", kMirrorColumn},
                        {"read_dark_rows", kShowDarkRows},
                        {"xor_line_valid", kXorLineValid},
                        {"continuous_line_valid", kContinuousLineValid},
                        {"no_bad_frames", kShowBadFrames}}),
      Register(0x21, "read_mode_3", 0x0000, 0x0003)
          .with_fields({{"use_gsht_ctl", kUseGshtCtl}, {"global_reset", kGlobalReset}}),
      Register(0x22, "row_address_mode", 0x0000, 0xFFFF)
          .next_frame()
          .spoils_frame(0x0037)
          .reserved_bits(0xFFC8)
          .with_fields({{"row_bin", kRowBin}, {"row_skip", kRowSkip}}),
      Register(0x23, "column_address_mode", 0x0000, 0x07FF)
          .next_frame()
          .spoils_frame(0x0037)
          .reserved_bits(0x07C8)
          .with_fields({{"column_bin", kColumnBin}, {"column_skip", kColumnSkip}}),
      gain_register(0x2B, "green1_gain"),
      gain_register(0x2C, "blue_gain"),
      gain_register(0x2D, "red_gain"),
      gain_register(0x2E, "green2_gain"),
      Register(0x32, "test_data", 0x0000, 0x0FFC).with_fields({{"test_data", kTestData}}),
      gain_register(0x35, "global_gain").noted("Writes all four gains; reads R0x2B."),
      Register(0x49, "black_level", 0x00A8, 0x0FFF)
          .next_frame()
          .with_fields({{"black_level", kBlackLevel}}),
      Register(0x4B, "row_black_default_offset", 0x0028, 0x0FFF)
          .next_frame()
          .sign_extends()
          .with_fields({{"offset", kRowBlackDefaultOffset}}),
      Register::reserved(0x4E, 0x0010).tuning().noted("The sheet advises 0x0020."),
      Register(0x5D, "blc_delta_thresholds", 0x2D13, 0xFFFF)
          .reserved_bits(0x8080)
          .with_fields({{"high_delta_threshold", kHighCoarseThreshold},
                        {"low_delta_threshold", kLowCoarseThreshold}}),
      Register(0x5F, "cal_thresholds", 0x231D, 0xFFFF)
          .reserved_bits(0x8080)
          .with_fields({{"high_target", kHighTarget}, {"low_target", kLowTarget}}),
      offset_register(0x60, "green1_offset"),
      offset_register(0x61, "green2_offset"),
      Register(0x62, "black_level_calibration", 0x0000, 0xFFFF)
          .self_clearing(kRecalculate.mask())
          .reserved_bits(0x07FC)
          .with_fields({{"disable_fast_sample", kDisableFastSample},
                        {"lock_green_calibration", kLockGreens},
                        {"lock_red_blue_calibration", kLockRedBlue},
                        {"recalculate_black_level", kRecalculate},
                        {"disable_binary_search", kDisableBinarySearch},
                        {"disable_calibration", kDisableOffsets},
                        {"manual_override", kManualOffsets}}),
      offset_register(0x63, "red_offset"),
      offset_register(0x64, "blue_offset"),
      Register(0xF8, "chip_enable", 0x0001, 0x0003)
          .with_fields(
              {{"synchronize_changes", kSynchronizeMirror}, {"chip_enable", kChipEnableMirror}})
          .noted("The same two bits as in R0x07."),
      Register(0xFF, "chip_version_copy", 0x1621, 0),
  };
  for (const auto& [address, reset] : kReservedRegisters) {
    list.push_back(Register::reserved(address, reset));
  }
  return list;
}

}  // namespace vsensor::mt9t031
