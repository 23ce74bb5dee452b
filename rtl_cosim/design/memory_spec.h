#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "rtl_cosim/design/port_name.h"
#include "rtl_cosim/design/ready_pattern.h"

namespace vsensor {

enum class MemoryKind { sdram, sram, axi, avalon };

// One of the signals between a design and a memory.
struct MemorySignal {
  enum class Flow { to_memory, from_memory, clock };

  std::string_view name;  // Its key under `ports`. One that ends in _n is active low.
  Flow flow = Flow::to_memory;
  int max_width = 1;
  // "*" if it is always required, or the signal that cannot do without it.
  std::string_view required_by;
  // How ports are called after the prefix, without underscores, besides `name`.
  std::string_view spellings;
};

// A timing limit that `timing` can set.
struct MemoryLimit {
  std::string_view key;
  Time default_value = 0;
};

struct MemoryKindInfo {
  std::string_view name;
  std::vector<MemorySignal> signals;
  // A memory has at least one of these signals.
  std::vector<std::string_view> key_signals;
  // Spellings of ports that belong to it and do not matter here. Inputs are held at 0.
  std::string_view unused_spellings;
  std::vector<MemoryLimit> limits;
  // It is a chip, and its ports are pins. Otherwise it is a bus inside the FPGA.
  bool is_chip = false;
};

const MemoryKindInfo& info_of(MemoryKind kind);

// One entry of a design file's `memories`.
struct MemorySpec {
  // Which of an SDRAM's bank and row is at the top of the design's addresses.
  enum class Order { bank_row_column, row_bank_column };

  std::string name;
  MemoryKind kind = MemoryKind::sdram;
  std::optional<std::string> prefix;
  // By signal; the pieces of one word have the top bits first.
  std::map<std::string, std::vector<PortName>, std::less<>> ports;
  std::map<std::string, Time, std::less<>> limits;  // Those that the file sets.
  int columns = 0;                                  // 0 if the file does not say.
  Order order = Order::bank_row_column;
  bool byte_addresses = false;  // Otherwise addresses count words.
  ReadyPattern ready{0.9};
  int latency = 8;  // Clocks from a request to its answer.
  SourceLocation where;
};

// Where a frame lies in one of the `memories`, in that memory's addresses.
struct FrameBuffer {
  std::string memory;
  std::vector<std::uint64_t> bases{0};  // Ascending.
  std::uint64_t size = 0;               // 0: each buffer reaches to the next.
  SourceLocation where;
};

// Both throw InputError.
std::vector<MemorySpec> read_memories(const Yaml& node);
FrameBuffer read_frame_buffer(const Yaml& output);

// Where a signal is among the 32-bit words of the wrapper's vs_memoryN_out or vs_memoryN_in.
struct MemoryPin {
  int word = 0;
  int width = 0;  // 0 if the design lacks it; it then reads as 0.
  // For one that shares its word.
  int shift = 0;
  std::uint32_t mask = ~0U;
};

struct MemoryLayout {
  // The first word of vs_memoryN_in says whether the memory drives a bidirectional bus.
  static constexpr int kDriveWord = 0;

  MemoryPin pin(std::string_view name) const { return pins.at(name); }

  std::map<std::string_view, MemoryPin> pins;
  int out_words = 0;
  int in_words = 1;
  int data_bits = 0;
  bool bidirectional = false;
};

}  // namespace vsensor
