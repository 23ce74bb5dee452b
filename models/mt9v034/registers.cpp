// No edition of the data sheet with a register table could be had. This one is put together from
// the sheet's text and from public drivers; docs/parts/mt9v034.md says how sure each part of it is.

#include "models/mt9v034/registers.h"

#include <fmt/core.h>

#include <utility>

#include "models/core/part_making.h"

namespace vsensor::mt9v034 {
namespace {

constexpr std::string_view kGuessedReset = "The reset value is a guess.";

// Address and reset value. Drivers write them all.
// clang-format off
constexpr std::pair<std::uint16_t, std::uint16_t> kTuningRegisters[] = {
    {0x10, 0x0040}, {0x11, 0x8042}, {0x12, 0x0022}, {0x13, 0x2D32}, {0x14, 0x0E02}, {0x15, 0x0E32},
    {0x16, 0x2802}, {0x17, 0x3E38}, {0x18, 0x3E38}, {0x19, 0x2802}, {0x1A, 0x0428}, {0x1D, 0x0040},
    {0x1E, 0x0000}, {0x1F, 0x0000}, {0x20, 0x01C1}, {0x21, 0x0020}, {0x22, 0x0020}, {0x23, 0x0010},
    {0x24, 0x0010}, {0x25, 0x0020}, {0x26, 0x0004}, {0x27, 0x000C}, {0x28, 0x0010}, {0x29, 0x0010},
    {0x2A, 0x0020}, {0x2B, 0x0004}, {0x2D, 0x0004}, {0x2E, 0x0007}, {0x2F, 0x0004}, {0x30, 0x0003},
    {0x37, 0x0000}, {0x38, 0x0000}, {0x40, 0x0080}, {0x60, 0x0000}, {0x67, 0x0000}, {0x6C, 0x0000},
    {0xC3, 0x007F}, {0xC4, 0x007F}, {0xC5, 0x007F}};
// clang-format on

std::vector<Register> context_registers(const Context& context) {
  const bool is_b = &context == &kB;
  std::vector<Register> list;
  const auto add = [&](Bits bits, std::string_view name, std::uint16_t reset_a,
                       std::uint16_t reset_b, std::uint16_t mask) -> Register& {
    return list.emplace_back(bits.address, fmt::format("{}{}", name, is_b ? "_b" : ""),
                             is_b ? reset_b : reset_a, mask);
  };
  add(context.column_start, "column_start", 1, 1, 0x03FF).next_frame().noted("1 to 752.");
  add(context.row_start, "row_start", 4, 4, 0x01FF).next_frame().noted("4 to 482.");
  add(context.height, "window_height", 480, 480, 0x01FF)
      .next_frame()
      .noted("Rows before binning; 1 to 480.");
  add(context.width, "window_width", 752, 752, 0x03FF)
      .next_frame()
      .noted("Columns before binning; 1 to 752.");
  add(context.horizontal_blank, "horizontal_blanking", 94, 94, 0x03FF)
      .next_frame()
      .noted("SYSCLK periods; at least 61, and a row of 704.");
  add(context.vertical_blank, "vertical_blanking", 45, 45, 0x7FFF)
      .next_frame()
      .noted("Rows; 4 to 32288.");
  add(context.coarse[0], "coarse_shutter_width_1", 0x01BB, 0x01DE, 0x7FFF)
      .frame_after_next()
      .noted("Rows to the first knee.");
  add(context.coarse[1], "coarse_shutter_width_2", 0x01D9, 0x01DF, 0x7FFF)
      .frame_after_next()
      .noted("Rows to the second knee.");
  add(context.t2_shift(), "shutter_width_control", 0x0164, 0x0064, 0x03FF)
      .frame_after_next()
      .with_fields({{"single_knee", context.single_knee()},
                    {"automatic_knees", context.automatic_knees()},
                    {"t3_shift", context.t3_shift()},
                    {"t2_shift", context.t2_shift()}});
  add(context.shutter(), "coarse_shutter_width_total", 480, 480, 0x7FFF)
      .frame_after_next()
      .noted("Rows; not used while AEC is on.");
  Register& read_mode = add(context.row_bin(), "read_mode", 0x0300, 0, is_b ? 0x033F : 0x03FF);
  if (!is_b) {
    read_mode.with_fields({{"show_dark_columns", context.show_dark_columns()},
                           {"show_dark_rows", context.show_dark_rows()}});
  }
  read_mode.next_frame()
      .with_fields({{"column_flip", context.column_flip()},
                    {"row_flip", context.row_flip()},
                    {"column_bin", context.column_bin()},
                    {"row_bin", context.row_bin()}})
      .noted("Bins 0, 1 and 2 join 1, 2 and 4 pixels. Bits 9:8 are only stored.");
  add(context.voltage(0), "v1_control", 0x27, 0x27, 0x003F).frame_after_next();
  add(context.voltage(1), "v2_control", 0x1A, 0x26, 0x003F).frame_after_next();
  add(context.voltage(2), "v3_control", 0x05, 0x05, 0x003F).frame_after_next();
  add(context.voltage(3), "v4_control", 0x03, 0x03, 0x003F).frame_after_next();
  add(context.gain(), "analog_gain", 0x0010, 0x8010, 0x807F)
      .next_frame()
      .with_fields({{"attenuate", context.attenuate()}, {"gain", context.gain()}})
      .noted("16 to 64, in sixteenths; not used while AGC is on.");
  add(context.fine[0], "fine_shutter_width_1", 0, 0, 0x07FF).frame_after_next();
  add(context.fine[1], "fine_shutter_width_2", 0, 0, 0x07FF).frame_after_next();
  add(context.fine_shutter(), "fine_shutter_width_total", 0, 0, 0x07FF)
      .frame_after_next()
      .noted("SYSCLK periods; counts while AEC is on too.");
  return list;
}

std::vector<Register> control_registers() {
  return {
      Register(0x00, "chip_version", 0x1324, 0),
      Register(0x07, "chip_control", 0x0388, 0x83FF)
          .next_frame(static_cast<std::uint16_t>(~kParallelEnable.mask()))
          .not_modelled(kStereo.mask() | kStereoSlave.mask())
          .with_fields({{"context_b", kContextB},
                        {"defect_correction", kDefectCorrection},
                        {"simultaneous", kSimultaneous},
                        {"parallel_enable", kParallelEnable},
                        {"stereo_slave", kStereoSlave},
                        {"stereo", kStereo},
                        {"mode", kOperatingMode},
                        {"scan_mode", kScanMode}})
          .noted("Mode 0 is slave, 1 master and 3 snapshot."),
      Register(0x0C, "reset", 0, 0x0003)
          .self_clearing(0x0003)
          .with_fields({{"restart_aec_agc", kRestartAuto}, {"restart", kRestart}})
          .noted("The registers are kept."),
      Register(0x1B, "led_out_control", 0, 0x0003)
          .with_fields({{"invert", kLedInvert}, {"disable", kLedOff}}),
      Register(0x6B, "cfa_id", 0x0004, 0).noted("0x0C04 on the colour part."),
      Register(0x72, "pixclk_fv_lv_control", 0, 0x001F)
          .with_fields({{"invert_pixclk", kInvertPixclk},
                        {"continuous_line_valid", kContinuousLineValid},
                        {"xor_line_valid", kXorLineValid},
                        {"invert_frame_valid", kInvertFrameValid},
                        {"invert_line_valid", kInvertLineValid}}),
      Register(0xBF, "interlace_field_blank", 0x0016, 0x00FF).next_frame().noted("Rows."),
      Register(0xC0, "monitor_frames", 0x000A, 0x00FF),
      Register(0xC6, "ntsc_fv_lv_control", 0, 0xFFFF).next_frame().not_modelled(),
      Register(0xC7, "ntsc_horizontal_blanking", 0x4416, 0xFFFF).next_frame().not_modelled(),
      Register(0xC8, "ntsc_vertical_blanking", 0x4421, 0xFFFF).next_frame().not_modelled(),
      Register(0xD9, "monitor_mode", 0, 0x0001),
      Register(0xF0, "bytewise_address", 0, 0)
          .noted("Takes or gives the low byte after an access of one byte."),
      Register(0xFE, "register_lock", kUnlocked, 0xFFFF)
          .noted("0xDEAD locks all other registers, 0xDEAF the two read modes; 0xBEEF unlocks."),
      Register(0xFF, "chip_version_copy", 0x1324, 0).noted("A guess, from the MT9V032."),
  };
}

std::vector<Register> pixel_registers() {
  std::vector<Register> list{
      Register(0x0F, "sensor_type_control", 0x0100, 0x0103)
          .next_frame()
          .with_fields({{"hdr_b", kB.hdr()}, {"colour", kColourSensor}, {"hdr", kA.hdr()}}),
      Register(0x1C, "adc_companding", 0x0302, 0x0303)
          .next_frame()
          .with_fields({{"mode_b", kB.adc_mode()}, {"mode", kA.adc_mode()}})
          .noted("2 is linear, 3 companded."),
      Register(0x2C, "vref_adc_control", 0x0004, 0xFFFF)
          .next_frame()
          .reserved_bits(0xFFF8)
          .noted("0 to 6 are 1.0 to 1.6 V; 7 is 2.1 V."),
      Register(0x42, "frame_dark_average", 0, 0).status(0x00FF),
      Register(0x46, "dark_average_thresholds", 0x231D, 0xFFFF)
          .next_frame()
          .with_fields({{"high", kDarkHigh}, {"low", kDarkLow}}),
      Register(0x47, "black_level_control", 0x0080, 0x00E1)
          .next_frame()
          .with_fields({{"filter", kDarkFilter}, {"manual", kManualBlack}}),
      Register(0x48, "black_level_value", 0, 0x00FF)
          .next_frame()
          .sign_extends()
          .noted("Two's complement; reads the value in use. The reset value is a guess."),
      Register(0x4C, "black_level_step", 0x0002, 0x001F).next_frame(),
      Register(0x70, "row_noise_control", 0, 0x0303)
          .next_frame()
          .with_fields({{"use_dark_average_b", kB.use_dark_average()},
                        {"enable_b", kB.row_correction()},
                        {"use_dark_average", kA.use_dark_average()},
                        {"enable", kA.row_correction()}}),
      Register(0x71, "row_noise_constant", 0x002A, 0x03FF).next_frame(),
      Register(0x7F, "test_pattern", 0, 0x7FFF)
          .next_frame()
          .with_fields({{"flip_data", kFlipTestData},
                        {"enable", kTestEnable},
                        {"shade", kTestShade},
                        {"use_data", kUseTestData},
                        {"data", kTestData}})
          .noted("Shade 1 is vertical, 2 horizontal and 3 diagonal."),
      Register(0xC2, "anti_eclipse_control", 0x0840, 0xFFFF).not_modelled(),
  };
  for (int tile = 0; tile < kTiles; ++tile) {
    list.push_back(Register(tile_weight(tile).address,
                            fmt::format("tile_x{}_y{}", tile % kTilesPerSide, tile / kTilesPerSide),
                            0x04F4, 0x0FFF)
                       .with_fields({{"gain_b", kB.tile_gain(tile)},
                                     {"weight", tile_weight(tile)},
                                     {"gain", kA.tile_gain(tile)}}));
  }
  for (int edge = 0; edge <= kTilesPerSide; ++edge) {
    list.emplace_back(kFirstTileX + edge, fmt::format("tile_x{}", edge),
                      edge == kTilesPerSide ? 752 : 150 * edge, 0x03FF);
    list.emplace_back(kFirstTileY + edge, fmt::format("tile_y{}", edge), 96 * edge, 0x01FF);
  }
  return list;
}

std::vector<Register> auto_exposure_registers() {
  return {
      Register(0xA5, "desired_bin", 0x003A, 0x007F).next_frame().noted("1 to 64."),
      Register(0xA6, "aec_skip_frames", 0x0002, 0x000F).next_frame(),
      Register(0xA8, "aec_low_pass", 0, 0x0003).next_frame().noted("0 to 2."),
      Register(0xA9, "agc_skip_frames", 0x0002, 0x000F).next_frame(),
      Register(0xAA, "agc_low_pass", 0x0002, 0x0003).next_frame().noted("0 to 2."),
      Register(0xAB, "max_analog_gain", 0x0040, 0x007F).next_frame().noted("16 to 64."),
      Register(0xAC, "aec_min_exposure", 0x0001, 0x7FFF).next_frame().noted("Rows."),
      Register(0xAD, "aec_max_exposure", 0x01E0, 0x7FFF).next_frame().noted("Rows."),
      Register(0xAE, "bin_difference_threshold", 0x0014, 0x00FF).next_frame().not_modelled(),
      Register(0xAF, "aec_agc_enable", 0x0003, 0x0303)
          .next_frame()
          .with_fields(
              {{"agc_b", kB.agc()}, {"aec_b", kB.aec()}, {"agc", kA.agc()}, {"aec", kA.aec()}}),
      Register(0xB0, "aec_pixel_count", 0xABE0, 0xFFFF).next_frame().not_modelled(),
      Register(0xBA, "agc_gain_output", 0x0010, 0).status(0x007F).noted("The gain in use."),
      Register(0xBB, "aec_exposure_output", 0x01E0, 0).status(0x7FFF).noted("The rows in use."),
      Register(0xBC, "current_bin", 0, 0).status(0x007F).noted("The last frame's brightness."),
  };
}

std::vector<Register> lvds_registers() {
  return {
      Register(0xB1, "lvds_master_control", 0x0002, 0x000F)
          .not_modelled(0x000D)
          .with_fields({{"power_down", kLvdsPowerDown}}),
      Register(0xB2, "lvds_shift_clock_control", 0x0010, 0x0017)
          .not_modelled(0x0007)
          .with_fields({{"power_down", kLvdsClockPowerDown}}),
      Register(0xB3, "lvds_data_control", 0x0010, 0x0017)
          .not_modelled(0x0007)
          .noted("Bit 4 does not turn SER_DATAOUT off."),
      Register(0xB4, "lvds_stream_latency", 0, 0x0003).not_modelled(),
      Register(0xB5, "lvds_internal_sync", 0, 0x0001).noted("Sends a training pattern."),
      Register(0xB6, "lvds_payload_control", 0, 0x0001).with_fields({{"ten_bits", kLvdsTenBits}}),
      Register(0xB7, "stereo_error_control", 0, 0x0007).not_modelled(),
      Register(0xB8, "stereo_error_flag", 0, 0),
      Register(0xB9, "lvds_data_output", 0, 0),
  };
}

}  // namespace

RegisterTable register_table() {
  std::vector<Register> tuning;
  for (const auto& [address, reset] : kTuningRegisters) {
    tuning.push_back(Register::reserved(address, reset).tuning());
  }
  std::vector<Register> second = context_registers(kB);
  for (Register& reg : second) {
    if (std::count(kGuessedInB.begin(), kGuessedInB.end(), reg.address) != 0) {
      reg.noted(kGuessedReset);
    }
  }
  return joined_table({context_registers(kA), second, control_registers(), pixel_registers(),
                       auto_exposure_registers(), lvds_registers(), tuning});
}

}  // namespace vsensor::mt9v034
