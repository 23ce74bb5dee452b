#pragma once

#include <vsensor/scene.h>

#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

#include "pixelpipe/effects.h"
#include "pixelpipe/light.h"
#include "pixelpipe/row_request.h"

namespace vsensor {

// One die's pixel array and analog chain, with whatever stands in front of its lens. Results are
// pure functions of the request, the settings and the light up to the request's exposure_end, so
// rows may be rendered late, twice or never. Cheap to construct.
class Imager {
 public:
  Imager(const PixelArray& array, const ImagerSettings& settings);
  ~Imager();
  Imager(const Imager&) = delete;
  Imager& operator=(const Imager&) = delete;

  // Writes request.columns->first.size() values, and nothing beyond them.
  void render(const RowRequest& request, std::uint16_t* dout) const;
  // The mean ADC value, by channel, of `samples` black pixels: what a calibration loop sees.
  // Uses the request's frame, exposure and chain; `draw` tells a frame's measurements apart.
  PerChannel dark_level(const RowRequest& request, int samples, int draw) const;

  // Each holds from `time` on, which must not go back. Until then it is the colour chart in
  // steady light. set_scene() reads the scene's pictures, and throws InputError for a bad one.
  void set_scene(const Scene& scene, Time time = 0);
  void set_light(const Light& light, Time time = 0);
  void set_effects(const std::vector<EffectSetting>& settings, Time time = 0);
  // The scene that held just before `time`.
  const SceneDescription& scene_before(Time time) const;
  // As last set.
  const Light& light() const;
  const Effects& effects() const;

  // The exposure at which a scene that names none reaches its level.
  void set_default_exposure(Time exposure);
  // An output pin has changed; flashes and shutters may follow it.
  void output_changed(std::string_view pin, Time time, bool level);

 private:
  struct Die;
  std::unique_ptr<Die> die_;
};

}  // namespace vsensor
