#pragma once

#include <string>

#include "testbenches/simulation/result.h"

namespace vsensor {

// What the scoreboard found, and what it could not judge, in a sentence. The camera must have a
// design.
std::string design_summary(const CameraResult& camera);

}  // namespace vsensor
