#pragma once

#include <vsensor/image_sensor.h>

namespace vsensor {

// 10 bits, captured on PIXCLK's rising edge.
class Mt9d011 : public ImageSensor {
 public:
  Input<bool> standby{"standby"};
  Input<bool> saddr{"saddr"};
  Input<bool> grst_ctr{"grst_ctr"};
  Output<bool> strobe{"strobe"};
  Output<bool> flash{"flash"};

  explicit Mt9d011(const sc_core::sc_module_name& name, const SensorSettings& settings = {})
      : ImageSensor(name, "mt9d011", settings) {}
};

}  // namespace vsensor
