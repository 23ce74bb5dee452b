#pragma once

#include <optional>
#include <vector>

#include "models/core/part.h"
#include "testbenches/stress/limits.h"
#include "testbenches/stress/stress_case.h"

namespace vsensor {

// The modes that are legal for a part and within a design's limits.
class ModeSpace {
 public:
  // Throws InputError if there is none.
  ModeSpace(const Part& part, StressLimits limits);

  const Part& part() const { return *part_; }
  const StressLimits& limits() const { return limits_; }
  // Ascending, and never empty.
  const std::vector<int>& widths() const { return widths_; }
  const std::vector<int>& heights() const { return heights_; }

  // A plain mode of the legal size nearest to this one.
  Mode near(int width, int height) const;
  // The mode with its window placed and the timing that the extra blanking gives, or nothing if it
  // is not legal. A width that only skipping can give gets that skip.
  std::optional<Mode> complete(Mode mode, int extra_clocks = 0, int extra_rows = 0) const;
  bool allows(const StressCase& stress_case) const;

 private:
  std::optional<Mode> placed(Mode mode) const;

  const Part* part_;
  StressLimits limits_;
  std::vector<int> widths_;
  std::vector<int> heights_;
};

}  // namespace vsensor
