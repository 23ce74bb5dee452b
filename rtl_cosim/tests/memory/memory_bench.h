#pragma once

#include <gmock/gmock.h>

#include <array>

#include "rtl_cosim/memory/memory.h"

namespace vsensor::testing {

// One memory, with the test in the design's place.
class MemoryBench {
 public:
  using Levels = std::map<std::string_view, std::uint64_t>;

  // `entry` is as in a design file. `widths` has the signals that the design has.
  MemoryBench(const std::string& entry, const Levels& widths, int data_bits, std::uint64_t seed = 1)
      : spec_(read_memories(Yaml::parse("m: {" + entry + "}", "design.yaml")).front()) {
    for (const MemorySignal& signal : info_of(spec_.kind).signals) {
      const bool in = signal.flow == MemorySignal::Flow::from_memory;
      const auto width = widths.find(signal.name);
      layout_.pins[signal.name] = {in ? layout_.in_words++ : layout_.out_words++,
                                   width != widths.end() ? static_cast<int>(width->second) : 0};
    }
    layout_.data_bits = data_bits;
    layout_.bidirectional = true;
    memory = make_memory({spec_, layout_, inputs_.data(), diagnostics_, seed});
  }

  // Changes those outputs of the design, and lets time pass.
  void set(const Levels& levels, Time lasting) {
    const auto before = outputs_;
    for (const auto& [name, value] : levels) outputs_.at(layout_.pin(name).word) = value;
    const auto clock = layout_.pins.find("clock");
    auto others = outputs_;
    bool rose = false;
    if (clock != layout_.pins.end()) {
      const int word = clock->second.word;
      rose = before.at(word) < std::exchange(others.at(word), before.at(word));
    }
    // As the loop that is compiled with a design does it.
    if (others != before || (rose && !memory->skip_edge(now))) {
      memory->end_step(now, rose, before.data(), others != before ? outputs_.data() : nullptr);
    }
    memory->drive_due(now += lasting);
  }
  // One period, with the rising edge in its middle.
  void clock(Levels levels = {}) {
    levels["clock"] = 0;
    set(levels, period / 2);
    set({{"clock", 1}}, period / 2);
  }
  std::uint32_t get(std::string_view name) const { return inputs_.at(layout_.pin(name).word); }
  bool drives_bus() const { return inputs_[MemoryLayout::kDriveWord] != 0; }

  std::string findings() const {
    std::string text;
    for (const Diagnostic& one : diagnostics_.all()) text += one.message + " [" + one.id + "]\n";
    return text;
  }

  std::unique_ptr<Memory> memory;
  Time now = 0;
  Time period = 10 * kNanosecond;

 private:
  MemorySpec spec_;
  MemoryLayout layout_;
  std::array<std::uint32_t, 32> outputs_{};
  std::array<std::uint32_t, 32> inputs_{};
  Diagnostics diagnostics_;
};

}  // namespace vsensor::testing
