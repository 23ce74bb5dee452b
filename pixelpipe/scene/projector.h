#pragma once

#include <vector>

#include "pixelpipe/pixel/row_kernel.h"
#include "pixelpipe/scene/lighting.h"
#include "pixelpipe/scene/plane_cache.h"

namespace vsensor {

// Pixels of one row, counted from the active array's top left.
struct Strip {
  int x = 0;
  int y = 0;
  int count = 0;
  float* light = nullptr;
};

// Sums a scene's light on the array over time.
class Projector {
 public:
  Projector(const Rect& active, bool mono) : active_(active), mono_(mono), planes_(active, mono) {}

  // Reads the scene's pictures. Throws InputError.
  void prepare(const SceneDescription& scene);
  void begin_row() {
    planes_.begin_row();
    upcoming_ = {};
  }
  Upcoming upcoming() const { return upcoming_; }
  // Cuts the glows into moments in which the scene, which began at `since`, hardly changes. A
  // second at a brightness of 1 weighs `weight_per_second`.
  void choose_moments(const SceneDescription& scene, Time since, Time exposure,
                      const std::vector<Glow>& glows, double weight_per_second);
  // Adds the scene's levels at those moments, each times its weight.
  void project(const SceneDescription& scene, const Strip& strip);

 private:
  struct Moment {
    double seconds = 0;  // Since the scene began.
    std::size_t picture = 0;
    double weight = 0;
  };
  // One row of a picture, shifted by whole pixels.
  struct Tap {
    std::size_t picture = 0;
    int x = 0;
    int y = 0;
    double weight = 0;
  };

  void add_background(const SceneDescription& scene, const Strip& strip);
  void add_planes(const SceneDescription& scene, const Strip& strip);
  void add_tap(const Plane& plane, const Tap& tap, const Strip& strip);
  void add_drawn(const SceneDescription& scene, const Strip& strip) const;
  void cover_with(const MovingShape& shape, const Strip& strip);

  Rect active_;
  bool mono_;
  PlaneCache planes_;
  std::vector<Moment> moments_;
  double total_weight_ = 0;
  Time since_ = 0;
  Upcoming upcoming_;
  int last_y_ = 0;
  std::vector<Tap> taps_;
  RowBuffer<float> layer_;
  std::vector<std::int64_t> cover_steps_;
};

}  // namespace vsensor
