#include "models/mt9d011/registers.h"

#include "models/core/part_making.h"

namespace vsensor::mt9d011 {
namespace {

// The bits that each context has for itself.
constexpr std::uint16_t kContextBits = 0x84FC;
constexpr std::string_view kHorizontalNote =
    "Pixel clocks. A change spoils a frame if this context is in use.";

Register window_register(Bits bits, std::string_view name, std::uint16_t reset) {
  return Register(bits.address, name, reset, bits.mask()).next_frame().spoils_frame();
}

Register frame_register(Bits bits, std::string_view name, std::uint16_t reset) {
  return Register(bits.address, name, reset, bits.mask()).next_frame();
}

Register read_mode(std::uint16_t address, std::string_view name, std::uint16_t reset,
                   std::uint16_t mask) {
  return Register(address, name, reset, mask)
      .next_frame()
      .spoils_frame(static_cast<std::uint16_t>(~kContextBits))
      .with_fields({{"binning", binning_of(address)},
                    {"one_adc", one_adc_of(address)},
                    {"column_skip_enable", {address, 7, 7}},
                    {"column_skip", {address, 6, 5}},
                    {"row_skip_enable", {address, 4, 4}},
                    {"row_skip", {address, 3, 2}}})
      .noted("A change of skip, binning or ADC mode spoils a frame if this context is in use.");
}

Register gain_register(std::uint16_t address, std::string_view name) {
  return Register(address, name, 0x0020, 0x0FFF)
      .next_frame()
      .with_fields({{"digital_doublers", digital_doublers_of(address)},
                    {"analog_doublers", analog_doublers_of(address)},
                    {"initial_gain", initial_gain_of(address)}});
}

Register offset_register(std::uint16_t address, std::string_view name) {
  return Register(address, name, 0, 0x01FF)
      .spoils_frame()
      .with_fields({{"sign", sign_of(address)}, {"magnitude", magnitude_of(address)}})
      .noted("Follows the calibration; writable while R0x60[0] is set.");
}

Register live_register(std::uint16_t address, std::string_view name, std::uint16_t bits) {
  return Register(address, name, 0, 0).status(bits);
}

Register timer_register(Bits bits, std::string_view name, std::uint16_t reset) {
  return Register(bits.address, name, reset, 0xFFFF).noted("In units of 256 master clocks.");
}

std::vector<Register> readout_registers() {
  return {
      Register(0x00, "chip_version", 0x1511, 0),
      window_register(kRowStart, "row_start", 0x001C),
      window_register(kColumnStart, "column_start", 0x003C),
      window_register(kRowWidth, "row_width", 0x04B0).noted("The height, 2 to 1216."),
      window_register(kColumnWidth, "column_width", 0x0640).noted("The width, 17 to 1632."),
      frame_register(kHorizontalBlankB, "horizontal_blank_b", 0x015C).noted(kHorizontalNote),
      frame_register(kVerticalBlankB, "vertical_blank_b", 0x0020).noted("Rows."),
      frame_register(kHorizontalBlankA, "horizontal_blank_a", 0x00AE).noted(kHorizontalNote),
      frame_register(kVerticalBlankA, "vertical_blank_a", 0x0010).noted("Rows."),
      Register(0x09, "shutter_width", 0x04D0, 0xFFFF).frame_after_next().noted("Rows."),
      Register(0x0A, "row_speed", 0x0011, 0xE1FF)
          .next_frame(kPixelPeriod.mask())
          .spoils_frame(kPixelPeriod.mask())
          .reserved_bits(0xE008)
          .with_fields({{"invert_pixclk", kInvertPixclk},
                        {"pixclk_delay", kPixclkDelay},
                        {"pixel_period", kPixelPeriod}})
          .noted("A period of 0 becomes 1."),
      frame_register(kExtraDelay, "extra_delay", 0).noted("Pixel clocks added to each frame."),
      frame_register(kShutterDelay, "shutter_delay", 0),
      Register(0x0D, "reset", 0, 0x87F7)
          .self_clearing(kRestart.mask())
          .not_modelled(0x0020)
          .with_fields({{"synchronize_changes", kHold},
                        {"swap_address", kSwapAddress},
                        {"restart_bad_frames", kRestartBadFrames},
                        {"show_bad_frames", kShowBadFrames},
                        {"inhibit_standby", kInhibitStandby},
                        {"drive_pins", kDrivePins},
                        {"output_dis", kOutputDisable},
                        {"standby", kSoftStandby},
                        {"restart", kRestart},
                        {"reset", kReset}}),
      Register(0x1F, "frame_valid_control", 0, 0xFFFF)
          .next_frame()
          .with_fields({{"early_fall", kEarlyFall},
                        {"early_fall_rows", kEarlyFallRows},
                        {"early_rise", kEarlyRise},
                        {"early_rise_rows", kEarlyRiseRows}}),
      read_mode(kReadModeB, "read_mode_b", 0x0000, 0xBFFF)
          .with_fields({{"zoom_enable", {kReadModeB, 13, 13}},
                        {"zoom", {kReadModeB, 12, 11}},
                        {"show_border", kShowBorder},
                        {"border", kBorder},
                        {"mirror_columns", kMirrorColumns},
                        {"mirror_rows", kMirrorRows}}),
      read_mode(kReadModeA, "read_mode_a", 0x0490, kContextBits),
      Register(0x22, "dark_columns_rows", 0x010F, 0x07FF)
          .next_frame()
          .spoils_frame(0x010F)
          .with_fields({{"more_dark_columns", kMoreDarkColumns},
                        {"show_dark_columns", kShowDarkColumns},
                        {"read_dark_columns", kReadDarkColumns},
                        {"show_dark_rows", kShowDarkRows},
                        {"first_dark_row", kFirstDarkRow},
                        {"read_dark_rows", kReadDarkRows},
                        {"dark_rows", kDarkRowCount}}),
      Register(0x24, "extra_reset", 0x8000, 0xC000).not_modelled(),
      Register(0x25, "line_valid_control", 0, 0xC000)
          .with_fields(
              {{"xor_line_valid", kXorLineValid}, {"continuous_line_valid", kContinuousLineValid}}),
      Register(0x26, "bottom_dark_rows", 0x0007, 0x00FF)
          .next_frame()
          .spoils_frame(0x000F)
          .with_fields({{"show", kShowBottomRows},
                        {"first_row", kFirstBottomRow},
                        {"read", kReadBottomRows},
                        {"rows", kBottomRowCount}}),
      Register(0xF0, "page", 0, kPage.mask()).noted("The other registers answer on page 0 alone."),
      Register(kByteWiseAddress, "byte_wise_address", 0, 0)
          .noted("Takes or gives the low byte of an access that is split in two."),
      Register(0xF2, "context_control", 0x000B, 0x808F)
          .next_frame()
          .self_clearing(kContextRestart.mask())
          .with_fields({{"restart", kContextRestart},
                        {"xenon_flash", kContextXenon},
                        {"read_mode_b", kReadModeContext},
                        {"led_flash", kContextLed},
                        {"vertical_blank_b", kVerticalContext},
                        {"horizontal_blank_b", kHorizontalContext}})
          .noted("Bits 15, 7 and 2 are those of R0x0D and R0x23."),
      Register(0xFF, "chip_version_copy", 0x1511, 0)};
}

std::vector<Register> analog_registers() {
  return {
      gain_register(0x2B, "green1_gain"),
      gain_register(0x2C, "blue_gain"),
      gain_register(0x2D, "red_gain"),
      gain_register(0x2E, "green2_gain"),
      gain_register(kGlobalGain, "global_gain").noted("Sets all four gains, and reads as R0x2B."),
      Register(0x30, "row_noise", 0x042A, 0xFFFF)
          .spoils_frame(0x07FF)
          .with_fields({{"frame_wise", kFrameWiseCorrection},
                        {"gain_threshold", kGainThreshold},
                        {"use_dark_row_mean", kUseDarkRowMean},
                        {"enable", kRowCorrection},
                        {"constant", kRowConstant}}),
      Register::reserved(0x33, 0).tuning().noted("Tuning that drivers write. Reset value assumed."),
      Register(kAntiEclipse, "anti_eclipse", 0, 0xFFFF)
          .noted("0x0826 turns it on. Reset value assumed."),
      Register(0x41, "adc_reference", 0x00D7, 0xFFFF)
          .not_modelled(0xFF00)
          .with_fields({{"vref_hi", kVrefHigh}, {"vref_lo", kVrefLow}}),
      Register(0x59, "black_rows", 0x00FF, 0x00FF)
          .noted("A bit for each dark row that calibrates."),
      Register(0x5A, "offset_gain", 0x0002, 0xFFFF)
          .not_modelled(0xFFFC)
          .with_fields({{"offset_gain", kOffsetGain}})
          .noted("An offset step is 0, 0.5, 1 or 2 codes. Reset value assumed."),
      live_register(0x5B, "dark_green1_average", 0x7F),
      live_register(0x5C, "dark_blue_average", 0x7F),
      live_register(0x5D, "dark_red_average", 0x7F),
      live_register(0x5E, "dark_green2_average", 0x7F),
      Register(0x5F, "calibration_thresholds", 0x231D, 0x7F7F)
          .with_fields({{"upper", kUpperThreshold}, {"lower", kLowerThreshold}}),
      Register(0x60, "calibration_control", 0x0080, 0x97FF)
          .next_frame(kNoRapidSweep.mask())
          .self_clearing(kRecalculate.mask())
          .spoils_frame(kManualOffsets.mask())
          .not_modelled(kSwapOffsets.mask())
          .with_fields({{"no_rapid_sweep", kNoRapidSweep},
                        {"recalculate", kRecalculate},
                        {"limit_sweep", kLimitSweep},
                        {"freeze", kFreezeOffsets},
                        {"ramp", kRampOffsets},
                        {"averaging", kAveraging},
                        {"sweep_by_one", kSweepByOne},
                        {"swap_offsets", kSwapOffsets},
                        {"lock_red_blue", kLockRedBlue},
                        {"lock_greens", kLockGreens},
                        {"manual", kManualOffsets}}),
      offset_register(0x61, "green1_offset"),
      offset_register(0x62, "blue_offset"),
      offset_register(0x63, "red_offset"),
      offset_register(0x64, "green2_offset"),
      live_register(0xE0, "external_sample_3", 0x3FF),
      live_register(0xE1, "external_sample_2", 0x3FF),
      live_register(0xE2, "external_sample_1", 0x3FF),
      Register(0xE3, "external_sampling_control", 0, 0xC000)
          .next_frame(kShowSamples.mask())
          .with_fields({{"sample", kSampleInputs}, {"show_samples", kShowSamples}})};
}

std::vector<Register> clock_and_flash_registers() {
  return {
      Register(0x23, "flash", 0x0608, 0x3FFF)
          .status()
          .next_frame(kXenon.mask() | kLed.mask())
          .with_fields({{"pin", kFlashState},
                        {"frame_flashed", kFrameFlashed},
                        {"xenon", kXenon},
                        {"frame_delay", kFlashDelay},
                        {"at_end_of_reset", kFireAtEndOfReset},
                        {"every_frame", kEveryFrame},
                        {"led", kLed},
                        {"xenon_length", kXenonLength}}),
      Register(0x65, "clock_control", 0xE000, 0xE007)
          .with_fields({{"bypass_pll", kBypassPll},
                        {"pll_off", kPllOff},
                        {"pll_off_in_standby", kPllOffInStandby},
                        {"defeat_clock_gating", {0x65, 2, 0}}})
          .noted("Clock gating changes only the power drawn."),
      Register(0x66, "pll_control_1", 0x2809, 0xFF3F).with_fields({{"m", kPllM}, {"n", kPllN}}),
      Register(0x67, "pll_control_2", 0x0501, 0x0F7F)
          .reserved_bits(0x0F00)
          .with_fields({{"p", kPllP}}),
      Register(0xC0, "global_reset_control", 0, 0x8007)
          .self_clearing(kStartGlobalReset.mask())
          .not_modelled(0x0004)
          .with_fields({{"start", kStartGlobalReset},
                        {"strobe_ends_with_readout", kStrobeEndsWithReadout},
                        {"pin_ends_integration", kPinEndsIntegration}}),
      timer_register(kStartIntegration, "start_integration_time", 0x0064),
      timer_register(kStartReadout, "start_readout_time", 0x0064),
      timer_register(kAssertStrobe, "assert_strobe_time", 0x0096),
      timer_register(kDeassertStrobe, "deassert_strobe_time", 0x00C8),
      timer_register(kAssertFlash, "assert_flash_time", 0x0064),
      timer_register(kDeassertFlash, "deassert_flash_time", 0x0078),
      Register::reserved(0xF9, 0).tuning().noted("Drivers for a relative set bit 7 to read R0xFD."),
      Register::reserved(0xFD, 0).tuning().noted("A relative's silicon revision; 0 here.")};
}

}  // namespace

const RegisterTable& register_table() {
  static const RegisterTable table =
      joined_table({readout_registers(), analog_registers(), clock_and_flash_registers()});
  return table;
}

}  // namespace vsensor::mt9d011
