#pragma once

#include <optional>
#include <string>

#include "base/time.h"

namespace vsensor {

// A lamp on the mains: 1 - depth x cos(2 pi x 2 x mains_hz x t).
struct Flicker {
  double mains_hz = 50;
  double depth = 0.5;
};

// A lamp that an output pin of the sensor switches.
struct Flash {
  std::string pin;
  bool active_level = true;
  // As a multiple of the light at which the scene reaches its level.
  double brightness = 1;
  Time delay = 0;
  // A tube burns this long from the pin's leading edge; 0 is an LED, which follows the pin.
  Time duration = 0;
};

// Ends the exposure of a global reset frame, and is open at all other times.
struct MechanicalShutter {
  enum class Closes { at_readout, on_strobe_rise, on_strobe_fall };

  Closes closes = Closes::at_readout;
  Time delay = 0;
  std::string pin;  // What the part calls its strobe output.
};

// How the scene is lit.
struct Light {
  double brightness = 1;
  std::optional<Flicker> flicker;
  std::optional<Flash> flash;
  std::optional<MechanicalShutter> shutter;
};

}  // namespace vsensor
