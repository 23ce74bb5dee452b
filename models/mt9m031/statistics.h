#pragma once

#include <array>
#include <memory>
#include <optional>

#include "models/mt9m031/picture.h"

namespace vsensor::mt9m031 {

// The histogram and mean of a frame's Gr pixels within the region of interest. They are worked
// out when first asked for, which must be after the picture's last line has begun.
class Statistics {
 public:
  static constexpr int kBins = 64;
  using Histogram = std::array<int, kBins>;

  Statistics(std::shared_ptr<const Picture> picture, const RegisterValues& values);

  const Histogram& histogram() const { return counts().histogram; }
  // Rounded down; 0 if the region holds no pixel.
  int mean() const { return counts().mean; }
  bool region_is_empty() const { return region_.width == 0 || region_.height == 0; }

 private:
  struct Counts {
    Histogram histogram{};
    int mean = 0;
  };

  const Counts& counts() const;

  std::shared_ptr<const Picture> picture_;
  bool after_binner_;
  Rect region_;  // From its first Gr pixel, in the order of reading.
  mutable std::optional<Counts> counts_;
};

}  // namespace vsensor::mt9m031
