#pragma once

#include <cstdint>
#include <vector>

#include "pixelpipe/effects.h"

namespace vsensor {

struct Defect {
  int column = 0;
  // A hot pixel's dark current, as a multiple of the part's; 0 for a dead pixel.
  float leak = 0;
};

// Replaces `defects` with those of one array row, hot ones first.
void find_defects(std::uint64_t die, const Rect& active, const Effects& effects, int row,
                  std::vector<Defect>& defects);

}  // namespace vsensor
