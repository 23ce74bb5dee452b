// The classic faults of an image pipeline.
#include "rtl_cosim/scoreboard/picture_faults.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/text.h"
#include "rtl_cosim/scoreboard/picture_crop.h"

namespace vsensor {
namespace {

// Whether the frame's `colour` makes up clearly more of a channel than any other does.
bool is_made_of(const Light& mix, int colour) {
  return mix[colour] > 0 &&
         std::max(mix[(colour + 1) % 3], mix[(colour + 2) % 3]) < 0.8 * mix[colour];
}

std::optional<Finding> find_colour_fault(const RawLight& raw, const std::vector<Light>& mixes,
                                         int blue_bits) {
  if (std::all_of(mixes.begin(), mixes.end(),
                  [](const Light& mix) { return mix[0] + mix[1] + mix[2] < 0; })) {
    return Finding{"negative-picture", "the picture is a negative"};
  }
  if (mixes.size() == 1) return std::nullopt;
  if (!raw.has_colour()) {
    if (std::min({mixes[0][0], mixes[1][0], mixes[2][0]}) > 0) return std::nullopt;
    return Finding{"wrong-colours", "one of the colours is a negative"};
  }
  // The two bits of blue in rgb332 tell too little of their mix.
  const auto are = [&](int red, int green, int blue) {
    return is_made_of(mixes[0], red) && is_made_of(mixes[1], green) &&
           (blue_bits > 2 ? is_made_of(mixes[2], blue) : mixes[2][blue] > 0);
  };
  if (are(0, 1, 2)) return std::nullopt;
  if (are(2, 1, 0)) {
    return Finding{"red-blue-swapped",
                   "red and blue are swapped: in the output's wiring, or by a Bayer phase that is "
                   "off by both a row and a column"};
  }
  // Red and blue are then both taken from green pixels, and green from the red and blue ones.
  const auto greenness = [&](int channel) {
    return mixes[channel][1] / (std::abs(mixes[channel][0]) + std::abs(mixes[channel][1]) +
                                std::abs(mixes[channel][2]));
  };
  if (greenness(1) + 0.2 < std::min(greenness(0), greenness(2))) {
    return Finding{"wrong-bayer-phase",
                   "the Bayer phase is off by a row or a column: red and blue show the sensor's "
                   "green pixels, and green its red and blue ones"};
  }
  std::vector<std::string> sources;
  constexpr std::array kNames{"red", "green", "blue"};
  for (int channel = 0; channel < 3; ++channel) {
    const char* source = "no single colour";
    for (int colour = 0; colour < 3; ++colour) {
      if (is_made_of(mixes[channel], colour)) source = kNames[colour];
    }
    sources.push_back(fmt::format("{} shows {}", kNames[channel], source));
  }
  return Finding{"wrong-colours", "the colours are wrong: " + join(sources, ", ")};
}

// Blocks average over the Bayer pattern, so they cannot see a colour that is missing at some of it.
std::optional<Finding> find_mosaic(const FloatPicture& picture) {
  for (std::size_t plane = 0; plane < picture.planes.size(); ++plane) {
    std::array<double, 4> sums{};
    for (int y = 4; y < (picture.height & ~1) - 4; ++y) {
      std::array<float, 2> row{};
      for (int x = 4; x < (picture.width & ~1) - 4; x += 2)
        row = {row[0] + picture.at(plane, x, y), row[1] + picture.at(plane, x + 1, y)};
      for (int x = 0; x < 2; ++x) sums[y % 2 * 2 + x] += row[x];
    }
    const auto [min, max] = std::minmax_element(sums.begin(), sums.end());
    if (*min < 0.7 * *max) {
      return Finding{"wrong-colours",
                     "the Bayer pattern still shows: every second pixel or row is darker"};
    }
  }
  return std::nullopt;
}

// Each pixel is taken from source(x, y).
template <typename Source>
FloatPicture rearranged(const FloatPicture& picture, const Source& source) {
  FloatPicture result = picture;
  for (std::size_t plane = 0; plane < picture.planes.size(); ++plane) {
    auto value = result.planes[plane].begin();
    for (int y = 0; y < picture.height; ++y) {
      for (int x = 0; x < picture.width; ++x) {
        const auto [from_x, from_y] = source(x, y);
        *value++ = picture.at(plane, from_x, from_y);
      }
    }
  }
  return result;
}

FloatPicture half_as_wide(const FloatPicture& picture) {
  FloatPicture half{picture.width / 2, picture.height};
  for (std::size_t plane = 0; plane < picture.planes.size(); ++plane) {
    std::vector<float>& means = half.planes.emplace_back();
    for (int y = 0; y < half.height; ++y) {
      for (int x = 0; x < half.width; ++x) {
        means.push_back((picture.at(plane, 2 * x, y) + picture.at(plane, 2 * x + 1, y)) / 2);
      }
    }
  }
  return half;
}

PictureFit best_fit(const RawLight& raw, const FloatPicture& picture, RowRange rows) {
  return fit_picture(raw, picture, place_picture(raw, picture, rows), rows);
}

// `seen` is how the picture differs from the one that was `expected`.
std::string orientation_setting(Orientation seen, Orientation expected) {
  return "`orientation: " + kOrientationNames[static_cast<int>(seen) ^ static_cast<int>(expected)] +
         "`";
}

std::optional<Finding> find_reflection(const RawLight& raw, const FloatPicture& picture,
                                       Orientation expected) {
  constexpr std::array kWords{"mirrored, left to right", "flipped, top to bottom",
                              "turned by 180 degrees"};
  for (int axes = 1; axes <= 3; ++axes) {
    const auto seen = static_cast<Orientation>(axes);
    if (!best_fit(raw, turned(picture, seen), {0, picture.height}).matches) continue;
    Finding finding{kOrientationNames[axes],
                    fmt::format("the picture is {} (if that is meant, set {})", kWords[axes - 1],
                                orientation_setting(seen, expected))};
    finding.hints.orientation = seen;
    return finding;
  }
  return std::nullopt;
}

std::optional<Finding> find_part_of_frame(const RawLight& raw, const FloatPicture& picture,
                                          Orientation expected) {
  const std::optional<Hints> hints = find_crop(raw, picture);
  if (!hints) return std::nullopt;
  const Rect part = hints->window.value_or(Rect{});
  const bool turns = hints->orientation != Orientation::upright;
  Finding finding{
      "wrong-picture",
      fmt::format("the picture shows only {0} x {1} of the sensor's {2} x {3} pixels{6} (if that "
                  "is meant, set "
                  "`window: {{x: {4}, y: {5}, width: {0}, height: {1}}}`{7})",
                  part.width, part.height, raw.width(), raw.height(), part.column, part.row,
                  turns ? ", " + kOrientationNames[static_cast<int>(hints->orientation)] : "",
                  turns ? " and " + orientation_setting(hints->orientation, expected) : "")};
  finding.hints = *hints;
  return finding;
}

// Of the 2 x 2 pixels from there, in which a Bayer pattern cancels.
double brightness(const FloatPicture& picture, int x, int y) {
  double sum = 0;
  for (std::size_t plane = 0; plane < picture.planes.size(); ++plane) {
    for (int i = 0; i < 4; ++i)
      sum += picture.at(plane, (x + i % 2) % picture.width, (y + i / 2) % picture.height);
  }
  return sum;
}

// In a picture, a row is most like the rows just above it where they are not moved sideways.
std::optional<Finding> find_shear(const FloatPicture& picture) {
  const int reach = std::min(picture.width / 3, 128);
  for (const int gap : {2, 8}) {
    std::vector<double> differences(2 * reach + 1);
    std::vector<double> upper(picture.width);
    std::vector<double> lower(picture.width);
    for (int y = 4; y + gap + 4 < picture.height; y += picture.height / 48 | 1) {
      for (int x = 0; x < picture.width; ++x) {
        upper[x] = brightness(picture, x, y);
        lower[x] = brightness(picture, x, y + gap);
      }
      for (int shift = -reach; shift <= reach; ++shift) {
        for (int x = reach; x < picture.width - reach; ++x)
          differences[shift + reach] += std::abs(upper[x] - lower[x + shift]);
      }
    }
    const auto best = std::min_element(differences.begin(), differences.end());
    if (*best >= 0.8 * differences[reach]) continue;
    const double slope = static_cast<double>(best - differences.begin() - reach) / gap;
    return Finding{"sheared",
                   fmt::format("the picture is sheared: each line lies {:g} px further {} than the "
                               "one above, as when lines are taken to have the wrong length",
                               std::abs(slope), slope > 0 ? "right" : "left")};
  }
  return std::nullopt;
}

// How far the picture has moved along one axis, wrapping round, by the brightness of its lines.
int roll_along(const RawLight& raw, const FloatPicture& picture, bool vertical) {
  const int size = vertical ? picture.height : picture.width;
  const int other = vertical ? picture.width : picture.height;
  const double scale = static_cast<double>(vertical ? raw.height() : raw.width()) / size;
  std::vector<double> expected(size);
  std::vector<double> actual(size);
  for (int i = 0; i < size; ++i) {
    const Light light = vertical ? raw.mean(0, i * scale, raw.width(), 2 * scale)
                                 : raw.mean(i * scale, 0, 2 * scale, raw.height());
    expected[i] = light[0] + light[1] + light[2];
    for (int j = 0; j < other; j += 2)
      actual[i] += vertical ? brightness(picture, j, i) : brightness(picture, i, j);
  }
  std::vector<double> products(size);
  for (int roll = 0; roll < size; ++roll) {
    for (int i = 0; i < size; ++i) products[roll] += expected[i] * actual[(i + roll) % size];
  }
  return static_cast<int>(std::max_element(products.begin(), products.end()) - products.begin());
}

std::optional<Finding> find_roll(const RawLight& raw, const FloatPicture& picture) {
  const int right = roll_along(raw, picture, false);
  const int down = roll_along(raw, picture, true);
  const FloatPicture back = rearranged(picture, [&](int x, int y) {
    return std::pair{(x + right) % picture.width, (y + down) % picture.height};
  });
  if (!best_fit(raw, back, {0, picture.height}).matches) return std::nullopt;
  const auto nearer = [](int roll, int size) { return roll > size / 2 ? roll - size : roll; };
  const int x = nearer(right, picture.width);
  const int y = nearer(down, picture.height);
  return Finding{std::abs(x) >= std::abs(y) ? "shifted-pixels" : "shifted-rows",
                 fmt::format("the picture is shifted {} by {} and {} by {}, and wraps round",
                             x < 0 ? "left" : "right", counted(std::abs(x), "pixel"),
                             y < 0 ? "up" : "down", counted(std::abs(y), "row"))};
}

// Its top or its bottom is right, as far as some row.
bool find_tear(const RawLight& raw, const FloatPicture& picture, PictureOutcome& outcome) {
  const int height = picture.height;
  for (const int strip : {height / 3, height / 8}) {
    for (const bool top : {true, false}) {
      const auto rows = [&](int count) {
        return top ? RowRange{0, count} : RowRange{height - count, height};
      };
      const Placement placement = place_picture(raw, picture, rows(strip));
      // A strip of a few blocks fits anything.
      const PictureFit fit = fit_picture(raw, picture, placement, rows(strip));
      if (!fit.matches || fit.pixels * raw.height() < std::int64_t{12} * picture.width * height)
        continue;
      int right = strip;
      for (int wrong = height; wrong - right > 2;) {
        const int middle = (right + wrong) / 2;
        (fit_picture(raw, picture, placement, rows(middle)).matches ? right : wrong) = middle;
      }
      outcome.row = top ? right : 0;
      outcome.column = 0;
      outcome.finding = {
          "torn", fmt::format("the picture is torn near row {}: it is right {} that, and not {} it",
                              top ? right : height - right, top ? "above" : "below",
                              top ? "below" : "above")};
      return true;
    }
  }
  return false;
}

bool has_swapped_chroma(const RawLight& raw, Picture picture, Orientation orientation) {
  Picture::Samples& chroma = picture.planes[1];
  for (std::size_t row = 0; row < chroma.size(); row += picture.width) {
    for (int x = 0; x + 1 < picture.width; x += 2) std::swap(chroma[row + x], chroma[row + x + 1]);
  }
  return compare_picture(raw, picture, false, orientation).wrong == 0;
}

}  // namespace

PictureOutcome compare_picture(const RawLight& raw, const Picture& picture, bool explain,
                               Orientation orientation) {
  const FloatPicture whole = turned(to_float(picture), orientation);
  // Two pixels share their chroma, so only together do they have a colour.
  const int joined = picture.planes.size() == 2 && picture.width > 1 ? 2 : 1;
  const FloatPicture values = joined == 2 ? half_as_wide(whole) : whole;
  PictureFit fit = best_fit(raw, values, {0, values.height});
  fit.pixels *= joined;
  fit.wrong_pixels *= joined;
  fit.wrong_column *= joined;
  if (fit.pixels == 0) {
    return {0,
            picture.size(),
            0,
            0,
            {"wrong-size", fmt::format("the design's picture has only {} x {} pixels",
                                       picture.width, picture.height)}};
  }
  if (explain && picture.planes.size() == 2 && has_swapped_chroma(raw, picture, orientation)) {
    return {fit.pixels, fit.pixels, 0, 0, {"red-blue-swapped", "Cb and Cr are swapped"}};
  }
  // Wrong colours may upset a few blocks too, and are then the better diagnosis.
  if (fit.wrong_pixels * 20 < fit.pixels) {
    std::optional<Finding> fault =
        find_colour_fault(raw, fit.mixes, picture.planes.size() == 3 ? picture.bits[2] : 8);
    if (!fault && values.planes.size() == 3) fault = find_mosaic(values);
    if (fault) return {fit.pixels, fit.pixels, 0, 0, *fault};
    if (fit.matches) return {fit.pixels};
  }
  PictureOutcome outcome{fit.pixels, fit.wrong_pixels, fit.wrong_row, fit.wrong_column};
  if (!explain) return outcome;
  for (std::size_t plane = 0; plane < picture.planes.size(); ++plane) {
    const Picture::Samples& samples = picture.planes[plane];
    if (!std::equal(samples.begin() + 1, samples.end(), samples.begin())) continue;
    outcome.finding = {"constant-data",
                       fmt::format("{}every pixel reads {}",
                                   channel_prefix(picture.planes.size(), plane), samples[0])};
    return outcome;
  }
  std::optional<Finding> finding = find_reflection(raw, values, orientation);
  if (!finding && fit.wrong_pixels * 10 > fit.pixels) finding = find_shear(whole);
  if (!finding) finding = find_roll(raw, whole);
  // In the wrong phase an edge-directed demosaic also takes the pattern for edges.
  if (!finding && fit.wrong_pixels * 3 < fit.pixels) {
    const std::optional<Finding> colours = find_colour_fault(raw, fit.mixes, 8);
    if (colours && colours->fault == "wrong-bayer-phase") finding = colours;
  }
  // Ahead of a tear, as the top of a picture that has lost its last rows is nearly in place.
  if (!finding) finding = find_part_of_frame(raw, whole, orientation);
  if (!finding && find_tear(raw, values, outcome)) return outcome;
  outcome.finding = finding.value_or(
      Finding{"wrong-picture",
              fmt::format("{}% of the design's {} x {} picture does not show the sensor's {} x {} "
                          "frame (if it is meant to show only a part, set `window`)",
                          (100 * fit.wrong_pixels + fit.pixels - 1) / fit.pixels, picture.width,
                          picture.height, raw.width(), raw.height())});
  return outcome;
}

}  // namespace vsensor
