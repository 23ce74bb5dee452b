#pragma once

#include <vsensor/image_sensor.h>

namespace vsensor {

// 12 bits, captured on PIXCLK's rising edge, or HiSPi on the slvs pairs.
class Mt9m031 : public ImageSensor {
 public:
  Input<bool> oe_bar{"oe_bar"};
  Input<bool> standby{"standby"};
  Input<bool> trigger{"trigger"};
  Input<bool> saddr{"saddr"};
  Output<bool> flash{"flash"};
  Output<bool> slvsc_p{"slvsc_p"};
  Output<bool> slvsc_n{"slvsc_n"};
  Output<bool> slvs0_p{"slvs0_p"};
  Output<bool> slvs0_n{"slvs0_n"};
  Output<bool> slvs1_p{"slvs1_p"};
  Output<bool> slvs1_n{"slvs1_n"};
  Output<bool> slvs2_p{"slvs2_p"};
  Output<bool> slvs2_n{"slvs2_n"};
  Output<bool> slvs3_p{"slvs3_p"};
  Output<bool> slvs3_n{"slvs3_n"};

  explicit Mt9m031(const sc_core::sc_module_name& name, const SensorSettings& settings = {})
      : ImageSensor(name, "mt9m031", settings) {}
};

}  // namespace vsensor
