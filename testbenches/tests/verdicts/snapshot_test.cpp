// Runs that go on from a snapshot, several at once, give what runs from power-up give.

#include "testbenches/stress/snapshot.h"

#include <fmt/core.h>

#include <csignal>
#include <fstream>
#include <thread>

#include "base/text.h"
#include "base/text_file.h"
#include "testbenches/stress/corners.h"
#include "testbenches/stress/runner.h"
#include "testbenches/stress/stress.h"
#include "testbenches/tests/verdicts/bench_run.h"

namespace vsensor::testing {
namespace {

// To the picosecond.
std::string history_of(const RunResult& result) {
  std::string text =
      fmt::format("{} pixels until {}\n", result.rtl.value().pixels_compared, result.simulated);
  for (const CapturedFrame& frame : result.frames) {
    text += fmt::format("frame {} to {}\n", frame.measured.start, frame.measured.end);
  }
  for (const BusLogEntry& entry : result.bus_log) text += fmt::format("I2C {}\n", entry.time);
  for (const Diagnostic& one : result.diagnostics) {
    text += fmt::format("{} {}\n", one.time, one.message);
  }
  return text;
}

RunResult replay_with(const DesignFile& file, const std::string& scenario) {
  ScenarioRequest request;
  request.text = scenario;
  request.design = std::make_shared<DesignFile>(file);
  RunOptions options;
  options.pixels = false;
  return run_scenario(load_scenario(request), options);
}

TEST(Snapshot, OfABoardGoesOnExactlyAsItsScenarioDoesFromPowerUp) {
  const Part& part = find_part("mt9t031");
  const Design design(read_design_file(reference_design("camera_board")), part);
  const ModeSpace space(part, {});
  StressSetup setup;
  setup.controls_sensor = true;
  setup.set_up_time = 2 * kMillisecond;
  setup.pixclk_hz = 48e6;
  setup.seed = 7;
  Snapshot snapshot(design);
  const StressRunner runner(snapshot, space, setup);
  snapshot.take(script_until_set_up(design, part, setup));
  ASSERT_EQ(snapshot.refusal(), "");
  for (const auto event : {StressCase::Event::restart, StressCase::Event::size_change}) {
    StressCase run = plain_case(space, 3);
    run.event = event;
    run.earlier = space.near(32, 8);
    const StressScript script = runner.script(run);
    const std::string history =
        snapshot.run(script, [](const ScriptResult& seen) { return history_of(seen.result); });
    EXPECT_EQ(history, history_of(replay_with(design.file(), scenario_text(script, ""))));
    EXPECT_FALSE(starts_with(history, "0 pixels"));
  }
}

TEST(Snapshot, ServesOnlyScriptsThatBeginAsItDidAndOnlyIfItSharesNoFile) {
  const Part& part = find_part("mt9t031");
  const Design design(read_design_file(reference_design("capture")), part);
  int plays = 0;
  StressScript script{&part, {}, {{"count", [&](Camera&) { ++plays; }}}};
  script.shared_steps = 1;
  Snapshot snapshot(design);
  const auto is_played_again = [&](const StressScript& which) {
    return snapshot.run(which, [&](const ScriptResult&) { return plays; }) > plays;
  };
  snapshot.take(script);
  EXPECT_FALSE(is_played_again(script));
  std::vector<StressScript> others(4, script);
  others[0].seed = 2;
  others[1].chart = Chart::all_ones;
  others[2].check_translation = true;
  others[3].steps[0].text = "another";
  for (const StressScript& other : others) EXPECT_TRUE(is_played_again(other));

  // As a design's $fopen does: to read, and to write.
  std::ifstream file;
  std::optional<TemporaryFolder> folder;
  for (const bool reads : {true, false}) {
    script.steps[0].action = [&](Camera&) {
      reads ? file.open(design.file().path) : static_cast<void>(folder.emplace());
    };
    Snapshot refused(design);
    refused.take(script);
    EXPECT_TRUE(contains(refused.refusal(), "file"));
  }
}

TEST(Snapshot, RunsShareASeedButNotTheirData) {
  const auto pixels = [](int seed, const std::string& scene_seed) {
    ScenarioRequest request;
    request.text = fmt::format(
        "sensor: mt9t031\nsize: 32x8\nseed: {}\nsteps: [scene: {{chart: codes{}}}, capture: 1]",
        seed, scene_seed);
    return watch(request).frames.back().pixels;
  };
  EXPECT_EQ(pixels(1, ", seed: 2"), pixels(2, ""));
  EXPECT_NE(pixels(1, ", seed: 2"), pixels(1, ""));
}

// All that stress tells of a planted bug in a design that skips its first frames.
std::string stress_story(int bug, int jobs, bool snapshot) {
  const Part& part = find_part("mt9t031");
  DesignFile file = limited(fixture("planted_stream.yaml"), "{max_width: 300, max_height: 20}");
  file.ties.at(0).value = bug;
  file.cameras[0].output.value().skip_frames = 12;
  const Scratch folder;
  StressOptions options;
  options.random_runs = 6;
  options.jobs = jobs;
  options.snapshot = snapshot;
  options.out = folder.path();
  std::string story;
  options.on_run = [&](const StressRun& run) {
    story += fmt::format("{} {} {} {}\n", run.corner, static_cast<int>(run.outcome), run.detail,
                         run.simulated);
  };
  const StressResult result = run_stress(Design(file, part), part, options);
  EXPECT_EQ(result.why_no_snapshot, "");
  story += join(result.warnings, "\n");
  if (!result.failure) return story + "no failure";
  const std::string scenario = read_text_file(result.failure->scenario);
  const RunResult replayed = replay_with(file, scenario);
  EXPECT_TRUE(contains(join(strings_of(replayed.failures, &Failure::message), "\n"),
                       result.failure->message));
  return story + result.failure->message + "\n" + scenario;
}

TEST(Snapshot, AndJobsChangeNothingThatStressTells) {
  // No bug; a column count of 8 bits; and a width that is learnt once, from the start-up's frames.
  for (const auto& [bug, ending] : {std::pair{0, "no failure"},
                                    {15, "# 258 x 4, random data\n"},
                                    {21, " x 4, random data, set while the design runs\n"}}) {
    const std::string story = stress_story(bug, 1, false);
    EXPECT_TRUE(contains(story, ending));
    EXPECT_EQ(stress_story(bug, 3, true), story);
  }
}

TEST(ForkQueue, KeepsTheOrderOfResultsErrorsAndCrashes) {
  ForkQueue queue(4, 4, [](int index) {
    if (index == 0) std::this_thread::sleep_for(std::chrono::milliseconds(50));
    if (index == 1) throw InputError({"a.yaml", 3}, "wrong");
    if (index == 2) std::raise(SIGKILL);
    return std::string(100'000, static_cast<char>('a' + index));
  });
  EXPECT_EQ(queue.next(), std::string(100'000, 'a'));
  EXPECT_EQ(refusal_of([&] { queue.next(); }), "a.yaml:3: wrong");
  EXPECT_THROW(queue.next(), std::runtime_error);
  EXPECT_EQ(queue.next(), std::string(100'000, 'd'));
}

TEST(ForkQueue, StopsWorkThatIsNoLongerWantedAndLetsItCleanUp) {
  const Scratch notes;
  {
    ForkQueue queue(2, 2, [&](int index) {
      while (index == 0 && !exists(notes.path() / "folder")) std::this_thread::yield();
      if (index == 0) return std::string();
      return run_in_fork([&]() -> std::string {
        const TemporaryFolder folder;
        write_file(notes.path() / "folder", folder.path().string());
        for (;;) stop_if_abandoned();
      });
    });
    queue.next();
    EXPECT_TRUE(std::filesystem::exists(notes.read("folder")));
  }
  EXPECT_FALSE(std::filesystem::exists(notes.read("folder")));
}

}  // namespace
}  // namespace vsensor::testing
