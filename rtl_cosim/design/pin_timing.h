#pragma once

#include "base/yaml/yaml.h"
#include "models/pins/pin_timing.h"

namespace vsensor {

// Reads {output_delay, skew, setup, hold, jitter}; a key that is left out stays as in `timing`.
PinTiming read_pin_timing(const Yaml& node, PinTiming timing = {});

}  // namespace vsensor
