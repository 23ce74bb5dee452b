#include "models/tests/mt9p031/fixture.h"

namespace vsensor::testing {

TEST(Mt9p031At96Mhz, StreamsTable8sFrameFromReset) {
  SensorConfig config = CoreBench::default_config("mt9p031");
  config.extclk = Frequency(96'000'000);
  CoreBench bench("mt9p001", config);
  const MeasuredFrame first = bench.measure();
  const MeasuredFrame frame = bench.measure();
  EXPECT_EQ(frame.width, 2592);
  EXPECT_EQ(frame.height, 1944);
  EXPECT_EQ(frame.lead_clocks, 609);
  EXPECT_EQ(frame.fv_clocks, 1944 * frame.line_clocks);
  EXPECT_NEAR(frame.line_clocks / 96.0, 36.38, 0.0051);
  EXPECT_NEAR(to_seconds(frame.start - first.start), 71.66e-3, 0.005e-3);
  // All rows are reset, then exposed, and then the dark rows are read.
  EXPECT_NEAR(to_seconds(first.start) * 96e6, 64'128 + (1943 + 8) * 3492, 1);
  EXPECT_FALSE(first.info.bad);
  EXPECT_THAT(bench.sensor().diagnostics().all(), IsEmpty());
}

TEST_F(Mt9p031, ReproducesEveryModeOfTables10And11) {
  struct Row {
    int width, height, fps, column_size, row_size, address_mode, vertical_blank = 25;
  };
  bench.start_up();
  // Table 11 gives its unbinned 720p rates for the minimum vertical blank.
  for (const Row& row :
       {Row{2592, 1944, 14, 2591, 1943, 0x00}, Row{2048, 1536, 21, 2047, 1535, 0x00},
        Row{1600, 1200, 31, 1599, 1199, 0x00}, Row{1280, 1024, 42, 1279, 1023, 0x00},
        Row{1024, 768, 63, 1023, 767, 0x00}, Row{1024, 768, 63, 2047, 1535, 0x01},
        Row{1024, 768, 47, 2047, 1535, 0x11}, Row{800, 600, 90, 799, 599, 0x00},
        Row{800, 600, 90, 1599, 1199, 0x01}, Row{800, 600, 65, 1599, 1199, 0x11},
        Row{640, 480, 123, 639, 479, 0x00}, Row{640, 480, 123, 2559, 1919, 0x03},
        Row{640, 480, 53, 2559, 1919, 0x33}, Row{1920, 1080, 31, 1919, 1079, 0x00},
        Row{1280, 720, 60, 1279, 719, 0x00, 8}, Row{1280, 720, 60, 2559, 1439, 0x01, 8},
        Row{1280, 720, 45, 2559, 1439, 0x11}}) {
    SCOPED_TRACE(row.fps);
    bench.write({set(4, row.column_size), set(3, row.row_size), set(9, row.height - 2),
                 set(6, row.vertical_blank), set(0x22, row.address_mode),
                 set(0x23, row.address_mode), set(0x0B, 1)});
    const MeasuredFrame before = bench.measure();
    const MeasuredFrame frame = bench.measure();
    EXPECT_EQ(frame.width, row.width);
    EXPECT_EQ(frame.height, row.height);
    EXPECT_NEAR(1 / to_seconds(frame.start - before.start), row.fps, 0.5);
  }
  EXPECT_THAT(bench.warnings(), IsEmpty());
}

TEST_F(Mt9p031, TheShortestRowsAreThoseOfTable9) {
  constexpr int kBins[] = {0, 1, 3};
  constexpr int kHbMin[3][3] = {{450, 430, 420}, {796, 776, 766}, {1488, 1468, 1458}};
  small_window(0x4006, {{0x05, 0}, {0x04, 1023}});
  for (int r = 0; r < 3; ++r) {
    for (int c = 0; c < 3; ++c) {
      const MeasuredFrame frame =
          frame_after({set(0x22, kBins[r] * 0x11), set(0x23, kBins[c] * 0x11)});
      EXPECT_EQ(frame.line_clocks, 1024 / (kBins[c] + 1) + 2 * kHbMin[r][c]);
    }
  }
}

TEST_F(Mt9p031, RandomSettingsFollowTable8AndTheExposureFormula) {
  small_window();
  EXPECT_TRUE(rc::check([&] {
    const int columns = pick(1, 1 << pick(1, 11)), rows = pick(20, 90), horizontal = pick(0, 1700);
    const int vertical = pick(0, 40), shutter = pick(0, 1 << pick(0, 7)), delay = pick(0, 1700);
    const int column_skip = pick(0, 6), row_bin = (1 << pick(0, 2)) - 1,
              row_skip = pick(row_bin, 7);
    bench.write({set(4, columns), set(3, rows), set(5, horizontal), set(6, vertical),
                 set(9, shutter), set(0x0C, delay), set(0x22, row_bin << 4 | row_skip),
                 set(0x23, column_skip), set(0x0B, 1)});
    const MeasuredFrame frame = bench.measure(1);
    const auto size = [](int last, int skip) {
      return 2 * static_cast<int>(std::ceil((last + 1) / (2.0 * (skip + 1))));
    };
    const int w = size(columns, column_skip), h = size(rows, row_skip), sw = std::max(shutter, 1);
    const int row = 2 * std::max(w / 2 + std::max(horizontal + 1, 346 * (row_bin + 1) + 64 + 40),
                                 41 + 346 * (row_bin + 1) + 99);
    const int so = 208 * (row_bin + 1) + 98 + std::min(delay + 1, sw < 3 ? 1232 : 1504) - 94;
    RC_ASSERT(frame.width == w && frame.height == h && frame.complete);
    RC_ASSERT(frame.line_clocks == row);
    RC_ASSERT(*frame.period_clocks == row * (h + std::max(vertical + 1, std::max(8, sw - h) + 1)));
    RC_ASSERT(exposure_clocks(frame) == std::max(sw * row - 2 * so, 1));
  }));
}

TEST_F(Mt9p031, TheUpperShutterWidthCounts65536Rows) {
  small_window();
  EXPECT_EQ(exposure_clocks(frame_after({{0x08, 1}})), (65'536 + 20) * kRow - kOverhead);
  EXPECT_THAT(said("exposure-stretches-frame"), HasSubstr("from 50 rows to 65557"));
}

TEST_F(Mt9p031, AGainShowsInTheNextFrameAndAShutterWidthInTheOneAfter) {
  small_window();
  rise("frame_valid");
  bench.write({{0x35, 16}, {0x09, 30}});
  const MeasuredFrame next = bench.measure();
  const MeasuredFrame later = bench.measure();
  EXPECT_EQ(next.info.analog_gain[0], 2);
  EXPECT_EQ(exposure_clocks(next), 20 * kRow - kOverhead);
  EXPECT_EQ(exposure_clocks(later), 30 * kRow - kOverhead);
  EXPECT_EQ(next.period_clocks, kFrame);
  EXPECT_EQ(later.period_clocks, kFrame);
}

TEST_F(Mt9p031, TheTenListedFieldsMakeABubbleOfOneShutterWidth) {
  struct Case {
    RegisterWrite write;
    bool bubble;
    bool bad;
  };
  small_window();
  for (const Case& one : {Case{{0x01, 54}, true, false}, Case{{0x01, 56}, true, true},
                          Case{{0x03, 31}, true, false}, Case{{0x04, 63}, true, false},
                          Case{{0x05, 467}, true, false}, Case{{0x06, 17}, true, false},
                          Case{{0x0C, 5}, true, false}, Case{{0x0C, 1400}, true, false},
                          Case{{0x20, 0x8040}, true, true}, Case{{0x22, 0}, true, false},
                          Case{{0x20, 0xC040}, false, false}, Case{{0x02, 20}, false, false}}) {
    SCOPED_TRACE(one.write.address << 16 | one.write.value);
    rise("frame_valid");
    bench.write({one.write});
    const MeasuredFrame frame = bench.measure();
    EXPECT_EQ(frame.period_clocks, kFrame + (one.bubble ? 20 * kRow : 0));
    EXPECT_EQ(frame.info.bad, one.bad);
    EXPECT_FALSE(bench.measure().info.bad);
  }
  // The bubble is counted in the new row time: 2 x (16 + 470).
  rise("frame_valid");
  bench.write({{0x23, 1}, {0x05, 469}});
  EXPECT_EQ(bench.measure().period_clocks, kFrame - kLead + (20 + 8) * 972);
  EXPECT_THAT(said("bad-frame"), HasSubstr("R0x23"));
}

TEST_F(Mt9p031, HeldWritesOutlastARestartAndThenComeTogether) {
  small_window();
  EXPECT_EQ(frame_after({{0x07, 0x1F83}, {0x35, 16}, {0x04, 31}}).width, 64);
  rise("frame_valid");
  bench.write(0x07, 0x1F82);
  const MeasuredFrame frame = bench.measure();
  EXPECT_EQ(frame.width, 32);
  EXPECT_EQ(frame.info.analog_gain[0], 2);
}

TEST_F(Mt9p031, ARestartTakesUpToTwoRowsAndAPauseMakesTheStartExact) {
  small_window();
  rise("frame_valid");
  bench.wait_clocks(3 * kRow + 100);
  const std::int64_t written = poke(0x0B, 1);
  EXPECT_EQ(rise("frame_valid") - written, 2 * kRow - 101 + 20 * kRow + kLead);
  bench.write({{0x0B, 3, kSecond}});
  EXPECT_EQ(bench.read(0x0B), 3);
  const std::int64_t released = poke(0x0B, 1);
  EXPECT_EQ(rise("frame_valid") - released, 20 * kRow + kLead);
  EXPECT_EQ(bench.read(0x0B), 0);
  EXPECT_THAT(bench.warnings(), IsEmpty());
  bench.write({{0x0B, 3, kMillisecond}, {0x0B, 0}});
  EXPECT_TRUE(bench.measure().complete);
  EXPECT_EQ(bench.count("pause-ended-without-restart"), 1);
}

TEST_F(Mt9p031, LineValidHasThreeFormats) {
  const auto pulses_in_a_frame = [&](std::uint16_t read_mode_1, std::int64_t width) {
    bench.write(0x1E, read_mode_1);
    bench.measure(1);
    bench.clear_edges();
    bench.measure();
    const std::vector<Pulse> all = pulses("line_valid");
    return std::count_if(all.begin(), all.end(),
                         [&](const Pulse& one) { return one.width == width; });
  };
  small_window();
  EXPECT_EQ(pulses_in_a_frame(0x4006, 64), 32);
  EXPECT_EQ(pulses_in_a_frame(0x4406, 64), 50);
  EXPECT_EQ(pulses_in_a_frame(0x4C06, 64), 50);
  // The continuous LV in vertical blanking, and its inverse while FV is high.
  EXPECT_EQ(pulses_in_a_frame(0x4806, 64), 18);
  EXPECT_EQ(pulses_in_a_frame(0x4806, kRow - 64), 31);
}

}  // namespace vsensor::testing
