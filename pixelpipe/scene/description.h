#pragma once

#include <vsensor/scene.h>

#include <optional>
#include <vector>

#include "base/time.h"
#include "pixelpipe/picture/decoder.h"
#include "pixelpipe/picture/raw_capture.h"
#include "pixelpipe/scene/charts.h"

namespace vsensor {

inline constexpr double kBrightestLevel = 1e6;

// In pixels of the array, or in pixels a second; right and down.
struct Offset {
  double x = 0;
  double y = 0;
};

// An evenly lit shape in front of the rest. It comes back on one side as it leaves on the other.
struct MovingShape {
  enum class Kind { bar, disc };

  Kind kind = Kind::bar;
  double size = 0;  // An upright bar's width, or a disc's diameter.
  double level = 0;
  std::optional<Offset> start;  // Of its centre, in the active array; by default the middle.
  Offset speed;
};

// All that a Scene can be, of which the public class offers the simple part.
struct SceneDescription {
  enum class Kind { flat, chart, pictures, raw, drawn };

  // These check the file as far as its header, or whole for a capture. They throw InputError.
  static SceneDescription of_pictures(std::vector<PictureFile> files);
  static SceneDescription of_capture(const PictureFile& file);

  static const std::shared_ptr<const SceneDescription>& of(const Scene& scene) {
    return scene.description_;
  }
  Scene scene() const { return Scene(std::make_shared<const SceneDescription>(*this)); }

  Kind kind = Kind::chart;
  double level = 0;
  Chart chart = Chart::colour;
  std::optional<std::uint64_t> seed;  // For the `codes` chart, in place of the sensor's.
  std::vector<PictureFile> pictures;  // Shown in turn, over and over.
  // In their place: a new picture for each interval, by its number.
  std::function<PictureFile(std::size_t)> picture_at;
  Time picture_interval = 0;
  std::shared_ptr<const RawCapture> capture;
  std::optional<Scene::Address> origin;
  std::optional<int> black;
  std::function<Scene::Colour(const Scene::Point&)> draw;
  int draw_samples = 1;

  Offset pan;
  std::vector<MovingShape> shapes;

  // At most one of these is set.
  Time exposure = 0;
  bool auto_exposure = false;
  double lux = 0;  // On the array, where the level is 1.
};

}  // namespace vsensor
