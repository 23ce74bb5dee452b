#pragma once

#include <memory>

#include "models/core/driver.h"

namespace vsensor::mt9v034 {

std::shared_ptr<const Driver> make_driver();

}  // namespace vsensor::mt9v034
