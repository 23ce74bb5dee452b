// Each corner puts on the pins what its name says, and right designs pass them all.

#include "testbenches/stress/corners.h"

#include <algorithm>
#include <map>
#include <set>

#include "base/text.h"
#include "testbenches/stress/runner.h"
#include "testbenches/stress/stress.h"
#include "testbenches/tests/verdicts/bench_run.h"

namespace vsensor::testing {
namespace {

// Replays the case from its scenario's text.
WatchedRun watch_case(const StressRunner& runner, const StressCase& stress_case,
                      const DesignFile& file) {
  ScenarioRequest request;
  request.text = scenario_text(runner.script(stress_case), "");
  request.design = std::make_shared<DesignFile>(file);
  return watch(request);
}

bool shows_lines_in_blanking(const WatchedRun& run) {
  return std::any_of(run.spans.begin(), run.spans.end(),
                     [](const Span& span) { return span.line_valid && !span.frame_valid; });
}

bool is_all(const MeasuredFrame& frame, int value) {
  return frame.pixels == std::vector<std::uint16_t>(frame.pixels.size(), value);
}

void check_event(const StressCase& wanted, const WatchedRun& run, StressScript script) {
  const MeasuredFrame& before = run.frames.end()[-1 - wanted.frames];
  if (wanted.event == StressCase::Event::size_change) {
    EXPECT_EQ(std::pair(before.width, before.height),
              std::pair(wanted.earlier.width, wanted.earlier.height));
    EXPECT_TRUE(before.complete);
  }
  if (wanted.event == StressCase::Event::restart) {
    EXPECT_GT(before.height, 0);
    EXPECT_LT(before.height, wanted.mode.height);
  }
  if (wanted.event == StressCase::Event::reset_in_frame) {
    while (!contains(script.steps.back().text, "design_reset")) script.steps.pop_back();
    ScenarioRequest until_release;
    until_release.text = scenario_text(script, reference_design("capture"));
    const Span last = watch(until_release).spans.back();
    EXPECT_TRUE(last.frame_valid && last.line_valid);
  }
}

class EveryPart : public ::testing::TestWithParam<std::string> {};

INSTANTIATE_TEST_SUITE_P(Stress, EveryPart, ::testing::ValuesIn(part_names()),
                         [](const auto& name) { return name.param; });

TEST_P(EveryPart, CornersAreWhatTheySay) {
  const Part& part = find_part(GetParam());
  const Design design(limited(reference_design("capture"),
                              "{max_width: 640, max_height: 100, invert_pixclk: true}"),
                      part);
  const ModeSpace space(part, read_stress_limits(design.file()));
  Snapshot snapshot(design);
  StressSetup setup = measure_setup(snapshot, space);
  setup.strict = true;
  const StressRunner runner(snapshot, space, setup);
  std::map<std::string, MeasuredFrame> shown;
  std::map<std::string, Pixclk> polarity;
  std::set<int> cut_parities;
  for (const Corner& corner : stress_corners(space, setup.features, 3)) {
    if (!corner.run || corner.name == "many frames") continue;
    SCOPED_TRACE(corner.name);
    const WatchedRun run = watch_case(runner, *corner.run, design.file());
    ASSERT_TRUE(run.result.passed()) << run.result.failures[0].message;
    const Mode& mode = corner.run->mode;
    for (auto frame = run.frames.end() - corner.run->frames; frame != run.frames.end(); ++frame) {
      EXPECT_EQ(std::tuple(frame->width, frame->height, frame->complete),
                std::tuple(mode.width, mode.height, true));
    }
    EXPECT_EQ(shows_lines_in_blanking(run), mode.continuous_line_valid);
    EXPECT_GE(run.frames.back().info.window_height, mode.height * mode.row_skip);
    check_event(*corner.run, run, runner.script(*corner.run));
    if (corner.run->event == StressCase::Event::restart) {
      cut_parities.insert(run.frames.end()[-1 - corner.run->frames].height % 2);
    }
    shown[corner.name] = run.frames.back();
    polarity[corner.name] = run.spans.back().pixclk;
    if (corner.name == "frames that all differ") {
      const std::vector<std::uint16_t>& last = run.frames.back().pixels;
      const auto same_top_bit = [&](int a, int b) { return (a ^ b) >> (part.array.bits - 1) == 0; };
      EXPECT_FALSE(
          std::equal(last.begin(), last.end(), run.frames.end()[-2].pixels.begin(), same_top_bit));
    }
  }
  EXPECT_EQ(cut_parities.size(), 2U);
  EXPECT_TRUE(is_all(shown.at("all-zero data"), 0));
  EXPECT_TRUE(is_all(shown.at("all-one data"), (1 << part.array.bits) - 1));
  for (const std::uint16_t value : shown.at("walking data").pixels) {
    const int ones = __builtin_popcount(value);
    ASSERT_TRUE(ones == 1 || ones == part.array.bits - 1) << value;
  }
  EXPECT_EQ(shown.at("largest frame").pixels.size(), 640U * 100);
  EXPECT_NE(polarity.at("inverted PIXCLK"), polarity.at("random data"));
  const auto blanking = [](const MeasuredFrame& frame) { return frame.line_clocks - frame.width; };
  for (const auto& [name, frame] : shown) {
    EXPECT_GE(blanking(frame), blanking(shown.at("least line blanking"))) << name;
  }
}

TEST_P(EveryPart, ARestartCutsItsRowAndSparesTheFramesThatAreJudged) {
  const Part& part = find_part(GetParam());
  const Design design(read_design_file(reference_design("capture")), part);
  const ModeSpace space(part, read_stress_limits(design.file()));
  Snapshot snapshot(design);
  StressSetup setup = measure_setup(snapshot, space);
  setup.strict = true;
  const StressRunner runner(snapshot, space, setup);
  for (const auto& [height, hundredths, rows] : {std::tuple{2, 0, 1}, {14, 0, 1}, {14, 98, 13}}) {
    StressCase restart = plain_case(space, 1);
    restart.mode.height = height;
    restart.event = StressCase::Event::restart;
    restart.event_row = hundredths;
    const WatchedRun run = watch_case(runner, restart, design.file());
    EXPECT_EQ(run.frames.end()[-3].height, rows);
    EXPECT_TRUE(run.result.passed() && run.result.frames.at(0).measured.complete);
  }
}

// The verdict on a design that is right, or nothing.
std::string false_alarm(const DesignFile& file, const std::string& sensor, std::uint64_t seed,
                        std::optional<int> runs = {}) {
  const Part& part = find_part(sensor);
  StressOptions options;
  options.seed = seed;
  options.runs = runs;
  const StressResult result = run_stress(Design(file, part), part, options);
  if (result.failure) return result.failure->message + ", with " + result.failure->shrunk;
  return join(result.warnings, "; ");
}

TEST_P(EveryPart, TheReferenceCapturePassesDefaultStress) {
  EXPECT_EQ(false_alarm(read_design_file(reference_design("capture")), GetParam(), 1), "");
}

// The corners of data come first, and then those of stalls.
constexpr int kRunsToLastStall = 8;

TEST_P(EveryPart, AFifoOf16SurvivesTheStalls) {
  EXPECT_EQ(false_alarm(limited(fixture("planted_axis.yaml"), "{max_width: 300, max_height: 16}"),
                        GetParam(), 6, kRunsToLastStall),
            "");
}

TEST(Stress, StallsAWideLineNoLongerThanASinkAtThePixelRateCanMakeUpFor) {
  DesignFile file =
      limited(fixture("planted_axis.yaml"), "{min_width: 1280, max_width: 1280, max_height: 4}");
  file.clocks.at(0).frequency = Frequency(48'000'000);
  EXPECT_EQ(false_alarm(file, "mt9t031", 7), "");
  file.limits = Yaml::parse("{min_width: 1280, max_width: 1280, max_height: 4, max_stall: 40}",
                            "limits.yaml");
  EXPECT_TRUE(contains(false_alarm(file, "mt9t031", 7), "under back-pressure"));
}

TEST(Stress, CountsADesignsStartUpInFramesOrInTime) {
  DesignFile file = limited(fixture("planted_stream.yaml"), "{max_width: 80, max_height: 800}");
  file.ties.at(0).value = 28;
  file.ties.at(1).value = 30;
  EXPECT_EQ(false_alarm(file, "mt9t031", 1, 26),
            "the design puts out nothing at first after its reset, so each run gives it 30 frames "
            "to start");
  // 10 ms at 48 MHz.
  file.ties.at(0).value = 29;
  file.ties.at(1).value = 480'000;
  EXPECT_TRUE(contains(false_alarm(file, "mt9t031", 1, 26), "so each run gives it 10."));
}

TEST(Stress, FailsIfADesignCutsEveryFrame) {
  const Part& part = find_part("mt9t031");
  DesignFile file = read_design_file(fixture("sensor_resetter.yaml"));
  file.ties.at(0).value = 1;
  StressOptions options;
  options.runs = 1;
  const StressResult result = run_stress(Design(file, part), part, options);
  EXPECT_EQ(result.runs.at(0).outcome, StressRun::Outcome::not_judged);
  EXPECT_EQ(result.failure.value_or(StressFailure{}).fault, "nothing-checked");
}

TEST(Stress, DoesNotCoverACornerWhoseSizeADesignHasUndone) {
  const Scratch folder;
  const auto stress = [&](const char* option) {
    return folder.vsensor({"stress", "--sensor", "mt9t031", "--rtl",
                           fixture("sensor_resetter.yaml"), "--runs=6", option});
  };
  const ProcessResult lenient = stress("--seed=1");
  EXPECT_EQ(lenient.status, 0) << lenient.err;
  EXPECT_TRUE(contains(lenient.out, "not judged smallest width"));
  EXPECT_TRUE(contains(lenient.out, "covered 5 of"));
  EXPECT_TRUE(contains(lenient.err, "put out 2048 x 1536 instead"));
  EXPECT_EQ(stress("--strict").status, 1);
  EXPECT_TRUE(contains(folder.read("vsensor-out/stress.json"), R"("fault": "nothing-checked")"));
}

TEST(Stress, DoesNotJudgeDataThatTheSensorsTestPatternHasReplaced) {
  const Part& part = find_part("mt9t031");
  const Design design(read_design_file(reference_design("capture")), part);
  const ModeSpace space(part, read_stress_limits(design.file()));
  const Corner corner = stress_corners(space, {}, 1).front();
  Snapshot snapshot(design);
  StressScript script =
      StressRunner(snapshot, space, measure_setup(snapshot, space)).script(corner.run.value());
  EXPECT_EQ(why_not_judged(corner, run_script(script, design).result), "");
  // R0x07[6] is Use_Test_Data.
  script.steps.insert(script.steps.end() - 1,
                      {ScriptStep::write(part, {{0x07, 0x42}}), ScriptStep::wait_frames(2)});
  EXPECT_TRUE(contains(why_not_judged(corner, run_script(script, design).result), "test pattern"));
}

TEST(Stress, RightDesignsPassWithEveryTap) {
  const std::string small = "{max_width: 1100, max_height: 64}";
  EXPECT_EQ(false_alarm(limited(reference_design("axis_capture"), small), "mt9d011", 2), "");
  EXPECT_EQ(false_alarm(limited(reference_design("memory_capture"), small), "mt9t001", 3), "");
  EXPECT_EQ(false_alarm(limited(fixture("planted_xy.yaml"), small), "mt9t031", 4), "");
  EXPECT_EQ(false_alarm(read_design_file(fixture("delayed_packer.yaml")), "mt9t031", 5), "");
}

TEST(Stress, TakesOverFromADesignThatProgramsTheSensor) {
  EXPECT_EQ(false_alarm(read_design_file(reference_design("camera_board")), "mt9t031", 1, 8), "");
}

// The plain case with this design, as it shows on the pins.
WatchedRun plain_run(const DesignFile& file, const std::string& sensor) {
  const Part& part = find_part(sensor);
  const Design design(file, part);
  const ModeSpace space(part, read_stress_limits(file));
  Snapshot snapshot(design);
  return watch_case({snapshot, space, measure_setup(snapshot, space)}, plain_case(space, 1), file);
}

TEST(Stress, KeepsThePixelClockThatADesignHasInverted) {
  const Scratch folder;
  std::filesystem::copy(source_path("rtl_cosim/rtl"), folder.path());
  folder.write("mt9t031_vga.hex", "2_0000_0008\n1_000A_0111\n0_0000_0000\n");
  const WatchedRun run =
      plain_run(read_design_file(folder.path() / "camera_board.yaml"), "mt9d011");
  EXPECT_TRUE(run.result.passed());
  EXPECT_EQ(run.frames.back().width, 70);
  // The MT9D011 launches on the falling edge unless R0x0A[8] is set.
  EXPECT_EQ(run.spans.back().pixclk, Pixclk::rises_first);
}

TEST(Stress, SetsThePllForTheClockThatADesignMakes) {
  DesignFile file = limited(reference_design("camera_board"), "{max_pixclk: 40MHz}");
  const auto is_bus = [](const PinMapping& pin) { return pin.pin == "sclk" || pin.pin == "sdata"; };
  file.cameras[0].pins.erase(
      std::remove_if(file.cameras[0].pins.begin(), file.cameras[0].pins.end(), is_bus),
      file.cameras[0].pins.end());
  const WatchedRun run = plain_run(file, "mt9m031");
  EXPECT_TRUE(run.result.passed());
  EXPECT_EQ(run.result.extclk.hertz(), 48e6);
  EXPECT_NEAR(run.frames.back().pixclk_hz, 39.9e6, 0.1e6 + 1);
}

TEST(Stress, StaysWithinTheLimits) {
  const Part& part = find_part("mt9t031");
  const ModeSpace space(
      part, read_stress_limits(limited(reference_design("capture"),
                                       "{min_width: 100, max_width: 300, width_step: 8, "
                                       "min_height: 20, max_height: 20, min_line_blanking: 900, "
                                       "skip: no, bin: no, mirror: no, restart: no, "
                                       "continuous_line_valid: no, size_changes: no, "
                                       "back_pressure: no}")));
  std::vector<StressCase> cases;
  for (const Corner& corner : stress_corners(space, {false, true}, 1)) {
    if (corner.run) cases.push_back(*corner.run);
  }
  for (int seed = 0; seed < 200; ++seed) cases.push_back(random_case(space, {false, true}, seed));
  for (const StressCase& one : cases) {
    const Mode mode = space.complete(one.mode, one.extra_clocks, one.extra_rows).value_or(Mode{});
    EXPECT_TRUE(mode.width >= 104 && mode.width <= 296 && mode.width % 8 == 0 && mode.height == 20);
    EXPECT_GE(mode.line_clocks - mode.width, 900);
    EXPECT_EQ(mode.column_skip * mode.row_skip * mode.bin, 1);
    EXPECT_FALSE(mode.mirror_rows || mode.continuous_line_valid || mode.invert_pixclk);
    EXPECT_EQ(one.event, StressCase::Event::none);
    EXPECT_EQ(one.stalls, StressCase::Stalls::none);
  }
}

TEST(Stress, RefusesLimitsThatCannotBeMet) {
  for (const auto& [limits, cause] : {std::pair{"{max_widht: 4}", "max_width"},
                                      {"{min_width: 9, max_width: 8}", "more than max_width"},
                                      {"{min_width: 3000}", "2048 x 1536"},
                                      {"{min_line_blanking: 9000}", "no mode"}}) {
    const DesignFile file = limited(reference_design("capture"), limits);
    const std::string refusal = refusal_of([&] { check_stressable(file, find_part("mt9t031")); });
    EXPECT_TRUE(contains(refusal, "limits.yaml:1: "));
    EXPECT_TRUE(contains(refusal, cause));
  }
}

}  // namespace
}  // namespace vsensor::testing
