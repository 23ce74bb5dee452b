#include "models/mt9d011/model.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/text.h"
#include "models/mt9d011/readout.h"

namespace vsensor::mt9d011 {
namespace {

// The read mode bits that each context has for itself.
std::uint16_t own_bits(const RegisterValues& values, std::uint16_t read_mode) {
  return values.word(read_mode) & register_table().find(kReadModeA)->writable;
}

}  // namespace

Model::Model(const Part& part, const SensorConfig& config) : FrameSensor(part, config) {
  strap(kSaddrPin, option("saddr") != 0);
}

std::uint8_t Model::selected_address() const {
  return part().bus_addresses.at(input(kSaddrPin) != live().is_set(kSwapAddress) ? 0 : 1);
}

void Model::on_reset() {
  state_ = {};
  state_.black_level.reset(0);
}

void Model::on_reset_released() {
  registers().hold(live().is_set(kHold));
  restart();
  follow_standby();
}

bool Model::accept_write(std::uint16_t address, std::uint16_t word) {
  if (live().is_set(kPage) && address != kPage.address) {
    report(
        kUnknownRegister, "page",
        fmt::format("{} of page {} is written 0x{:04X} and ignored: the MT9D011 has only page 0, "
                    "without the MT9D111's image processor; write 0 to R0xF0 page",
                    address_label(address), live()[kPage], word));
    return false;
  }
  const bool is_offset = std::count(kOffsetRegisters.begin(), kOffsetRegisters.end(), address) != 0;
  if (is_offset && !live().is_set(kManualOffsets)) {
    report(kWriteOverridden, address,
           fmt::format("is written 0x{:04X} and ignored, as the black level calibration owns it; "
                       "set R0x60[0] manual first",
                       word));
    return false;
  }
  return true;
}

void Model::on_write(const Register& reg, std::uint16_t word, std::uint16_t before) {
  const std::uint16_t address = reg.address;
  check_written(address);
  switch (address) {
    case kPixelPeriod.address:
      if (kPixelPeriod.of(word) == 0) store_field(kPixelPeriod, 1);
      break;
    case kReset.address:
      write_reset(word, before);
      break;
    case kXenon.address:
      write_flash(address, word, before);
      break;
    case kContextRestart.address:
      write_flash(address, word, before);
      if (kContextRestart.of(word) != 0) restart();
      break;
    case kGlobalGain:
      for (const std::uint16_t gain : kGainRegisters) store(gain, word);
      break;
    case kRecalculate.address:
      state_.recalculate |= kRecalculate.of(word) != 0;
      break;
    case kBypassPll.address:
    case kPllM.address:
    case kPllP.address:
      write_clock(address, before ^ pending().word(address));
      break;
    case kStartGlobalReset.address:
      if (kStartGlobalReset.of(word) != 0) begin_global_reset(false);
      break;
    case kSampleInputs.address:
    case kVrefHigh.address:
      sequencer().at(now() + Timing(live()).row_time, Sequencer::Scope::chip,
                     [this] { sample_inputs(); });
      break;
    default:
      break;
  }
}

void Model::store_field(Bits bits, int value) {
  store(bits.address, (pending().word(bits.address) & ~bits.mask()) | bits.with(value));
}

void Model::write_reset(std::uint16_t word, std::uint16_t before) {
  if (input(kStandbyPin) && kSwapAddress.of(word ^ before) != 0) {
    registers().force(kSwapAddress, kSwapAddress.of(before));
    report(kAddressSwapInhibited, kSwapAddress.address,
           fmt::format(
               "keeps its bit 10 while STANDBY is high, so this sensor stays at address 0x{:02X}",
               bus().address()));
  }
  if (kReset.of(word) != 0 || in_reset()) {
    hold_soft_reset(kReset.of(word) != 0, {Bits{kReset.address}});
  } else {
    registers().hold(live().is_set(kHold));
    follow_standby();
    if (kRestart.of(word) != 0) restart();
  }
}

std::uint16_t Model::read_word(std::uint16_t address) const {
  if (live().is_set(kPage) && address != kPage.address) return 0;
  if (address == kGlobalGain) return pending().word(kGainRegisters[kGreen1]);
  if (address == kFlashState.address)
    return pending().word(address) | kFlashState.with(signal(kFlashPin));
  return pending().word(address);
}

void Model::on_input(int pin, bool level) {
  if (pin == kStandbyPin) {
    follow_standby();
  } else if (pin == kGlobalResetPin && level) {
    begin_global_reset(true);
  } else if (pin == kGlobalResetPin) {
    end_integration_by_pin();
  }
}

bool Model::outputs_float() const {
  return live().is_set(kOutputDisable) || (input(kStandbyPin) && !live().is_set(kDrivePins));
}

PinControl Model::pin_control() const {
  PinControl control;
  if (outputs_float())
    control.floating = kFloatPixclk | kFloatSync | kFloatDout | kFloatFirstSignal << kFlashPin;
  if (in_reset() || state_.power == Power::standby) {
    control.pixclk = state_.standby_pixclk_high ? Pixclk::high : Pixclk::low;
    return control;
  }
  control.frozen = pll_is_dead();
  if (control.frozen) {
    control.pixclk = Pixclk::low;
  } else if (!live().is_set(kInvertPixclk)) {
    control.pixclk = Pixclk::falls_first;
  }
  // In half master clocks. At its reset value of 1, the rising edge is in the middle of the data.
  control.shift = live()[kPixclkDelay] - 1;
  control.shift_divisor = 2 * state_.period;
  if (live().is_set(kContinuousLineValid)) {
    control.line_valid = LineValid::continuous;
  } else if (live().is_set(kXorLineValid)) {
    control.line_valid = LineValid::continuous_xor_fv;
  }
  return control;
}

std::optional<std::string> Model::why_idle() const {
  std::vector<std::string> reasons;
  if (standby_by_pin()) {
    reasons.emplace_back("it is in standby: take STANDBY low");
  } else if (input(kStandbyPin) && !live().is_set(kDrivePins)) {
    reasons.emplace_back(
        "STANDBY is high, so its outputs are disabled: take it low, or set R0x0D[6] drive_pins");
  }
  if (live().is_set(kSoftStandby)) reasons.emplace_back("it is in standby: clear R0x0D[2]");
  if (live().is_set(kOutputDisable))
    reasons.emplace_back("its outputs are disabled: clear R0x0D[4] output_dis");
  if (pll_is_dead()) {
    reasons.emplace_back(
        live().is_set(kPllOff)
            ? "its clock comes from the PLL, which is powered down: clear R0x65[14], or set "
              "R0x65[15] to bypass it"
            : "the PLL gives no clock: M in R0x66[15:8] is 0, and must be 16 or more");
  }
  if (state_.global_reset && state_.global_reset->waits_for_pin) {
    reasons.push_back(
        fmt::format("a global reset integrates until GRST_CTR falls, as R0xC0[0] is set: {}, or "
                    "restart with R0x0D[1]",
                    input(kGlobalResetPin) ? "take it low" : "pulse it"));
  }
  if (reasons.empty()) return std::nullopt;
  return join(reasons, "; and ");
}

FramePlan Model::plan_frame() const {
  return frame_of(live(), upcoming(), state_.global_reset.has_value());
}

BadFrames Model::bad_frames() const {
  if (live().is_set(kRestartBadFrames)) return BadFrames::restart;
  return live().is_set(kShowBadFrames) ? BadFrames::show : BadFrames::mask;
}

// The register table cannot say that only the context in use spoils a frame.
bool Model::on_latch() {
  const Timing timing(live());
  const std::uint16_t read_mode = own_bits(live(), timing.read_mode);
  const int blank = live()[timing.horizontal_blank];
  state_.spoiled_by.reset();
  if (std::exchange(state_.horizontal_blank, blank) != blank)
    state_.spoiled_by = timing.horizontal_blank.address;
  if (std::exchange(state_.read_mode, read_mode) != read_mode) state_.spoiled_by = timing.read_mode;
  state_.period = timing.period;
  apply_clock();
  return state_.spoiled_by.has_value();
}

void Model::on_frame_start() {
  if (const auto cause = std::exchange(state_.spoiled_by, std::nullopt); cause && plan().info.bad) {
    report(kBadFrame, *cause,
           fmt::format("changed or came into use, which spoils one frame; that frame is {}",
                       masked() ? "masked" : "put out"));
  }
  calibrate();
  sample_inputs();
  flash_at_frame_start();
  // A masked frame is often a passing state of a sequence of writes.
  if (!masked()) check_frame();
}

void Model::on_frame_end() {
  FrameStart how;
  if (state_.global_reset) {
    state_.global_reset.reset();
    how.bad = true;
    spoil_next_frame();
    report(kBadFrame, "global reset",
           "the first rolling frame after a global reset is unevenly exposed; restart with "
           "R0x0D[1] once the shutter is open");
  }
  start_frame(how);
}

void Model::abandon_frame() {
  cut_frame();
  state_.global_reset.reset();
  state_.flash.led_is_on = false;
  set_signal(kStrobePin, false);
  set_signal(kFlashPin, false);
  registers().force(kFrameFlashed, 0);
}

void Model::restart() {
  if (state_.power != Power::on) return;
  abandon_frame();
  expose_then_start();
}

RowData::Painter Model::paint_line(int line) {
  std::array<std::uint16_t, kSamples.size()> samples{};
  for (std::size_t i = 0; i < samples.size(); ++i)
    samples[i] = static_cast<std::uint16_t>(live()[kSamples[i]]);
  return format_line(plan(), Timing(live()), line, samples, painter_of(row_request(line)));
}

}  // namespace vsensor::mt9d011
