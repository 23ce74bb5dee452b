#include "testbenches/characterize/photon_transfer.h"

#include <algorithm>
#include <cmath>

#include "testbenches/characterize/light_box.h"

namespace vsensor {
namespace {

// The lamp is set so that this shutter width fills the ADC's range.
constexpr std::int64_t kFullScaleLines = 400;
constexpr std::int64_t kLongestLines = 480;
// EMVA 1288 fits the system gain up to this share of saturation.
constexpr double kFittedShare = 0.7;

// Each colour has its own offset, so each is taken about its own mean.
TransferPoint measure_pair(LightBox& box, double black) {
  const std::vector<MeasuredFrame> frames = box.grab(2);
  const MeasuredFrame& first = frames[0];
  const FrameInfo& info = first.info;
  TransferPoint point{to_seconds(info.exposure), -black};
  for (int channel = 0; channel < 4; ++channel) {
    double count = 0;
    double sum_a = 0;
    double sum_b = 0;
    double products = 0;
    double squared_differences = 0;
    for (int y = info.lines_above + channel / 2; y < first.height - info.lines_below; y += 2) {
      for (int x = info.columns_before + channel % 2; x < first.width; x += 2) {
        const double a = first.pixels[y * first.width + x];
        const double b = frames[1].pixels[y * first.width + x];
        ++count;
        sum_a += a;
        sum_b += b;
        products += a * b;
        squared_differences += (a - b) * (a - b);
      }
    }
    const double mean_a = sum_a / count;
    const double mean_b = sum_b / count;
    point.signal += (mean_a + mean_b) / 8;
    point.variance += (squared_differences / count - (mean_a - mean_b) * (mean_a - mean_b)) / 8;
    point.pattern_variance += (products / count - mean_a * mean_b) / 4;
  }
  return point;
}

struct StraightLine {
  double slope = 0;
  double intercept = 0;
};

// Least squares over the points under `limit`.
StraightLine fit_line(const std::vector<TransferPoint>& sweep, double limit,
                      double TransferPoint::*x, double TransferPoint::*y) {
  double count = 0;
  double sum_x = 0;
  double sum_y = 0;
  double sum_xx = 0;
  double sum_xy = 0;
  for (const TransferPoint& point : sweep) {
    if (point.signal > limit) continue;
    ++count;
    sum_x += point.*x;
    sum_y += point.*y;
    sum_xx += point.*x * point.*x;
    sum_xy += point.*x * point.*y;
  }
  const double slope = (count * sum_xy - sum_x * sum_y) / (count * sum_xx - sum_x * sum_x);
  return {slope, (sum_y - slope * sum_x) / count};
}

double decibels(double ratio) { return 20 * std::log10(ratio); }

}  // namespace

PhotonTransfer measure_photon_transfer(const Part& part, std::uint64_t seed) {
  using Point = TransferPoint;
  const Driver& driver = *part.driver;
  LightBox box(part, seed);
  box.start(kLongestLines);
  box.write(driver.analog_gain(1));
  box.write(driver.shutter(kFullScaleLines));
  const Time full_scale_exposure = box.grab(1).front().info.exposure;
  const auto measure_dark = [&] {
    box.set_light(0, full_scale_exposure);
    box.write(driver.shutter(1));
    const Point dark = measure_pair(box, 0);
    box.set_light(1, full_scale_exposure);
    return dark;
  };

  PhotonTransfer result;
  const Point dark = measure_dark();
  for (std::int64_t lines = 1; lines <= kLongestLines;
       lines += std::clamp<std::int64_t>(lines / 3, 1, 16)) {
    box.write(driver.shutter(lines));
    result.sweep.push_back(measure_pair(box, dark.signal));
  }
  result.dark_variance = dark.variance;
  result.saturation = result.sweep.back().signal;
  const double limit = kFittedShare * result.saturation;
  const StraightLine noise = fit_line(result.sweep, limit, &Point::signal, &Point::variance);
  const StraightLine response = fit_line(result.sweep, limit, &Point::exposure_s, &Point::signal);
  const auto expected = [&](const Point& point) {
    return response.slope * point.exposure_s + response.intercept;
  };
  for (const Point& point : result.sweep) {
    if (point.signal <= result.saturation / 2) {
      result.prnu =
          std::sqrt(std::max(point.pattern_variance - dark.pattern_variance, 0.0)) / point.signal;
    }
    if (point.signal > 0.95 * result.saturation) continue;
    result.nonlinearity =
        std::max(result.nonlinearity, std::abs(point.signal - expected(point)) / result.saturation);
  }

  box.write(driver.analog_gain(part.array.highest_analog_gain));
  const Point amplified_dark = measure_dark();
  box.write(driver.shutter(std::lround(kFullScaleLines / part.array.highest_analog_gain / 2)));
  const Point amplified = measure_pair(box, amplified_dark.signal);
  result.high_gain = amplified.signal / expected(amplified);

  result.electrons_per_code = 1 / noise.slope;
  result.full_well = result.saturation * result.electrons_per_code;
  result.read_noise_at_unity_gain = std::sqrt(dark.variance) * result.electrons_per_code;
  result.read_noise_at_high_gain =
      std::sqrt(amplified_dark.variance) * result.electrons_per_code / result.high_gain;
  result.peak_snr_db =
      decibels(result.saturation / std::sqrt(noise.slope * result.saturation + noise.intercept));
  result.dynamic_range_db = decibels(result.full_well / result.read_noise_at_high_gain);
  result.dynamic_range_at_unity_gain_db =
      decibels(result.full_well / result.read_noise_at_unity_gain);
  return result;
}

}  // namespace vsensor
