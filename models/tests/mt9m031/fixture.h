#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <numeric>
#include <optional>

#include "models/tests/support/core_bench.h"

namespace vsensor::testing {

using ::testing::Each;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

class Mt9m031 : public ::testing::Test {
 protected:
  // R0x301A, for the parallel port alone.
  static constexpr std::uint16_t kStandby = 0x10D8;
  static constexpr std::uint16_t kStream = 0x10DC;
  static constexpr std::uint16_t kTriggerMode = 0x19D8;
  // The frame of small_window().
  static constexpr std::int64_t kRow = 1650;
  static constexpr std::int64_t kFrame = 100 * kRow;

  Mt9m031() { power_up(); }

  void power_up(const std::map<std::string, double, std::less<>>& options = {},
                bool noise = false) {
    SensorConfig config = CoreBench::default_config("mt9m031");
    config.options = options;
    config.noise = noise;
    bench.emplace("mt9m031", config);
  }
  void write(const WriteList& writes) { bench->write(writes); }
  // 74.25 MHz, and colour readout.
  void default_clock() { write({{0x301A, kStandby}, {0x30B0, 0}, {0x302A, 8, kMillisecond}}); }
  // 64 x 32 from the reset corner with no embedded rows, in 100 rows with 20 of exposure.
  void small_window(const WriteList& more = {}, std::uint16_t mode = kStream) {
    default_clock();
    write({{0x3008, 65}, {0x3006, 35}, {0x300A, 100}, {0x3012, 20}, {0x3064, 0x1802}});
    write(more);
    bench->write(0x301A, mode);
  }
  void show(const Scene& scene) { bench->sensor().imager().set_scene(scene, bench->now()); }
  // Even light that gives `level` of the ADC's range in `rows` of exposure.
  void flat(double level, int rows = 20) { show(Scene::flat(level * 900 / rows)); }
  void enter_frame() { bench->wait_edge("frame_valid", true); }
  void pulse(std::int64_t clocks = 10 * kRow) {
    bench->set_pin("trigger", true);
    bench->wait_clocks(clocks);
    bench->set_pin("trigger", false);
  }
  std::string why() { return bench->sensor().why_no_frame().value_or(""); }
  std::string messages(const std::string& id) {
    std::string all;
    for (const Diagnostic& one : bench->sensor().diagnostics().all()) {
      if (one.id == id) all += one.message + "\n";
    }
    return all;
  }

  static double exposure_clocks(const MeasuredFrame& frame) {
    return std::round(to_seconds(frame.info.exposure) * frame.pixclk_hz);
  }
  static int at(const MeasuredFrame& frame, int x, int y) {
    return frame.pixels.at(y * frame.width + x);
  }
  static std::vector<int> part_of_row(const MeasuredFrame& frame, int y, int x, int count) {
    const auto first = frame.pixels.begin() + y * frame.width + x;
    return {first, first + count};
  }
  static double mean(const MeasuredFrame& frame) {
    return std::accumulate(frame.pixels.begin(), frame.pixels.end(), 0.0) /
           static_cast<double>(frame.pixels.size());
  }

  std::optional<CoreBench> bench;
};

}  // namespace vsensor::testing
