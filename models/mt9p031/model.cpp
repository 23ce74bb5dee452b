#include "models/mt9p031/model.h"

#include <utility>

#include "models/mt9p031/test_pattern.h"

namespace vsensor::mt9p031 {
namespace {

Traits traits() {
  Traits traits;
  traits.timing_of = timing_of;
  traits.frame_of = frame_of;
  traits.clock_limits = kClockLimits;
  traits.pll_output_divider = kPllP1;
  traits.unity_gain = kUnityGain;
  traits.all_reset_clocks = kAllResetClocks;
  traits.global_extra = kGlobalExtraClocks;
  traits.continuous_mode = kContinuousMode;
  traits.snapshot_ends_by_restart = true;
  traits.soft_reset_keeps_pll = true;
  return traits;
}

}  // namespace

Model::Model(const Part& part, const SensorConfig& config)
    : FamilyModel(part, config, traits()), latched_(part.registers) {
  strap(kSaddrPin, option("saddr") != 0);
}

std::uint8_t Model::selected_address() const {
  return part().bus_addresses.at(input(kSaddrPin) ? 0 : 1);
}

bool Model::streams() const {
  return state().phase == Phase::running && state().shutter == Shutter::ers_continuous;
}

void Model::on_write(const Register& reg, std::uint16_t word, std::uint16_t before) {
  const std::uint16_t address = reg.address;
  const std::uint16_t changed = before ^ pending().word(address);
  FamilyModel::on_write(reg, word, before);
  switch (address) {
    case kReset.address:
      return hold_soft_reset(kReset.of(word) != 0,
                             {kReset, kChipEnable, kSynchronizeChanges, kUsePll, kPowerPll, kPllM,
                              kPllN, kPllP1, Bits{kDividePixelClock.address}});
    case kMirrorRow.address:
    case kRowSkip.address:
    case kColumnSkip.address:
      return note_subsampling_bubble(address, changed);
    case kDividePixelClock.address:
      if (kDividePixelClock.of(changed) != 0 && in_frame() && streams() && !state().in_standby) {
        report(kAssumedBehaviour, address,
               "changes the clock divider during a frame, and the model switches at once; the real "
               "part should be paused with R0x0B = 0x0003 first");
      }
      return;
    case kEnableTestPattern.address:
      // It acts at once; otherwise the next frame's start checks it.
      if (in_frame()) note_test_pattern_guess();
      return;
    case kShutterWidthUpper.address:
    case kShutterWidthLower.address:
      if (changed != 0 && registers().held()) {
        checks().note_guess("whether R0x07[0] synchronize_changes holds the shutter width",
                            "it does");
      }
      return;
    default:
      return;
  }
}

// R0x20 and R0x23 hold fields that make a bubble beside others that do not.
void Model::note_subsampling_bubble(std::uint16_t address, std::uint16_t changed) {
  const Bits field = address == kMirrorRow.address ? kMirrorRow : kColumnSkip;
  if (address == kRowSkip.address || field.of(changed) != 0) {
    ask_for_bubble(address);
  } else if (streams() && !state().bubble_due && !state().bubble_held) {
    checks().note_guess(
        "whether a write to R0x20 or R0x23 that keeps mirror_row or column_skip makes a bubble",
        "it does not");
  }
}

void Model::on_read(std::uint16_t address) {
  if (address == kGlobalGain.address) {
    checks().note_guess("what the write-only R0x35 global_gain reads",
                        "it is the last value written");
  } else if (part().registers.find(address) == nullptr) {
    checks().note_guess("what an unlisted register reads", "it is 0");
  }
}

void Model::on_input(int pin, bool level) {
  FamilyModel::on_input(pin, level);
  if (pin == kStandbyBarPin) follow_standby();
}

// The frame after a bubble is still a bad one if the register table says so.
bool Model::on_latch() {
  bubble_ = FamilyModel::on_latch();
  if (state().phase != Phase::running) {
    damage_ = {};
    resumed_at_.reset();
  } else if (bubble_) {
    for (const Register& reg : part().registers.all()) {
      if (((live().word(reg.address) ^ latched_.word(reg.address)) & reg.spoils_mask) != 0) {
        damage_.changed = &reg;
      }
    }
  }
  latched_ = live();
  return bubble_;
}

void Model::on_exposure_start(Cycle start, const FramePlan& plan) {
  FamilyModel::on_exposure_start(start, plan);
  if (damage_.changed != nullptr || damage_.standby) spoil_next_frame();
}

void Model::on_frame_start() {
  const Damage damage = std::exchange(damage_, {});
  if (damage.changed != nullptr) {
    report(kBadFrame, damage.changed->address,
           "changed, which spoils one frame; that frame is put out");
  }
  if (damage.standby) report_standby_damage();
  FamilyModel::on_frame_start();
}

PinControl Model::pin_control() const {
  PinControl control = running_pins(LineValid::continuous_xor_fv);
  if (input(kOePin)) control.floating = kFloatAll;
  return control;
}

SignalChain Model::signal_chain() const {
  SignalChain chain = FamilyModel::signal_chain();
  if (live().is_set(kColumnSum)) {
    // A sum is the mean times the number of columns.
    for (float& gain : chain.analog_gain)
      gain *= static_cast<float>(column_subsampling(live()).bin);
  }
  return chain;
}

RowData::Painter Model::paint_line(int line) {
  RowRequest request = row_request(line);
  if (live().is_set(kEnableTestPattern)) {
    return [pattern = TestPattern(live()), request = std::move(request),
            dark = plan().info.columns_before](std::uint16_t* dout) {
      pattern.draw(request, dark, dout);
    };
  }
  // A global exposure starts at a time, not a cycle, so it takes in the standby already.
  const Cycle open = is_bulb(state().shutter) ? plan().exposure_clocks : plan().shutter_clocks;
  if (resumed_at_ && now() < *resumed_at_ + open && !is_global(state().shutter)) {
    request.exposure_start -= state().woke_at - state().slept_at;
  }
  return paint_pixels(std::move(request));
}

}  // namespace vsensor::mt9p031
