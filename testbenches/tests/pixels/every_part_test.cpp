#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>

#include "base/tests/support/support.h"
#include "models/tests/support/data_sheet.h"
#include "pixelpipe/picture/decoder.h"
#include "pixelpipe/picture/raw_capture.h"
#include "testbenches/characterize/photon_transfer.h"
#include "testbenches/tests/pixels/shoot.h"

namespace vsensor::testing {
namespace {

class PixelsOf : public ::testing::TestWithParam<std::string> {
 protected:
  const Yaml sheet = data_sheet(GetParam());
  const bool global_shutter = sheet.require("shutter").choice({"rolling", "global"}) == 1;
};

INSTANTIATE_TEST_SUITE_P(Parts, PixelsOf, ::testing::ValuesIn(pixel_test_parts()),
                         [](const auto& test) { return test.param; });

double spread_of(const std::vector<double>& values) {
  const auto [min, max] = std::minmax_element(values.begin(), values.end());
  return *max - *min;
}

TEST_P(PixelsOf, MeetTheDataSheetsPeakSnrAndDynamicRange) {
  const double snr = sheet.require("peak_snr_db").real(0, 200);
  const double range = sheet.require("dynamic_range_db").real(0, 200);
  const PhotonTransfer measured = measure_photon_transfer(find_part(GetParam()), 5);
  EXPECT_NEAR(measured.peak_snr_db, snr, 0.25);
  EXPECT_NEAR(measured.dynamic_range_db, range, 0.75);
  EXPECT_LT(measured.nonlinearity, 0.002);
  // The same without any fit: the best exposure that is clear of saturation.
  double best = 0;
  for (const TransferPoint& point : measured.sweep) {
    if (point.signal + 3 * std::sqrt(point.variance) > 0.99 * measured.saturation) continue;
    best = std::max(best, 20 * std::log10(point.signal / std::sqrt(point.variance)));
  }
  EXPECT_NEAR(best, snr, 0.5);
}

TEST_P(PixelsOf, AreLinearInExposureAndGain) {
  Shot shot(GetParam(), 64, 32);
  const double full_scale = (1 << shot.part.array.bits) - 1;
  shot.keys = "scene: {flat: 0.05, exposure: 1ms}";
  for (const auto& [lines, gain] : {std::pair{10, 1}, {30, 1}, {30, 2}, {30, 4}, {60, 4}}) {
    shot.mode.shutter_lines = lines;
    shot.steps =
        steps_for(shot.part.driver->analog_gain(gain)) + "  - wait: {frames: 6}\n  - capture: 1\n";
    const MeasuredFrame frame = shot.take();
    const double expected = 0.05 * full_scale * gain * to_seconds(frame.info.exposure) / 1e-3;
    EXPECT_NEAR(average(row_levels(frame)), expected, 0.004 * expected + 0.001 * full_scale)
        << lines << " lines at gain " << gain;
  }
}

TEST_P(PixelsOf, FollowTheDataSheetsResponsivity) {
  const Yaml versions = sheet.require("responsivity").allow_keys({"colour", "mono"});
  ASSERT_FALSE(versions.entries().empty());
  for (const auto& [version, figure] : versions.entries()) {
    const std::string options = version.text() == "mono" ? "mono: true" : "mono: false";
    const double volts_per_lux_second = figure.real(0, 100);
    Shot shot(GetParam(), 64, 32);
    shot.keys = "noise: off\nscene: {flat: 1, lux: 40}\noptions: {" + options + "}";
    const MeasuredFrame frame = shot.take();
    const double volts = 40 * to_seconds(frame.info.exposure) * volts_per_lux_second;
    EXPECT_NEAR(average(row_levels(frame)), volts * ((1 << frame.info.bits) - 1), 1) << options;
  }
}

TEST_P(PixelsOf, RunFromThePedestalToFullScaleWithoutNoise) {
  Shot shot(GetParam(), 64, 32);
  const PixelArray& array = shot.part.array;
  const int full_scale = (1 << array.bits) - 1;
  for (const auto& [level, gain] : {std::pair{0.0, 1}, {0.0, 8}, {0.2, 1}, {1.0, 1}, {1.0, 8}}) {
    shot.keys = fmt::format("noise: off\nscene: {{flat: {}, exposure: auto}}", level);
    shot.steps =
        steps_for(shot.part.driver->analog_gain(gain)) + "  - wait: {frames: 6}\n  - capture: 1\n";
    const long expected =
        std::min<long>(array.reset_pedestal + std::lround(level * full_scale), full_scale);
    EXPECT_THAT(shot.take().pixels, ::testing::Each(expected)) << level << " at gain " << gain;
  }
}

TEST_P(PixelsOf, LoseTheirRowNoiseToThePartsOwnCorrection) {
  const auto switch_off = sheet.find("row_correction_off");
  if (!switch_off) GTEST_SKIP() << "the part has no row noise correction";
  Shot shot(GetParam(), 64, 64);
  shot.keys = "noise: off\nscene: {flat: 0.3, exposure: auto}\neffects: {row_noise: 40}";
  shot.steps = "  - wait: {frames: 8}\n  - capture: 1\n";
  EXPECT_LE(spread_of(row_levels(shot.take())), 1);
  shot.steps = fmt::format("  - write: [{}, {}]\n{}", switch_off->items().at(0).text(),
                           switch_off->items().at(1).text(), shot.steps);
  EXPECT_GT(spread_of(row_levels(shot.take())), 6);
}

TEST_P(PixelsOf, LeanAMovingEdgeByRowTimeTimesSpeedUnlessTheShutterIsGlobal) {
  constexpr double kSpeed = 4000;
  const Rect& window = find_part(GetParam()).array.reset_window;
  Shot shot(GetParam(), window.width, 100);
  shot.mode.shutter_lines = 4;
  shot.keys = "noise: off\nscene: {flat: 0, exposure: auto}";
  shot.steps =
      fmt::format("  - scene: {{flat: 0, exposure: auto, bar: {{start: 200, speed: {}}}}}\n{}",
                  kSpeed, shot.steps);
  const MeasuredFrame frame = shot.take();
  const auto rows = signal_rows(frame);
  const auto centre = [&](int y) {
    std::vector<double> moments = rows[y];
    for (std::size_t x = 0; x < moments.size(); ++x) moments[x] *= static_cast<double>(x);
    return average(moments) / average(rows[y]);
  };
  const double lean = global_shutter ? 0 : kSpeed * row_seconds(frame);
  for (const int y : {1, 50, 99}) EXPECT_NEAR(centre(y) - centre(0), lean * y, 0.02) << y;
}

TEST_P(PixelsOf, ShowFlickerBandsUnlessTheExposureIsAWholePeriod) {
  for (const int mains : {50, 60}) {
    const double period = 0.5 / mains;
    const Rect& window = find_part(GetParam()).array.reset_window;
    Shot shot(GetParam(), std::min(window.width, 1280), std::min(window.height, 900));
    shot.keys = fmt::format(
        "noise: off\nscene: {{flat: 0.4, exposure: auto}}\nlight: {{flicker: {}Hz}}", mains);
    shot.mode.shutter_lines = 20;
    const MeasuredFrame frame = shot.take();
    const std::vector<double> levels = row_levels(frame);
    if (global_shutter) {
      EXPECT_EQ(spread_of(levels), 0);
      continue;
    }
    const double middle = 0.4 * ((1 << frame.info.bits) - 1);
    EXPECT_GT(spread_of(levels), 0.9 * middle);
    std::vector<double> crossings;
    for (std::size_t y = 1; y < levels.size(); ++y) {
      if ((levels[y - 1] < middle) != (levels[y] < middle)) crossings.push_back(1.0 * y);
    }
    ASSERT_GE(crossings.size(), 3U);
    EXPECT_NEAR(crossings[2] - crossings[0], period / row_seconds(frame), 1.01);

    const double rows_more = (2 * period - to_seconds(frame.info.exposure)) / row_seconds(frame);
    shot.mode.shutter_lines += std::lround(rows_more);
    EXPECT_LT(spread_of(row_levels(shot.take())), 0.005 * middle);
  }
}

TEST_P(PixelsOf, DevelopInLibRawWithTheChartsColoursInEveryMirrorSetting) {
  // Patches as column, row and sRGB: orange, blue, green, red and middle grey.
  const std::vector<std::array<int, 5>> patches{{0, 1, 214, 126, 44},
                                                {0, 2, 56, 61, 150},
                                                {1, 2, 70, 148, 73},
                                                {2, 2, 175, 54, 60},
                                                {3, 3, 122, 122, 121}};
  const PixelArray& array = find_part(GetParam()).array;
  for (int mirror = 0; mirror < 4; ++mirror) {
    Shot shot(GetParam(), array.reset_window.width, array.reset_window.height);
    shot.mode.mirror_columns = (mirror & 1) != 0;
    shot.mode.mirror_rows = (mirror & 2) != 0;
    shot.keys = "options: {mono: false}\ndng: true\nscene: {chart: colour, exposure: auto}";
    const Scratch scratch;
    scratch.write("chart.yaml", shot.scenario());
    ASSERT_EQ(scratch.vsensor({"run", "chart.yaml", "--images", "raw", "--out", "."}).status, 0);
    // Half size, linear, the file's own white balance.
    ASSERT_EQ(scratch.run({"dcraw_emu", "-h", "-4", "-w", "-c", "0", "frame_0000.dng"}).status, 0);

    const auto picture = PictureDecoder::open({scratch.path() / "frame_0000.dng.ppm", {}});
    const int width = picture->format().width;
    const int height = picture->format().height;
    std::vector<std::uint16_t> rgb(std::size_t{3} * width * height);
    for (int y = 0; y < height; ++y) picture->read_row(&rgb[3 * y * width]);
    const double full_scale = (1 << array.bits) - 1;
    const double white = 65535 * 0.92 * full_scale / (full_scale - array.reset_pedestal);
    for (const auto& patch : patches) {
      const int x = (2 * (shot.mode.mirror_columns ? 5 - patch[0] : patch[0]) + 1) * width / 12;
      const int y = (2 * (shot.mode.mirror_rows ? 3 - patch[1] : patch[1]) + 1) * height / 8;
      for (int colour = 0; colour < 3; ++colour) {
        std::vector<double> samples(400);
        for (int i = 0; i < 400; ++i)
          samples[i] = rgb[3 * ((y + i / 20) * width + x + i % 20) + colour];
        const double srgb = 255 * (1.055 * std::pow(average(samples) / white, 1 / 2.4) - 0.055);
        EXPECT_NEAR(srgb, patch[2 + colour], 1.5) << "mirror " << mirror << ", patch " << patch[2];
      }
    }
  }
}

TEST(MonochromeDng, DevelopsInLibRawAsGrey) {
  Shot shot("mt9m032", 64, 32);
  shot.keys = "options: {mono: true}\nnoise: off\ndng: true\nscene: {flat: 0.5, exposure: auto}";
  const Scratch scratch;
  scratch.write("s.yaml", shot.scenario());
  ASSERT_EQ(scratch.vsensor({"run", "s.yaml", "--images", "raw", "--out", "."}).status, 0);
  ASSERT_EQ(scratch.run({"dcraw_emu", "-4", "-c", "0", "frame_0000.dng"}).status, 0);
  EXPECT_THAT(read_pgm(scratch.path() / "frame_0000.dng.pgm").samples,
              ::testing::AllOf(
                  ::testing::SizeIs(64 * 32),
                  ::testing::Each(::testing::AllOf(::testing::Gt(34'150), ::testing::Lt(34'200)))))
      << "65535 x 0.5 x 4095 / (4095 - 168) is 34169";
}

TEST(Characterize, PrintsTheSheetsFiguresAndWritesThePlot) {
  const Scratch scratch;
  const ProcessResult result = scratch.vsensor({"characterize", "MT9T031"});
  EXPECT_EQ(result.status, 0);
  EXPECT_THAT(result.out, ::testing::ContainsRegex("Peak SNR +4[23]\\.[0-9] dB +43\\.0 dB"));
  EXPECT_THAT(scratch.read("vsensor-out/mt9t031_photon_transfer.svg"),
              ::testing::HasSubstr("<circle"));
  EXPECT_EQ(scratch.vsensor({"characterize", "mt9t032"}).status, 2);
}

}  // namespace
}  // namespace vsensor::testing
