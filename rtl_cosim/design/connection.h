#pragma once

#include <cstdint>

#include "models/pins/pin_word.h"

namespace vsensor {

// Which of a camera's pins a design is wired to.
struct Connection {
  PinWord takes = 0;
  bool drives_scl = false;
  bool drives_extclk = false;
  std::uint32_t drives_inputs = 0;  // Bit i is Part::inputs[i].
};

}  // namespace vsensor
