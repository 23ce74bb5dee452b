// `compare: picture`, on pictures that are made from the scene and not from its raw frame.

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "base/hash.h"
#include "rtl_cosim/scoreboard/picture_faults.h"

namespace vsensor::testing {
namespace {

constexpr int kSceneWidth = 192;
constexpr int kSceneHeight = 144;

using Painter = std::function<double(int x, int y, int colour)>;

double patches(int x, int y, int colour) {
  return 0.1 + static_cast<double>(mix(mix(x / 15, y / 13), colour) % 700) / 1000;
}

RawLight exposed(const Painter& scene, const std::string& bayer = "GRBG") {
  std::vector<std::uint16_t> pixels;
  FrameView view{nullptr, kSceneWidth, kSceneHeight, 10, bayer, 40};
  for (int y = 0; y < kSceneHeight; ++y) {
    for (int x = 0; x < kSceneWidth; ++x) {
      const double light = scene(x, y, view.has_colour() ? view.colour_at(x, y) : 0);
      pixels.push_back(std::lround(38 + 980 * light) + mix(x, y) % 5);
    }
  }
  view.pixels = pixels.data();
  return RawLight(view);
}

std::string fault_in(const RawLight& raw, const Painter& painter, int planes = 3, int shrink = 1) {
  Picture picture{kSceneWidth / shrink, kSceneHeight / shrink, {}, {8, 8, 8}};
  for (int colour = 0; colour < planes; ++colour) {
    Picture::Samples& plane = picture.planes.emplace_back();
    for (int i = 0; i < picture.size(); ++i) {
      const double value = painter(i % picture.width * shrink, i / picture.width * shrink, colour);
      plane.push_back(std::lround(255 * std::clamp(value, 0.0, 1.0)));
    }
  }
  const PictureOutcome outcome = compare_picture(raw, picture, true);
  return outcome.wrong > 0 ? outcome.finding.fault : "none";
}

double graded(int x, int y, int c) {
  const double saturated =
      1.6 * patches(x, y, c) - 0.3 * (patches(x, y, (c + 1) % 3) + patches(x, y, (c + 2) % 3));
  return std::pow(std::max(saturated * (1 + 0.2 * c), 0.0), 1 / 2.2);
}

TEST(PictureCompare, PassesAnyGradeScaleAndSmallShift) {
  const RawLight raw = exposed(patches);
  ASSERT_EQ(why_scene_hides_faults(raw, true), std::nullopt);
  EXPECT_EQ(fault_in(raw, graded), "none");
  EXPECT_EQ(fault_in(raw, graded, 3, 2), "none");
  EXPECT_EQ(fault_in(raw, graded, 1), "none");
  EXPECT_EQ(fault_in(raw, [](int x, int y,
                             int c) { return x < 3 || y < 5 ? 0 : graded(x - 3, y - 5, c); }),
            "none");
}

TEST(PictureCompare, NamesWrongColours) {
  const RawLight raw = exposed(patches);
  EXPECT_EQ(fault_in(raw, [](int x, int y, int c) { return graded(x, y, 2 - c); }),
            "red-blue-swapped");
  EXPECT_EQ(fault_in(raw,
                     [](int x, int y, int c) {
                       return c != 1 ? patches(x, y, 1) : (patches(x, y, 0) + patches(x, y, 2)) / 2;
                     }),
            "wrong-bayer-phase");
  EXPECT_EQ(fault_in(raw, [](int x, int y, int) { return patches(x, y, 1); }), "wrong-colours");
  EXPECT_EQ(fault_in(raw, [](int x, int y, int c) { return c == 2 ? 0 : patches(x, y, c); }),
            "constant-data");
}

TEST(PictureCompare, ReadsYuv422) {
  const RawLight raw = exposed(patches);
  for (const bool swapped : {false, true}) {
    Picture picture{kSceneWidth, kSceneHeight, {{}, {}}, {8, 8}};
    for (int i = 0; i < picture.size(); ++i) {
      const auto at = [&](int colour) { return patches(i % kSceneWidth, i / kSceneWidth, colour); };
      // BT.601, at studio range.
      const double cb = -37.797 * at(0) - 74.203 * at(1) + 112 * at(2);
      const double cr = 112 * at(0) - 93.786 * at(1) - 18.214 * at(2);
      picture.planes[0].push_back(
          std::lround(16 + 65.481 * at(0) + 128.553 * at(1) + 24.966 * at(2)));
      picture.planes[1].push_back(std::lround(128 + ((i % 2 == 0) != swapped ? cb : cr)));
    }
    const PictureOutcome outcome = compare_picture(raw, picture, true);
    EXPECT_EQ(outcome.wrong > 0, swapped);
    EXPECT_EQ(outcome.finding.explanation, swapped ? "Cb and Cr are swapped" : "");
  }
}

TEST(PictureCompare, NamesWrongPlacesInColourAndInGrey) {
  const std::vector<std::pair<std::string, Painter>> faults{
      {"none", patches},
      {"mirrored", [](int x, int y, int c) { return patches(kSceneWidth - 1 - x, y, c); }},
      {"flipped", [](int x, int y, int c) { return patches(x, kSceneHeight - 1 - y, c); }},
      {"sheared", [](int x, int y, int c) { return patches((x + y) % kSceneWidth, y, c); }},
      {"torn",
       [](int x, int y, int c) { return patches(y > 80 ? (x + 40) % kSceneWidth : x, y, c); }},
      {"shifted-pixels", [](int x, int y, int c) { return patches((x + 60) % kSceneWidth, y, c); }},
      {"negative-picture", [](int x, int y, int c) { return 1 - patches(x, y, c); }}};
  const RawLight colour = exposed(patches);
  const RawLight mono = exposed(patches, "MONO");
  for (const auto& [fault, painter] : faults) {
    EXPECT_EQ(fault_in(colour, painter), fault);
    EXPECT_EQ(fault_in(mono, painter, 1), fault);
  }
}

TEST(PictureCompare, FindsThePartOfTheFrameThatIsShown) {
  const RawLight raw = exposed(patches);
  const auto finding_for = [&](int shear) {
    Picture picture{64, 48, {{}, {}, {}}, {8, 8, 8}};
    for (int i = 0; i < 3 * picture.size(); ++i) {
      const int y = i / 64 % 48;
      const int x = (63 - i % 64 + shear * y) % 64;
      picture.planes[i / picture.size()].push_back(
          std::lround(200 * graded(40 + 2 * x, 18 + 2 * y, i / picture.size())));
    }
    return compare_picture(raw, picture, true).finding;
  };
  const Hints hints = finding_for(0).hints;
  ASSERT_TRUE(hints.window);
  EXPECT_NEAR(hints.window->column, 40, 2);
  EXPECT_NEAR(hints.window->row, 18, 2);
  EXPECT_EQ(hints.window->width, 128);
  EXPECT_EQ(hints.orientation, Orientation::mirrored);
  EXPECT_FALSE(finding_for(1).hints.window);
}

TEST(PictureCompare, KnowsASceneThatHidesFaults) {
  const auto why = [](const Painter& scene, bool colour_output = true) {
    return why_scene_hides_faults(exposed(scene), colour_output).value_or("");
  };
  const Painter grey = [](int x, int y, int) { return patches(x, y, 0); };
  EXPECT_EQ(why([](int, int, int) { return 0.5; }, false), "is flat or dark");
  EXPECT_EQ(why(grey), "is grey, or has too few colours");
  EXPECT_EQ(why(grey, false), "");
  EXPECT_EQ(
      why([](int x, int y, int c) { return patches(std::min(x, kSceneWidth - 1 - x), y, c); }),
      "looks the same in a mirror");
  EXPECT_EQ(why([](int x, int, int c) { return patches(x, 0, c); }), "looks the same upside down");
}

}  // namespace
}  // namespace vsensor::testing
