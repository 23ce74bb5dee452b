// What the scoreboard says of one frame with a known fault.

#include <gtest/gtest.h>

#include <algorithm>

#include "rtl_cosim/scoreboard/difference.h"
#include "rtl_cosim/tests/scoreboard/feed.h"

namespace vsensor::testing {
namespace {

constexpr int kW = Feed::kWidth;

Mismatch mismatch_after(const Damage& damage, const TapFormat& format = marked_stream()) {
  Feed feed(format);
  feed.give(feed.frame(true));
  Beats beats = feed.frame(true);
  damage(beats);
  feed.give(beats);
  return feed.drain().first_mismatch.value_or(Mismatch{});
}

void expect_account(const Damage& damage, const std::string& fault, const std::string& words,
                    const TapFormat& format = marked_stream()) {
  const Mismatch mismatch = mismatch_after(damage, format);
  EXPECT_EQ(mismatch.fault, fault) << mismatch.message();
  EXPECT_NE(mismatch.explanation.find(words), std::string::npos) << mismatch.message();
  EXPECT_EQ(mismatch.frame, 1) << mismatch.message();
}

Damage each_value(int (*change)(int)) {
  return [change](Beats& beats) {
    for (Beat& beat : beats) beat.value = change(beat.value);
  };
}

// Each pixel takes the value of another, or 0 if there is none.
Damage taken_from(int (*source)(int)) {
  return [source](Beats& beats) {
    const Beats right = beats;
    for (std::size_t i = 0; i < beats.size(); ++i) {
      const auto from = static_cast<std::size_t>(source(static_cast<int>(i)));
      beats[i].value = from < right.size() ? right[from].value : 0;
    }
  };
}

// The marks of a lost pixel pass to its neighbour.
Damage losing(bool (*is_lost)(int row, int column)) {
  return [is_lost](Beats& beats) {
    Beats kept;
    for (int i = 0; i < static_cast<int>(beats.size()); ++i) {
      if (!is_lost(i / kW, i % kW)) kept.push_back(beats[i]);
      if (!kept.empty()) kept.back().flags |= beats[i].flags & Beat::kLineEnd;
    }
    kept[0].flags |= beats[0].flags;
    beats = kept;
  };
}

TEST(Diagnosis, NamesTheFirstWrongPixelByFrameRowColumnAndTime) {
  Beat wrong;
  const Mismatch mismatch = mismatch_after([&](Beats& beats) {
    beats[3 * kW + 7].value ^= 0x155;
    wrong = beats[3 * kW + 7];
  });
  EXPECT_EQ(std::tuple(mismatch.frame, mismatch.row, mismatch.column), std::tuple(1, 3, 7));
  EXPECT_EQ(mismatch.time, wrong.time);
  EXPECT_EQ(mismatch.actual, wrong.value);
  EXPECT_EQ(mismatch.expected, wrong.value ^ 0x155);
  EXPECT_EQ(mismatch.explanation, "1 of 240 pixels is wrong");
  EXPECT_LT(mismatch.wave_from, wrong.time - 2 * Feed::kClock);
  EXPECT_GT(mismatch.wave_to, wrong.time);
}

TEST(Diagnosis, FaultsOfWiring) {
  expect_account(each_value([](int v) { return v | 0x200; }), "stuck-bit", "bit 9 is stuck at 1");
  expect_account(each_value([](int v) { return v & ~3; }), "stuck-bit",
                 "bit 0 is stuck at 0, bit 1 is stuck at 0");
  expect_account(each_value([](int v) { return (v & ~0x81) | (v >> 7 & 1) | (v & 1) << 7; }),
                 "swapped-bits", "bits 0 and 7");
  expect_account(each_value([](int v) { return v ^ 0x3FF; }), "inverted-bits", "every bit");
  expect_account(each_value([](int v) { return v << 2 & 0x3FF; }), "bits-shifted", "left by 2");
  expect_account(each_value([](int v) { return (v & ~4) | (v >> 1 & 4); }), "miswired-bits",
                 "bit 2 carries bit 3");
  expect_account(each_value([](int) { return 5; }), "constant-data", "every pixel reads 5");
  expect_account(each_value([](int v) { return v + 1; }), "wrong-pixels", "off by +1");
}

TEST(Diagnosis, PixelsInTheWrongPlaces) {
  expect_account(taken_from([](int i) { return i + 3; }), "shifted-pixels", "left by 3 pixels");
  expect_account(taken_from([](int i) { return i - 1; }), "shifted-pixels", "right by 1 pixel");
  expect_account(taken_from([](int i) { return i - 2 * kW; }), "shifted-rows", "down by 2 rows");
  expect_account(taken_from([](int i) { return i ^ 1; }), "pixels-swapped", "group of 2");
  expect_account(taken_from([](int i) { return i + kW - 1 - 2 * (i % kW); }), "mirrored", "line");
}

TEST(Diagnosis, PixelsLostWithAnyMarks) {
  TapFormat unmarked_lines = marked_stream();
  unmarked_lines.line_ends = false;
  TapFormat unmarked = unmarked_lines;
  unmarked.frame_starts = false;
  for (const TapFormat& format : {marked_stream(), unmarked_lines, unmarked}) {
    expect_account(losing([](int, int column) { return column < 2; }), "lines-short",
                   "2 pixels too short at its start: 22, not 24", format);
    expect_account(losing([](int row, int) { return row == 9; }), "rows-lost",
                   "1 row is lost at the end", format);
    expect_account(losing([](int row, int) { return row == 4; }), "rows-lost", "row 4", format);
    expect_account(losing([](int row, int) { return row < 2; }), "shifted-rows", "up by 2", format);
    expect_account(losing([](int row, int column) { return row + column == 0; }), "shifted-pixels",
                   "left by 1 pixel", format);
    expect_account(losing([](int row, int column) { return row == 5 && column == 6; }),
                   "pixels-lost", "1 pixel is lost within", format);
  }
}

TEST(Diagnosis, PixelsAdded) {
  expect_account([](Beats& beats) { beats.insert(beats.begin() + 30, Beat(beats[30])); },
                 "pixels-repeated", "1 pixel is repeated");
  expect_account([](Beats& beats) { beats.push_back({beats.back().time + Feed::kClock}); },
                 "extra-pixels", "at the end of the frame");
}

TEST(Diagnosis, BackPressureIsBlamedOnlyForScatteredLosses) {
  const auto stalled = [](const Damage& damage) {
    return [damage](Beats& beats) {
      for (std::size_t i = 1; i < beats.size(); i += 5) beats[i].flags |= Beat::kAfterStall;
      damage(beats);
    };
  };
  expect_account(stalled(losing([](int row, int column) { return (row * kW + column) % 37 == 9; })),
                 "lost-under-back-pressure", "7 pixels");
  expect_account(stalled(losing([](int, int column) { return column == kW - 1; })), "lines-short",
                 "at its end");
}

TEST(Diagnosis, RightValuesWithWrongMarks) {
  expect_account([](Beats& beats) { beats[2 * kW + 4].flags |= Beat::kLineEnd; }, "line-ends",
                 "row 2 ends after 5 pixels, not 24");
  expect_account([](Beats& beats) { beats.back().flags = 0; }, "line-ends", "last line's end");
  expect_account([](Beats& beats) { beats[4 * kW].flags |= Beat::kFrameStart; }, "frame-split",
                 "after 96 pixels");

  TapFormat placed;
  placed.bits = 10;
  placed.has_x = placed.has_y = true;
  expect_account([](Beats& beats) { beats[kW + 2].position += 1; }, "wrong-coordinates",
                 "at x = 2, y = 1 comes with x = 3, y = 1", placed);
  placed.has_x = placed.has_y = false;
  placed.addressed = true;
  expect_account([](Beats& beats) { beats.back().position += 4; }, "wrong-address",
                 "243 pixels from the base, not 239", placed);
  expect_account(
      [](Beats& beats) {
        for (Beat& beat : beats) beat.position *= 2;
      },
      "wrong-address", "set 'address_step'", placed);
}

TEST(Difference, ShowsWrongMissingAndExtraPixelsInColoursOfTheirOwn) {
  MeasuredFrame expected;
  expected.info.bits = 10;
  expected.width = expected.height = 2;
  expected.lines = {{0, 2}, {0, 2}};
  expected.pixels = {1, 2, 3, 4};
  MeasuredFrame design = expected;
  design.width = 3;
  design.lines = {{0, 3}, {0, 1}};
  design.pixels = {1, 9, 9, 3};

  const DisplayImage image = difference_picture(expected, design);
  ASSERT_EQ(std::pair(image.width, image.height), std::pair(3, 2));
  std::string colours;
  for (std::size_t at = 0; at < image.samples.size(); at += 3) {
    const bool red = image.samples[at] > 160;
    const bool green = image.samples[at + 1] > 160;
    colours += image.samples[at + 2] > 160 ? 'B' : red && green ? 'Y' : red ? 'R' : '.';
  }
  EXPECT_EQ(colours, ".RY.B.");
}

}  // namespace
}  // namespace vsensor::testing
