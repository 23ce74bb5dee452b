#pragma once

#include <fmt/core.h>

#include <string>
#include <vector>

#include "testbenches/characterize/light_box.h"
#include "testbenches/run/run.h"

namespace vsensor::testing {

inline std::vector<std::string> pixel_test_parts() {
  std::vector<std::string> names;
  for (const Part* part : all_parts()) names.emplace_back(part->name);
  return names;
}

inline std::string steps_for(const WriteList& writes) {
  std::string steps;
  for (const RegisterWrite& write : writes) {
    steps += fmt::format("  - write: [{}, {}]\n", write.address, write.value);
    if (write.delay_after > 0) steps += fmt::format("  - wait: {}ps\n", write.delay_after);
  }
  return steps;
}

// A scenario that starts a part in a mode, and the last frame that it captures.
struct Shot {
  Shot(const std::string& name, int width, int height) : part(find_part(name)) {
    mode.width = width;
    mode.height = height;
  }

  std::string scenario() const {
    const ClockSetting clock = fastest_clock(part);
    return fmt::format("sensor: {}\n{}\nsteps:\n{}{}", part.name, keys,
                       steps_for(part.driver->start(clock, mode)), steps);
  }

  MeasuredFrame take() const {
    ScenarioRequest request;
    request.file = "shot.yaml";
    request.text = scenario();
    const RunResult result = run_scenario(load_scenario(request));
    if (!result.passed()) throw std::runtime_error(result.failures.front().message);
    return result.shown;
  }

  const Part& part;
  Mode mode;
  std::string keys;
  std::string steps = "  - wait: {frames: 1}\n  - capture: 1\n";
};

inline double row_seconds(const MeasuredFrame& frame) {
  return static_cast<double>(frame.line_clocks) / frame.pixclk_hz;
}

// The picture's rows, less the pedestal.
inline std::vector<std::vector<double>> signal_rows(const MeasuredFrame& frame) {
  std::vector<std::vector<double>> rows;
  for (int y = frame.info.lines_above; y < frame.height - frame.info.lines_below; ++y) {
    rows.emplace_back();
    for (int x = frame.info.columns_before; x < frame.width; ++x) {
      rows.back().push_back(frame.pixels[y * frame.width + x] - frame.info.pedestal);
    }
  }
  return rows;
}

inline double average(const std::vector<double>& values) {
  double sum = 0;
  for (const double value : values) sum += value;
  return sum / static_cast<double>(values.size());
}

inline std::vector<double> row_levels(const MeasuredFrame& frame) {
  std::vector<double> levels;
  for (const std::vector<double>& row : signal_rows(frame)) levels.push_back(average(row));
  return levels;
}

}  // namespace vsensor::testing
