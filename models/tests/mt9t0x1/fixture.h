#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <numeric>

#include "models/tests/support/core_bench.h"

namespace vsensor::testing {

// Runs a test on both parts.
class Mt9t0x1 : public ::testing::TestWithParam<std::string> {
 protected:
  // A 64 x 32 window with rows of 1000 clocks, frames of 36 rows and a shutter of 20.
  static constexpr std::int64_t kRow = 1000;
  static constexpr std::int64_t kFrame = 36 * kRow;

  // Ends with a restart, so that the next frame on the pins has these settings.
  void small_window(const WriteList& more = {}) {
    bench.write({{0x03, 31}, {0x04, 63}, {0x05, 567}, {0x06, 3}, {0x09, 20}});
    bench.write(more);
    bench.write(0x0B, 1);
  }
  // Waits until a frame has just begun.
  void enter_frame() { bench.wait_edge("frame_valid", true); }
  void pulse(const std::string& pin, std::int64_t clocks) {
    bench.set_pin(pin, true);
    bench.wait_clocks(clocks);
    bench.set_pin(pin, false);
  }
  static double mean(const MeasuredFrame& frame) {
    return std::accumulate(frame.pixels.begin(), frame.pixels.end(), 0.0) /
           static_cast<double>(frame.pixels.size());
  }

  CoreBench bench{GetParam()};
};

}  // namespace vsensor::testing
