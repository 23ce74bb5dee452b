#pragma once

#include <optional>

#include "models/core/black_level_loop.h"
#include "models/core/register_file.h"
#include "pixelpipe/imager/imager.h"

namespace vsensor::mt9m031 {

// The slow loop that holds the dark rows at one ADC level, whatever the gain.
class BlackLevel {
 public:
  BlackLevel() { loop_.reset(0); }

  // Sets the chain's offsets and its black level. With the loop off, the die's own offset shows.
  void apply(bool enabled, SignalChain& chain) const;
  // One frame's dark rows.
  void calibrate(const Imager& imager, RowRequest dark);

 private:
  BlackLevelLoop loop_;
  bool searched_ = false;
};

// What the dark rows gathered during the request's exposure, in ADC codes.
int dark_current(const Imager& imager, RowRequest dark);

// The columns' stored offsets. They hold for the readout order that they were measured in, until
// the correction is switched off and on again.
class ColumnCorrection {
 public:
  void retrigger() { retriggered_ = true; }
  void begin_frame(const RegisterValues& values);

  bool stale() const { return stale_; }
  // The share of the offsets that is removed from this frame.
  float share() const { return static_cast<float>(frames_) / kFramesToSettle; }

 private:
  static constexpr int kFramesToSettle = 8;

  std::optional<int> measured_for_;
  int frames_ = kFramesToSettle;
  bool retriggered_ = false;
  bool stale_ = false;
};

}  // namespace vsensor::mt9m031
