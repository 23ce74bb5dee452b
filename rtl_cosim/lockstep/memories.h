#pragma once

#include <array>
#include <deque>
#include <list>
#include <memory>
#include <vector>

#include "rtl_cosim/lockstep/tap.h"
#include "rtl_cosim/memory/memory.h"

namespace vsensor {

// Hands what is written to a camera's frame buffers to its tap, through the wrapper's inputs.
class FrameFeed {
 public:
  FrameFeed(const Design& design, const Wiring::MemoryFeed& feed, const DesignInstance& instance,
            Diagnostics& diagnostics, Tap& tap);

  void take_write(Time time, std::uint64_t word, const std::uint8_t* data, std::uint64_t strobes);
  // Returns whether anything is waiting.
  bool before_evaluation();
  // Returns whether more is waiting.
  bool after_evaluation(Time time);

 private:
  // A pixel, or a word of pixels that are not whole bytes.
  struct Unit {
    std::uint32_t index = 0;  // From the buffer's base.
    std::array<std::uint8_t, Wiring::MemoryFeed::kMaxUnitBytes> bytes{};
  };

  const FrameBuffer& buffer_;
  Diagnostics& diagnostics_;
  Tap& tap_;
  std::uint64_t unit_bytes_;
  std::uint64_t word_bytes_;
  std::uint64_t address_bytes_;  // That one step of the memory's addresses covers.
  bool high_first_;
  std::uint8_t* data_;
  std::uint32_t* address_;
  Unit latest_;
  std::deque<Unit> waiting_;
  bool reported_outside_ = false;
};

// A design's `memories`. They need no evaluation of their own: a memory learns of a time step when
// the next one begins, and its answer is on the design's inputs before any flip-flop can look.
class Memories final : private abi::MemoryBench {
 public:
  Memories(const Design& design, const DesignInstance& instance, Diagnostics& diagnostics,
           std::uint64_t seed, const std::function<Tap&(std::size_t camera)>& tap_of);

  void before_evaluation(Time time);
  // Returns whether the design must be evaluated again.
  bool after_evaluation(Time time);
  void set_in_reset(bool in_reset);

  // Around a run of the design's own loop.
  void prepare(abi::ClockRun& run);
  void take_back(Time now);

 private:
  struct Port {
    std::unique_ptr<Memory> memory;
    const std::uint32_t* outputs = nullptr;
    std::vector<std::uint32_t> settled;
    const std::uint8_t* clock = nullptr;
    std::uint8_t settled_clock = 0;
  };

  void end_last_step();
  Time drive(Time time, bool& feeding) override;
  bool feed(Time time) override;

  std::vector<Port> ports_;
  std::list<FrameFeed> feeds_;
  Time step_ = 0;
};

}  // namespace vsensor
