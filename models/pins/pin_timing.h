#pragma once

#include "base/time.h"

namespace vsensor {

// When the sensor's outputs reach the design. By default they change with PIXCLK's launch edge.
struct PinTiming {
  // From the data sheet's AC table. With `any`, an output is unsettled from `min` to `max`.
  enum class OutputDelay { none, min, typical, max, any };

  OutputDelay output_delay = OutputDelay::none;
  Time skew = 0;  // How much longer DOUT, FV and LV take over the board than PIXCLK; may be < 0.
  // Of the design's input flip-flops: an edge that breaks either samples garbage.
  Time setup = 0;
  Time hold = 0;
  Time jitter = 0;  // Each PIXCLK edge is early or late by up to this.

  bool ideal() const {
    return output_delay == OutputDelay::none && skew == 0 && setup == 0 && hold == 0 && jitter == 0;
  }
};

}  // namespace vsensor
