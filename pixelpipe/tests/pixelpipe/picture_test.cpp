// ImageMagick makes the files, and says what is in them.

#include <fmt/core.h>
#include <gmock/gmock.h>
#include <tiffio.h>

#include "base/tests/support/support.h"
#include "base/text.h"
#include "pixelpipe/output/checksum.h"
#include "pixelpipe/output/develop.h"
#include "pixelpipe/output/dng.h"
#include "pixelpipe/output/pgm.h"
#include "pixelpipe/picture/load.h"
#include "pixelpipe/picture/raw_capture.h"

namespace vsensor::testing {
namespace {

using ::testing::HasSubstr;

class Pictures : public ::testing::Test {
 protected:
  Pictures() {
    std::string ppm = "P3 48 32 65535\n";
    for (int i = 0; i < 48 * 32; ++i) {
      const int x = i % 48;
      const int y = i / 48;
      ppm += fmt::format("{} {} {}\n", x * 1301, y * 2003, x < 16 && y < 16 ? 60'001 : 9'001);
    }
    scratch_.write("source.ppm", ppm);
  }

  void convert(const std::string& arguments) const {
    const ProcessResult result = scratch_.run({"sh", "-c", "convert " + arguments});
    ASSERT_EQ(result.status, 0) << arguments << ": " << result.err;
  }

  Plane load(const std::string& name, int width = 48, int height = 32) const {
    Plane plane({0, 0, width, height}, Plane::Layout::colours);
    load_picture({scratch_.path() / name, {}}, plane);
    return plane;
  }

  // The largest difference from ImageMagick's linear light, of 65535.
  int error_of(const std::string& name, const std::string& fitting = "", int width = 48,
               int height = 32) const {
    convert(name + " -auto-orient -colorspace sRGB -type TrueColorAlpha -background black " +
            "-alpha remove -alpha off -colorspace RGB " + fitting +
            " -set colorspace sRGB -depth 16 -endian MSB rgb:linear");
    const std::string expected = scratch_.read("linear");
    const Plane plane = load(name, width, height);
    int worst = 0;
    for (int i = 0; i < width * height * 3; ++i) {
      const int value =
          std::uint8_t(expected.at(2 * i)) << 8 | std::uint8_t(expected.at(2 * i + 1));
      worst = std::max(worst, std::abs(plane.row(i / 3 / width, i % 3)[i / 3 % width] - value));
    }
    return worst;
  }

  std::string refusal(const std::string& bytes) const {
    scratch_.write("bad", bytes);
    return refusal_of([&] { load("bad", 48, 8); });
  }

  Scratch scratch_;
};

TEST_F(Pictures, ReadInEveryStoredForm) {
  const std::string translucent = "-alpha set -channel A -evaluate set 60% +channel ";
  const std::vector<std::pair<std::string, std::string>> forms{
      {"-depth 8", "ppm"},
      {"-colorspace Gray", "pgm"},
      {"-colorspace Gray -depth 10 -compress none", "pgm"},
      {"-depth 16", "png"},
      {"-depth 8 -interlace PNG", "png"},
      {"-colorspace Gray -depth 16", "png"},
      {"-colorspace Gray -depth 2", "png"},
      {"-colors 13 -depth 8 -type Palette", "png"},
      {"-depth 16 -define tiff:endian=msb -compress lzw", "tif"},
      {"-depth 8 -interlace plane -define tiff:rows-per-strip=5", "tif"},
      {"-depth 16 -define tiff:tile-geometry=32x16 -compress zip", "tif"},
      {"-colorspace Gray -depth 16", "tif"},
      {"-colors 200 -depth 8 -type Palette", "tif"},
      {"-colors 13 -depth 4 -type Palette", "tif"},
      {"-depth 16 -colorspace CMYK", "tif"},
      {"-monochrome -compress group4", "tif"},
      {"-quality 90", "jpg"},
      {"-interlace JPEG -sampling-factor 2x2", "jpg"},
      {"-colorspace Gray", "jpg"}};
  for (const auto& [options, ending] : forms) {
    convert(fmt::format("source.ppm {} picture.{}", options, ending));
    EXPECT_LE(error_of("picture." + ending), ending == "pgm" ? 80 : 3) << options << " " << ending;
  }
  // These are mixed, or converted, in 8 bits.
  const std::vector<std::pair<std::string, std::string>> mixed{
      {translucent + "-depth 8", "png"},
      {translucent + "-colorspace Gray -depth 16", "png"},
      {"-depth 8 -colors 9 -fuzz 40% -transparent blue -type PaletteAlpha", "png"},
      {translucent + "-depth 16", "tif"},
      {translucent + "-colorspace Gray -depth 8", "tif"},
      {"-depth 8 -colorspace CMYK", "tif"},
      {"-depth 8 -compress jpeg", "tif"},
      {"-depth 8 -colorspace YCbCr -compress jpeg -define tiff:rows-per-strip=16", "tif"},
      {"-colorspace CMYK", "jpg"}};
  for (const auto& [options, ending] : mixed) {
    convert(fmt::format("source.ppm {} picture.{}", options, ending));
    EXPECT_LE(error_of("picture." + ending), 600) << options << " " << ending;
  }
}

TEST_F(Pictures, FollowThePngsOwnGamma) {
  for (const double encoding : {1.0, 0.625}) {
    convert(fmt::format("source.ppm -set gamma {} -depth 16 p.png", encoding));
    EXPECT_NEAR(load("p.png").row(0)[25], 65'535 * std::pow(25 * 1301 / 65'535.0, 1 / encoding), 2);
  }
}

TEST_F(Pictures, ReadAsTiffOfAnyDepth) {
  for (const std::string options :
       {"-colorspace Gray -depth 10", "-depth 12 -define tiff:tile-geometry=32x16", "-depth 14"}) {
    convert("source.ppm -crop 45x32+0+0 " + options + " picture.tif");
    EXPECT_LE(error_of("picture.tif", "", 45), 3) << options;
  }
  convert("source.ppm -define quantum:format=floating-point -depth 32 -compress zip picture.tif");
  EXPECT_THAT(refusal(scratch_.read("picture.tif")), HasSubstr("unsigned integers"));
}

TEST_F(Pictures, ReadAsTiffWithTheSlipsThatLibtiffForgives) {
  // Two pixels of one bit, 0 and 1, after a directory of 16-bit fields.
  const auto tiff = [](std::map<int, int> fields, const std::vector<int>& palette = {}) {
    std::string bytes = "II";
    const auto put = [&](const std::vector<int>& words) {
      for (const int word : words) bytes += {static_cast<char>(word), static_cast<char>(word >> 8)};
    };
    fields.insert({{256, 2}, {257, 1}, {258, 1}, {273, 8}, {279, 1}});
    if (!palette.empty()) fields[320] = 10;
    put({42, 10 + 2 * static_cast<int>(palette.size()), 0, 0x40});
    put(palette);
    put({static_cast<int>(fields.size())});
    for (const auto& [tag, value] : fields) put({tag, 3, tag == 320 ? 6 : 1, 0, value, 0});
    put({0, 0});
    return bytes;
  };
  scratch_.write("no_photometric.tif", tiff({}));
  EXPECT_EQ(load("no_photometric.tif", 2, 1).row(0)[1], 65'535);
  scratch_.write("narrow_palette.tif", tiff({{262, 3}}, {0, 255, 0, 0, 0, 0}));
  EXPECT_EQ(load("narrow_palette.tif", 2, 1).row(0)[1], 65'535);
  // A camera's raw file begins with a thumbnail, which would pass for the picture.
  EXPECT_THAT(refusal(tiff({{254, 1}, {262, 1}})), HasSubstr("thumbnail"));
}

TEST_F(Pictures, TurnUprightAsTheirOrientationSays) {
  convert("source.ppm plain.jpg");
  const std::string jpeg = scratch_.read("plain.jpg");
  const std::vector<std::string> names{"TopLeft", "TopRight", "BottomRight", "BottomLeft",
                                       "LeftTop", "RightTop", "RightBottom", "LeftBottom"};
  for (int orientation = 1; orientation <= 8; ++orientation) {
    using namespace std::string_literals;
    const std::string exif = "\xFF\xE1\0\x22"s +
                             "Exif\0\0MM\0*\0\0\0\x08\0\1\1\x12\0\3\0\0\0\1\0"s +
                             static_cast<char>(orientation) + std::string(6, '\0');
    scratch_.write("turned.jpg", jpeg.substr(0, 2) + exif + jpeg.substr(2));
    convert("source.ppm -orient " + names[orientation - 1] + " turned.tif");
    const int width = orientation < 5 ? 48 : 32;
    EXPECT_LE(error_of("turned.jpg", "", width, 80 - width), 3) << orientation;
    EXPECT_LE(error_of("turned.tif", "", width, 80 - width), 3) << orientation;
  }
}

TEST_F(Pictures, CoverTheArrayAboutTheirMiddle) {
  EXPECT_LE(error_of("source.ppm", "-crop 32x32+8+0 +repage -scale 8x8", 8, 8), 3);
  EXPECT_LE(error_of("source.ppm", "-crop 48x16+0+8 +repage -scale 18x6", 18, 6), 3);
  EXPECT_LE(error_of("source.ppm", "-filter Triangle -resize 300%", 144, 96), 3);
}

TEST_F(Pictures, AreRefusedWhenCutShortAnywhere) {
  for (const std::string form : {"p.ppm", "-compress none p.pgm", "p.png", "-interlace PNG p.png",
                                 "p.jpg", "-interlace JPEG p.jpg", "-compress lzw p.tif"}) {
    convert("source.ppm " + form);
    const std::string whole = scratch_.read(form.substr(form.size() - 5));
    ASSERT_EQ(refusal(whole), "accepted");
    for (const double share : {0.0, 0.002, 0.1, 0.5, 0.9}) {
      EXPECT_THAT(refusal(whole.substr(0, whole.size() * share)), HasSubstr("/bad: "))
          << form << " " << share;
    }
  }
}

TEST_F(Pictures, AreRefusedWhenDamagedInTheMiddle) {
  for (const std::string form : {"p.png", "p.jpg", "-compress zip p.tif"}) {
    convert("source.ppm -resize 400% " + form);
    std::string bytes = scratch_.read(form.substr(form.size() - 5));
    bytes.erase(bytes.size() / 2, bytes.size() / 8);
    EXPECT_THAT(refusal(bytes), HasSubstr("the picture is damaged: ")) << form;
  }
  EXPECT_THAT(refusal("P2 2 1 255 7 256"), HasSubstr("a sample is 256, above its maxval of 255"));
  EXPECT_THAT(refusal("P2 2 1 255 7 x"), HasSubstr("text in place of a number"));
  EXPECT_THAT(refusal("P5 0 1 255 "), HasSubstr("no pixels"));
  EXPECT_THAT(refusal("GIF89a"), HasSubstr("not a PNG, JPEG, TIFF, PGM or PPM"));
  EXPECT_THAT(refusal_of([&] { load("."); }), HasSubstr("a folder"));
  EXPECT_THAT(refusal_of([&] { load("absent.png"); }), HasSubstr("No such file"));
}

TEST_F(Pictures, AreRefusedPastTheLimitsFromTheirHeaderAlone) {
  EXPECT_THAT(refusal("P5 99999999999999999999 1 255 "), HasSubstr("too large"));
  EXPECT_THAT(refusal("P6 20000 20000 255 "), HasSubstr("too large: 20000 x 20000"));
  convert("source.ppm -interlace JPEG -sampling-factor 1x1 p.jpg");
  std::string jpeg = scratch_.read("p.jpg");
  jpeg.replace(jpeg.find("\xFF\xC2") + 5, 4, "\x3A\x98\x3A\x98");  // 15000 x 15000
  EXPECT_THAT(refusal(jpeg), HasSubstr("1287 MiB to read, and the limit is 1024"));
}

TEST_F(Pictures, KeepACapturesSamplesHoweverItsHeaderIsSaved) {
  using namespace std::string_literals;
  for (const std::string& header :
       {"P5\n2 1\n1023\n"s, "P5\r\n# note\r\n2\t1\r\n1023\r\n"s, "P5 2#x\n1 1023\r"s}) {
    const RawCapture capture = read_pgm(scratch_.write("c.pgm", header + "\0\x0A\x03\xFF"s));
    EXPECT_THAT(capture.samples, ::testing::ElementsAre(10, 1023)) << header;
  }
  EXPECT_THAT(refusal_of([&] {
                read_pgm(scratch_.path() / "source.ppm", {"s.yaml", 3});
              }),
              ::testing::MatchesRegex("s.yaml:3: .*source.ppm: a raw capture must be a PGM file"));
}

TEST_F(Pictures, ComeOutAsPgmAndDevelopedPng) {
  // Linear light for sRGB 255, 188 and 0, on a pedestal of 23.
  const std::map<char, std::uint16_t> codes{{'R', 1023}, {'G', 526}, {'B', 23}};
  for (const std::string bayer : {"GRBG", "RGGB", "BGGR", "GBRG"}) {
    std::vector<std::uint16_t> pixels(15 * 9);
    for (int i = 0; i < 15 * 9; ++i) pixels[i] = codes.at(bayer[i / 15 % 2 * 2 + i % 15 % 2]);
    const FrameView frame{pixels.data(), 15, 9, 10, bayer, 23};
    for (const auto& [side, count] : {std::pair{0, 15 * 9}, {5, 5 * 3}}) {
      write_png(scratch_.path() / "f.png", develop(frame, side));
      convert("f.png rgb:f.rgb");
      std::string expected;
      for (int i = 0; i < count; ++i) expected += std::string("\xFF\xBC\0", 3);
      EXPECT_EQ(scratch_.read("f.rgb"), expected) << bayer;
    }
  }
  const std::vector<std::uint16_t> two{0x0123, 0x03FF};
  write_pgm(scratch_.path() / "f.pgm", {two.data(), 2, 1, 10});
  EXPECT_EQ(scratch_.read("f.pgm"), "P5\n2 1\n1023\n\x01\x23\x03\xFF");
}

TEST(Checksum, IsXxh3) {
  EXPECT_EQ(pixel_checksum(nullptr, 0), "2d06800538d394c2");
  std::vector<std::uint16_t> pixels(5000);
  const std::string before = pixel_checksum(pixels.data(), pixels.size());
  pixels.back() = 1;
  EXPECT_NE(pixel_checksum(pixels.data(), pixels.size()), before);
}

TEST(Dng, HasItsExposureTimeInTheExifDirectory) {
  const Scratch scratch;
  const std::vector<std::uint16_t> pixels(8);
  write_dng(scratch.path() / "frame.dng", {pixels.data(), 4, 2}, "camera", 0.0125);
  const std::unique_ptr<TIFF, void (*)(TIFF*)> tiff(
      TIFFOpen((scratch.path() / "frame.dng").c_str(), "r"), TIFFClose);
  toff_t exif = 0;
  ASSERT_TRUE(tiff && TIFFGetField(tiff.get(), TIFFTAG_EXIFIFD, &exif));
  ASSERT_TRUE(TIFFReadEXIFDirectory(tiff.get(), exif));
  float seconds = 0;
  ASSERT_TRUE(TIFFGetField(tiff.get(), EXIFTAG_EXPOSURETIME, &seconds));
  EXPECT_FLOAT_EQ(seconds, 0.0125F);
}

}  // namespace
}  // namespace vsensor::testing
