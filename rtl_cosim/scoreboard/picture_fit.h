#pragma once

#include <array>
#include <optional>
#include <vector>

#include "pixelpipe/output/frame_view.h"
#include "pixelpipe/pixel_array.h"
#include "rtl_cosim/scoreboard/picture.h"

// How `compare: picture` holds a design's picture against the raw frame, in blocks of about 4 x 4
// of the sensor's pixels. Each of the design's channels must rise with one mix of the frame's
// colours, which leaves it free to choose its white balance, colour matrix and tone curve.
namespace vsensor {

using Light = std::array<double, 3>;  // Red, green and blue; or grey, and two zeros.

// The mean light in any box of a raw frame, from 0 to 1.
class RawLight {
 public:
  explicit RawLight(const FrameView& frame);

  int width() const { return width_; }
  int height() const { return height_; }
  bool has_colour() const { return colours_[0] != colours_[1]; }
  // The box is moved inside the frame if need be.
  Light mean(double left, double top, double width, double height) const;
  // The same for a box at each of these columns and rows, row by row.
  std::vector<Light> means(const std::vector<double>& lefts, const std::vector<double>& tops,
                           double width, double height) const;
  // How far two means of 4 x 4 pixels in one place differ for noise and fine detail alone.
  double noise() const { return noise_; }

 private:
  double phase_mean(int phase, double left, double top, double width, double height) const;

  int width_;
  int height_;
  std::array<int, 4> colours_{};
  // Summed-area tables of the four places in the Bayer pattern.
  std::array<std::vector<double>, 4> sums_;
  double noise_ = 0;
};

// Where the edges of the design's picture lie in the raw frame: left, right, top and bottom.
using Placement = std::array<double, 4>;

// Rows of the design's picture.
struct RowRange {
  int first = 0;
  int end = 0;
};

struct PictureFit {
  bool matches = false;
  std::int64_t pixels = 0;  // Of the design's, that were compared.
  std::int64_t wrong_pixels = 0;
  int wrong_row = 0;  // The first of the worst row of blocks.
  int wrong_column = 0;
  // For each channel, how much of it each of the frame's colours makes up.
  std::vector<Light> mixes;
};

// The best that is within a few pixels of the frame's own edges, or of that part's.
Placement place_picture(const RawLight& raw, const FloatPicture& picture, RowRange rows,
                        const std::optional<Rect>& part = {});
PictureFit fit_picture(const RawLight& raw, const FloatPicture& picture, const Placement& placement,
                       RowRange rows);

// Why a wrong picture of this frame could look right, as in "is flat"; or nothing.
std::optional<std::string> why_scene_hides_faults(const RawLight& raw, bool colour_output);

}  // namespace vsensor
