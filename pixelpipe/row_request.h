#pragma once

#include <array>
#include <cstdint>
#include <memory>

#include "base/time.h"
#include "pixelpipe/pixel_array.h"

namespace vsensor {

using PerChannel = std::array<float, 4>;

// A response that bends down at knees: the lowest of some straight lines. With none it is linear.
struct Knees {
  struct Line {
    float slope = 1;
    float intercept = 0;
  };
  std::array<Line, 4> lines{};
  int count = 0;
};

// The path from a pixel's charge to DOUT. Levels are in ADC codes.
//
//   adc  = clip(round(analog_gain x (signal + the die's dark offset) + analog_offset))
//   DOUT = clip(round(digital_gain x (adc - black)) + pedestal)
//
// With row_correction, `black` is the mean ADC value of the row's black pixels of that colour.
// Where that is above the pedestal the ADC clips later by as much, so that white stays white.
// A raw scene knows only the gains and the pedestal.
struct SignalChain {
  PerChannel analog_gain{1, 1, 1, 1};
  PerChannel analog_offset{};
  PerChannel digital_gain{1, 1, 1, 1};
  bool row_correction = true;
  // Which black columns those are. Others have other noise, and the same mean.
  int row_correction_start = 0;
  PerChannel black{};
  int pedestal = 0;
  // The share of the columns' fixed offsets that is removed, 0 to 1.
  float column_correction = 0;
  bool defect_correction = false;
  // Pixels far beyond saturation turn dark.
  bool eclipse = false;
  // From the charge that steady light would give to what the pixel keeps, in shares of full scale.
  Knees pixel_response;
  // From the ADC's input to its code.
  Knees adc_response;
};

// Everything that one output row depends on.
struct RowRequest {
  // Counts frames since power-up, masked ones too; with the seed and the address it fixes noise.
  std::uint64_t frame = 0;
  // Its place in the output frame; 0 is the first line of the picture.
  int line = 0;
  // The mean of array rows row, row + row_bin_step, ..., `row_bin` of them.
  int row = 0;
  int row_bin = 1;
  int row_bin_step = 2;
  // Not changed once shared, so its address identifies it for as long as it is held.
  std::shared_ptr<const AxisMap> columns;
  Time exposure_start = 0;
  Time exposure_end = 0;
  // The frame's exposure as programmed, which `exposure: auto` suits the light to.
  Time nominal_exposure = 0;
  // In a global reset frame, when a mechanical shutter has to be closed: the start of readout.
  Time shutter_deadline = kNever;
  SignalChain chain;
};

}  // namespace vsensor
