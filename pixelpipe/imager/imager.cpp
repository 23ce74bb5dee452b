#include "pixelpipe/imager/imager.h"

#include <algorithm>
#include <cmath>
#include <deque>

#include "pixelpipe/pixel/random.h"
#include "pixelpipe/pixel/readout.h"
#include "pixelpipe/scene/data_pattern.h"
#include "pixelpipe/scene/projector.h"
#include "pixelpipe/scene/raw_scene.h"

namespace vsensor {
namespace {

// An exposure that reaches back past this many changes sees the oldest kept for the rest.
constexpr std::size_t kEpochsKept = 1024;
// The data sheets give responsivity in volts, but not the ADC's range.
constexpr double kFullScaleVolts = 1;
// Light this many times the scene's full scale drains a pixel's reset level too.
constexpr double kEclipseLevel = 100;

// What holds from one change of the scene, the light or the effects to the next.
struct Epoch {
  Time start = 0;
  std::shared_ptr<const SceneDescription> scene;
  Time scene_start = 0;
  Light light;
  Effects effects;
};

// The active pixels, at the addresses that give their filters.
Rect filter_addresses(const PixelArray& array) {
  const Rect& active = array.active;
  return {active.column + array.filter_shift, active.row + array.filter_shift, active.width,
          active.height};
}

}  // namespace

struct Imager::Die {
  Die(const PixelArray& pixel_array, const ImagerSettings& settings)
      : array(pixel_array),
        seed(settings.seed),
        responsivity(settings.mono && array.mono_responsivity_v_per_lux_s > 0
                         ? array.mono_responsivity_v_per_lux_s
                         : array.responsivity_v_per_lux_s),
        readout(array, settings),
        projector(filter_addresses(array), settings.mono),
        epochs{{0,
                SceneDescription::of(Scene::chart()),
                0,
                {},
                default_effects(array, settings.noise)}} {}

  Epoch& change_at(Time time) {
    if (time > epochs.back().start) {
      epochs.push_back(epochs.back());
      epochs.back().start = time;
      if (epochs.size() > kEpochsKept) epochs.pop_front();
    }
    return epochs.back();
  }

  // The one that holds just before `time`.
  std::deque<Epoch>::const_iterator epoch_before(Time time) const {
    return std::prev(std::partition_point(epochs.begin() + 1, epochs.end(),
                                          [&](const Epoch& epoch) { return epoch.start < time; }));
  }

  // The exposure at which the scene reaches its level.
  double reference_seconds(const SceneDescription& scene, const RowRequest& request) const {
    if (scene.lux > 0) return kFullScaleVolts / (responsivity * scene.lux);
    for (const Time exposure :
         {scene.exposure, scene.auto_exposure ? 0 : default_exposure, request.nominal_exposure}) {
      if (exposure > 0) return to_seconds(exposure);
    }
    return to_seconds(request.exposure_end - request.exposure_start);
  }

  void gather_light(const RowRequest& request, double full_scale, const Strip& strip) {
    const Time exposure = request.exposure_end - request.exposure_start;
    Time from = request.exposure_start;
    for (auto epoch = epoch_before(from + 1); from < request.exposure_end; ++epoch) {
      const Time to =
          std::min(request.exposure_end, epoch + 1 != epochs.end() ? (epoch + 1)->start : kNever);
      const SceneDescription& scene = *epoch->scene;
      if (!is_raw(scene)) {
        lighting.find_glows(epoch->light, request, from, to, glows);
        projector.choose_moments(scene, epoch->scene_start, exposure, glows,
                                 full_scale / reference_seconds(scene, request));
        projector.project(scene, strip);
      }
      if (epoch + 1 == epochs.end()) break;
      from = to;
    }
  }

  void shade(double corner_loss, const Strip& strip) const {
    const double middle_x = (array.active.width - 1) / 2.0;
    const double middle_y = (array.active.height - 1) / 2.0;
    const double strength =
        (1 / std::sqrt(1 - corner_loss) - 1) / (middle_x * middle_x + middle_y * middle_y);
    shade_pixels({strip.count, strip.light, static_cast<float>(strip.x - middle_x),
                  static_cast<float>(strip.y - middle_y), static_cast<float>(strength)});
  }

  void light_row(const RowRequest& request, const Epoch& last, const Strip& strip) {
    if (request.exposure_end <= request.exposure_start) return;
    const double full_scale = readout.full_scale_electrons(last.effects);
    gather_light(request, full_scale, strip);
    if (last.effects.lens_shading > 0) shade(last.effects.lens_shading, strip);
    if (!request.chain.eclipse) return;
    const double seconds = to_seconds(request.exposure_end - request.exposure_start);
    const auto limit = static_cast<float>(kEclipseLevel * full_scale * seconds /
                                          reference_seconds(*last.scene, request));
    std::transform(strip.light, strip.light + strip.count, strip.light,
                   [limit](float light) { return light > limit ? 0.0F : light; });
  }

  PixelArray array;
  std::uint64_t seed;
  double responsivity;
  Readout readout;
  Projector projector;
  Lighting lighting;
  std::deque<Epoch> epochs;
  Time default_exposure = 0;
  std::vector<Glow> glows;
};

Imager::Imager(const PixelArray& array, const ImagerSettings& settings)
    : die_(std::make_unique<Die>(array, settings)) {}

Imager::~Imager() = default;

void Imager::render(const RowRequest& request, std::uint16_t* dout) const {
  if (request.columns->first.empty()) return;
  const Epoch& last = *die_->epoch_before(request.exposure_end);
  if (is_data_pattern(*last.scene)) {
    return render_data_pattern(last.scene->chart, die_->array.bits,
                               last.scene->seed.value_or(die_->seed), request, dout);
  }
  if (is_raw(*last.scene)) return render_raw(*last.scene, die_->array, request, dout);
  die_->projector.begin_row();
  const auto light = [&](int row, int column, int count, float* photoelectrons) {
    const Rect& active = die_->array.active;
    die_->light_row(request, last,
                    {column - active.column, row - active.row, count, photoelectrons});
    return die_->projector.upcoming();
  };
  die_->readout.read(request, last.effects, std::cref(light), dout);
}

PerChannel Imager::dark_level(const RowRequest& request, int samples, int draw) const {
  const Effects& effects = die_->epoch_before(request.exposure_end)->effects;
  PerChannel levels{};
  for (int row = 0; row < 2; ++row) {
    const std::uint64_t key = random_key(die_->seed, Stream::calibration, request.frame, row, draw);
    const EvenOdd level = die_->readout.black_level(request, effects, row, samples, key);
    for (int odd = 0; odd < 2; ++odd) levels[channel_at(odd, row)] = level[odd];
  }
  return levels;
}

void Imager::set_scene(const Scene& scene, Time time) {
  die_->projector.prepare(*SceneDescription::of(scene));
  Epoch& epoch = die_->change_at(time);
  epoch.scene = SceneDescription::of(scene);
  epoch.scene_start = epoch.start;
}

void Imager::set_light(const Light& light, Time time) { die_->change_at(time).light = light; }

void Imager::set_effects(const std::vector<EffectSetting>& settings, Time time) {
  const Effects typical = typical_effects(die_->array);
  Effects& effects = die_->change_at(time).effects;
  for (const auto& [size, value] : settings) effects.*size = value.value_or(typical.*size);
}

const SceneDescription& Imager::scene_before(Time time) const {
  return *die_->epoch_before(time)->scene;
}

const Light& Imager::light() const { return die_->epochs.back().light; }

const Effects& Imager::effects() const { return die_->epochs.back().effects; }

void Imager::set_default_exposure(Time exposure) { die_->default_exposure = exposure; }

void Imager::output_changed(std::string_view pin, Time time, bool level) {
  die_->lighting.output_changed(pin, time, level);
}

}  // namespace vsensor
