#pragma once

#include <memory>
#include <string>

#include "models/core/sensor.h"

namespace vsensor::verilog {

// An instance's parameters and plusargs, as text.
struct Settings {
  std::string name;  // "tb.camera"
  std::string part;
  std::string scene;
  std::string seed;
  std::string noise;
  std::string options;
  std::string save;
};

// That sensor with its scene, and with EXTCLK standing still. Throws InputError.
std::unique_ptr<Sensor> make_sensor_from(const Settings& settings, bool begins_in_reset);

}  // namespace vsensor::verilog
