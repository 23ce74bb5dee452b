#pragma once

#include "models/tests/support/probes.h"

namespace vsensor::testing {

class Mt9v034 : public PartTest {
 protected:
  // Of the small window: 64 x 16 pixels, with 4 rows of blanking and an exposure of 10.
  static constexpr int kRow = 704;
  static constexpr int kFrame = 20 * kRow + 4;

  Mt9v034() : PartTest("mt9v034") {}

  static SensorConfig colour() {
    SensorConfig config = CoreBench::default_config("mt9v034");
    config.options["mono"] = 0;
    return config;
  }
  // Exposure and gain by hand, then `more`, then a restart.
  static WriteList small_window(const WriteList& more = {}) {
    WriteList writes{{0xAF, 0}, {0x05, 640}, {0x04, 64}, {0x03, 16}, {0x06, 4}, {0x0B, 10}};
    writes.insert(writes.end(), more.begin(), more.end());
    writes.push_back({0x0C, 1});
    return writes;
  }
  void start_small(const WriteList& more = {}) { bench.write(small_window(more)); }
  // An even light that gives this share of full scale in ten rows.
  void light(double level) { show(Scene::flat(level).with_exposure(10 * kRow / 26.66e6)); }
  static std::int64_t sysclks(Time time) { return std::llround(to_seconds(time) * 26.66e6); }
  std::string guesses() { return said("rests-on-a-guess"); }
};

}  // namespace vsensor::testing
