#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.h"

namespace vsensor {

// Bits high..low of a register.
struct Bits {
  std::uint16_t address = 0;
  int high = 15;
  int low = 0;

  constexpr std::uint16_t mask() const {
    return static_cast<std::uint16_t>((2U << high) - (1U << low));
  }
  constexpr int of(std::uint16_t word) const { return (word & mask()) >> low; }
  // `value` moved into place.
  constexpr std::uint16_t with(int value) const {
    return static_cast<std::uint16_t>((static_cast<unsigned>(value) << low) & mask());
  }
};

struct Field {
  std::string_view name;
  Bits bits;
};

// One row of a part's register table, built by chaining:
//   Register(0x01, "row_start", 0x0014, 0x07FF).next_frame().spoils_frame()
struct Register {
  Register(std::uint16_t at, std::string_view named, std::uint16_t at_reset, std::uint16_t mask)
      : address(at), name(named), reset(at_reset), writable(mask) {}
  // Stored and read back. Changing it gives a warning, unless it is also made tuning().
  static Register reserved(std::uint16_t address, std::uint16_t reset);

  // These bits wait for the next frame start, or for the one after that; the rest act at once.
  Register& next_frame(std::uint16_t bits = 0xFFFF);
  Register& frame_after_next(std::uint16_t bits = 0xFFFF);
  Register& spoils_frame(std::uint16_t bits = 0xFFFF);
  // Commands: the part sees them in on_write, and they read 0.
  Register& self_clearing(std::uint16_t bits);
  // Read-only bits that the part keeps up to date; writing them is no mistake.
  Register& status(std::uint16_t bits = 0xFFFF);
  // Writable bits that the data sheet reserves; changing them gives a warning.
  Register& reserved_bits(std::uint16_t bits);
  // Bits whose effect is not modelled; changing them gives a note.
  Register& not_modelled(std::uint16_t bits = 0xFFFF);
  // Undocumented, but the data sheet or drivers write it: no warning.
  Register& tuning();
  // Writes of negative numbers may carry their sign in the bits above the mask.
  Register& sign_extends();
  Register& with_fields(std::initializer_list<Field> list);
  Register& noted(std::string_view text);

  // "R0x05 horizontal_blank", for messages.
  std::string label() const;

  std::uint16_t address;
  std::string name;  // Lower case; reserved_4e and the like for reserved registers.
  std::uint16_t reset;
  std::uint16_t writable;
  std::uint16_t next_frame_mask = 0;
  std::uint16_t frame_after_next_mask = 0;
  std::uint16_t spoils_mask = 0;
  std::uint16_t self_clearing_mask = 0;
  std::uint16_t status_mask = 0;
  std::uint16_t reserved_mask = 0;
  std::uint16_t not_modelled_mask = 0;
  bool is_reserved = false;
  bool is_signed = false;
  std::vector<Field> fields;
  std::string_view note;
};

// "R0x05" or "R0x300A".
std::string address_label(std::uint16_t address);

class RegisterTable {
 public:
  RegisterTable() = default;
  explicit RegisterTable(std::vector<Register> registers);

  // In address order.
  const std::vector<Register>& all() const { return registers_; }
  const Register* find(std::uint16_t address) const;
  // Ignores letter case, and underscores, spaces and hyphens.
  const Register* find(std::string_view name) const;
  std::vector<std::string> names() const;
  // The register's label, or the address's if there is none.
  std::string label(std::uint16_t address) const;

 private:
  std::vector<Register> registers_;
};

}  // namespace vsensor
