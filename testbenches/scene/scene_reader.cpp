#include "testbenches/scene/scene_reader.h"

#include <algorithm>
#include <limits>

#include "base/text.h"
#include "pixelpipe/scene/description.h"
#include "pixelpipe/scene/raw_scene.h"

namespace vsensor {
namespace {

constexpr double kFastestPixelsPerSecond = 1e7;
constexpr double kFarthestPixel = 65'535;
constexpr std::size_t kLongestSequence = 10'000;

std::vector<Yaml> two_items(const Yaml& node, const std::string& form) {
  if (!node.is_list() || node.items().size() != 2) node.fail("expected " + form);
  return node.items();
}

// [x, y], or x alone.
Offset read_offset(const Yaml& node, double max) {
  if (node.is_scalar()) return {node.real(-max, max), 0};
  const std::vector<Yaml> items = two_items(node, "[x, y]");
  return {items[0].real(-max, max), items[1].real(-max, max)};
}

void refuse_scene_keys(const Yaml& node, const std::vector<std::string>& keys,
                       const std::string& reason) {
  for (const std::string& key : keys) {
    if (const auto value = node.find(key)) value->fail(in_quotes(key) + " " + reason);
  }
}

MovingShape read_shape(const Yaml& node, MovingShape::Kind kind) {
  const bool bar = kind == MovingShape::Kind::bar;
  const std::string size_key = bar ? "width" : "diameter";
  node.allow_keys({size_key, "level", "start", "speed"});
  MovingShape shape{kind, bar ? 64.0 : 256.0, 0.8};
  if (const auto size = node.find(size_key)) shape.size = size->real(0.01, kFarthestPixel);
  if (const auto level = node.find("level")) shape.level = level->real(0, kBrightestLevel);
  if (const auto start = node.find("start")) {
    shape.start = bar ? Offset{start->real(-kFarthestPixel, kFarthestPixel), 0}
                      : read_offset(*start, kFarthestPixel);
    if (!bar) two_items(*start, "[x, y]");
  }
  if (const auto speed = node.find("speed")) {
    shape.speed = read_offset(*speed, kFastestPixelsPerSecond);
    if (bar && shape.speed.y != 0) speed->fail("a bar is upright, and moves only sideways");
  }
  return shape;
}

SceneDescription read_pictures(const Yaml& node, const Yaml& image) {
  const std::vector<Yaml> names = image.items();
  if (names.empty()) image.fail("expected a picture's file name, or a list of them");
  if (names.size() > kLongestSequence) {
    image.fail("a sequence may have at most {} pictures", kLongestSequence);
  }
  std::vector<PictureFile> files;
  files.reserve(names.size());
  for (const Yaml& name : names) files.push_back({name.path(), name.where()});
  SceneDescription scene = SceneDescription::of_pictures(std::move(files));
  if (names.size() > 1 || node.find("interval")) {
    const Yaml interval = node.require("interval");
    scene.picture_interval = interval.duration();
    if (scene.picture_interval < kMillisecond) interval.fail("the interval must be 1 ms or more");
  }
  return scene;
}

SceneDescription read_capture(const Yaml& node, const Yaml& raw) {
  SceneDescription scene = SceneDescription::of_capture({raw.path(), raw.where()});
  if (const auto origin = node.find("origin")) {
    const std::vector<Yaml> items = two_items(*origin, "[column, row]");
    scene.origin = Scene::Address{static_cast<int>(items[0].integer(-65'535, 65'535)),
                                  static_cast<int>(items[1].integer(-65'535, 65'535))};
  }
  if (const auto black = node.find("black")) scene.black = black->integer(0, 65'535);
  return scene;
}

SceneDescription read_background(const Yaml& node) {
  std::vector<std::string> others{"image", "raw", "flat", "chart"};
  const auto given = std::find_if(others.begin(), others.end(),
                                  [&](const std::string& key) { return node.find(key); });
  const std::string kind = given != others.end() ? *given : "";
  if (given != others.end()) others.erase(given);
  refuse_scene_keys(node, others, "cannot go with " + in_quotes(kind) + ": a scene is one of them");
  if (kind != "image") refuse_scene_keys(node, {"interval"}, "is only for a list of images");
  if (kind != "raw") refuse_scene_keys(node, {"origin", "black"}, "is only for a raw scene");

  SceneDescription scene;
  if (kind.empty()) return scene;
  const Yaml value = node.require(kind);
  if (kind == "image") return read_pictures(node, value);
  if (kind == "raw") return read_capture(node, value);
  if (kind == "chart") {
    scene.chart = find_chart(value.text(), value.where());
  } else {
    scene.kind = SceneDescription::Kind::flat;
    scene.level = value.real(0, kBrightestLevel);
  }
  return scene;
}

void read_scene_exposure(const Yaml& node, SceneDescription& scene) {
  if (const auto lux = node.find("lux")) {
    refuse_scene_keys(node, {"exposure"}, "cannot go with 'lux': each sets the light's strength");
    scene.lux = lux->real(1e-4, 1e6);
  }
  const auto exposure = node.find("exposure");
  if (!exposure) return;
  scene.auto_exposure = to_lower(exposure->text()) == "auto";
  if (scene.auto_exposure) return;
  scene.exposure = exposure->duration();
  if (scene.exposure < kNanosecond) exposure->fail("the exposure must be 'auto', or 1 ns or more");
}

void read_exposure_and_motion(const Yaml& node, SceneDescription& scene) {
  read_scene_exposure(node, scene);
  if (const auto pan = node.find("pan")) scene.pan = read_offset(*pan, kFastestPixelsPerSecond);
  if (const auto bar = node.find("bar")) {
    scene.shapes.push_back(read_shape(*bar, MovingShape::Kind::bar));
  }
  if (const auto disc = node.find("disc")) {
    scene.shapes.push_back(read_shape(*disc, MovingShape::Kind::disc));
  }
}

SceneDescription read_description(const Yaml& node) {
  if (node.is_scalar()) return SceneDescription::of_pictures({{node.path(), node.where()}});
  node.allow_keys({"image", "chart", "flat", "raw", "origin", "black", "exposure", "lux",
                   "interval", "pan", "bar", "disc", "seed"});
  if (node.entries().empty()) node.fail("a scene needs one of image, chart, flat and raw");
  SceneDescription scene = read_background(node);
  if (is_raw(scene)) {
    refuse_scene_keys(node, {"lux", "pan", "bar", "disc"},
                      "does not apply: this scene is made of sample values, not of light");
  }
  if (scene.chart != Chart::codes) refuse_scene_keys(node, {"seed"}, "is only for the codes chart");
  if (const auto seed = node.find("seed"))
    scene.seed = seed->integer(0, std::numeric_limits<std::int64_t>::max());
  read_exposure_and_motion(node, scene);
  return scene;
}

ImagerChange showing(const SceneDescription& description) {
  return
      [scene = description.scene()](Imager& imager, Time time) { imager.set_scene(scene, time); };
}

}  // namespace

ImagerChange read_scene(const Yaml& node) { return showing(read_description(node)); }

void read_scene_keys(const Yaml& node, SceneDescription& scene) {
  read_exposure_and_motion(node.allow_keys({"exposure", "lux", "pan", "bar", "disc"}), scene);
}

ImagerChange read_scene_step(const Yaml& node) {
  const SceneDescription description = read_description(node);
  for (const PictureFile& picture : description.pictures) check_picture(picture);
  return showing(description);
}

}  // namespace vsensor
