#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/time.h"

namespace vsensor {

struct TracedSignal {
  std::vector<std::string> scope;  // From the top module's name down.
  std::string name;                // Without a range.
  std::string range;               // "[9:0]", or empty.
  int width = 1;
  bool real = false;
  // From 0, without gaps. Signals with the same id are one net under several names.
  int id = 0;
};

// Takes the design's own signals.
class TraceSink {
 public:
  virtual ~TraceSink() = default;
  // Once, while the design is being set up. Signals of one scope are together.
  virtual void declare(const std::vector<TracedSignal>& signals) = 0;
  // In time order; a signal may change more than once at one time, and the last value holds.
  // `value` is `width` characters 0 or 1, top bit first, or a real number in decimal. When
  // tracing is turned on, every signal is given.
  virtual void change(Time time, int id, std::string_view value) = 0;
};

}  // namespace vsensor
