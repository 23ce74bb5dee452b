#include "models/mt9m031/registers.h"

#include "models/core/part_making.h"

namespace vsensor::mt9m031 {
namespace {

using Registers = std::vector<Register>;

Register read_only(std::uint16_t address, std::string_view name, std::uint16_t reset,
                   std::uint16_t live_bits = 0xFFFF) {
  return Register(address, name, reset, 0).status(live_bits);
}

// clang-format off
Registers window_and_timing() {
  return {
    Register(0x3002, "y_addr_start", 0x0004, 0x03FF).next_frame().spoils_frame().noted("First row"),
    Register(0x3004, "x_addr_start", 0x0002, 0x07FF).next_frame().noted("First column"),
    Register(0x3006, "y_addr_end", 0x03C3, 0x03FF).next_frame().spoils_frame().noted("Last row"),
    Register(0x3008, "x_addr_end", 0x0501, 0x07FF).next_frame().noted("Last column"),
    Register(0x300A, "frame_length_lines", 0x03DE, 0xFFFF).next_frame().spoils_frame()
        .noted("Rows in a frame, blanking included"),
    Register(0x300C, "line_length_pck", 0x0672, 0xFFFE).next_frame().spoils_frame()
        .noted("Pixel clocks in a row; even, and at least 1650"),
    Register(0x3012, "coarse_integration_time", 0x0010, 0xFFFF).frame_after_next()
        .noted("Exposure in rows"),
    Register(0x3014, "fine_integration_time", 0x0000, 0xFFFF).frame_after_next()
        .noted("Pixel clocks added to the exposure"),
    Register(0x3016, "coarse_integration_time_cb", 0x0010, 0xFFFF).frame_after_next(),
    Register(0x3018, "fine_integration_time_cb", 0x0000, 0xFFFF).frame_after_next(),
    Register(0x3032, "digital_binning", 0x0000, 0x0033).next_frame()
        .with_fields({{"digital_binning_cb", kContexts[1].binning},
                      {"digital_binning_ca", kContexts[0].binning}})
        .noted("0 off, 1 horizontal, 2 both directions"),
    Register(0x3040, "read_mode", 0x0000, 0xC000).next_frame().spoils_frame()
        .with_fields({{"vert_flip", kFlip}, {"horiz_mirror", kMirror}}),
    Register(0x308A, "x_addr_start_cb", 0x0002, 0x07FF).next_frame(),
    Register(0x308C, "y_addr_start_cb", 0x0004, 0x03FF).next_frame(),
    Register(0x308E, "x_addr_end_cb", 0x0501, 0x07FF).next_frame(),
    Register(0x3090, "y_addr_end_cb", 0x03C3, 0x03FF).next_frame(),
    read_only(0x30A0, "x_even_inc", 0x0001, 0x0001),
    Register(0x30A2, "x_odd_inc", 0x0001, 0x0001).next_frame().spoils_frame()
        .noted("The part has no column skip"),
    read_only(0x30A4, "y_even_inc", 0x0001, 0x0001),
    Register(0x30A6, "y_odd_inc", 0x0001, 0x007F).next_frame().spoils_frame()
        .noted("1, 3, 7 ... 127 for a row skip of 1, 2, 4 ... 64"),
    Register(0x30A8, "y_odd_inc_cb", 0x003F, 0x007F).next_frame(),
    Register(0x30AA, "frame_length_lines_cb", 0x005A, 0xFFFF).next_frame(),
    read_only(0x30AC, "frame_exposure", 0x0010).noted("The present frame's exposure in rows"),
  };
}

Registers control_and_status() {
  return {
    Register(0x3000, "chip_version_reg", 0x2401, 0xFFFF).noted("Locked while R0x301A[3] is set"),
    Register(0x300E, "revision_number", 0x2200, 0xFF00).noted("One byte, 0x22, at the even address"),
    Register(0x3010, "lock_control", 0xBEEF, 0xFFFF)
        .noted("0xBEAF locks the mirror, and the flip too while streaming"),
    Register(0x301A, "reset_register", 0x00D8, 0x9FFF).self_clearing(0x0003).reserved_bits(0x0020)
        .with_fields({{"grouped_parameter_hold", kGroupedHold},
                      {"smia_serialiser_dis", kSerialiserOff}, {"forced_pll_on", kForcedPllOn},
                      {"restart_bad", kRestartBad}, {"mask_bad", kMaskBad}, {"gpi_en", kGpiEnable},
                      {"parallel_en", kParallelEnable}, {"drive_pins", kDrivePins},
                      {"stdby_eof", kStandbyAtFrameEnd}, {"lock_reg", kLockRegisters},
                      {"stream", kStream}, {"restart", kRestart}, {"reset", kSoftReset}}),
    read_only(0x3026, "gpi_status", 0x0000, 0x000F)
        .with_fields({{"standby", kStandbyLevel}, {"trigger", kTriggerLevel},
                      {"oe_n", kOeBarLevel}, {"saddr", kSaddrLevel}})
        .noted("Pin levels, while R0x301A[8] is set"),
    Register(0x3028, "row_speed", 0x0010, 0x0070)
        .with_fields({{"row_speed", {0x3028, 6, 4}}})
        .noted("Bit 4 set: outputs change as PIXCLK falls; clear: as it rises"),
    Register(0x302A, "vt_pix_clk_div", 0x0006, 0x00FF).noted("P2, 4 to 16"),
    Register(0x302C, "vt_sys_clk_div", 0x0001, 0x001F).noted("P1, 1 to 16"),
    Register(0x302E, "pre_pll_clk_div", 0x0002, 0x003F).noted("N, 1 to 63"),
    Register(0x3030, "pll_multiplier", 0x002C, 0x00FF).noted("M, 32 to 255"),
    Register(0x303A, "frame_count", 0x0000, 0xFFFF).noted("Steps as FV rises"),
    read_only(0x303C, "frame_status", 0x0000, 0x0003)
        .with_fields({{"standby_status", kStandbyReached}, {"framesync", kWritePending}}),
    Register(0x3046, "flash", 0x0000, 0x0180).next_frame(0x0100).status(0xC000)
        .with_fields({{"strobe", kFlashLevel}, {"triggered", kFlashFired},
                      {"en_flash", kFlashEnable}, {"invert_flash", kFlashInvert}}),
    Register(0x3082, "operation_mode_ctrl", 0x0000, 0xFFFF).not_modelled()
        .noted("Named in the data sheet alone"),
    Register(0x3084, "operation_mode_ctrl_cb", 0x0000, 0xFFFF).not_modelled()
        .noted("Named in the data sheet alone"),
    Register(0x3086, "seq_data_port", 0x0000, 0xFFFF)
        .noted("Sequencer RAM: a write stores two bytes, a read gives one"),
    Register(0x3088, "seq_ctrl_port", 0xC000, 0x41FF).status(0x8000)
        .with_fields({{"sequencer_stopped", kSequencerStopped},
                      {"auto_inc_on_read", kSequencerStepOnRead},
                      {"access_address", kSequencerAddress}}),
    Register(0x30B0, "digital_test", 0x0080, 0xFFF0).next_frame(0x23B0).reserved_bits(0x9C40)
        .with_fields({{"pll_complete_bypass", kPllBypass}, {"context_b", kContextB},
                      {"col_gain_cb", kContexts[1].column_gain}, {"mono_chrome", kMonochrome},
                      {"col_gain", kContexts[0].column_gain}}),
    Register(0x30B2, "tempsens_data", 0x0000, 0x03FF),
    Register(0x30B4, "tempsens_ctrl", 0x0000, 0x003F).not_modelled(0x000E)
        .with_fields({{"temp_clear_value", kTemperatureClear},
                      {"temp_start_conversion", kTemperatureStart},
                      {"tempsens_test_ctrl", {0x30B4, 3, 1}},
                      {"tempsens_power_on", kTemperaturePower}}),
    Register(0x30C6, "tempsens_calib1", kCodeAt70C, 0xFFFF).noted("The code at 70 C"),
    Register(0x30C8, "tempsens_calib2", kCodeAt55C, 0xFFFF).noted("The code at 55 C"),
    Register(0x30CA, "tempsens_calib3", 0x89AB, 0xFFFF),
    Register(0x30CC, "tempsens_calib4", 0xCDEF, 0xFFFF),
    Register(0x31D6, "i2c_wrt_checksum", 0xFFFF, 0xFFFF),
    Register(0x31FC, "i2c_ids", 0x3020, 0xFFFF)
        .noted("Write addresses: high byte with SADDR high, low byte with it low"),
  };
}

Registers digital_path() {
  return {
    Register(0x301E, "data_pedestal", 0x012C, 0x0FFF),
    Register(0x3044, "dark_control", 0x0404, 0x1E8C).next_frame(0x1A00).reserved_bits(0x008C)
        .with_fields({{"show_colcorr_rows", kShowCorrectionRows},
                      {"show_dark_extra_rows", kShowDeltaDarkRows},
                      {"row_noise_correction_en", kRowNoiseCorrection},
                      {"show_dark_cols", kShowDarkColumns}}),
    Register(0x3056, "green1_gain", 0x0020, 0x00FF).next_frame().noted("Gain x 32"),
    Register(0x3058, "blue_gain", 0x0020, 0x00FF).next_frame(),
    Register(0x305A, "red_gain", 0x0020, 0x00FF).next_frame(),
    Register(0x305C, "green2_gain", 0x0020, 0x00FF).next_frame(),
    Register(0x305E, "global_gain", 0x0020, 0x00FF).next_frame()
        .noted("A write sets all four gains; a read gives green1_gain"),
    Register(0x3064, "embedded_data_ctrl", 0x1982, 0x1FAF).next_frame(0x0180).reserved_bits(0x1E2F)
        .with_fields({{"embedded_data", kEmbeddedData}, {"embedded_stats_en", kEmbeddedStatistics}}),
    Register(0x306E, "datapath_select", 0x9000, 0xFD13).not_modelled(0xFC00)
        .with_fields({{"slew_rate_ctrl_parallel", {kDatapathSelect, 15, 13}},
                      {"slew_rate_ctrl_pixclk", {kDatapathSelect, 12, 10}},
                      {"postscaler_data_sel", kStatisticsAfterBinner}, {"true_bayer", kTrueBayer},
                      {"special_line_valid", kLineValidFormat}}),
    Register(0x3070, "test_pattern_mode", 0x0000, 0x0107)
        .noted("0 off, 1 solid, 2 bars, 3 fade to grey, 256 walking 1s"),
    Register(0x3072, "test_data_red", 0x0000, 0x0FFF),
    Register(0x3074, "test_data_greenr", 0x0000, 0x0FFF),
    Register(0x3076, "test_data_blue", 0x0000, 0x0FFF),
    Register(0x3078, "test_data_greenb", 0x0000, 0x0FFF),
    Register(0x307A, "test_raw_mode", 0x0000, 0x0003).not_modelled(),
    Register(0x30BC, "green1_gain_cb", 0x0020, 0x00FF).next_frame(),
    Register(0x30BE, "blue_gain_cb", 0x0020, 0x00FF).next_frame(),
    Register(0x30C0, "red_gain_cb", 0x0020, 0x00FF).next_frame(),
    Register(0x30C2, "green2_gain_cb", 0x0020, 0x00FF).next_frame(),
    Register(0x30C4, "global_gain_cb", 0x0020, 0x00FF).next_frame(),
    Register(0x30D4, "column_correction", 0xE007, 0xE00F)
        .with_fields({{"enable", kColumnCorrectionEnable},
                      {"double_range", {kColumnCorrection, 14, 14}},
                      {"double_samples", {kColumnCorrection, 13, 13}},
                      {"colcorr_rows", kColumnCorrectionRows}}),
    Register(0x30EA, "black_level_control", 0x0000, 0xFFFF)
        .with_fields({{"disable", kBlackLevelOff}})
        .noted("The other bits are undocumented; drivers write 0x0C00"),
    read_only(0x3188, "delta_dk_level", 0x0000).noted("The measured dark current, in codes"),
    Register(0x31D2, "stat_frame_id", 0x0000, 0xFFFF).noted("Sent in the first statistics row"),
    Register(0x31E8, "horizontal_cursor_position", 0x0000, 0x03FF),
    Register(0x31EA, "vertical_cursor_position", 0x0000, 0x07FF),
    Register(0x31EC, "horizontal_cursor_width", 0x0000, 0x03FF),
    Register(0x31EE, "vertical_cursor_width", 0x0000, 0x07FF),
  };
}

Registers auto_exposure() {
  return {
    Register(0x3100, "ae_ctrl_reg", 0x0000, 0x007F).reserved_bits(0x000C)
        .with_fields({{"min_ana_gain", kAeMinColumnGain}, {"auto_dg_en", kAeDrivesDigitalGain},
                      {"auto_ag_en", kAeDrivesColumnGain}, {"ae_enable", kAeEnable}}),
    Register(0x3102, "ae_luma_target_reg", 0x0500, 0xFFFF),
    Register(0x3108, "ae_min_ev_step_reg", 0x0070, 0xFFFF).noted("Bits 7:0: EV x 256"),
    Register(0x310A, "ae_max_ev_step_reg", 0x0008, 0xFFFF).noted("Whole EV"),
    Register(0x310C, "ae_damp_offset_reg", 0x0200, 0xFFFF),
    Register(0x310E, "ae_damp_gain_reg", 0x2000, 0xFFFF),
    Register(0x3110, "ae_damp_max_reg", 0x0140, 0xFFFF),
    Register(0x311C, "ae_max_exposure_reg", 0x02A0, 0xFFFF).noted("Rows"),
    Register(0x311E, "ae_min_exposure_reg", 0x0001, 0xFFFF).noted("Rows, at least 1"),
    Register(0x3124, "ae_dark_cur_thresh_reg", 0x7FFF, 0xFFFF),
    read_only(0x312A, "ae_current_gains", 0x0020, 0x03FF)
        .with_fields({{"ae_ana_gain", kAeColumnGain}, {"ae_dig_gain", kAeDigitalGain}}),
    Register(0x3140, "ae_roi_x_start_offset", 0x0000, 0x07FE),
    Register(0x3142, "ae_roi_y_start_offset", 0x0000, 0x03FE),
    Register(0x3144, "ae_roi_x_size", 0x0500, 0x07FE),
    Register(0x3146, "ae_roi_y_size", 0x03C0, 0x03FE),
    read_only(0x3152, "ae_mean_l", 0x0000).noted("The last whole frame's mean of Gr pixels"),
    read_only(0x3164, "ae_coarse_integration_time", 0x0000),
    Register(0x3166, "ae_ag_exposure_hi", 0x03DA, 0xFFFF),
    Register(0x3168, "ae_ag_exposure_lo", 0x01A3, 0xFFFF),
  };
}

Registers serial_interface() {
  return {
    Register(0x31C0, "hispi_timing", 0x0000, 0x7FFF)
        .with_fields({{"clock_del", kLaneDelay[4]}, {"data3_del", kLaneDelay[3]},
                      {"data2_del", kLaneDelay[2]}, {"data1_del", kLaneDelay[1]},
                      {"data0_del", kLaneDelay[0]}})
        .noted("Delays in eighths of a bit"),
    Register(0x31C6, "hispi_control_status", 0x8000, 0x03FC).status(0xC000).not_modelled(0x0100)
        .with_fields({{"hispi_status", {kHispiControl, 15, 14}},
                      {"test_start_checksum", kHispiFrameChecksum},
                      {"io_test_enable", {kHispiControl, 8, 8}}, {"test_enable", kHispiTestEnable},
                      {"test_mode", kHispiTestMode}, {"three_lanes", kHispiThreeLanes},
                      {"streaming_mode", kHispiStreaming}}),
    read_only(0x31C8, "hispi_crc_0", 0xFFFF),
    read_only(0x31CA, "hispi_crc_1", 0xFFFF),
    read_only(0x31CC, "hispi_crc_2", 0xFFFF),
    read_only(0x31CE, "hispi_crc_3", 0xFFFF),
  };
}
// clang-format on

// Aptina's drivers write these; their reset values are not known.
Registers undocumented_tuning() {
  Registers registers{Register::reserved(0x3180, 0).tuning()};
  for (std::uint16_t address = 0x3ED6; address <= 0x3EE4; address += 2) {
    registers.push_back(Register::reserved(address, 0).tuning());
  }
  return registers;
}

}  // namespace

RegisterTable register_table() {
  return joined_table({window_and_timing(), control_and_status(), digital_path(), auto_exposure(),
                       serial_interface(), undocumented_tuning()});
}

}  // namespace vsensor::mt9m031
