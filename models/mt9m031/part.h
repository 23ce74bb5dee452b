#pragma once

#include "models/core/part.h"

namespace vsensor::mt9m031 {

Part describe();

}  // namespace vsensor::mt9m031
