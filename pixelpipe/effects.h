#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "pixelpipe/pixel_array.h"

namespace vsensor {

struct ImagerSettings {
  std::uint64_t seed = 1;
  bool noise = true;
  bool mono = false;
  std::uint64_t die = 1;
  double temperature_c = 25;
};

// The size of each of a pixel's imperfections; 0 is off. Noise is a standard deviation.
struct Effects {
  double full_well = 0;     // Electrons that take DOUT from the reset pedestal to full scale.
  double shot_noise = 0;    // 0 or 1.
  double read_noise = 0;    // Electrons, before the gain.
  double adc_noise = 0;     // Codes, after it.
  double row_noise = 0;     // Electrons; new in each frame.
  double column_noise = 0;  // Electrons; fixed.
  double dark_current = 0;  // Electrons a second at 25 degrees Celsius.
  double dark_offset = 0;   // Codes at unity gain, the mean of the four channels.
  double dsnu = 0;          // Electrons.
  double prnu = 0;          // Share of the signal.
  double hot_pixels = 0;    // Share of all pixels.
  double dead_pixels = 0;
  double lens_shading = 0;  // Share of the light that the corners lose.
};

// A key of a scenario's `effects`.
struct EffectKind {
  std::string_view name;
  double Effects::*size = nullptr;
  double min = 0;  // Above 0 if it cannot be switched off.
  double max = 0;  // 0 if it is only on or off.
};

const std::vector<EffectKind>& effect_kinds();

struct EffectSetting {
  double Effects::*size = nullptr;
  std::optional<double> value;  // Nothing: on, at the part's own figure.
};

// Every effect at the part's own figure, derived from its data sheet.
Effects typical_effects(const PixelArray& array);
// Those that a run begins with. Without noise only the full well and the dark offset remain.
Effects default_effects(const PixelArray& array, bool noise);

}  // namespace vsensor
