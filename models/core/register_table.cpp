#include "models/core/register_table.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.h"

namespace vsensor {
namespace {

std::string name_key(std::string_view name) {
  std::string key = to_lower(name);
  const auto is_separator = [](char c) { return c == '_' || c == ' ' || c == '-'; };
  key.erase(std::remove_if(key.begin(), key.end(), is_separator), key.end());
  return key;
}

}  // namespace

Register Register::reserved(std::uint16_t address, std::uint16_t reset) {
  Register reg(address, fmt::format("reserved_{:02x}", address), reset, 0xFFFF);
  reg.is_reserved = true;
  return reg.reserved_bits(0xFFFF);
}

Register& Register::next_frame(std::uint16_t bits) {
  next_frame_mask |= bits & writable;
  return *this;
}

Register& Register::frame_after_next(std::uint16_t bits) {
  frame_after_next_mask |= bits & writable;
  return *this;
}

Register& Register::spoils_frame(std::uint16_t bits) {
  spoils_mask |= bits & writable;
  return *this;
}

Register& Register::self_clearing(std::uint16_t bits) {
  self_clearing_mask |= bits;
  return *this;
}

Register& Register::status(std::uint16_t bits) {
  status_mask |= bits & ~writable;
  return *this;
}

Register& Register::reserved_bits(std::uint16_t bits) {
  reserved_mask |= bits & writable;
  return *this;
}

Register& Register::not_modelled(std::uint16_t bits) {
  not_modelled_mask |= bits & writable;
  return *this;
}

Register& Register::tuning() {
  reserved_mask = 0;
  return *this;
}

Register& Register::sign_extends() {
  is_signed = true;
  return *this;
}

Register& Register::with_fields(std::initializer_list<Field> list) {
  fields.insert(fields.end(), list);
  return *this;
}

Register& Register::noted(std::string_view text) {
  note = text;
  return *this;
}

std::string Register::label() const {
  return address_label(address) + (is_reserved ? " (reserved)" : " " + name);
}

std::string address_label(std::uint16_t address) {
  return fmt::format("R0x{:0{}X}", address, address > 0xFF ? 4 : 2);
}

RegisterTable::RegisterTable(std::vector<Register> registers) : registers_(std::move(registers)) {
  std::sort(registers_.begin(), registers_.end(),
            [](const Register& a, const Register& b) { return a.address < b.address; });
}

const Register* RegisterTable::find(std::uint16_t address) const {
  const auto found =
      std::lower_bound(registers_.begin(), registers_.end(), address,
                       [](const Register& reg, std::uint16_t key) { return reg.address < key; });
  return found != registers_.end() && found->address == address ? &*found : nullptr;
}

const Register* RegisterTable::find(std::string_view name) const {
  const std::string key = name_key(name);
  const auto found = std::find_if(registers_.begin(), registers_.end(),
                                  [&](const Register& reg) { return name_key(reg.name) == key; });
  return found != registers_.end() ? &*found : nullptr;
}

std::vector<std::string> RegisterTable::names() const {
  std::vector<std::string> result;
  for (const Register& reg : registers_) {
    if (!reg.is_reserved) result.push_back(reg.name);
  }
  return result;
}

std::string RegisterTable::label(std::uint16_t address) const {
  const Register* reg = find(address);
  return reg != nullptr ? reg->label() : address_label(address);
}

}  // namespace vsensor
