#pragma once

#include <cstdint>
#include <vector>

#include "models/core/register_table.h"

namespace vsensor {

// One copy of all of a part's registers.
class RegisterValues {
 public:
  explicit RegisterValues(const RegisterTable& table);

  // 0 for an address that the table lacks.
  std::uint16_t word(std::uint16_t address) const {
    const std::size_t index = address - base_;
    return index < words_.size() ? words_[index] : 0;
  }
  int operator[](Bits bits) const { return bits.of(word(bits.address)); }
  bool is_set(Bits bits) const { return (*this)[bits] != 0; }
  // The bits as two's complement.
  int signed_value(Bits bits) const;

  void set(Bits bits, int value) { merge(bits.address, bits.with(value), bits.mask()); }
  // Returns the bits that changed.
  std::uint16_t merge(std::uint16_t address, std::uint16_t word, std::uint16_t mask);

 private:
  std::size_t base_ = 0;
  std::vector<std::uint16_t> words_;
};

// The bus sees the pending copy and the part runs on the live one. Between them stands the
// upcoming copy: what the next frame will have in its frame_after_next bits, and is being exposed
// with now. In all other bits it equals the live one.
class RegisterFile {
 public:
  explicit RegisterFile(const RegisterTable& table);

  const RegisterValues& pending() const { return pending_; }
  const RegisterValues& upcoming() const { return upcoming_; }
  const RegisterValues& live() const { return live_; }

  // Whether the live bits have left their reset value.
  bool was_changed(Bits bits) const {
    return live_[bits] != bits.of(table_.find(bits.address)->reset);
  }

  // A write from the bus, or an alias of one: through the mask, and synchronised.
  void write(std::uint16_t address, std::uint16_t word, const SourceLocation& origin);
  // The part's own update: all copies at once, whatever the mask.
  void force(Bits bits, int value);
  void reset();

  // While held, synchronised bits that are written stay pending.
  void hold(bool held);
  bool held() const { return held_; }
  // A frame start. Returns a register whose change spoils the frame, or null.
  const Register* latch();
  // A restart: the frame_after_next bits go live too.
  void latch_all();

  // Where the last write to the register came from.
  const SourceLocation& origin(std::uint16_t address) const;
  void note_origin(std::uint16_t address, const SourceLocation& origin);

 private:
  const RegisterTable& table_;
  RegisterValues pending_;
  RegisterValues released_;  // Pending, less what was written under the hold.
  RegisterValues upcoming_;
  RegisterValues live_;
  std::vector<SourceLocation> origins_;
  const Register* spoiled_by_ = nullptr;  // A change that acted at once.
  bool held_ = false;
  bool unlatched_ = false;  // Whether a latch may have anything to move.
};

}  // namespace vsensor
