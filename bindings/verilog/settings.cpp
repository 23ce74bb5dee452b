#include "bindings/verilog/settings.h"

#include "base/text.h"
#include "base/units.h"

namespace vsensor::verilog {
namespace {

Scene scene_of(const std::string& text) {
  const std::size_t colon = text.find(':');
  const std::string kind = colon == std::string::npos ? "" : to_lower(text.substr(0, colon));
  const std::string rest = text.substr(colon + 1);
  if (text.empty()) return Scene::chart();
  if (kind == "chart") return Scene::chart(rest);
  if (kind == "raw") return Scene::raw(rest);
  if (kind != "flat") return Scene::image(text);
  if (const auto level = parse_real(trim(rest))) return Scene::flat(*level);
  throw InputError({"SCENE"}, in_quotes(rest) + " is not a level of light, such as 0.18");
}

}  // namespace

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
  sensor->imager().set_scene(scene_of(settings.scene));
  return sensor;
}

}  // namespace vsensor::verilog
