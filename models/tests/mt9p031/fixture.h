#pragma once

#include "models/tests/support/probes.h"

namespace vsensor::testing {

class Mt9p031 : public PartTest {
 protected:
  // The small window: 64 x 32, rows of 1000 clocks, frames of 50 rows and a shutter of 20.
  static constexpr std::int64_t kRow = 1000;
  static constexpr std::int64_t kFrame = 50 * kRow;
  // From the second trigger to FV.
  static constexpr std::int64_t kLead = 8 * kRow;
  // 16 x 2004 array clocks.
  static constexpr std::int64_t kAllReset = 64'128;
  // 2 x SO with the reset shutter delay.
  static constexpr std::int64_t kOverhead = 426;

  Mt9p031() : PartTest("mt9p031") {}

  // Leaves the part in that mode at 24 MHz, with its rows reset.
  void small_window(std::uint16_t read_mode_1 = 0x4006, const WriteList& more = {}) {
    bench.write({{0x0B, 3}, {0x03, 31}, {0x04, 63}, {0x05, 467}, {0x06, 17}, {0x09, 20}});
    bench.write(more);
    bench.write({{0x1E, read_mode_1}, {0x0B, 1}});
    bench.wait_clocks(kAllReset + 7000);
    bench.clear_edges();
  }
  // The next frame, after these writes and a restart.
  MeasuredFrame frame_after(const WriteList& writes) {
    bench.write(0x0B, 3);
    bench.write(writes);
    bench.write(0x0B, 1);
    return bench.capture();
  }
  // A tenth of full scale in the small window.
  void show_dim_light() { show(Scene::flat(0.1).with_exposure(20 * kRow / 24e6)); }
  static std::int64_t exposure_clocks(const MeasuredFrame& frame) {
    return std::llround(to_seconds(frame.info.exposure) * frame.pixclk_hz);
  }
};

}  // namespace vsensor::testing
