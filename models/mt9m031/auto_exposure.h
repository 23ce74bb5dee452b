#pragma once

#include "models/core/register_file.h"

namespace vsensor::mt9m031 {

// What auto exposure has chosen.
struct AeChoice {
  int rows = 1;
  int column_gain = 0;    // 1, 2, 4 or 8 times as 0 to 3.
  int digital_gain = 32;  // In thirty-seconds.
};

// Where the loop begins: the manual settings, within its limits.
AeChoice first_ae_choice(const RegisterValues& values);
// One step of the loop, from the mean of a frame that was taken with `present`.
AeChoice next_ae_choice(const RegisterValues& values, AeChoice present, int mean);

}  // namespace vsensor::mt9m031
