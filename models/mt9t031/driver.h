#pragma once

#include <memory>

#include "models/core/driver.h"

namespace vsensor::mt9t031 {

// `read_mode_2` is R0x20's reset value, whose reserved bits the driver keeps.
std::shared_ptr<const Driver> make_driver(std::uint16_t read_mode_2);

}  // namespace vsensor::mt9t031
