#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "bus/i2c/controller.h"
#include "models/core/frame_meter.h"
#include "models/core/sensor.h"

namespace vsensor {

// From the part's default input clock.
ClockSetting fastest_clock(const Part& part);

// A sensor in front of an even light, reached only through its bus and its outputs.
class LightBox {
 public:
  LightBox(const Part& part, std::uint64_t seed);

  // Streams a small window from the middle of the array, with room for this shutter width.
  void start(std::int64_t longest_shutter);
  void write(const WriteList& writes);
  // `level` of the ADC's range at unity gain, for an exposure of `exposure`.
  void set_light(double level, Time exposure);
  // Consecutive frames, once the last change has reached the outputs and black has settled.
  std::vector<MeasuredFrame> grab(std::size_t count);

 private:
  std::unique_ptr<Sensor> sensor_;
  I2cWires wires_;
  FrameMeter meter_;
  Time now_ = 0;
  int frames_to_skip_ = 0;
  std::size_t frames_wanted_ = 0;
  std::vector<MeasuredFrame> frames_;
};

}  // namespace vsensor
