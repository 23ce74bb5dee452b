// A raw capture comes out of the command bit for bit.

#include <gtest/gtest.h>

#include <random>

#include "pixelpipe/picture/raw_capture.h"
#include "testbenches/tests/run/modes.h"
#include "testbenches/tests/run/running.h"

namespace vsensor::testing {
namespace {

std::string random_pgm(int width, int height, int bits) {
  std::mt19937 random(5);
  std::string file = fmt::format("P5\n{} {}\n{}\n", width, height, (1 << bits) - 1);
  for (int i = 0; i < width * height; ++i) {
    const unsigned sample = random() % (1U << bits);
    file += {static_cast<char>(sample >> 8), static_cast<char>(sample)};
  }
  return file;
}

TEST(RawScene, TheFileItselfComesOutOfEveryPart) {
  for (const Part* part : all_parts()) {
    const RunFolder folder;
    Mode mode = small_mode(*part);
    mode.column_offset = mode.row_offset = 0;
    const std::string file = random_pgm(mode.width, mode.height, part->array.bits);
    folder.write("in.pgm", file);
    const Outcome outcome =
        folder.play(streaming(*part, mode) + "  - scene: {raw: in.pgm}\n  - wait: {frames: 2}\n",
                    {"--frames", "1"});
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_TRUE(folder.read("out/frame_0000.pgm") == file) << part->name;
  }
}

// The MT9T031 keeps pixels in pairs, and skips `skip` pairs after each.
std::vector<int> addresses_read(int start, int count, int skip, bool mirror) {
  std::vector<int> addresses;
  addresses.reserve(count);
  for (int i = 0; i < count; ++i) addresses.push_back(start + i / 2 * 2 * (skip + 1) + i % 2);
  if (mirror) std::reverse(addresses.begin(), addresses.end());
  return addresses;
}

TEST(RawScene, ComesOutThroughAnyWindowSkipAndMirror) {
  constexpr int kSide = 200;
  constexpr int kLeft = 100;
  constexpr int kTop = 60;
  const RunFolder folder;
  const RawCapture raw = read_pgm(folder.write("in.pgm", random_pgm(kSide, kSide, 10)));
  std::string scenario = fmt::format(
      "sensor: mt9t031\nscene: {{raw: in.pgm, origin: [{}, {}]}}\nsteps:\n  - write: [9, 4]\n",
      kLeft, kTop);
  std::mt19937 random(3);
  const auto up_to = [&](int most) { return static_cast<int>(random() % (most + 1)); };
  std::vector<std::vector<std::uint16_t>> expected(24);
  for (std::size_t frame = 0; frame < expected.size(); ++frame) {
    const int left = 2 * up_to(30);
    const int top = 2 * up_to(30);
    const int width = 2 + 2 * up_to(14);
    const int height = 2 + 2 * up_to(14);
    const int column_skip = up_to(3);
    const int row_skip = up_to(3);
    scenario += fmt::format(
        "  - write: [0x01, {}, {}, {}, {}]\n  - write: [0x22, {}, {}]\n  - write: [0x20, {}]\n"
        "  - write: [0x0B, 1]\n  - capture: 1\n",
        kTop + top, kLeft + left, height * (row_skip + 1) - 1, width * (column_skip + 1) - 1,
        row_skip, column_skip, 0x2000 | (frame % 4) << 14);
    for (const int y : addresses_read(top, height, row_skip, (frame & 2) != 0)) {
      for (const int x : addresses_read(left, width, column_skip, (frame & 1) != 0)) {
        expected[frame].push_back(raw.samples.at(y * kSide + x));
      }
    }
  }
  ASSERT_EQ(folder.play(scenario).status, 0);
  for (std::size_t frame = 0; frame < expected.size(); ++frame) {
    EXPECT_EQ(read_pgm(folder.path() / fmt::format("out/frame_{:04}.pgm", frame)).samples,
              expected[frame])
        << "frame " << frame;
  }
}

}  // namespace
}  // namespace vsensor::testing
