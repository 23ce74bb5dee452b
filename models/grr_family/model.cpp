#include "models/grr_family/model.h"

#include <fmt/core.h>

#include <utility>

#include "base/text.h"

namespace vsensor::grr_family {

Part family_part() {
  Part part;
  part.i2c_limits.max_hertz = 400e3;
  part.i2c_limits.min_duty = 0.4;
  part.i2c_limits.max_duty = 0.6;
  // The longest that any part needs.
  part.i2c_limits.start_hold.time = 28 * kNanosecond;
  part.i2c_limits.data_setup.time = 59'900;
  part.inputs = {{"reset_bar", InputRole::reset, true}, {"trigger", InputRole::trigger, true}};
  part.outputs = {{"strobe", OutputRole::strobe}};
  part.array.bits = 12;
  part.array.reset_pedestal = 168;
  part.array.peak_snr_db = 38.1;
  part.array.dynamic_range_db = 70.1;
  part.array.responsivity_v_per_lux_s = 1.4;
  part.array.pixel_size_um = 2.2;
  part.diagnostics = {VSENSOR_GRR_FAMILY_DIAGNOSTICS(VSENSOR_LIST_DIAGNOSTIC)};
  return part;
}

void FamilyModel::on_reset() {
  const Time pll_locks_at = state_.pll_locks_at;
  state_ = {};
  if (traits_.soft_reset_keeps_pll) state_.pll_locks_at = pll_locks_at;
  state_.black_level.reset(kResetOffset);
  // A soft reset keeps synchronize_changes and chip_enable.
  registers().hold(live().is_set(kSynchronizeChanges));
  state_.in_standby = !enabled();
  state_.pll_dropped = state_.in_standby && traits_.standby_drops_pll;
  apply_clock();
}

void FamilyModel::on_reset_released() {
  state_.in_standby = !enabled();
  begin();
  follow_trigger_pin(false);
}

void FamilyModel::on_write(const Register& reg, std::uint16_t word, std::uint16_t before) {
  const std::uint16_t address = reg.address;
  const std::uint16_t changed = before ^ pending().word(address);
  check_written(address);
  note_bubble(address, changed);
  if (lists(kOffsetRegisters, address) && changed != 0) state_.offset_written = address;
  if (address == traits_.pll_output_divider.address) return write_clock(address, changed);
  switch (address) {
    case kChipEnable.address:
      return write_output_control();
    case kRestart.address:
      return write_restart(word, before);
    case kDividePixelClock.address:
    case kUsePll.address:
    case kPllM.address:
      return write_clock(address, changed);
    case kSnapshot.address:
      follow_mode();
      return follow_trigger_pin(false);
    case kGlobalGain.address:
      for (const std::uint16_t gain : kGainRegisters) store(gain, word);
      return;
    case kRecalculate.address:
      state_.recalculate |= kRecalculate.of(word) != 0;
      return;
    default:
      return;
  }
}

void FamilyModel::write_output_control() {
  registers().hold(live().is_set(kSynchronizeChanges));
  if (!registers().held() && state_.bubble_held) {
    state_.bubble_due = std::exchange(state_.bubble_held, std::nullopt);
  }
  follow_mode();
  follow_standby();
}

void FamilyModel::note_bubble(std::uint16_t address, std::uint16_t changed) {
  constexpr std::array<std::uint16_t, 6> kBubbling{kRowStart.address,      kRowSize.address,
                                                   kColumnSize.address,    kHorizontalBlank.address,
                                                   kVerticalBlank.address, kShutterDelay.address};
  if (lists(kBubbling, address) || (address == kMirrorRow.address && kMirrorRow.of(changed) != 0)) {
    ask_for_bubble(address);
  }
}

void FamilyModel::ask_for_bubble(std::uint16_t address) {
  (registers().held() ? state_.bubble_held : state_.bubble_due) = address;
}

bool FamilyModel::on_latch() {
  const auto cause = std::exchange(state_.bubble_due, std::nullopt);
  if (!cause || !makes_bubbles()) return false;
  if (state_.phase == Phase::running && outputs_on()) {
    report(kFrameRateBubble, *cause,
           fmt::format("was written while streaming, so the shutter starts over and one vertical "
                       "blank is {} rows longer{}{}",
                       traits_.timing_of(upcoming()).shutter_rows,
                       traits_.bubble_remedy.empty() ? "" : "; ", traits_.bubble_remedy));
  }
  return true;
}

FramePlan FamilyModel::plan_frame() const {
  return traits_.frame_of(live(), shutter_in(live()), traits_.timing_of(upcoming()).shutter_rows);
}

std::uint16_t FamilyModel::read_word(std::uint16_t address) const {
  for (int channel = 0; channel < 4; ++channel) {
    if (address == kOffsetRegisters[channel] && !pending().is_set(kManualOffsets)) {
      return offset_of(address).with(state_.black_level.offsets()[channel]);
    }
  }
  return pending().word(address);
}

void FamilyModel::on_input(int pin, bool /*level*/) {
  if (pin == kTriggerPin) follow_trigger_pin(true);
}

PinControl FamilyModel::running_pins(LineValid xor_format) const {
  PinControl control = pixclk_control(live());
  control.frozen = state_.in_standby || pll_is_dead();
  if (control.frozen) control.pixclk = Pixclk::low;
  if (live().is_set(kContinuousLineValid)) {
    control.line_valid = LineValid::continuous;
  } else if (live().is_set(kXorLineValid)) {
    control.line_valid = xor_format;
  }
  control.signal_mask = static_cast<std::uint8_t>(live()[kStrobeEnable]);
  control.signal_invert = static_cast<std::uint8_t>(live()[kInvertStrobe]);
  return control;
}

std::optional<std::string> FamilyModel::why_idle() const {
  std::vector<std::string> reasons;
  if (!enabled()) reasons.push_back("it is in standby: " + how_to_wake());
  if (pll_is_dead()) {
    reasons.emplace_back(
        live().is_set(kPowerPll)
            ? "the PLL gives no clock: R0x11[15:8] pll_m_factor is 0, and must be 16 or more"
            : "the PLL is selected but powered down: write 0x0053 to R0x10 pll_control");
  }
  if (!outputs_on()) reasons.push_back("its outputs are disabled: " + how_to_enable_outputs());
  if (live().is_set(kPauseRestart) && live().is_set(kRestart)) {
    reasons.emplace_back("a restart is paused: write 0x0001 to R0x0B restart");
  }
  if (const auto reason = why_no_trigger()) reasons.push_back(*reason);
  if (reasons.empty()) return std::nullopt;
  return join(reasons, "; and ");
}

}  // namespace vsensor::grr_family
