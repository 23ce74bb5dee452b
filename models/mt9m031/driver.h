#pragma once

#include <memory>

#include "models/core/driver.h"

namespace vsensor::mt9m031 {

// Programs context A, for the parallel port alone.
std::shared_ptr<const Driver> make_driver();

}  // namespace vsensor::mt9m031
