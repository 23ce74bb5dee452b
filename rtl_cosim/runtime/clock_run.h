#pragma once

#include <cstddef>

#include "clocks.h"
#include "memory_port.h"

// What vsensor gives a compiled design that is to play a plan of clock edges; see clock_loop.h.
namespace vsensor::abi {

// The inputs that the loop changes. The wrapper's clocks come last, and then the PLLs' outputs.
enum Source { kPixclkSource, kDoutSource, kReadySource, kMemorySource, kFirstClockSource };
inline constexpr std::size_t kMaxSources = 31;

// Bits for the clocks that the design puts out, each on a port of the wrapper.
inline constexpr std::uint32_t kExtclkOutput = 1;
inline constexpr std::uint32_t kTapClockOutput = 2;
inline constexpr std::uint32_t kFirstMemoryClockOutput = 4;
inline constexpr std::size_t kMaxLoopMemories = 12;

struct ClockInfo {
  std::uint8_t* level = nullptr;  // Null for a source that is no clock.
  PllClock* pll = nullptr;
  // Nothing reads its level: it only triggers always blocks, and drives clock outputs. What each
  // of its edges does is then known, by the level that it takes.
  bool is_pure = false;
  std::array<std::uint64_t, 2> triggers{};
  std::array<std::uint32_t, 2> rising_outputs{};
};

// A moment at which at least one clock has an edge.
struct Step {
  // Below these are the bits of the outputs that rise. kTapClockOutput means that the tap samples.
  static constexpr std::uint16_t kLaunch = 1U << 14;
  static constexpr std::uint16_t kEnd = 1U
                                        << 15;  // No step, but the time of what follows the plan.

  std::int64_t time = 0;       // From ClockRun::base.
  std::uint64_t triggers = 0;  // By the pure clocks.
  std::uint32_t changed = 0;   // The other clocks, by Source.
  std::uint32_t levels = 0;    // Of all clocks before the step.
  std::uint16_t actions = 0;
  std::uint16_t idle = 0;  // How many steps from this one on have nothing to do.
};

// The testbench around the design. None of these may throw.
class Bench {
 public:
  virtual void notice(std::int64_t time, std::uint32_t control) = 0;
  // Sets the pins of the first cycle.
  virtual void launch_first() = 0;
  virtual void sample(std::int64_t time, const std::uint32_t* tap) = 0;
  // After the edge that sampled. Returns whether `ready` has changed.
  virtual bool next_ready(std::int64_t time) = 0;

 protected:
  ~Bench() = default;
};

// The same for all memories together.
class MemoryBench {
 public:
  // Sets the design's inputs, and returns as MemoryPort::end_step() does. Sets `feeding` if
  // feed() must follow the evaluation.
  virtual std::int64_t drive(std::int64_t time, bool& feeding) = 0;
  // Returns whether another evaluation is needed.
  virtual bool feed(std::int64_t time) = 0;

 protected:
  ~MemoryBench() = default;
};

// It stops before `end`, at the end of a plan that does not repeat, or when the sensor or a PLL
// must hear of something.
struct ClockRun {
  Bench* bench = nullptr;
  const Step* step = nullptr;  // The next.
  std::int64_t base = 0;
  const Step* repeat = nullptr;  // If not null, the plan goes on from there, `period` later.
  std::int64_t period = 0;
  std::uint32_t running = 0;  // The plan's clocks, by Source.
  bool wants_more = false;    // It has stopped only because the plan has ended.
  std::int64_t now = 0;       // Of the last step.
  std::int64_t end = kNoTimer;
  std::uint32_t control = 0;

  const std::uint16_t* dout = nullptr;  // For each launch; null if it is steady.
  std::int64_t launches = 0;
  bool stalls = false;
  bool tap_on_falling_edge = false;

  MemoryBench* memories = nullptr;
  std::array<MemoryPort*, kMaxLoopMemories> memory_ports{};
  std::array<std::uint32_t*, kMaxLoopMemories> settled{};  // Their pins, as they last saw them.
  std::int64_t memory_due = kNoTimer;

  // As vsensor::ExtclkForecast.
  Edges extclk_expected;
  std::int64_t extclk_tolerance = 0;
  std::int64_t extclk_last = 0;
  std::int64_t extclk_patience = 0;
  std::int64_t extclk_rises = 0;
  bool extclk_surprise = false;  // It has risen in the last step, and not as forecast.
};

}  // namespace vsensor::abi
