#pragma once

#include "models/core/black_level_loop.h"
#include "models/core/frame_engine.h"

namespace vsensor {

// What the rolling-shutter parts do alike, wherever their registers lie.
class RollingEngine : public FrameEngine {
 protected:
  using FrameEngine::FrameEngine;

  // For the calibration loop: the mean of `count` black pixels of each colour in this frame, with
  // each step of the offsets worth `codes_per_step`.
  BlackLevelLoop::Measure dark_row_measure(int count, float codes_per_step) const;

  // Says why a legal setting does nothing, if it is `idle`.
  void note_idle(bool idle, Bits setting, const char* reason);
  // At a frame start: the writes that `hold` has kept from it.
  void note_held_writes(Bits hold);
  // Whether the live register has left its reset value.
  bool was_changed(Bits bits) const;
  // The rated range, in degrees Celsius.
  void check_temperature(double coldest, double warmest);
};

}  // namespace vsensor
