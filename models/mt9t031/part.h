#pragma once

#include "models/core/part.h"

namespace vsensor::mt9t031 {

// A part of this design with the given registers. The caller adds its name and bus limits.
Part family_part(std::vector<Register> registers);

}  // namespace vsensor::mt9t031
