#pragma once

// An EdgeLogic is Verilator's scheduler, cut down to what a change of certain inputs needs.
// build/edge_logic.cpp writes one for each design. `changed` has a bit for each abi::Source.
//
//   kWhole           the sources that need Verilator's own evaluation
//   kPure            see ClockInfo::is_pure
//   kPureOutputs     the clock outputs that these drive
//   kReachesMemory   the sources that can change a memory's pins with no clock edge
//   inputs()         the combinational logic behind the changed inputs
//   input_triggers() the always blocks that this has triggered
//   any_logic_edge() whether logic_triggers() may find any
//   logic_triggers() the always blocks that others have triggered
//   active(), nba()  the blocks of the two regions

#include <array>
#include <cstdint>

#define VSENSOR_INLINE [[gnu::always_inline]] inline

namespace vsensor::abi {

// Stands in for Verilator's vector of triggers, and fits in a register.
template <std::size_t kWords>
struct Triggers {
  struct Bit {
    // NOLINTNEXTLINE(misc-unconventional-assign-operator)
    VSENSOR_INLINE void operator=(bool fired) { triggers.set(index, fired); }

    Triggers& triggers;
    std::size_t index;
  };

  VSENSOR_INLINE void set(std::size_t i, bool fired) {
    words[i / 64] = (words[i / 64] & ~(1ULL << i % 64)) | static_cast<std::uint64_t>(fired)
                                                              << i % 64;
  }
  VSENSOR_INLINE Bit at(std::size_t i) { return {*this, i}; }
  VSENSOR_INLINE bool at(std::size_t i) const { return (words[i / 64] >> i % 64 & 1) != 0; }
  VSENSOR_INLINE std::uint64_t word(std::size_t i) const { return words[i]; }
  VSENSOR_INLINE std::uint64_t& operator[](std::size_t i) { return words[i]; }
  VSENSOR_INLINE std::uint64_t operator[](std::size_t i) const { return words[i]; }

  VSENSOR_INLINE void operator|=(const Triggers& other) {
    for (std::size_t i = 0; i < kWords; ++i) words[i] |= other.words[i];
  }
  VSENSOR_INLINE Triggers without(const Triggers& other) const {
    Triggers rest = *this;
    for (std::size_t i = 0; i < kWords; ++i) rest.words[i] &= ~other.words[i];
    return rest;
  }
  VSENSOR_INLINE bool any() const {
    std::uint64_t all = 0;
    for (const std::uint64_t word : words) all |= word;
    return all != 0;
  }

  std::array<std::uint64_t, kWords> words{};
};

// For a design whose scheduler is not understood.
struct WholeDesign {
  static constexpr std::uint32_t kWhole = ~0U;
  static constexpr std::uint32_t kPure = 0;
  static constexpr std::uint32_t kPureOutputs = 0;
  static constexpr std::uint32_t kReachesMemory = ~0U;
};

}  // namespace vsensor::abi
