#pragma once

#include <string>
#include <vector>

#include "base/time.h"
#include "rtl_cosim/runtime/trace_abi.h"

namespace vsensor {

struct TracedSignal {
  std::vector<std::string> scope;  // From the top module's name down.
  std::string name;                // Without a range.
  std::string range;               // "[9:0]", or empty.
  int width = 1;
  bool real = false;  // Then the width is 64, and the value a double's bits.
  // The first of its 32-bit words. Those of the wanted signals count from 0, without gaps. Signals
  // with the same word are one net under several names.
  int word = 0;
};

constexpr int words_for(int width) { return (width + 31) / 32; }

// Takes the design's own signals.
class TraceSink {
 public:
  virtual ~TraceSink() = default;
  // Asked for each signal, before it has a word.
  virtual bool wants(const TracedSignal& signal) = 0;
  // Once, while the design is being set up. Signals of one scope are together.
  virtual void declare(const std::vector<TracedSignal>& wanted) = 0;
  // In time order; a signal may change more than once at one time, and the last value holds. The
  // first call has every signal. When tracing is turned on again, those come that have changed.
  virtual void change(Time time, const abi::TraceChange* begin, const abi::TraceChange* end) = 0;
};

}  // namespace vsensor
