#include "models/mt9t031/model.h"

#include <fmt/core.h>

#include <algorithm>

#include "models/mt9t031/timing.h"

namespace vsensor::mt9t031 {

void Model::on_reset() {
  const auto version = static_cast<int>(option("chip_version"));
  registers().force(kChipVersion, version);
  registers().force(kChipVersionCopy, version);
  black_level_.reset(kResetOffset);
  stop();
}

// No shutter has run yet, so the first frame is a bad one.
void Model::on_reset_released() {
  FrameStart how;
  how.bad = true;
  if (enabled()) start_frame(how);
}

Model::Shutter Model::shutter() const {
  if (!live().is_set(kSnapshot)) return Shutter::continuous;
  if (!live().is_set(kGlobalReset)) return Shutter::snapshot;
  return live().is_set(kUseGshtCtl) ? Shutter::global_programmed : Shutter::global_bulb;
}

void Model::stop() {
  cut_frame();
  set_signal(kStrobe, false);
  frame_due_ = false;
  reset_began_at_.reset();
  exposure_starts_at_.reset();
}

void Model::follow_mode() {
  if (!enabled()) mark_standby();
  const bool free_running = shutter() == Shutter::continuous;
  // A frame that has not reached the pins is dropped, so that a trigger is taken at once.
  const bool unseen = busy() && (!in_frame() || masked());
  if (!enabled() || (!free_running && unseen)) {
    stop();
  } else if (free_running && !busy() && !frame_due_) {
    stop();
    expose_then_start();
  }
}

void Model::restart() {
  const Shutter mode = shutter();
  stop();
  latch_all();
  if (mode == Shutter::snapshot) {
    if (ready_for_trigger("R0x0B frame_restart")) begin_snapshot();
  } else if (mode == Shutter::continuous) {
    if (!enabled()) return;
    // FV rests for a row, so that the cut frame and the new one stay apart.
    frame_due_ = true;
    at(now() + Timing(live()).row_time, [this] {
      frame_due_ = false;
      if (shutter() == Shutter::continuous) on_reset_released();
    });
  } else {
    report(kTriggerIgnored, kRestart.address,
           "cannot start an exposure while R0x21[0] selects the global shutter; use the pins");
  }
}

bool Model::accept_write(std::uint16_t address, std::uint16_t word) {
  const bool is_offset = std::count(kOffsetRegisters.begin(), kOffsetRegisters.end(), address) != 0;
  if (!is_offset || live().is_set(kManualOffsets)) return true;
  // Drivers load their defaults this way, which loses nothing.
  if (word != kResetOffset) {
    report(kWriteOverridden, address,
           fmt::format("is read-only while calibration is automatic, so 0x{:04X} is ignored; set "
                       "R0x62[0] first",
                       word));
  }
  return false;
}

void Model::on_write(const Register& reg, std::uint16_t word, std::uint16_t /*before*/) {
  check_written(reg.address);
  switch (reg.address) {
    case kReset.address:
      hold_soft_reset(kReset.of(word) != 0, {kReset});
      break;
    case kChipEnableMirror.address:
    case kChipEnable.address:
      follow_output_control(registers(), reg.address, kChipEnableMirror, kSynchronizeMirror);
      follow_mode();
      break;
    case kSnapshot.address:
      follow_mode();
      break;
    case kDividePixelClock.address:
      set_clock_ratio(1, pixel_clock_divider(live()));
      break;
    case kRestart.address:
      if (kRestart.of(word) != 0) restart();
      break;
    case kGlobalGain.address:
      for (const std::uint16_t address : kGainRegisters) store(address, word);
      break;
    case kRecalculate.address:
      if (kRecalculate.of(word) != 0) black_level_.recalculate();
      break;
    default:
      break;
  }
}

std::uint16_t Model::read_word(std::uint16_t address) const {
  return pending().word(address == kGlobalGain.address ? kGainRegisters[kGreen1] : address);
}

void Model::on_input(int pin, bool level) {
  if (pin == kStandby) {
    if (level && live().is_set(kChipEnable)) {
      report(
          kStandbyWhileEnabled, "standby",
          "STANDBY went high while R0x07[1] chip_enable is set; the sheet clears that bit first");
    }
    follow_mode();
  } else if (pin == kTrigger) {
    on_trigger(level);
  } else if (pin == kGshtCtl) {
    on_gsht_ctl(level);
  }
}

PinControl Model::pin_control() const {
  PinControl control = pixclk_control(live());
  if (live().is_set(kContinuousLineValid)) control.line_valid = LineValid::continuous;
  if (live().is_set(kXorLineValid)) control.line_valid = LineValid::continuous_xor_fv;
  if (input(kOeBar)) control.floating = kFloatAll;
  if (live().is_set(kStrobeOverride) || !live().is_set(kStrobeEnable)) control.signal_mask = 0;
  if (live().is_set(kStrobeOverride)) control.signal_invert = 1 << kStrobe;
  return control;
}

std::optional<std::string> Model::why_idle() const {
  if (input(kStandby)) return "it is in standby: the STANDBY pin is high";
  if (!enabled()) return "it is in standby: R0x07[1] chip_enable is 0";
  if (input(kOeBar)) return "its outputs are disabled: OE_BAR is high";
  const bool reading_out =
      in_frame() && !masked() && now() <= frame_start() + plan().raster.fv_fall;
  if (reading_out || frame_due_) return std::nullopt;
  switch (shutter()) {
    case Shutter::snapshot:
      return "it is in snapshot mode (R0x1E[8]) and waits for a trigger: a falling edge of "
             "TRIGGER, or R0x0B = 1";
    case Shutter::global_programmed:
      return "it is in snapshot mode with the global shutter (R0x21 = 3) and waits for its "
             "trigger, a high pulse on GSHT_CTL";
    case Shutter::global_bulb:
      return "it is in snapshot mode with the bulb shutter (R0x21 = 1) and waits for its trigger: "
             "GSHT_CTL high, TRIGGER high, GSHT_CTL low, TRIGGER low";
    default:
      return std::nullopt;
  }
}

FramePlan Model::plan_frame() const { return frame_plan(live(), upcoming()); }

BadFrames Model::bad_frames() const {
  return live().is_set(kShowBadFrames) ? BadFrames::show : BadFrames::mask;
}

void Model::on_frame_start() {
  check_frame();
  note_idle_settings();
  calibrate();
  if (shutter() == Shutter::continuous) {
    schedule_rolling_strobe(frame_start() + plan().raster.length, upcoming());
  }
}

void Model::on_frame_end() {
  if (shutter() == Shutter::continuous) start_frame();
}

RowData::Painter Model::paint_line(int line) {
  if (!live().is_set(kUseTestData)) return FrameSensor::paint_line(line);
  return [value = live()[kTestData], count = plan().raster.line_length](std::uint16_t* dout) {
    for (int i = 0; i < count; ++i) dout[i] = (i % 2 == 0 ? value : ~value) & 0x3FF;
  };
}

}  // namespace vsensor::mt9t031
