#pragma once

#include "models/tests/support/probes.h"

namespace vsensor::testing {

class Mt9d011 : public PartTest {
 protected:
  // The small window: 64 x 32, rows of 1000 clocks, frames of 50 rows and a shutter of 20.
  static constexpr std::int64_t kRow = 1000;
  static constexpr std::int64_t kFrame = 50 * kRow;
  // From the frame start to FV: ten rows, and the blanking ahead of the first line.
  static constexpr std::int64_t kLead = 10 * kRow + 936 - 6;

  Mt9d011() : PartTest("mt9d011") {}

  // Ends with a restart, so that the next frame on the pins has these settings.
  void small_window(const WriteList& more = {}) {
    bench.write({{0x03, 32}, {0x04, 64}, {0x05, 936}, {0x06, 18}, {0x09, 20}});
    bench.write(more);
    bench.clear_edges();
    bench.write(0x0D, 2);
  }
  // That share of full scale in the small window.
  void show_light(double level) {
    show(Scene::flat(level).with_exposure((20 * kRow - 260) / 36e6));
  }
  void set_clkin(std::int64_t hertz) { bench.sensor().set_extclk(bench.now(), Frequency(hertz)); }
};

}  // namespace vsensor::testing
