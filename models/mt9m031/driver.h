#pragma once

#include <memory>

#include "models/core/driver.h"
#include "models/mt9m031/timing.h"

namespace vsensor::mt9m031 {

// Programs context A, for the parallel port alone. Its start-up sequence includes `start_up_frame`.
std::shared_ptr<const Driver> make_driver(const Variant& variant, WriteList start_up_frame = {});

}  // namespace vsensor::mt9m031
