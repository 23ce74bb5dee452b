#include "models/mt9m032/model.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace vsensor::mt9m032 {
namespace {

Traits traits() {
  Traits traits;
  traits.timing_of = timing_of;
  traits.frame_of = frame_of;
  traits.clock_limits = kClockLimits;
  traits.pll_output_divider = kDivideBySix;
  traits.unity_gain = kUnityGain;
  traits.all_reset_clocks = kAllResetClocks;
  traits.min_bulb_shutter = 3;
  traits.continuous_mode = kContinuousMode;
  traits.bubble_remedy = "R0x1E[12] maintain_frame_rate prevents that";
  traits.standby_drops_pll = true;
  traits.wakes_by_clearing_restart = true;
  return traits;
}

}  // namespace

Model::Model(const Part& part, const SensorConfig& config) : FamilyModel(part, config, traits()) {
  const int straps = static_cast<int>(option("saddr"));
  strap(kSaddr0Pin, (straps & 1) != 0);
  strap(kSaddr1Pin, (straps & 2) != 0);
}

std::uint8_t Model::selected_address() const {
  return part().bus_addresses.at((input(kSaddr1Pin) ? 2 : 0) + (input(kSaddr0Pin) ? 1 : 0));
}

void Model::on_reset() {
  powered_down_ = false;
  FamilyModel::on_reset();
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
  if (address == kChipEnable.address || address == kMirroredChipEnable.address) {
    follow_output_control(registers(), address, kMirroredChipEnable, kMirroredSynchronize);
  }
  FamilyModel::on_write(reg, word, before);
  switch (address) {
    case kMirroredChipEnable.address:
      return write_output_control();
    case kReset.address:
      return hold_soft_reset(kReset.of(word) != 0,
                             {kReset, kChipEnable, kSynchronizeChanges, kPllM, kPllN});
    case kPowerDownMode.address:
      return follow_power_down();
    case kPixclkEnable.address:
      if (kPixclkEnable.of(changed & word) != 0 && pll_in_use()) {
        check_lock(address, "turns PIXCLK on");
      }
      return;
    default:
      return;
  }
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

void Model::follow_power_down() {
  constexpr int kStandbyB = 1;
  sequencer().at(sequencer().end_of_line(), Sequencer::Scope::chip,
                 [this] { powered_down_ = live()[kPowerDownMode] == kStandbyB; });
}

void Model::on_pll_changed(std::uint16_t address) {
  // The data sheet's own example retunes the running PLL while PIXCLK is still off.
  if (!outputs_on() || state().phase != Phase::running || state().in_standby || powered_down_)
    return;
  report(kPllChangedWhileStreaming, address,
         "changes the PLL while it clocks frames out, with an undefined effect; clear R0x9F[13] "
         "or pause with R0x0B = 0x0003 first");
}

void Model::on_standby_request() {
  if (state().phase != Phase::running) return;
  report(kStandbyWithoutPause, kChipEnable.address,
         "clears chip_enable in the middle of a frame, which can shift the colours; write 0x0003 "
         "to R0x0B first, and 0 before setting chip_enable again");
}

BadFrames Model::bad_frames() const {
  if (!live().is_set(kMaintainFrameRate)) return BadFrames::restart;
  return live().is_set(kOutputBadFrames) ? BadFrames::show : BadFrames::mask;
}

PinControl Model::pin_control() const {
  if (in_reset()) {
    PinControl control = pixclk_control(live());
    control.pixclk = Pixclk::high;
    control.floating = kFloatSync | kFloatFirstSignal << kStrobePin;
    return control;
  }
  PinControl control = running_pins(LineValid::normal_xor_fv);
  if (!outputs_on()) control.pixclk = Pixclk::low;
  control.dout_low = !live().is_set(kDoutEnable) || powered_down_;
  return control;
}

std::string Model::how_to_enable_outputs() const {
  return "write 0x3070 to R0x9F formatter2 to turn on PIXCLK and DOUT";
}

SignalChain Model::signal_chain() const {
  SignalChain chain = FamilyModel::signal_chain();
  chain.row_correction_start = live()[kDarkColumnSampleStart];
  return chain;
}

RowData::Painter Model::paint_line(int line) {
  RowData::Painter picture = paint_pixels(row_request(line));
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
