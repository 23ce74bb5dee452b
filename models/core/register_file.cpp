#include "models/core/register_file.h"

#include <utility>

namespace vsensor {
namespace {

std::uint16_t synchronised_bits(const Register& reg) {
  return reg.next_frame_mask | reg.frame_after_next_mask;
}

}  // namespace

RegisterValues::RegisterValues(const RegisterTable& table)
    : base_(table.all().front().address), words_(table.all().back().address - base_ + 1) {
  for (const Register& reg : table.all()) words_[reg.address - base_] = reg.reset;
}

int RegisterValues::signed_value(Bits bits) const {
  const int sign = 1 << (bits.high - bits.low);
  return ((*this)[bits] ^ sign) - sign;
}

std::uint16_t RegisterValues::merge(std::uint16_t address, std::uint16_t word, std::uint16_t mask) {
  std::uint16_t& stored = words_.at(address - base_);
  const std::uint16_t changed = (stored ^ word) & mask;
  stored ^= changed;
  return changed;
}

RegisterFile::RegisterFile(const RegisterTable& table)
    : table_(table),
      pending_(table),
      released_(table),
      upcoming_(table),
      live_(table),
      origins_(table.all().size()) {}

void RegisterFile::write(std::uint16_t address, std::uint16_t word, const SourceLocation& origin) {
  const Register* reg = table_.find(address);
  if (reg == nullptr) return;
  note_origin(address, origin);
  const std::uint16_t stored = reg->writable & ~reg->self_clearing_mask;
  const std::uint16_t at_once = stored & ~synchronised_bits(*reg);
  pending_.merge(address, word, stored);
  released_.merge(address, word, held_ ? at_once : stored);
  upcoming_.merge(address, word, at_once);
  if ((live_.merge(address, word, at_once) & reg->spoils_mask) != 0) spoiled_by_ = reg;
  unlatched_ = true;
}

void RegisterFile::force(Bits bits, int value) {
  for (RegisterValues* copy : {&pending_, &released_, &upcoming_, &live_}) copy->set(bits, value);
}

void RegisterFile::reset() {
  pending_ = released_ = upcoming_ = live_ = RegisterValues(table_);
  origins_.assign(origins_.size(), {});
  spoiled_by_ = nullptr;
  held_ = false;
}

void RegisterFile::hold(bool held) {
  if (held_ && !held) {
    released_ = pending_;
    unlatched_ = true;
  }
  held_ = held;
}

const Register* RegisterFile::latch() {
  const Register* spoiler = std::exchange(spoiled_by_, nullptr);
  if (!std::exchange(unlatched_, false)) return spoiler;
  for (const Register& reg : table_.all()) {
    const std::uint16_t address = reg.address;
    const std::uint16_t word = released_.word(address);
    std::uint16_t changed =
        live_.merge(address, upcoming_.word(address), reg.frame_after_next_mask);
    changed |= live_.merge(address, word, reg.next_frame_mask & ~reg.frame_after_next_mask);
    if (upcoming_.merge(address, word, synchronised_bits(reg)) != 0) unlatched_ = true;
    if ((changed & reg.spoils_mask) != 0 && spoiler == nullptr) spoiler = &reg;
  }
  return spoiler;
}

void RegisterFile::latch_all() {
  latch();
  latch();
}

void RegisterFile::note_origin(std::uint16_t address, const SourceLocation& origin) {
  if (const Register* reg = table_.find(address)) origins_[reg - table_.all().data()] = origin;
}

const SourceLocation& RegisterFile::origin(std::uint16_t address) const {
  static const SourceLocation nowhere;
  const Register* reg = table_.find(address);
  return reg != nullptr ? origins_[reg - table_.all().data()] : nowhere;
}

}  // namespace vsensor
