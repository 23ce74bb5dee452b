// The side effects of register reads and writes.

#include <fmt/core.h>

#include <cmath>

#include "models/mt9m031/model.h"

namespace vsensor::mt9m031 {
namespace {

// Assumed: x^16 + x^12 + x^5 + 1, most significant bit first.
std::uint16_t add_to_write_checksum(std::uint16_t sum, std::uint8_t byte) {
  sum ^= byte << 8;
  for (int bit = 0; bit < 8; ++bit) sum = (sum << 1) ^ ((sum & 0x8000) != 0 ? 0x1021 : 0);
  return sum;
}

}  // namespace

bool Model::accept_write(std::uint16_t address, std::uint16_t word) {
  state_.reset_by_this_write = false;
  if (address == kChipVersion.address && live().is_set(kLockRegisters)) {
    report(kReadOnlyRegister, address,
           fmt::format("is locked by R0x301A[3] lock_reg; 0x{:04X} is ignored", word));
    return false;
  }
  if (address != kReadMode || live()[kLockControl] != kMirrorLocked) return true;
  const std::uint16_t locked = kMirror.mask() | (state_.run == Run::standby ? 0 : kFlip.mask());
  const int refused = (word ^ pending().word(address)) & locked;
  if (refused == 0) return true;
  report(
      kReadOnlyRegister, address,
      fmt::format("keeps its bits 0x{:04X}, which 0xBEAF in R0x3010 lock_control locks", refused));
  store(address, word ^ refused);
  state_.limits_checked_for.reset();
  return false;
}

void Model::on_write(const Register& reg, std::uint16_t word, std::uint16_t before) {
  const std::uint16_t address = reg.address;
  const std::uint16_t changed = before ^ pending().word(address);
  const auto changes = [&](Bits bits) {
    return bits.address == address && (changed & bits.mask()) != 0;
  };
  state_.limits_checked_for.reset();
  registers().force(kWritePending, 1);
  check_register(address, before);

  for (const Context& context : kContexts) {
    if (address != context.global_gain.address) continue;
    for (const Bits gain : context.gains) store(gain.address, word);
  }
  follow_timing_write(address, changed != 0);
  if ((changed & ~(reg.next_frame_mask | reg.frame_after_next_mask)) != 0) follow_picture_change();
  if (changes(kContextB)) follow_context_switch();
  if (changes(kPllM) || changes(kPllN) || changes(kPllP1) || changes(kPllP2)) on_pll_write(address);
  if (changes(kPllBypass)) {
    set_clocks();
    if (state_.run != Run::standby) check_lock(address, "ends the bypass");
  }
  if (changes(kColumnCorrectionEnable)) state_.column_correction.retrigger();
  if (changes(kAeEnable)) {
    set_auto_exposure(live().is_set(kAeEnable) ? std::optional(first_ae_choice(pending()))
                                               : std::nullopt);
  }
  if (address == kHispiControl || address == kLaneDelay[0].address)
    serial_.configure(live(), false);
  if (address == kTemperaturePower.address) convert_temperature();
  if (address == kSequencerControl) state_.reading_sequencer = true;
  if (address == kSequencerData) write_sequencer(word);
  if (address == kResetRegister) on_reset_register(word);
}

void Model::on_reset_register(std::uint16_t word) {
  if (kSoftReset.of(word) != 0) {
    soft_reset();
    state_.reset_by_this_write = true;
    return;
  }
  if (kRestart.of(word) != 0) restart();
  // The bit is clear after reset, but a driver that asks for standby must see it arrive.
  if (state_.run == Run::standby) registers().force(kStandbyReached, 1);
  follow_run_controls();
}

void Model::write_sequencer(std::uint16_t word) {
  state_.reading_sequencer = false;
  if (state_.run != Run::standby) {
    report(kWriteNeedsStandby, kSequencerData,
           "is written while the sequencer runs, so the word does not reach its RAM");
    return;
  }
  for (const int byte : {word >> 8, word & 0xFF}) {
    state_.sequencer_ram[live()[kSequencerAddress]] = byte;
    registers().force(kSequencerAddress, live()[kSequencerAddress] + 1);
  }
}

void Model::convert_temperature() {
  if (live().is_set(kTemperatureClear)) {
    registers().force(kTemperature, 0);
  } else if (live().is_set(kTemperaturePower) && live().is_set(kTemperatureStart)) {
    const double code = kCodeAt55C + (option("temperature") - 55) * (kCodeAt70C - kCodeAt55C) / 15;
    registers().force(kTemperature, static_cast<int>(std::lround(code)));
  }
}

std::uint16_t Model::status_word(const RegisterValues& values, std::uint16_t address) const {
  if (address == kGpiStatus) {
    const auto level = [&](Bits bit, Input pin) { return bit.with(pin_is_active(pin) ? 1 : 0); };
    return level(kStandbyLevel, kStandbyPin) | level(kTriggerLevel, kTriggerPin) |
           level(kOeBarLevel, kOeBarPin) | level(kSaddrLevel, kSaddrPin);
  }
  if (address == kFlash) {
    return values.word(address) |
           kFlashLevel.with(signal(kFlashPin) != live().is_set(kFlashInvert) ? 1 : 0);
  }
  for (const Context& context : kContexts) {
    if (address == context.global_gain.address) return values[context.gains[kGreen1]];
  }
  return values.word(address);
}

std::uint16_t Model::read_word(std::uint16_t address) const {
  if (address == kAeMean) return state_.last_statistics ? state_.last_statistics->mean() : 0;
  if (address >= kFirstLaneChecksum && address <= kLastLaneChecksum) {
    return serial_.checksum((address - kFirstLaneChecksum) / 2);
  }
  if (address == kSequencerData && state_.reading_sequencer) {
    return state_.run == Run::standby ? state_.sequencer_ram[live()[kSequencerAddress]] : 0;
  }
  return status_word(pending(), address);
}

void Model::on_read(std::uint16_t address) {
  if (address == kSequencerData && state_.reading_sequencer && state_.run == Run::standby &&
      live().is_set(kSequencerStepOnRead)) {
    registers().force(kSequencerAddress, live()[kSequencerAddress] + 1);
  }
}

// Each byte counts with its own address, so a burst gives the same sum as single writes.
void Model::on_byte_written(std::uint16_t address, std::uint8_t byte) {
  if (state_.reset_by_this_write || (address & ~1) == kWriteChecksum.address) return;
  std::uint16_t sum = live()[kWriteChecksum];
  for (const int part : {address >> 8, address & 0xFF, int{byte}}) {
    sum = add_to_write_checksum(sum, part);
  }
  registers().force(kWriteChecksum, sum);
}

}  // namespace vsensor::mt9m031
