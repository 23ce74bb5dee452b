#include "models/grr_family/driver.h"

#include <algorithm>
#include <map>

namespace vsensor::grr_family {

std::vector<ClockSetting> FamilyDriver::clocks(Frequency extclk) const {
  const double input = extclk.hertz();
  if (input < limits_.min_extclk || input > limits_.max_bypassed_input) return {};
  std::map<double, ClockSetting, std::greater<>> found{{input, {extclk, bypass_writes()}}};
  for (int n = 1; input <= limits_.max_pll_input && input / n >= limits_.min_pfd; ++n) {
    if (input / n > limits_.max_pfd) continue;
    for (int m = kMinPllM; m <= 255 && input * m / n <= limits_.max_vco; ++m) {
      const double vco = input * m / n;
      if (vco < limits_.min_vco) continue;
      for (const int p : dividers_) {
        if (vco / p < limits_.min_extclk || vco / p > limits_.max_pixclk) continue;
        const Frequency pixclk = extclk.scaled(m, std::int64_t{n} * p);
        if (found.count(pixclk.hertz()) != 0) continue;
        found[pixclk.hertz()] = {pixclk, pll_writes(kPllM.with(m) | kPllN.with(n - 1), p)};
      }
    }
  }
  std::vector<ClockSetting> settings;
  settings.reserve(found.size());
  for (auto& entry : found) settings.push_back(std::move(entry.second));
  return settings;
}

ClockSetting FamilyDriver::fastest_clock(Frequency extclk) const {
  const std::vector<ClockSetting> settings = clocks(extclk);
  return settings.empty() ? ClockSetting{extclk, bypass_writes()} : settings.front();
}

WriteList FamilyDriver::change(const Mode& mode) const {
  return joined({{kPauseNow}, mode_writes(mode), {kRestartNow}});
}

WriteList FamilyDriver::shutter(std::int64_t lines) const {
  return {write_of(kShutterWidthUpper, lines >> 16), write_of(kShutterWidthLower, lines)};
}

WriteList FamilyDriver::window_and_blank(const Rect& window, std::int64_t horizontal_blank) {
  return {write_of(kRowStart, window.row), write_of(kColumnStart, window.column),
          write_of(kRowSize, window.height - 1), write_of(kColumnSize, window.width - 1),
          write_of(kHorizontalBlank, horizontal_blank)};
}

WriteList FamilyDriver::mode_writes(const Mode& mode) const {
  const std::int64_t lines =
      std::max<std::int64_t>(mode.frame_lines, mode.height + kMinVerticalBlank + 1);
  return joined({window_writes(mode),
                 {write_of(kVerticalBlank, lines - mode.height - 1)},
                 shutter(mode.shutter_lines != 0 ? mode.shutter_lines : lines - 1),
                 {write_of(kInvertPixelClock, mode.invert_pixclk),
                  write_of(kMirrorRow, mode.mirror_rows,
                           kMirrorColumn.with(mode.mirror_columns) | kRowBlc.mask()),
                  write_of(kContinuousLineValid, mode.continuous_line_valid, continuous_mode_)}});
}

}  // namespace vsensor::grr_family
