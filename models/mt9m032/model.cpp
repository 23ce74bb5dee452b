#include "models/mt9m032/model.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/text.h"

namespace vsensor::mt9m032 {
namespace {

template <typename List>
bool lists(const List& list, std::uint16_t address) {
  return std::find(list.begin(), list.end(), address) != list.end();
}

}  // namespace

Model::Model(const Part& part, const SensorConfig& config) : FrameSensor(part, config) {
  const int straps = static_cast<int>(option("saddr"));
  strap(kSaddr0Pin, (straps & 1) != 0);
  strap(kSaddr1Pin, (straps & 2) != 0);
}

std::uint8_t Model::selected_address() const {
  return part().bus_addresses.at((input(kSaddr1Pin) ? 2 : 0) + (input(kSaddr0Pin) ? 1 : 0));
}

void Model::on_reset() {
  state_ = {};
  state_.black_level.reset(kResetOffset);
  // A soft reset keeps these two bits.
  registers().hold(live().is_set(kSynchronizeChanges));
  state_.in_standby = state_.pll_dropped = !live().is_set(kChipEnable);
  apply_clock();
}

void Model::on_reset_released() {
  begin();
  follow_trigger_pin(false);
}

bool Model::accept_write(std::uint16_t address, std::uint16_t word) {
  // Besides chip enable, the data sheet's own way out of standby needs these.
  constexpr std::array<std::uint16_t, 4> kAwake{kChipEnable.address, kMirroredChipEnable.address,
                                                kRestart.address, kReset.address};
  if (live().is_set(kChipEnable) || lists(kAwake, address) || lists(kStandbyRegisters, address)) {
    return true;
  }
  if (lists(kPllRegisters, address)) {
    report(kAssumedBehaviour, address,
           "is written in standby, and the model takes it: the data sheet asks that the PLL be set "
           "up there, but also says that only chip_enable can be written");
    return true;
  }
  report(kAccessInStandby, address,
         fmt::format("is written 0x{:04X} in standby, and the write is lost; set R0x07[1] "
                     "chip_enable first",
                     word));
  return false;
}

void Model::on_write(const Register& reg, std::uint16_t word, std::uint16_t before) {
  const std::uint16_t address = reg.address;
  const std::uint16_t changed = before ^ pending().word(address);
  check_written(address);
  note_bubble(address, changed);
  if (lists(kOffsetRegisters, address) && changed != 0) state_.offset_written = address;
  switch (address) {
    case kMirroredChipEnable.address:
    case kChipEnable.address:
      write_output_control(address);
      break;
    case kRestart.address:
      write_restart(word, before);
      break;
    case kReset.address:
      if (kReset.of(word) != 0) {
        soft_reset({kReset, kChipEnable, kSynchronizeChanges, kPllM, kPllN}, true);
      } else {
        release_soft_reset();
      }
      break;
    case kDividePixelClock.address:
      follow_power_down();
      [[fallthrough]];
    case kUsePll.address:
    case kPllM.address:
    case kDivideBySix.address:
    case kPixclkEnable.address:
      write_clock(address, changed);
      break;
    case kSnapshot.address:
      follow_mode();
      follow_trigger_pin(false);
      break;
    case kGlobalGain.address:
      for (const std::uint16_t gain : kGainRegisters) store(gain, word);
      break;
    case kRecalculate.address:
      state_.recalculate |= kRecalculate.of(word) != 0;
      break;
    default:
      break;
  }
}

void Model::write_output_control(std::uint16_t address) {
  follow_output_control(registers(), address, kMirroredChipEnable, kMirroredSynchronize);
  if (!registers().held() && state_.bubble_held) {
    state_.bubble_due = std::exchange(state_.bubble_held, std::nullopt);
  }
  follow_mode();
  follow_chip_enable();
}

void Model::note_bubble(std::uint16_t address, std::uint16_t changed) {
  constexpr std::array<std::uint16_t, 6> kBubbling{kRowStart.address,      kRowSize.address,
                                                   kColumnSize.address,    kHorizontalBlank.address,
                                                   kVerticalBlank.address, kShutterDelay.address};
  if (lists(kBubbling, address) || (address == kMirrorRow.address && kMirrorRow.of(changed) != 0)) {
    (registers().held() ? state_.bubble_held : state_.bubble_due) = address;
  }
}

bool Model::on_latch() {
  const auto cause = std::exchange(state_.bubble_due, std::nullopt);
  if (!cause || bad_frames() != BadFrames::restart) return false;
  if (state_.phase == Phase::running && pixclk_enabled()) {
    report(kFrameRateBubble, *cause,
           fmt::format("was written while streaming, so the shutter starts over and one vertical "
                       "blank is {} rows longer; R0x1E[12] maintain_frame_rate prevents that",
                       Timing(upcoming()).shutter_rows));
  }
  return true;
}

BadFrames Model::bad_frames() const {
  if (!live().is_set(kMaintainFrameRate)) return BadFrames::restart;
  return live().is_set(kOutputBadFrames) ? BadFrames::show : BadFrames::mask;
}

std::uint16_t Model::read_word(std::uint16_t address) const {
  for (int channel = 0; channel < 4; ++channel) {
    if (address == kOffsetRegisters[channel] && !pending().is_set(kManualOffsets)) {
      return offset_of(address).with(state_.black_level.offsets()[channel]);
    }
  }
  return pending().word(address);
}

void Model::on_read(std::uint16_t address) {
  if (!live().is_set(kChipEnable)) {
    report(kAccessInStandby, "read",
           fmt::format("{} is read in standby, where the real part cannot be read; set R0x07[1] "
                       "chip_enable first",
                       part().registers.label(address)));
  } else if (address == kGlobalGain.address) {
    report(kReadDiscouraged, address, "is write-only; read R0x2B to R0x2E for the gains");
  } else if (const Register* reg = part().registers.find(address);
             reg == nullptr || (reg->is_reserved && !lists(kStandbyRegisters, address))) {
    report(kReadDiscouraged, "reserved",
           fmt::format("{} is read; the data sheet asks that reserved and unlisted registers be "
                       "left alone",
                       part().registers.label(address)));
  }
}

void Model::on_input(int pin, bool /*level*/) {
  if (pin == kTriggerPin) follow_trigger_pin(true);
}

PinControl Model::pin_control() const {
  PinControl control = pixclk_control(live());
  if (in_reset()) {
    control.pixclk = Pixclk::high;
    control.floating = kFloatSync | kFloatFirstSignal << kStrobePin;
    return control;
  }
  control.frozen = state_.in_standby || pll_is_dead();
  if (control.frozen || !pixclk_enabled()) control.pixclk = Pixclk::low;
  if (live().is_set(kContinuousLineValid)) {
    control.line_valid = LineValid::continuous;
  } else if (live().is_set(kXorLineValid)) {
    control.line_valid = LineValid::normal_xor_fv;
  }
  control.dout_low = !live().is_set(kDoutEnable) || state_.powered_down;
  control.signal_mask = static_cast<std::uint8_t>(live()[kStrobeEnable]);
  control.signal_invert = static_cast<std::uint8_t>(live()[kInvertStrobe]);
  return control;
}

std::optional<std::string> Model::why_idle() const {
  std::vector<std::string> reasons;
  if (!live().is_set(kChipEnable)) {
    reasons.emplace_back("it is in standby: set R0x07[1] chip_enable");
  }
  if (pll_is_dead()) {
    reasons.emplace_back(
        live().is_set(kPowerPll)
            ? "the PLL gives no clock: R0x11[15:8] pll_m_factor is 0, and must be 16 or more"
            : "the PLL is selected but powered down: write 0x0053 to R0x10 pll_control");
  }
  if (!pixclk_enabled()) {
    reasons.emplace_back(
        "its outputs are disabled: write 0x3070 to R0x9F formatter2 to turn on PIXCLK and DOUT");
  }
  if (live().is_set(kPauseRestart) && live().is_set(kRestart)) {
    reasons.emplace_back("a restart is paused: write 0x0001 to R0x0B restart");
  }
  if (const auto reason = why_no_trigger()) reasons.push_back(*reason);
  if (reasons.empty()) return std::nullopt;
  return join(reasons, "; and ");
}

RowData::Painter Model::paint_line(int line) {
  RowData::Painter picture = paint_pixels(line);
  const Raster& raster = plan().raster;
  if (raster.data_before == 0 && raster.data_after == 0) return picture;
  // LV is out of step with the data, so one end of it frames blanking.
  return [picture = std::move(picture), lag = raster.data_before, lead = raster.data_after,
          length = raster.line_length](std::uint16_t* dout) {
    std::fill_n(dout, lead, 0);
    picture(dout + lead);
    std::fill_n(dout + lead + length, lag, 0);
  };
}

}  // namespace vsensor::mt9m032
