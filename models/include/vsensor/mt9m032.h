#pragma once

#include <vsensor/image_sensor.h>

namespace vsensor {

// 12 bits, captured on PIXCLK's falling edge.
class Mt9m032 : public ImageSensor {
 public:
  Input<bool> trigger{"trigger"};
  Input<bool> saddr0{"saddr0"};
  Input<bool> saddr1{"saddr1"};
  Output<bool> strobe{"strobe"};

  explicit Mt9m032(const sc_core::sc_module_name& name, const SensorSettings& settings = {})
      : ImageSensor(name, "mt9m032", settings) {}
};

}  // namespace vsensor
