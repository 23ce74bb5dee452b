// Stress catches each planted bug on every part, and says what it is.

#include <map>
#include <nlohmann/json.hpp>

#include "base/text.h"
#include "base/text_file.h"
#include "testbenches/stress/corners.h"
#include "testbenches/stress/runner.h"
#include "testbenches/stress/stress.h"
#include "testbenches/tests/verdicts/bench_run.h"

namespace vsensor::testing {
namespace {

struct Planted {
  const char* name;
  const char* tap;
  int bug;
  const char* fault;
  const char* words;                   // Of the message.
  const char* corner = "random data";  // How the names of those that must show it begin.
  // Of the case that it is shrunk to on the MT9T031. By default, the smallest size that shrinking
  // goes to, and nothing else.
  const char* needed = "16 x 4, random data";
};

// Past the bugs' narrow counters, and small enough to be quick.
constexpr const char* kPlantedLimits = "{max_width: 300, max_height: 140}";

const std::vector<Planted> kPlanted{
    {"StuckBit", "stream", 1, "stuck-bit", "bit 3 is stuck at 0"},
    {"SwappedBits", "stream", 2, "swapped-bits", "bits 4 and 5"},
    {"ReversedBits", "stream", 3, "bits-reversed", "bits 9 to 0"},
    {"Halved", "stream", 4, "bits-shifted", "right by 1 bit"},
    {"DataLate", "stream", 5, "shifted-pixels", "right by 1 pixel"},
    {"LastPixelLost", "memory", 6, "lines-short", "1 pixel too short at its end"},
    {"PixelAdded", "stream", 7, "lines-long", "1 pixel too long at its end"},
    {"FirstRowLost", "stream", 8, "shifted-rows", "up by 1 row"},
    {"ThirdRowLost", "stream", 9, "rows-lost", "1 row is lost from row 2"},
    {"OnePixelLost", "stream", 10, "pixels-lost", "row 3, column 9"},
    {"NoOutput", "stream", 11, "no-output", "put out nothing"},
    {"OneFrameStart", "stream", 12, "frames-merged", "no frame start"},
    {"EveryOtherFrame", "stream", 13, "frame-dropped", "never came out"},
    {"IgnoresFrameValid", "stream", 14, "extra-rows", "at the end", "continuous LINE_VALID",
     "continuous LINE_VALID"},
    {"NarrowColumnCount", "stream", 15, "line-ends", "after 256 pixels", "largest width",
     "258 x 4"},
    {"NarrowRowCount", "stream", 16, "frame-split", "a new frame is marked", "largest height",
     "16 x 130"},
    {"FullScaleWraps", "stream", 17, "wrong-pixels", "expected 1023 (0x3FF), got 0",
     "largest frame", ""},
    {"SlowAfterLine", "stream", 18, "rows-lost", "rows are lost", "least line blanking",
     "minimum line blanking"},
    {"SlowAfterFrame", "stream", 19, "frame-dropped", "never came out", "least frame blanking",
     "minimum frame blanking"},
    {"Impatient", "stream", 20, "frame-split", "a new frame is marked", "long line blanking",
     "line blanking"},
    {"LearnsWidth", "stream", 21, "line-ends", "row 0 ends after 70", "size growing between frames",
     "a change of size"},
    {"RowParityKept", "stream", 22, "inverted-bits", "bit 0 is inverted", "restart in mid-frame",
     "after a restart"},
    {"NotArmed", "stream", 23, "inverted-bits", "bit 9 is inverted", "leaving reset in mid-frame",
     "leaving reset in mid-frame"},
    {"NarrowFrameCount", "stream", 24, "frame-dropped", "never came out", "many frames",
     "62 frames"},
    {"XAhead", "xy", 25, "wrong-coordinates", "comes with x = 1, y = 0"},
    {"NarrowAddress", "memory", 26, "frame-split", "base after 32768 pixels", "largest frame",
     "random data"},
    {"FirstFrameAfterSkippingWrong", "stream", 27, "inverted-bits", "bit 0 is inverted",
     "first frame after reset", "the first frame after reset"},
    {"IgnoresReady", "axis", 1, "axi-protocol", "waiting for tready", "short stalls",
     "stalls of the sink"},
    {"StallsTooLong", "axis", 2, "lost-under-back-pressure", "under back-pressure", "long stalls",
     "stalls of the sink"},
    {"WaitsForReady", "axis", 4, "axi-protocol", "must not wait for tready", "random stalls",
     "random stalls of the sink"},
    {"UserNotHeld", "axis", 5, "axi-protocol", "tuser changed", "random stalls",
     "stalls of the sink"},
    {"LastNotHeld", "axis", 6, "axi-protocol", "tlast changed", "random stalls",
     "stalls of the sink"},
    {"NoLast", "axis", 3, "line-ends", "no line"},
};

std::filesystem::path planted_design(const std::string& tap) {
  return fixture("planted_" + tap + ".yaml");
}

// What a bug that depends on timing needs, so that only its own corner shows it on this part.
std::int64_t threshold_for(const std::string& name, const ModeSpace& space) {
  const Mode plain = space.complete(plain_case(space, 1).mode).value();
  const auto blanking = [&](int width) {
    return space.complete(space.near(width, 0)).value().line_clocks - space.near(width, 0).width;
  };
  if (name == "SlowAfterLine") return blanking(space.widths().back()) + 20;
  if (name == "SlowAfterFrame") return (plain.frame_lines - plain.height + 1) * plain.line_clocks;
  if (name == "Impatient") return blanking(0) + 2 * StressCase::kDefaultExtraClocks;
  return 3;
}

DesignFile planted_file(const Planted& planted, const Part& part) {
  DesignFile file = limited(planted_design(planted.tap), kPlantedLimits);
  file.ties.at(0).value = planted.bug;
  if (file.ties.size() > 1) {
    file.ties[1].value = threshold_for(planted.name, ModeSpace(part, read_stress_limits(file)));
  }
  return file;
}

class PlantedBugs : public ::testing::TestWithParam<std::string> {};

INSTANTIATE_TEST_SUITE_P(Stress, PlantedBugs, ::testing::ValuesIn(part_names()),
                         [](const auto& name) { return name.param; });

// Only the bug's own corner is run, which keeps this cheap.
TEST_P(PlantedBugs, AreCaughtAndDescribedByTheirCorners) {
  const Part& part = find_part(GetParam());
  std::map<std::string, StressSetup> setups;
  for (const Planted& planted : kPlanted) {
    SCOPED_TRACE(planted.name);
    const Design design(planted_file(planted, part), part);
    const ModeSpace space(part, read_stress_limits(design.file()));
    // Each tap's first bug starts at once, as do the rest but for the one about starting.
    const std::string kind =
        starts_with(planted.corner, "first frame") ? planted.name : planted.tap;
    Snapshot snapshot(design);
    if (setups.count(kind) == 0) setups[kind] = measure_setup(snapshot, space);
    const StressRunner runner(snapshot, space, setups[kind]);
    std::string message;
    bool can_show = false;
    for (const Corner& corner : stress_corners(space, runner.setup().features, 1)) {
      if (!message.empty() || !corner.run || !starts_with(corner.name, planted.corner)) continue;
      can_show = true;
      const RunResult result = run_script(runner.script(*corner.run), design).result;
      // A lost tuser also merges two frames, and which of the two is first depends on the stalls.
      for (const Failure& failure : result.failures) message += failure.message + "\n";
    }
    // Not every part has this mode.
    if (!can_show && std::string(planted.corner) == "continuous LINE_VALID") continue;
    EXPECT_TRUE(contains(message, planted.words));
    // That name is not given to a loss that happens to be a multiple of the height.
    if (std::string(planted.fault) == "lost-under-back-pressure") continue;
    EXPECT_TRUE(contains(message, "[" + std::string(planted.fault) + "]"));
  }
}

class PlantedBug : public ::testing::TestWithParam<std::size_t> {};

INSTANTIATE_TEST_SUITE_P(Each, PlantedBug, ::testing::Range<std::size_t>(0, kPlanted.size()),
                         [](const auto& one) { return kPlanted[one.param].name; });

TEST_P(PlantedBug, IsFoundShrunkAndSaved) {
  const Planted& planted = kPlanted[GetParam()];
  const Part& part = find_part("mt9t031");
  const DesignFile file = planted_file(planted, part);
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
  EXPECT_TRUE(contains(join(strings_of(again.failures, &Failure::message), "\n"), failure.message));
}

// On the part with the smallest frames.
ProcessResult check_planted(const std::string& tap, int bug, const std::string& name) {
  const Part& part = find_part("mt9v034");
  std::vector<std::string> arguments{"check",
                                     fixture("planted_taps.v"),
                                     fixture("planted_capture.v"),
                                     fixture("planted_axis.v"),
                                     source_path("rtl_cosim/rtl"),
                                     "--top",
                                     "planted_" + tap,
                                     "--sensor",
                                     "mt9v034",
                                     "--strict",
                                     "--images",
                                     "none",
                                     "--tie",
                                     "bug=" + std::to_string(bug)};
  if (tap != "axis") {
    const std::int64_t threshold = threshold_for(name, ModeSpace(part, {}));
    arguments.insert(arguments.end(), {"--tie", "threshold=" + std::to_string(threshold)});
  }
  return Scratch().vsensor(arguments);
}

TEST(CheckCommand, PassesTheDesignsWithoutTheirBugs) {
  for (const char* tap : {"stream", "xy", "memory", "axis"}) {
    const ProcessResult result = check_planted(tap, 0, "");
    EXPECT_EQ(result.status, 0) << result.out << result.err;
    EXPECT_TRUE(contains(result.out, "1082880 pixels compared"));
  }
}

TEST_P(PlantedBug, IsNotAbsorbedByCheck) {
  const Planted& planted = kPlanted[GetParam()];
  const ProcessResult result = check_planted(planted.tap, planted.bug, planted.name);
  EXPECT_EQ(result.status, 1) << result.out << result.err;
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

TEST(StressCommand, RunsWithThePartsOptionsAndSavesThem) {
  const Scratch folder;
  std::vector<std::string> stress{
      "stress",           "--sensor", "mt9t031",           "--rtl", with_bug(folder, 1), "--option",
      "bus_address=0x11", "--option", "Bus_Address = 0x22"};
  EXPECT_EQ(folder.vsensor(stress).status, 1);
  const std::string saved = "vsensor-out/stress-mt9t031-seed1";
  EXPECT_TRUE(contains(folder.read(saved + ".yaml"), "options:\n  bus_address: \"0x22\"\nrtl:"));
  EXPECT_TRUE(contains(folder.read(saved + "/report.json"), "stuck-bit"));

  stress.back() = "no_such=1";
  const ProcessResult refused = folder.vsensor(stress);
  EXPECT_EQ(refused.status, 2);
  EXPECT_TRUE(contains(refused.err, "--option: the mt9t031 has no option 'no_such'"));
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
