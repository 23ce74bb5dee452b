// The output folder, and runs that cannot finish.

#include <fmt/core.h>

#include <gtest/gtest.h>

#include <csignal>

#include "testbenches/tests/run/dump.h"
#include "testbenches/tests/run/running.h"

namespace vsensor::testing {
namespace {

using Names = std::vector<std::string>;

TEST(Folder, LosesTheLastRunsFilesAndNoOthers) {
  const RunFolder folder;
  folder.write("out/frame_0007.pgm", "mine");
  folder.write("out/notes.txt", "mine");
  ASSERT_EQ(folder.play(kSmallFrames, {"--frames", "3"}).status, 0);
  folder.play(kSmallFrames, {"--frames", "1", "--images", "raw"});
  EXPECT_EQ(folder.files_in("out"),
            (Names{"frame_0000.pgm", "frame_0007.pgm", "notes.txt", "report.html", "report.json"}));
  const Outcome outcome = folder.play(kSmallFrames, {"--frames", "1", "--images", "none"});
  EXPECT_EQ(folder.files_in("out"),
            (Names{"frame_0007.pgm", "notes.txt", "report.html", "report.json"}));
  EXPECT_TRUE(outcome.report["frames"].at(0).at("file").is_null());
}

TEST(Folder, NeverWritesOverAUsersFileOrAnInput) {
  const RunFolder folder;
  folder.write("out/frame_0000.png", "mine");
  EXPECT_EQ(folder.play(kSmallFrames, {"--frames", "1"}).status, 2);
  EXPECT_EQ(folder.read("out/frame_0000.png"), "mine");

  ASSERT_EQ(folder.play(kSmallFrames, {"--frames", "1", "--images", "raw"}).status, 0);
  const Outcome outcome = folder.play(kSmallFrames, {"--scene", "out/frame_0000.pgm"});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_TRUE(contains(outcome.err, "this run reads it")) << outcome.err;
  EXPECT_EQ(outcome.report["frames"].size(), 1);
}

// A limit on file size makes writes fail as a full disk does, and needs no privileges.
TEST(Folder, AFailedWriteIsAnErrorAndLeavesNoShortFile) {
  const RunFolder folder;
  folder.write("s.yaml", kSmallFrames);
  for (const auto& [options, file] : std::vector<std::pair<std::string, std::string>>{
           {"", "out/frame_0000.pgm"},
           {"--images none", "out/report.html"},
           {"--images none --wave out/w.vcd", "out/w.vcd"},
           {"--images none --wave out/w.fst", "out/w.fst"}}) {
    for (const std::string& level : kAllLevels) {
      const ProcessResult result = folder.shell(
          fmt::format(R"(ulimit -f 4; "$vsensor" run s.yaml --frames 3 --out out --level {} {})",
                      level, options));
      EXPECT_EQ(result.status, 2);
      EXPECT_TRUE(contains(result.err, file + ": cannot write it")) << result.err;
      EXPECT_EQ(folder.files_in("out"), Names{});
    }
  }
}

TEST(Folder, TenTimesTheFramesOrStepsTakeNoMoreMemory) {
#ifdef __SANITIZE_ADDRESS__
  GTEST_SKIP() << "AddressSanitizer holds on to freed memory";
#endif
  const RunFolder folder;
  const auto growth_kib = [&](const std::string& step, int count, const Names& options) {
    const auto peak = [&](int times) {
      std::string scenario = kSmallFrames;
      for (int i = 0; i < times; ++i) scenario += "  - " + step + "\n";
      folder.write("s.yaml", scenario);
      // GNU time, since a child's own figure begins at that of the process that forks it.
      Names command{"time", "-f%M", "-opeak", build_path("bin/vsensor"), "run", "s.yaml"};
      command.insert(command.end(), options.begin(), options.end());
      EXPECT_EQ(folder.run(command).status, 0);
      return std::stol(folder.read("peak"));
    };
    return peak(10 * count) - peak(count);
  };
  constexpr long kSlackKib = 4'000;
  EXPECT_LT(growth_kib("capture: 200", 1, {"--images", "none"}), kSlackKib);
  EXPECT_LT(growth_kib("capture: 10", 1, {"--wave", "w.vcd"}), kSlackKib);
  EXPECT_LT(growth_kib("write: [global_gain, 9]", 2'000, {}), kSlackKib);
}

TEST(Folder, AfterCtrlCTheWaveformAndReportOpen) {
  for (const std::string& level : kAllLevels) {
    const RunFolder folder;
    folder.write("s.yaml", kSmallFrames +
                               "  - wave: start\n  - capture: 1\n  - wave: stop\n"
                               "  - capture: 1\n  - wait: {frames: 1000000}\n");
    const ProcessResult result = run_process(
        {{build_path("bin/vsensor"), "run", "s.yaml", "--wave", "w.vcd", "--level", level},
         folder.path(),
         {},
         600,
         [&] { return std::filesystem::exists(folder.path() / "vsensor-out/frame_0001.png"); }});
    EXPECT_EQ(result.signal, SIGINT);
    const nlohmann::json report = nlohmann::json::parse(folder.read("vsensor-out/report.json"));
    EXPECT_EQ(report["interrupted"], true);
    EXPECT_EQ(report["passed"], false);
    EXPECT_EQ(report["frames"].size(), 2);
    EXPECT_EQ(Dump(folder.read("w.vcd")).edges("sensor.line_valid", true).size(), 48);
  }
}

}  // namespace
}  // namespace vsensor::testing
