#pragma once

#include <algorithm>
#include <cstring>
#include <deque>
#include <functional>
#include <memory>
#include <vector>

#include "models/core/diagnostics.h"
#include "rtl_cosim/design/memory_spec.h"
#include "rtl_cosim/memory/storage.h"
#include "rtl_cosim/runtime/memory_port.h"

namespace vsensor {

// The levels that a design gives a memory, in the words of a MemoryLayout.
class MemoryLevels {
 public:
  explicit MemoryLevels(const std::uint32_t* words) : words_(words) {}

  bool high(MemoryPin pin) const { return narrow(pin) != 0; }
  // Of up to 32 bits.
  std::uint32_t narrow(MemoryPin pin) const { return words_[pin.word] >> pin.shift & pin.mask; }
  // The low 64 bits.
  std::uint64_t value(MemoryPin pin) const {
    return narrow(pin) | (pin.width > 32 ? std::uint64_t{words_[pin.word + 1]} << 32 : 0);
  }
  std::uint64_t value_or(MemoryPin pin, std::uint64_t absent) const {
    return pin.width != 0 ? value(pin) : absent;
  }
  const std::uint8_t* bytes(MemoryPin pin) const {
    return reinterpret_cast<const std::uint8_t*>(words_ + pin.word);
  }

 private:
  const std::uint32_t* words_;
};

// What all kinds of memory share. A memory sees only the levels at the end of each time step, so
// neither a glitch nor the order of events within a step can change what it does.
class Memory : public abi::MemoryPort {
 public:
  // All of these must outlive the memory.
  struct Context {
    const MemorySpec& spec;
    const MemoryLayout& layout;
    std::uint32_t* inputs;  // Of the design.
    Diagnostics& diagnostics;
    std::uint64_t seed = 1;
  };

  explicit Memory(const Context& context);
  virtual ~Memory() = default;

  // Call ahead of the step at `time`: it puts read data that is due on the design's inputs.
  void drive_due(Time time) {
    auto next = delayed_.begin();
    for (; next != delayed_.end() && next->due < time; ++next) {
      set(next->pin, next->data);
      inputs_[MemoryLayout::kDriveWord] = next->driven ? 1 : 0;
    }
    due_ = next != delayed_.end() ? next->due : kNever;
    delayed_.erase(delayed_.begin(), next);
  }
  // A step that is no later than this has no need of drive_due(), and sees no new inputs.
  Time due() const { return due_; }
  // In reset a design may break any rule.
  void set_in_reset(bool in_reset) {
    in_reset_ = in_reset;
    idle_until_ = -1;
  }
  int word_bytes() const { return word_bytes_; }

  // Told of each write: the word's address, its bytes, and a bit for each that is written.
  std::function<void(Time, std::uint64_t, const std::uint8_t*, std::uint64_t)> on_write;

 protected:
  struct Limit {
    std::string_view key;
    Time value = 0;
    bool from_file = false;
  };

  Limit limit(std::string_view key) const;
  // `rule` tells one finding from another, so that each is shown once.
  void report(const DiagnosticKind& kind, Time time, std::string_view rule,
              const std::string& message) const;
  void report_protocol(Time time, std::string_view rule, const std::string& message) const;
  // An error if the design file sets the limit, and otherwise a warning.
  void report_limit(Time time, const Limit& limit, const std::string& message) const;
  // `event` came at `time`, and `earlier` at `since`.
  void require_gap(const Limit& limit, Time time, const char* event, Time since,
                   const char* earlier) const {
    if (time - since < limit.value - kRounding) report_gap(limit, time, event, since, earlier);
  }

  // A bit for each byte. One enable stands for the whole word.
  std::uint64_t strobes_of(MemoryPin pin, std::uint64_t enables) const {
    return pin.width > 1                          ? enables & all_bytes_
           : pin.width == 0 || (enables & 1) != 0 ? all_bytes_
                                                  : 0;
  }
  // Of a word of up to 64 bits, with 0 in the bytes that `strobes` leaves out.
  std::uint64_t read_bytes(std::uint64_t word, std::uint64_t strobes) const {
    const std::uint8_t* bytes = storage_.read(word);
    std::uint64_t value = 0;
    for (int i = 0; i < word_bytes_; ++i) {
      if ((strobes >> i & 1) != 0) value |= std::uint64_t{bytes[i]} << (8 * i);
    }
    return value;
  }
  void write(Time time, std::uint64_t word, const std::uint8_t* data, std::uint64_t strobes) {
    storage_.write(word, data, strobes);
    if (on_write) tell_of_write(time, word, data, strobes);
  }
  void tell_of_write(Time time, std::uint64_t word, const std::uint8_t* data,
                     std::uint64_t strobes) {
    due_ = 0;
    on_write(time, word, data, strobes);
  }

  void set(MemoryPin pin, std::uint64_t value) {
    due_ = 0;
    inputs_[pin.word] = static_cast<std::uint32_t>(value);
    if (pin.width > 32) inputs_[pin.word + 1] = static_cast<std::uint32_t>(value >> 32);
  }
  void set_from_storage(MemoryPin pin, std::uint64_t word) {
    due_ = 0;
    if (pin.width != 0) std::memcpy(inputs_ + pin.word, storage_.read(word), word_bytes_);
  }
  void set_later(Time due, MemoryPin pin, std::uint64_t data, bool driven) {
    delayed_.push_back({due, pin, data, driven});
    due_ = std::min(due_, due);
  }
  MemoryLevels inputs() const { return MemoryLevels(inputs_); }

  // Edges are rounded to picoseconds, and so are a PLL's settings.
  static constexpr Time kRounding = 10;
  static constexpr Time kLongAgo = -kSecond;

  const MemorySpec& spec_;
  const MemoryLayout& layout_;
  const int word_bytes_;
  const std::uint64_t all_bytes_;
  SparseStorage storage_;
  bool in_reset_ = false;

 private:
  struct Delayed {
    Time due = 0;
    MemoryPin pin;
    std::uint64_t data = 0;
    bool driven = false;
  };

  void report_gap(const Limit& limit, Time time, const char* event, Time since,
                  const char* earlier) const;

  std::uint32_t* inputs_;
  Time due_ = kNever;
  Diagnostics& diagnostics_;
  std::vector<Delayed> delayed_;  // Seldom more than one.
};

std::unique_ptr<Memory> make_memory(const Memory::Context& context);
std::unique_ptr<Memory> make_sdram(const Memory::Context& context);
std::unique_ptr<Memory> make_sram(const Memory::Context& context);
std::unique_ptr<Memory> make_axi_memory(const Memory::Context& context);
std::unique_ptr<Memory> make_avalon_memory(const Memory::Context& context);

}  // namespace vsensor
