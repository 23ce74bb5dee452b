// The design cache, and paths that a shell or make would trip over.

#include <algorithm>
#include <cstdlib>
#include <future>

#include "base/text_file.h"
#include "rtl_cosim/tests/designs/design_bench.h"

namespace vsensor::testing {
namespace {

namespace fs = std::filesystem;

class Cache : public DesignBench {
 public:
  // With a cache of the test's own, and its programs ahead of the machine's.
  ProcessResult run_in_own_cache(const std::string& out = "out") const {
    return run_process({{build_path("bin/vsensor"), "run", "scenario.yaml", "--rtl",
                         reference_rtl("capture.yaml"), "--out", out},
                        path(),
                        {"VSENSOR_CACHE=" + (path() / "my $cache").string(),
                         "PATH=" + (path() / "bin").string() + ":" + std::getenv("PATH")}});
  }
};

TEST_F(Cache, SurvivesAKilledBuildAndIsSharedByTwoRuns) {
  run_arguments("", kSmallWindow + kTwoSmallFrames);
  // This compiler counts its links. At the first it leaves half a library and kills its caller.
  const fs::path compiler = write("bin/c++", R"(#!/bin/sh
case "$*" in *design.so*)
  echo >>"$0.links"
  if [ ! -e "$0.killed" ]; then echo half | tee design.so >"$0.killed"; kill -9 $PPID; exit 1; fi
esac
PATH=${PATH#*:} exec c++ "$@"
)");
  fs::permissions(compiler, fs::perms::owner_all);
  ASSERT_EQ(run_in_own_cache().signal, 9);

  auto other = std::async(std::launch::async, [&] { return run_in_own_cache("other"); });
  EXPECT_TRUE(passed_two_frames(run_in_own_cache()));
  EXPECT_TRUE(passed_two_frames(other.get()));
  EXPECT_EQ(read("bin/c++.links").size(), 2U);

  const fs::path designs = path() / "my $cache/vsensor-designs";
  EXPECT_EQ(fs::status(designs).permissions(), fs::perms::owner_all);
  for (const auto& entry : fs::directory_iterator(designs)) {
    EXPECT_FALSE(entry.is_directory()) << entry.path();
    if (entry.path().extension() == ".so") fs::resize_file(entry.path(), 100);
  }
  EXPECT_TRUE(passed_two_frames(run_in_own_cache()));
  EXPECT_EQ(read("bin/c++.links").size(), 3U);
}

TEST_F(Cache, OneThatOthersMayWriteToIsRefused) {
  run_arguments("", kTwoSmallFrames);
  fs::create_directory(path() / "my $cache");
  fs::permissions(path() / "my $cache", fs::perms::all);
  EXPECT_TRUE(ended(run_in_own_cache(), 2, "any user may write to it"));
}

TEST_F(Cache, OddPathsStayTextAndAnEditedIncludeIsSeen) {
  const std::string folder = "it's \"my\" $(touch x) `rtl` é/";
  std::string source = read_text_file(reference_rtl("capture.v"));
  source.replace(source.find("<= held;"), 8, "<= held & `MASK;");
  write(folder + "my capture's.v", "`include \"másk.vh\"\n" + source);
  const fs::path mask = write(folder + "inc: 1/másk.vh", "`define MASK 12'hFFF\n");
  const std::string design = folder + "a #1.yaml";
  ASSERT_TRUE(ended(vsensor({"new-design", "--top", "capture", folder, "-o", design}), 0, "Wrote"));
  EXPECT_TRUE(passed_two_frames(simulate(design)));

  // The same size and date.
  const auto date = fs::last_write_time(mask);
  fs::last_write_time(write(folder + "inc: 1/másk.vh", "`define MASK 12'hFFE\n"), date);
  EXPECT_TRUE(ended(simulate(design), 1, "bit 0"));

  write(folder + "right.v", read_text_file(reference_rtl("capture.v")));
  write(design, read(design) + "substitute: {\"my capture's.v\": right.v}\n");
  EXPECT_TRUE(passed_two_frames(simulate(design)));
}

}  // namespace
}  // namespace vsensor::testing
