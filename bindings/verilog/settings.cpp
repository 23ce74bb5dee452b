#include "bindings/verilog/settings.h"

#include "base/text.h"
#include "base/units.h"
#include "pixelpipe/scene/scene_text.h"

namespace vsensor::verilog {

std::unique_ptr<Sensor> make_sensor_from(const Settings& settings, bool begins_in_reset) {
  const Part& part = find_part(settings.part);
  SensorConfig config;
  config.begins_in_reset = begins_in_reset;

  const auto seed = parse_integer(settings.seed);
  if (!seed) throw InputError({"SEED"}, in_quotes(settings.seed) + " is not a whole number");
  config.seed = *seed;
  const auto noise = parse_boolean(settings.noise);
  if (!noise) throw InputError({"NOISE"}, in_quotes(settings.noise) + " is neither 0 nor 1");
  config.noise = *noise;

  for (const std::string_view entry : split(settings.options, ',')) {
    if (trim(entry).empty()) continue;
    const auto sides = split(entry, '=');
    if (sides.size() != 2) throw InputError({"OPTIONS"}, in_quotes(entry) + " is not NAME=VALUE");
    part.parse_option(trim(sides[0]), trim(sides[1]), {"OPTIONS"}, config);
  }

  auto sensor = make_sensor(part, config);
  if (!settings.scene.empty())
    sensor->imager().set_scene(parse_scene(settings.scene, {"SCENE"}).scene);
  return sensor;
}

}  // namespace vsensor::verilog
