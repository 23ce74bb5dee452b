#pragma once

#include <memory>

#include "models/core/driver.h"

namespace vsensor::mt9p031 {

std::shared_ptr<const Driver> make_driver();

}  // namespace vsensor::mt9p031
