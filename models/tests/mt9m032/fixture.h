#pragma once

#include "models/tests/support/probes.h"

namespace vsensor::testing {

class Mt9m032 : public PartTest {
 protected:
  // The small window: 64 x 32, rows of 1000 clocks, frames of 50 rows and a shutter of 20.
  static constexpr std::int64_t kRow = 1000;
  static constexpr std::int64_t kFrame = 50 * kRow;
  // From the start of readout to FV: the dark rows, and the model's pipeline.
  static constexpr std::int64_t kLead = 8 * kRow + 10;
  // 16 x 1096 array clocks.
  static constexpr std::int64_t kAllReset = 35'072;

  Mt9m032() : PartTest("mt9m032") {}

  void use_99_mhz() { bench.write({{0x9E, 0x101E}, {0x11, 0x9A02, kMillisecond}, {0x9F, 0x3070}}); }
  // Leaves the part in that mode, with its rows reset.
  void small_window(std::uint16_t read_mode_1 = 0x8006, const WriteList& more = {}) {
    use_99_mhz();
    bench.write({{0x03, 31}, {0x04, 63}, {0x05, 428}, {0x06, 17}, {0x09, 20}});
    bench.write(more);
    bench.write(0x1E, read_mode_1);
    bench.wait_clocks(kAllReset);
    bench.clear_edges();
  }
  // A tenth of full scale in the small window.
  void show_dim_light() { show(Scene::flat(0.1).with_exposure(20 * kRow / 99e6)); }
};

}  // namespace vsensor::testing
