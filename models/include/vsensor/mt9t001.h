#pragma once

#include <vsensor/image_sensor.h>

namespace vsensor {

// 10 bits, captured on PIXCLK's falling edge.
class Mt9t001 : public ImageSensor {
 public:
  Input<bool> oe_bar{"oe_bar"};
  Input<bool> standby{"standby"};
  Input<bool> trigger{"trigger"};
  Input<bool> gsht_ctl{"gsht_ctl"};
  Output<bool> strobe{"strobe"};

  explicit Mt9t001(const sc_core::sc_module_name& name, const SensorSettings& settings = {})
      : ImageSensor(name, "mt9t001", settings) {}
};

}  // namespace vsensor
