// Stress, with its default settings, catches each planted bug and says what it is.

#include <nlohmann/json.hpp>

#include "base/text_file.h"
#include "testbenches/stress/stress.h"
#include "testbenches/tests/verdicts/bench_run.h"

namespace vsensor::testing {
namespace {

struct Planted {
  const char* name;
  const char* tap;
  int bug;
  const char* fault;
  const char* words;   // Of the message.
  const char* needed;  // Of the case that it is shrunk to.
};

// With the least size that shrinking goes to, and nothing else.
constexpr const char* kPlain = "16 x 4, random data";

// The MT9T031's sizes are even, so the least that overflows a counter is two more than it holds.
const std::vector<Planted> kPlanted{
    {"StuckBit", "stream", 1, "stuck-bit", "bit 3 is stuck at 0", kPlain},
    {"SwappedBits", "stream", 2, "swapped-bits", "bits 4 and 5", kPlain},
    {"ReversedBits", "stream", 3, "bits-reversed", "bits 9 to 0", kPlain},
    {"Halved", "stream", 4, "bits-shifted", "right by 1 bit", kPlain},
    {"DataLate", "stream", 5, "shifted-pixels", "right by 1 pixel", kPlain},
    {"LastPixelLost", "memory", 6, "lines-short", "1 pixel too short at its end", kPlain},
    {"PixelAdded", "stream", 7, "lines-long", "1 pixel too long at its end", kPlain},
    {"FirstRowLost", "stream", 8, "shifted-rows", "up by 1 row", kPlain},
    {"ThirdRowLost", "stream", 9, "rows-lost", "1 row is lost from row 2", kPlain},
    {"OnePixelLost", "stream", 10, "pixels-lost", "row 3, column 9", kPlain},
    {"NoOutput", "stream", 11, "no-output", "put out nothing", kPlain},
    {"OneFrameStart", "stream", 12, "frames-merged", "no frame start", kPlain},
    {"EveryOtherFrame", "stream", 13, "frame-dropped", "never came out", kPlain},
    {"IgnoresFrameValid", "stream", 14, "extra-rows", "at the end", "continuous LINE_VALID"},
    {"NarrowColumnCount", "stream", 15, "line-ends", "after 1024 pixels", "1026 x 4"},
    {"NarrowRowCount", "stream", 16, "frame-split", "after 8192 pixels", "16 x 514"},
    {"FullScaleWraps", "stream", 17, "wrong-pixels", "expected 1023 (0x3FF), got 0", ""},
    {"SlowAfterLine", "stream", 18, "rows-lost", "rows are lost", "least line blanking"},
    {"SlowAfterFrame", "stream", 19, "frame-dropped", "never came out", "least frame blanking"},
    {"Impatient", "stream", 20, "frame-split", "a new frame is marked", "line blanking"},
    {"LearnsWidth", "stream", 21, "line-ends", "row 0 ends after 70", "a change of size"},
    {"RowParityKept", "stream", 22, "inverted-bits", "bit 0 is inverted", "after a restart"},
    {"NotArmed", "stream", 23, "inverted-bits", "bit 9 is inverted", "leaving reset in mid-frame"},
    {"NarrowFrameCount", "stream", 24, "frame-dropped", "never came out", "254 frames"},
    {"XAhead", "xy", 25, "wrong-coordinates", "comes with x = 1, y = 0", kPlain},
    {"NarrowAddress", "memory", 26, "frame-split", "base after 65536 pixels", "random data"},
    {"IgnoresReady", "axis", 1, "axi-protocol", "waiting for tready", kPlain},
    {"StallsTooLong", "axis", 2, "lost-under-back-pressure", "48.0 million", "random data"},
    {"WaitsForReady", "axis", 4, "axi-protocol", "must not wait for tready", "random data"},
    {"NoLast", "axis", 3, "line-ends", "no line", kPlain},
};

std::filesystem::path planted_design(const std::string& tap) {
  return fixture("planted_" + tap + ".yaml");
}

class PlantedBug : public ::testing::TestWithParam<std::size_t> {};

INSTANTIATE_TEST_SUITE_P(Each, PlantedBug, ::testing::Range<std::size_t>(0, kPlanted.size()),
                         [](const auto& one) { return kPlanted[one.param].name; });

TEST_P(PlantedBug, IsCaughtDescribedAndShrunk) {
  const Planted& planted = kPlanted[GetParam()];
  DesignFile file = read_design_file(planted_design(planted.tap));
  file.ties.at(0).value = planted.bug;
  const Part& part = find_part("mt9t031");
  const Scratch folder;
  StressOptions options;
  options.out = folder.path();
  const StressFailure failure =
      run_stress(Design(file, part), part, options).failure.value_or(StressFailure{});
  EXPECT_EQ(failure.fault, planted.fault) << failure.message;
  EXPECT_TRUE(contains(failure.message, planted.words));
  EXPECT_TRUE(contains(failure.shrunk, planted.needed));

  // The file names the design without the bug, and that passes.
  ScenarioRequest replay;
  replay.file = failure.scenario;
  EXPECT_TRUE(run_scenario(load_scenario(replay)).passed());
  replay.design = std::make_shared<DesignFile>(file);
  const RunResult again = run_scenario(load_scenario(replay));
  ASSERT_FALSE(again.passed());
  EXPECT_EQ(again.failures[0].message, failure.message);
}

std::string with_bug(const Scratch& folder, int bug) {
  std::string text = read_text_file(planted_design("stream"));
  text.replace(text.find("bug: 0"), 6, "bug: " + std::to_string(bug));
  folder.write("my design/planted_capture.v", read_text_file(fixture("planted_capture.v")));
  folder.write("my design/it's.yaml", text);
  return "my design/it's.yaml";
}

TEST(StressCommand, SavesAFailureThatRunReplaysAndKeepsEarlierOnes) {
  const Scratch folder;
  const std::vector<std::string> stress{"stress", "--sensor", "mt9t031", "--rtl",
                                        with_bug(folder, 1)};
  const ProcessResult found = folder.vsensor(stress);
  EXPECT_EQ(found.status, 1) << found.err;
  EXPECT_TRUE(contains(found.out, "vsensor run vsensor-out/stress-mt9t031-seed1.yaml"));
  EXPECT_TRUE(contains(folder.read("vsensor-out/stress.json"), R"("fault": "stuck-bit")"));
  EXPECT_TRUE(contains(folder.read("vsensor-out/stress-mt9t031-seed1/mismatch.vcd"), " bug "));
  EXPECT_TRUE(contains(folder.vsensor(stress).out, "stress-mt9t031-seed1-2.yaml"));

  const ProcessResult replay = folder.vsensor({"run", "vsensor-out/stress-mt9t031-seed1.yaml"});
  EXPECT_EQ(replay.status, 1) << replay.err;
  EXPECT_TRUE(contains(replay.out, "bit 3 is stuck at 0"));
}

TEST(RunCommand, ShowsTheFirstWrongPixelInAPictureAndAShortWaveform) {
  const Scratch folder;
  folder.write(
      "small.yaml",
      "sensor: mt9t031\nsteps:\n  - write: [row_size, 7, 31]\n  - write: [frame_restart, 1]\n"
      "  - write: [shutter_width, 8]\n  - wait: {frames: 2}\n  - capture: 2\n");
  const ProcessResult run =
      folder.vsensor({"run", "small.yaml", "--rtl", with_bug(folder, 10), "--out", "."});
  EXPECT_EQ(run.status, 1) << run.err;
  const auto mismatch = nlohmann::json::parse(folder.read("report.json"))["rtl"]["first_mismatch"];
  EXPECT_EQ(mismatch["row"], 3);
  EXPECT_EQ(folder.read(mismatch["difference"]).substr(1, 3), "PNG");

  // The design's own `valid` is in it, and it spans a few microseconds around the pixel.
  const std::string wave = folder.read(mismatch["wave"]);
  EXPECT_TRUE(contains(wave, " held_valid "));
  EXPECT_TRUE(contains(wave, " line_valid "));
  const double at = mismatch["time_s"].get<double>() * 1e12;
  const double first = std::stod(wave.substr(wave.find("\n#") + 2));
  const double last = std::stod(wave.substr(wave.rfind("\n#") + 2));
  EXPECT_LT(first, at);
  EXPECT_GT(last, at);
  EXPECT_LT(last - first, 20e6);
}

}  // namespace
}  // namespace vsensor::testing
