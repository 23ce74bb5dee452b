#pragma once

#include <optional>

#include "rtl_cosim/scoreboard/diagnosis.h"
#include "rtl_cosim/scoreboard/picture_fit.h"

namespace vsensor {

struct PictureOutcome {
  std::int64_t compared = 0;
  std::int64_t wrong = 0;  // 0 if it shows the frame.
  int row = 0;
  int column = 0;
  Finding finding;
};

// For a frame in which why_scene_hides_faults() finds nothing. Naming a fault takes much longer
// than finding that there is one, and is done only if `explain` is set.
PictureOutcome compare_picture(const RawLight& raw, const Picture& picture, bool explain,
                               Orientation orientation = Orientation::upright);

}  // namespace vsensor
