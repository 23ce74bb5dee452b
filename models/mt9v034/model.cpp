// The bus, the pins, and what begins and ends a run of frames.

#include "models/mt9v034/model.h"

#include <fmt/core.h>

namespace vsensor::mt9v034 {
namespace {

// Five minutes at the recommended clock.
constexpr Sysclks kSleepTime = Sysclks{300} * 26'660'000;
constexpr int kBayerFilter = 6;

}  // namespace

Model::Model(const Part& part, const SensorConfig& config)
    : FrameSensor(part, config), lvds_([this] { return now(); }) {
  const auto straps = static_cast<int>(option("s_ctrl_adr"));
  strap(kAddress0, (straps & 1) != 0);
  strap(kAddress1, (straps & 2) != 0);
}

std::uint8_t Model::selected_address() const {
  return part().bus_addresses[(input(kAddress1) ? 2 : 0) + (input(kAddress0) ? 1 : 0)];
}

std::optional<std::string> Model::why_bus_sleeps() const {
  if (!input(kStandby)) return std::nullopt;
  return "STANDBY is high, and the bus is not active in standby";
}

void Model::on_reset() {
  state_ = {};
  if (!is_mono()) registers().force(kFilterType, kBayerFilter);
  on_latch();
  set_divider(1);
  lvds_.cut();
  lvds_.configure(live());
}

bool Model::accept_write(std::uint16_t address, std::uint16_t word) {
  const int lock = live()[kLock];
  if (address == kLock.address) {
    if (word == kUnlocked || word == kAllLocked || word == kReadModeLocked) return true;
    report(kValueOutOfRange, address,
           fmt::format("is written 0x{:04X}, which is none of 0xBEEF, 0xDEAD and 0xDEAF; the lock "
                       "stays as it is",
                       word));
    return false;
  }
  const bool is_read_mode = address == kA.read_mode || address == kB.read_mode;
  if (lock == kUnlocked || (lock == kReadModeLocked && !is_read_mode)) return true;
  report(kReadOnlyRegister, address,
         fmt::format("is locked by 0x{:04X} in R0xFE register_lock, so 0x{:04X} is ignored; write "
                     "0xBEEF there first",
                     lock, word));
  return false;
}

void Model::on_write(const Register& reg, std::uint16_t word, std::uint16_t before) {
  check_written(reg.address, before);
  state_.tiles = std::make_shared<const Tiles>(live());
  lvds_.configure(live());
  const bool is_reset = reg.address == kRestart.address;
  if (is_reset && kRestartAuto.of(word) != 0) state_.automatic_restart_due = true;
  const bool monitors = live().is_set(kMonitorMode);
  if (!monitors) state_.monitored_frames = 0;
  if ((is_reset && kRestart.of(word) != 0) || (state_.phase == Phase::asleep && !monitors)) {
    start_over();
  } else if (state_.phase == Phase::waiting) {
    resume();
  }
}

std::uint16_t Model::read_word(std::uint16_t address) const {
  if (address == kCurrentBin.address) return last_bin();
  if (address == kBlackOffset.address && !pending().is_set(kManualBlack)) {
    return kBlackOffset.with(state_.black_level.offset());
  }
  return pending().word(address);
}

void Model::on_input(int pin, bool level) {
  // A readout is completed first.
  if (pin == kStandby && state_.phase != Phase::reading) start_over();
  if (pin == kExposure) on_exposure_pin(level);
  if (pin == kFrameIn && level) on_frame_pulse();
  if (pin == kLineIn && level) on_line_pulse();
}

void Model::stop() {
  cut_frame();
  lvds_.cut();
  set_divider(state_.timing->column_bin);
  for (const Output pin : {kLed, kFrameOut, kLineOut}) set_signal(pin, false);
  state_.slave_exposure.reset();
}

void Model::start_over() {
  stop();
  resume();
}

// With no frame under way, all that has been written applies.
void Model::resume() {
  latch_all();
  set_divider(state_.timing->column_bin);
  state_.mode = mode_of(live());
  state_.phase = input(kStandby) ? Phase::standby : Phase::waiting;
  if (state_.phase == Phase::standby || state_.mode != OperatingMode::slave) {
    state_.slave_exposure.reset();
    set_signal(kLed, false);
  }
  if (state_.phase == Phase::standby) return mark_standby();
  if (state_.mode == OperatingMode::master) expose_before_frame();
  if (state_.mode == OperatingMode::snapshot && input(kExposure)) take_snapshot();
}

void Model::sleep() {
  stop();
  state_.phase = Phase::asleep;
  mark_standby();
  state_.monitored_frames = 0;
  checks().note_guess("the timer of monitor mode",
                      "its five minutes are counted in SYSCLK periods of 26.66 MHz, and that "
                      "PIXCLK runs meanwhile");
  at(now() + state_.timing->cycles(kSleepTime), [this] { resume(); });
}

bool Model::lvds_runs() const {
  return !live().is_set(kLvdsPowerDown) && state_.phase != Phase::standby;
}

PinControl Model::pin_control() const {
  PinControl control;
  if (!input(kOe)) control.floating = kFloatPixclk | kFloatSync | kFloatDout;
  if (!live().is_set(kParallelEnable)) control.floating |= kFloatSync | kFloatDout;
  if (state_.mode == OperatingMode::slave) {
    control.floating |= kFloatFirstSignal << kFrameOut | kFloatFirstSignal << kLineOut;
  }
  if (state_.phase == Phase::standby) {
    control.pixclk = Pixclk::low;
    return control;
  }
  control.pixclk = live().is_set(kInvertPixclk) ? Pixclk::rises_first : Pixclk::falls_first;
  if (live().is_set(kLedOff)) control.signal_mask = static_cast<std::uint8_t>(~(1U << kLed));
  control.signal_invert = live()[kLedInvert] << kLed;
  if (lvds_runs()) {
    control.serial = &lvds_;
    // With the parallel port off, FV and LV are what the stream carries.
    if ((control.floating & kFloatSync) != 0) {
      control.sync_low = live().is_set(kLvdsSyncPattern);
      return control;
    }
  }
  if (live().is_set(kXorLineValid)) control.line_valid = LineValid::continuous_xor_fv;
  if (live().is_set(kContinuousLineValid)) control.line_valid = LineValid::continuous;
  control.invert_frame_valid = live().is_set(kInvertFrameValid);
  control.invert_line_valid = live().is_set(kInvertLineValid);
  return control;
}

std::optional<std::string> Model::why_idle() const {
  if (state_.phase == Phase::standby) return "it is in standby: the STANDBY pin is high";
  if (!lvds_runs() || live().is_set(kLvdsSyncPattern)) {
    const std::string lvds = lvds_runs() ? ", and R0xB5[0] puts a training pattern on LVDS" : "";
    if (!input(kOe)) return "its outputs are disabled: OE is low" + lvds;
    if (!live().is_set(kParallelEnable)) {
      return "its outputs are disabled: R0x07[7] parallel_enable is 0" + lvds;
    }
  }
  if (state_.phase == Phase::reading && state_.mode == OperatingMode::slave) {
    const int missing = state_.timing->frame_rows - state_.line_pulses;
    if (missing <= 0) return std::nullopt;
    return fmt::format(
        "it is in slave mode, and waits for {} more pulse(s) on STLN_OUT (stln_in), one for each "
        "row of blanking and of the picture",
        missing);
  }
  const bool between_frames = state_.phase == Phase::waiting || state_.phase == Phase::blanking;
  if (!between_frames || mode_of(pending()) == OperatingMode::master) return std::nullopt;
  // What master mode has latched is still read out.
  if (state_.phase == Phase::blanking && mode_of(live()) == OperatingMode::master &&
      state_.mode == OperatingMode::master) {
    return std::nullopt;
  }
  if (mode_of(pending()) == OperatingMode::slave) {
    return "it is in slave mode (R0x07[4:3] is 0), and waits for pulses on EXPOSURE, STFRM_OUT "
           "(stfrm_in) and STLN_OUT (stln_in); to stream instead, set R0x07[4:3] to 1";
  }
  if (input(kExposure)) return std::nullopt;
  return "it is in snapshot mode (R0x07[4:3] is 3), and waits for a trigger: a rising edge of "
         "EXPOSURE";
}

}  // namespace vsensor::mt9v034
