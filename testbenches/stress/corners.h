#pragma once

#include <string>
#include <vector>

#include "testbenches/simulation/result.h"
#include "testbenches/stress/setup.h"

namespace vsensor {

struct Corner {
  std::string name;
  std::optional<StressCase> run;  // Nothing if it is ruled out.
  std::string why_not;
  bool tests_data = false;  // It is about the pixels' values.
};

// A small frame with easy timing.
StressCase plain_case(const ModeSpace& space, std::uint64_t seed);
std::vector<Corner> stress_corners(const ModeSpace& space, DesignFeatures features,
                                   std::uint64_t seed);
StressCase random_case(const ModeSpace& space, DesignFeatures features, std::uint64_t seed);

// Why a run that did not fail has still not shown that the design takes its case; empty if it has.
std::string why_not_judged(const Corner& corner, const RunResult& result);

}  // namespace vsensor
