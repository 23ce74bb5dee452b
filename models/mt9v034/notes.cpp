// Notes on legal settings: those that do nothing, are not modelled, or have an undocumented effect.

#include <fmt/core.h>

#include "models/mt9v034/model.h"

namespace vsensor::mt9v034 {

void Model::note_idle_settings() {
  const RegisterValues& values = live();
  const Context& context = context_of(values);
  const bool slave = state_.mode == OperatingMode::slave;
  const bool row_correction = values.is_set(context.row_correction());
  const auto changed = [&](Bits bits) { return registers().was_changed(bits); };

  for (const Bits width : {context.shutter(), context.fine_shutter()}) {
    checks().note_idle(slave && changed(width), width,
                       "is not used in slave mode, where the pins time the exposure");
  }
  checks().note_idle(values.is_set(context.use_dark_average()) && !row_correction,
                     context.use_dark_average(),
                     "has use_dark_average set, which does nothing without enable");
  checks().note_idle(
      changed(kTestEnable) != changed({kTestEnable.address, 12, 10}), kTestEnable,
      "shows no pattern: that takes bit 13, and bit 10 or a shade in bits 12:11 as well");
  checks().note_idle(values.is_set(kXorLineValid) && values.is_set(kContinuousLineValid),
                     kXorLineValid,
                     "has xor_line_valid set, but continuous_line_valid overrides it");
  checks().note_idle(!lvds_runs() && (changed(kLvdsClockPowerDown) || changed(kLvdsTenBits)),
                     kLvdsPowerDown, "has power_down set, so the other LVDS settings do nothing");
}

void Model::note_not_modelled() {
  const RegisterValues& values = live();
  const Context& context = context_of(values);
  const Timing& timing = *state_.timing;
  if (timing.fields == 2 && timing.dark_rows + timing.field_gap != values[kFieldBlank]) {
    report(kNotModelled, kFieldBlank.address,
           fmt::format(
               "is {}, but the model needs {} row(s) between the fields for FV to fall, and takes "
               "the rest from the vertical blanking",
               values[kFieldBlank], timing.dark_rows + timing.field_gap));
  }
  const auto outer_edges = [&](std::uint16_t first, int size) {
    const auto last = static_cast<std::uint16_t>(first + kTilesPerSide);
    const bool first_cuts = values.word(first) > 0;
    if (!first_cuts && (values.word(last) >= size || !registers().was_changed({last}))) return;
    report(
        kNotModelled, first_cuts ? first : last,
        "leaves pixels outside all tiles; the model gives them the nearest tile's gain and weight");
  };
  outer_edges(kFirstTileX, timing.window.width * (timing.column_bin == 4 ? 2 : 1));
  outer_edges(kFirstTileY, timing.window.height);
  if (values.is_set(context.hdr()) && (pixels().light().flicker || pixels().light().flash)) {
    report(
        kNotModelled, "changing light",
        "HDR is on in light that flickers or flashes; the model applies the knees as if that light "
        "were spread evenly over the exposure");
  }
  if (lvds_runs() && values.is_set(kLvdsClockPowerDown)) {
    report(
        kNotModelled, kLvdsClockPowerDown.address,
        "has power_down set, which floats SHFT_CLKOUT on silicon; in the model the pair rests low");
  }
  if (state_.mode == OperatingMode::slave && values.is_set(kScanMode)) {
    report(kNotModelled, kScanMode.address,
           "interlaces the readout, which is not modelled in slave mode; the scan is progressive");
  }
  if (is_mono() && values.is_set(kColourSensor)) {
    report(kNotModelled, kColourSensor.address,
           "has the colour bit set on the monochrome part; on silicon defect correction then takes "
           "the wrong neighbours, and the pixels get unequal offsets");
  }
  if (!is_mono() && !values.is_set(kColourSensor) && values.is_set(kDefectCorrection)) {
    report(kNotModelled, kColourSensor.address,
           "has the colour bit clear on the colour part; on silicon defect correction then takes "
           "neighbours of other colours");
  }
  if (!is_mono() && values.is_set(context.row_correction())) {
    report(kNotModelled, context.row_correction().address,
           "turns row noise correction on, which the sheet says does not work on the colour part; "
           "in the model it does");
  }
}

void Model::note_guessed_timing() {
  const Timing& timing = *state_.timing;
  const auto guess = [&](bool applies, std::string_view what, std::string_view text) {
    if (applies) checks().note_guess(what, text);
  };
  guess(state_.mode == OperatingMode::snapshot, "the intervals of snapshot mode",
        "the exposure starts at the clock after EXPOSURE's rise, that FV rises 2 rows and 4 clocks "
        "after its end, and that the part is ready when the vertical blanking ends");
  guess(state_.mode == OperatingMode::slave, "the intervals of slave mode",
        "each pin acts at the next clock, and that the rows of vertical blanking take the first "
        "pulses on STLN_OUT");
  guess(state_.mode == OperatingMode::master && !timing.simultaneous,
        "the intervals of sequential mode",
        "a frame takes the readout, the vertical blanking and the exposure, one after another");
  guess(pixels().light().flash || registers().was_changed({kLedOff.address}), "when LED_OUT falls",
        "the exposure ends 2 rows and 4 clocks before FV rises");
  guess(timing.row_remainder() != 0,
        "PIXCLK in a binned row that is no whole number of its periods",
        "one period in each horizontal blanking is longer by the remainder");
  guess(timing.interlaced, "FV in interlaced readout", "it is high once for each field");
  guess(timing.dark_rows + timing.dark_columns > 0, "where the dark rows and columns are shown",
        "they come ahead of the picture, and take their time from the blanking");
  guess(lvds_runs(), "the LVDS stream's blanking, its marks in 8-bit mode and its shift clock",
        "blanking is sent as 4, that 8-bit mode has the codes 0 to 3 in its own 8 bits, and that "
        "the clock rises in the middle of each bit");
  if (!live().is_set(kContextB)) return;
  for (const std::uint16_t address : kGuessedInB) {
    if (state_.written[address]) continue;
    const bool is_knee = address == kB.coarse[0].address || address == kB.coarse[1].address ||
                         (address >= kB.first_voltage && address <= kB.voltage(3).address);
    const bool unused = (is_knee && !live().is_set(kB.hdr())) ||
                        (address == kB.gain_register && AutoExposure::sets_gain(live())) ||
                        (address == kB.shutter().address && AutoExposure::sets_rows(live()));
    guess(!unused, "the reset value of " + part().registers.label(address),
          fmt::format("it is 0x{:04X}", live().word(address)));
  }
}

void Model::note_guessed_pixels() {
  const RegisterValues& values = live();
  const Context& context = context_of(values);
  const auto guess = [&](bool applies, std::string_view what, std::string_view text) {
    if (applies) checks().note_guess(what, text);
  };
  guess(AutoExposure::sets_rows(values) || AutoExposure::sets_gain(values),
        "how auto exposure and auto gain measure and step (R0xAF turns them off)",
        "they bring the frame's mean to 16 times R0xA5 desired_bin, with exposure before gain");
  guess(values.is_set(context.hdr()), "the levels of the HDR knees",
        "a voltage V holds a pixel to (64 - V) / (64 - V4) of full scale");
  guess(values.is_set(context.attenuate()) && !AutoExposure::sets_gain(values),
        "bit 15 of the analog gain", "it scales the gain by 0.75");
  guess(plan().info.test_pattern, "the test patterns' values",
        "shades count columns, rows or both from 0, that flip_data inverts every second column, "
        "and that row correction and digital gain act on them");
  guess(!state_.tiles->all_unity(), "where the tiles lie and what their gain does to black",
        "their edges count from the window's first pixel, and that black stays where it is");
  guess(values.is_set(kManualBlack), "the black level without calibration",
        "0 in R0x48 puts it at 32");
  guess(state_.timing->row_bin == 4, "how four rows are binned",
        "the rule for two rows is applied to pairs, and then to their results");
  guess(lvds_runs() && values.is_set(kLvdsSyncPattern), "the LVDS training pattern",
        "each packet is six ones and six zeros");
}

}  // namespace vsensor::mt9v034
