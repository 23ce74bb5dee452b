#pragma once

#include <vector>

#include "rtl_cosim/memory/memory.h"

namespace vsensor {

// A memory on a clocked bus, which stalls by the design file's `ready`.
class BusMemory : public Memory {
 public:
  explicit BusMemory(const Context& context) : Memory(context), seed_(context.seed) {}

  Time end_step(Time time, bool clock_rose, const std::uint32_t* before,
                const std::uint32_t* /*after*/) final {
    if (!clock_rose) return due();
    now_ = time;
    ++clocks_;
    in_reset_ ? reset() : rising_edge(MemoryLevels(before));
    return due();
  }

 protected:
  // The signals of a transfer, which must stay as they are while the memory makes it wait.
  class HeldSignals {
   public:
    HeldSignals(const MemoryLayout& layout, std::initializer_list<std::string_view> names) {
      for (const std::string_view name : names) signals_.push_back({name, layout.pin(name), {}});
    }

    void hold(MemoryLevels pins) {
      holding_ = true;
      for (Signal& signal : signals_) {
        const std::uint8_t* bytes = pins.bytes(signal.pin);
        signal.bytes.assign(bytes, bytes + (signal.pin.width + 7) / 8);
      }
    }
    void drop() { holding_ = false; }
    // Ends the hold, and gives the first signal that has changed, or "". Of the signal `data`, only
    // the bytes in `strobes` count.
    std::string_view release(MemoryLevels pins, std::string_view data = {},
                             std::uint64_t strobes = 0);

   private:
    struct Signal {
      std::string_view name;
      MemoryPin pin;
      std::vector<std::uint8_t> bytes;
    };

    std::vector<Signal> signals_;
    bool holding_ = false;
  };

  virtual void rising_edge(MemoryLevels pins) = 0;
  // Drops all that is under way.
  virtual void reset() = 0;

  bool draw_ready() { return spec_.ready.is_ready(seed_, draws_++, now_); }
  // The clock from which an answer to what has just come may be given.
  std::int64_t answer_clock() const { return clocks_ + spec_.latency - 1; }

  // How many requests may wait in each queue.
  static constexpr std::size_t kQueueDepth = 16;

  Time now_ = 0;
  std::int64_t clocks_ = 0;

 private:
  std::uint64_t seed_;
  std::uint64_t draws_ = 0;
};

inline std::string_view BusMemory::HeldSignals::release(MemoryLevels pins, std::string_view data,
                                                        std::uint64_t strobes) {
  if (!holding_) return {};
  holding_ = false;
  for (const Signal& signal : signals_) {
    const std::uint64_t counted = signal.name == data ? strobes : ~std::uint64_t{0};
    for (std::size_t i = 0; i < signal.bytes.size(); ++i) {
      if ((counted >> i & 1) != 0 && signal.bytes[i] != pins.bytes(signal.pin)[i]) {
        return signal.name;
      }
    }
  }
  return {};
}

}  // namespace vsensor
