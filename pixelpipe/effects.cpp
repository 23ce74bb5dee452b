#include "pixelpipe/effects.h"

#include <algorithm>
#include <cmath>

namespace vsensor {

const std::vector<EffectKind>& effect_kinds() {
  static const std::vector<EffectKind> kinds{
      {"full_well", &Effects::full_well, 10, 1e6},
      {"shot_noise", &Effects::shot_noise, 0, 0},
      {"read_noise", &Effects::read_noise, 0, 1e4},
      {"adc_noise", &Effects::adc_noise, 0, 1e3},
      {"row_noise", &Effects::row_noise, 0, 1e4},
      {"column_noise", &Effects::column_noise, 0, 1e4},
      {"dark_current", &Effects::dark_current, 0, 1e7},
      {"dark_offset", &Effects::dark_offset, 0, 1e3},
      {"dsnu", &Effects::dsnu, 0, 1e4},
      {"prnu", &Effects::prnu, 0, 0.25},
      {"hot_pixels", &Effects::hot_pixels, 0, 0.1},
      {"dead_pixels", &Effects::dead_pixels, 0, 0.1},
      {"lens_shading", &Effects::lens_shading, 0, 0.99},
  };
  return kinds;
}

// The full well and the read noise follow from the data sheet. The other figures are assumed.
Effects typical_effects(const PixelArray& array) {
  const double full_scale = (1 << array.bits) - 1;
  const double codes = full_scale - array.reset_pedestal;
  const double snr = std::pow(10, array.peak_snr_db / 20);
  const double range = std::pow(10, array.dynamic_range_db / 20);
  // Variances as shares of the full well squared. The noise after the gain is taken to be as
  // large as the noise floor, and row correction adds the noise of its black pixels' mean.
  const double floor = 1 / (range * range);
  const double rounding = 1 / (12 * codes * codes);
  const double correction = 1 + 1.0 / std::max(array.row_correction_pixels, 1);
  const double gain_squared = array.highest_analog_gain * array.highest_analog_gain;
  const double before_gain =
      std::max(floor / correction - (floor + 2 * rounding) / gain_squared, 0.0);
  const double at_unity_gain = (before_gain + floor + rounding) * correction + rounding;

  Effects effects;
  effects.full_well = 1 / std::max(1 / (snr * snr) - at_unity_gain, 0.5 / (snr * snr));
  const double floor_electrons = effects.full_well / range;
  effects.shot_noise = 1;
  effects.read_noise = effects.full_well * std::sqrt(before_gain);
  effects.adc_noise = codes / range;
  effects.row_noise = 1.5 * floor_electrons;
  effects.column_noise = 0.4 * floor_electrons;
  effects.dark_current = array.pixel_size_um * array.pixel_size_um;
  effects.dark_offset = 0.003 * full_scale;
  effects.dsnu = 0.5 * floor_electrons;
  effects.prnu = 0.005;
  effects.hot_pixels = 2e-5;
  effects.dead_pixels = 3e-6;
  effects.lens_shading = 0.3;
  return effects;
}

Effects default_effects(const PixelArray& array, bool noise) {
  Effects effects = typical_effects(array);
  effects.lens_shading = 0;
  if (noise) return effects;
  Effects clean;
  clean.full_well = effects.full_well;
  clean.dark_offset = effects.dark_offset;
  return clean;
}

}  // namespace vsensor
