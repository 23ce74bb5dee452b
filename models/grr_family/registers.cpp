#include "models/grr_family/registers.h"

namespace vsensor::grr_family {
namespace {

Register gain_register(std::uint16_t address, std::string_view name, std::uint16_t unity,
                       std::uint16_t mask = 0x7FFF) {
  return Register(address, name, unity, mask)
      .next_frame()
      .reserved_bits(0x8080)
      .with_fields({{"digital_gain", digital_gain_of(address)},
                    {"analog_multiplier", double_gain_of(address)},
                    {"analog_gain", analog_gain_of(address)}});
}

Register offset_register(std::uint16_t address, std::string_view name) {
  return Register(address, name, kResetOffset, 0x01FF)
      .next_frame()
      .sign_extends()
      .noted("Two's complement. Reads the offset in use; with R0x62[0] set, the one written.");
}

}  // namespace

std::vector<Register> window_registers(const Rect& reset_window) {
  const auto word = [](int value) { return static_cast<std::uint16_t>(value); };
  return {
      Register(0x01, "row_start", word(reset_window.row), 0x07FF)
          .next_frame()
          .spoils_frame()
          .noted("Even."),
      Register(0x02, "column_start", word(reset_window.column), 0x0FFF).next_frame().noted("Even."),
      Register(0x03, "row_size", word(reset_window.height - 1), 0x07FF)
          .next_frame()
          .spoils_frame()
          .noted("Rows - 1; odd."),
      Register(0x04, "column_size", word(reset_window.width - 1), 0x0FFF)
          .next_frame()
          .spoils_frame()
          .noted("Columns - 1; odd.")};
}

std::vector<Register> analog_registers(std::uint16_t unity) {
  return {gain_register(0x2B, "green1_gain", unity),
          gain_register(0x2C, "blue_gain", unity),
          gain_register(0x2D, "red_gain", unity),
          gain_register(0x2E, "green2_gain", unity),
          gain_register(kGlobalGain.address, "global_gain", unity, 0xFFFF)
              .noted("Write-only; sets all four gains."),
          Register(0x49, "row_black_target", 0x00A8, 0x0FFF).next_frame(),
          Register(0x4B, "row_black_default_offset", 0x0028, 0x0FFF)
              .next_frame()
              .sign_extends()
              .noted("Two's complement; added while R0x20[6] is clear."),
          Register(0x5B, "blc_sample_size", 0x0001, 0x0001),
          Register(0x5C, "blc_tune_1", 0x005A, 0x0FFF)
              .next_frame()
              .with_fields({{"blc_delta_damping", kBlcDamping},
                            {"blc_dac_settling_time", kBlcSettlingTime}}),
          Register(0x5D, "blc_delta_thresholds", 0x2D13, 0x7F7F)
              .next_frame()
              .with_fields({{"blc_high_delta_threshold", kHighCoarseThreshold},
                            {"blc_low_delta_threshold", kLowCoarseThreshold}}),
          Register(0x5E, "blc_tune_2", 0x41FF, 0x71FF)
              .with_fields({{"blc_step_size", kBlcStepSize}, {"blc_max_adjust", kBlcMaxAdjust}}),
          Register(0x5F, "blc_target_thresholds", 0x231D, 0x7F7F)
              .next_frame()
              .with_fields({{"blc_high_target_threshold", kHighTarget},
                            {"blc_low_target_threshold", kLowTarget}}),
          offset_register(0x60, "green1_offset"),
          offset_register(0x61, "green2_offset"),
          Register(0x62, "black_level_calibration", 0x0000, 0xF803)
              .next_frame(0xE801)
              .self_clearing(kRecalculate.mask())
              .with_fields({{"disable_fast_sample", kDisableFastSample},
                            {"lock_green_calibration", kLockGreens},
                            {"lock_red_blue_calibration", kLockRedBlue},
                            {"recalculate_black_level", kRecalculate},
                            {"disable_binary_search", kDisableBinarySearch},
                            {"disable_calibration", kDisableOffsets},
                            {"manual_blc", kManualOffsets}}),
          offset_register(0x63, "red_offset"),
          offset_register(0x64, "blue_offset")};
}

Register with_mode_fields(Register read_mode_1) {
  return read_mode_1.next_frame(0x01CF).with_fields(
      {{"xor_line_valid", kXorLineValid},
       {"continuous_line_valid", kContinuousLineValid},
       {"invert_trigger", kInvertTrigger},
       {"snapshot", kSnapshot},
       {"global_reset", kGlobalReset},
       {"bulb_exposure", kBulbExposure},
       {"invert_strobe", kInvertStrobe},
       {"strobe_enable", kStrobeEnable},
       {"strobe_start", kStrobeStart},
       {"strobe_end", kStrobeEnd}});
}

}  // namespace vsensor::grr_family
