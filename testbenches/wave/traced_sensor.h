#pragma once

#include <memory>

#include "models/core/sensor.h"
#include "testbenches/wave/waveform.h"

namespace vsensor {

// The same sensor, with its pins shown in `waveform` whoever drives them.
std::unique_ptr<Sensor> traced(std::unique_ptr<Sensor> sensor, Waveform& waveform);

}  // namespace vsensor
