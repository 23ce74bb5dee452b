#pragma once

#include <cstddef>
#include <cstdint>

#include "clock_run.h"

// What vsensor and a compiled design know of each other.
namespace vsensor::abi {

enum class Ending { finish, stop, fatal, hang };

class Host {
 public:
  virtual void print(const char* text) = 0;
  virtual void warn(std::int64_t time, const char* file, int line, const char* message) = 0;
  // Whether the design may go on after $stop, which is also how a failed assertion ends.
  virtual bool excuse_stop(std::int64_t time, const char* file, int line) = 0;
  virtual void end(Ending how, const char* file, int line, const char* message) = 0;
  // Where a file that the design opens really is. `mode` is fopen's.
  virtual const char* locate(const char* name, const char* mode) = 0;
  // The period of the design file's clock that is within `error` of this one; 0 if there is none.
  virtual Ratio exact_period(double period, double error) = 0;
  // See vsensor_watch() and vsensor_sample().
  virtual unsigned watch(int variant) = 0;
  virtual void sample(std::int64_t time, unsigned watch, const std::uint32_t* words) = 0;

 protected:
  ~Host() = default;
};

// Logic that has not settled after so many passes oscillates.
inline constexpr int kConvergeLimit = 100;

// Set in what eval returns once Host::end has been called.
inline constexpr std::uint32_t kEnded = 1U << 31;

// Edges of PIXCLK, the first one falling, between which no input but DOUT and `ready` changes.
struct Burst {
  const std::int64_t* times = nullptr;
  int edges = 0;
  std::uint8_t launch_level = 0;        // That PIXCLK takes as DOUT changes.
  const std::uint16_t* dout = nullptr;  // For each launch; null if it is steady.
  std::uint8_t tap_level = 0;           // That PIXCLK takes as the tap samples.
  std::uint32_t* samples = nullptr;     // Gets the words of vs_tap for each such edge.
  const std::uint8_t* ready = nullptr;  // The level after each; null if it is steady.
  // It ends early when the control word changes.
  std::uint32_t control = 0;
  int passed = 0;
};

struct Instance;
class Tracer;

struct Functions {
  Instance* (*create)(Host* host);
  void (*destroy)(Instance*);
  // The storage of a port of the wrapper, or null.
  void* (*port)(Instance*, const char* name);
  // Call before the others, whenever another instance or thread may have run since.
  void (*enter)(Instance*);
  // Both return the wrapper's control word. The first is Verilator's own eval(), whose first call
  // runs the initial blocks.
  std::uint32_t (*plain_eval)(Instance*, std::int64_t picoseconds);
  std::uint32_t (*eval)(Instance*, std::int64_t picoseconds);
  // Sets Burst::control and Burst::passed.
  void (*play)(Instance*, Burst*);
  // These three are null for a design that has no use for clock_loop.h, or cannot have it.
  // After the first evaluation; there is a ClockInfo for each Source.
  void (*describe_clocks)(Instance*, ClockInfo*);
  bool (*timers_are_steady)(Instance*);
  void (*run_clocks)(Instance*, ClockRun*);
  // Call after each evaluation: when a #delay ends or a timer is due, or -1. Null for a design that
  // has neither.
  std::int64_t (*next_delay)(Instance*);
  // See trace_abi.h. Null if built without tracing.
  Tracer* (*open_trace)(Instance*);
};

}  // namespace vsensor::abi
