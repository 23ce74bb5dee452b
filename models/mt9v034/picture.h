#pragma once

#include <memory>
#include <vector>

#include "models/mt9v034/timing.h"

namespace vsensor::mt9v034 {

// The 25 tiles of digital gain and of weight for auto exposure.
struct Tiles {
  static constexpr int kUnity = 4;

  explicit Tiles(const RegisterValues& values);
  bool all_unity() const;
  // The first tile of the line's row of tiles, and a pixel's place in that row. Both count on the
  // pins, from the picture's first pixel.
  int first_of_line(const Timing& timing, int line) const;
  int of_column(const Timing& timing, int column) const;

  std::array<int, kTiles> gain{};
  std::array<int, kTiles> weight{};
  std::array<int, kTilesPerSide + 1> x{};
  std::array<int, kTilesPerSide + 1> y{};
};

// One frame's pixels, from the ADC to DOUT: binning, the test pattern and digital gain.
class Picture {
 public:
  // The last of `requests` stands for all the lines after it too.
  Picture(const Imager& imager, std::shared_ptr<const Timing> timing,
          std::vector<RowRequest> requests, std::uint16_t test_pattern);

  void render_line(int field, int line, const Tiles& tiles, std::uint16_t* dout) const;
  // The weighted mean of the picture, from 1 to 64.
  int brightness_bin(const Tiles& tiles) const;

 private:
  void read_binned(RowRequest request, std::uint16_t* dout) const;
  void draw_test_pattern(int line, std::uint16_t* dout) const;
  void amplify(int line, const Tiles& tiles, std::uint16_t* dout) const;

  const Imager& imager_;
  std::shared_ptr<const Timing> timing_;
  std::vector<RowRequest> requests_;
  std::uint16_t test_pattern_;
};

// Whether R0x7F's value replaces the picture.
constexpr bool shows_test_pattern(std::uint16_t word) {
  return kTestEnable.of(word) != 0 && (kUseTestData.of(word) != 0 || kTestShade.of(word) != 0);
}

}  // namespace vsensor::mt9v034
