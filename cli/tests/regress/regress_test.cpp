#include <fmt/core.h>
#include <gmock/gmock.h>
#include <sys/stat.h>

#include "base/tests/support/support.h"
#include "base/text.h"
#include "cli/regress/run_cases.h"

namespace vsensor::testing {
namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::StartsWith;

constexpr const char* kPassing = "sensor: mt9t031\nsteps: [{expect: {reg: 0, value: 0x1621}}]\n";
constexpr const char* kFailing = "sensor: mt9t031\nsteps: [{expect: {reg: 0, value: 1}}]\n";

// "outcome name" for each test case, as an independent XML parser reads them.
std::vector<std::string> junit_cases(const Scratch& scratch, const std::string& file) {
  const ProcessResult parsed =
      scratch.run({"/usr/bin/python3", "-c", R"(import sys, xml.etree.ElementTree as x
for case in x.parse(sys.argv[1]).iter('testcase'): print(case[0].tag if len(case) else 'ok', case.get('name')))",
                   file});
  EXPECT_EQ(parsed.err, "");
  std::vector<std::string> lines;
  for (const std::string_view line : split(trim(parsed.out), '\n')) lines.emplace_back(line);
  return lines;
}

void write_passing(const Scratch& scratch, int count) {
  for (int i = 0; i < count; ++i) scratch.write(fmt::format("s/{}.yaml", i), kPassing);
}

TEST(Regress, EachScenarioStandsAloneAndTheRestIsPassedOverAloud) {
  const Scratch scratch;
  scratch.write("s/a.yaml", kPassing);
  scratch.write("s/b/a.YML", kFailing);
  scratch.write("s/broken.yaml", "sensor: [mt9t031");
  scratch.write("s/design.yaml", "top: capture\nsources: [capture.v]\n");
  scratch.write(
      "s/many.yaml",
      "sensor: [mt9t031, mt9t001]\nseed: [4, 5]\nsteps: [{expect: {reg: 0, value: 0x1621}}]");
  scratch.write("s/mode.csv", "9,1\n");
  const ProcessResult result =
      scratch.vsensor({"regress", "s", "s/a.yaml", "-j", "2", "--junit", "new/j.xml"});
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(junit_cases(scratch, "new/j.xml"),
              ElementsAre("ok s/a.yaml", "failure s/b/a.YML", "error s/broken.yaml",
                          "ok s/many.yaml [mt9t031] [seed 4]", "ok s/many.yaml [mt9t031] [seed 5]",
                          "failure s/many.yaml [mt9t001] [seed 4]",
                          "failure s/many.yaml [mt9t001] [seed 5]"));
  EXPECT_THAT(result.out, AllOf(HasSubstr("design files (1): s/design.yaml"),
                                HasSubstr("not YAML (1): s/mode.csv"), HasSubstr("s/b/a.YML:2: "),
                                HasSubstr("run s/many.yaml --sensor mt9t001 --seed 5\n"),
                                HasSubstr("3 passed, 4 failed")));
  EXPECT_THAT(scratch.read("vsensor-out/s-many-mt9t031-seed-5/report.json"),
              HasSubstr("\"seed\": 5"));
}

TEST(Regress, NamesStayTextAndTheRepeatCommandWorks) {
  const Scratch scratch;
  const std::string name = "s/<b> & 'q' \"r\" $HOME.yaml";
  scratch.write(name, kFailing);
  const ProcessResult result = scratch.vsensor({"regress", "s", "--junit", "j.xml"});
  EXPECT_THAT(junit_cases(scratch, "j.xml"), ElementsAre("failure " + name));
  EXPECT_THAT(scratch.read("vsensor-out/index.html"),
              AllOf(HasSubstr("&lt;b&gt; &amp;"), Not(HasSubstr("<b>"))));
  const std::string tail = result.out.substr(result.out.find("repeat with: ") + 13);
  const ProcessResult repeated = scratch.run({"sh", "-c", tail.substr(0, tail.find('\n'))});
  EXPECT_EQ(repeated.status, 1);
  EXPECT_THAT(repeated.out + repeated.err, HasSubstr("0x1621"));
}

TEST(Regress, AHangFailsThatScenarioAlone) {
  const Scratch scratch;
  scratch.write("s/a.yaml", "sensor: mt9t031\ntimeout: 200ms\nsteps: [{load: never.csv}]");
  scratch.write("s/b.yaml", kPassing);
  ASSERT_EQ(mkfifo((scratch.path() / "s/never.csv").c_str(), 0600), 0);
  const ProcessResult result = scratch.vsensor({"regress", "s", "-j", "1", "--junit", "j.xml"});
  EXPECT_THAT(result.out, HasSubstr("timed out after 0.2 s"));
  EXPECT_THAT(junit_cases(scratch, "j.xml"), ElementsAre("error s/a.yaml", "ok s/b.yaml"));
}

TEST(Regress, ACrashOrAnEndWithoutAReportIsNoPass) {
  const Scratch scratch;
  RegressOptions options;
  options.program = scratch.write("stand-in", "#!/bin/sh\n[ \"$2\" != crash ] || kill -SEGV $$\n");
  std::filesystem::permissions(options.program, std::filesystem::perms::owner_all);
  options.out = scratch.path();
  const auto results = run_cases({{"a", "a", "crash"}, {"b", "b", "quiet"}}, options);
  EXPECT_THAT(results.at(0).message, StartsWith("crashed with signal 11"));
  EXPECT_EQ(results.at(1).outcome, Outcome::error);
}

TEST(Regress, RunsAsManyAtOnceAsItIsTold) {
  const Scratch scratch;
  RegressOptions options;
  // Each ends only once the other has begun.
  options.program = scratch.write("stand-in",
                                  "#!/bin/sh\ncd \"${0%/*}\"; touch $2; until [ -e a ] && [ -e b "
                                  "]; do sleep 0.01; done; exit 7\n");
  std::filesystem::permissions(options.program, std::filesystem::perms::owner_all);
  options.out = scratch.path() / "out";
  options.jobs = 2;
  options.timeout_s = 60;
  for (const CaseResult& result : run_cases({{"a", "a", "a"}, {"b", "b", "b"}}, options))
    EXPECT_THAT(result.message, HasSubstr("status 7"));
}

TEST(Regress, RefusesWhatWouldPassForNothingOrLoseAFile) {
  const Scratch scratch;
  scratch.write("designs/d.yaml", "top: capture\n");
  write_passing(scratch, 1);
  scratch.write("site/index.html", "mine");
  for (const std::vector<std::string>& arguments :
       std::vector<std::vector<std::string>>{{"regress", "designs"},
                                             {"regress", "s", "missing"},
                                             {"regress", "s", "--shard", "0/2"},
                                             {"regress", "s", "--shard", "3/2"},
                                             {"regress", "s", "-j", "0"},
                                             {"regress", "s", "--out", "site"},
                                             {"regress", "s", "--junit", "s/0.yaml"},
                                             {"merge", "s"}}) {
    EXPECT_EQ(scratch.vsensor(arguments).status, 2) << join(arguments, " ");
  }
  EXPECT_EQ(scratch.read("site/index.html"), "mine");
  EXPECT_EQ(scratch.read("s/0.yaml"), kPassing);
}

TEST(Regress, SaysHowManyPixelsWereComparedAndWhenNoneWas) {
  const Scratch scratch;
  const std::string start = "sensor: mt9t031\nrtl: '" +
                            source_path("rtl_cosim/rtl/capture.yaml").string() +
                            "'\nsteps:\n- write: [row_size, 15, 63]\n- wait: {frames: 1}\n";
  scratch.write("s/captures.yaml", start + "- capture: 2");
  scratch.write("s/waits.yaml", start);
  scratch.write("s/without-steps.yaml", "sensor: mt9t031");
  const ProcessResult result = scratch.vsensor({"regress", "s", "--shard", "1/1", "--out", "part"});
  EXPECT_EQ(result.status, 0);
  EXPECT_THAT(result.out, HasSubstr("2 passed with a warning that nothing was checked"));
  EXPECT_EQ(scratch.vsensor({"merge", "part", "--junit", "j.xml"}).status, 0);
  for (const std::string& text :
       {result.out, scratch.read("j.xml"), scratch.read("vsensor-out/index.html")}) {
    EXPECT_THAT(text, AllOf(HasSubstr("2048 pixels compared"), HasSubstr("[nothing-checked]"),
                            HasSubstr("[empty-check]")));
  }
  EXPECT_THAT(scratch.vsensor({"regress", "s", "--strict"}).out, HasSubstr("1 passed, 2 failed"));
}

TEST(Shards, OneFromBeforeTheRtlWasEditedOrOfNoRunsIsRefused) {
  const Scratch scratch;
  write_passing(scratch, 1);
  scratch.write("d.yaml", "{top: d, sources: d.v, pins: {pixclk: clk}}");
  // Both shards are empty, so nothing is built.
  for (const std::string shard : {"2/3", "3/3"}) {
    scratch.write("d.v", "// " + shard);
    EXPECT_THAT(scratch.vsensor({"regress", "s", "--rtl", "d.yaml", "--shard", shard}).out,
                HasSubstr("this shard has none of the suite's 1 run"));
  }
  EXPECT_THAT(scratch.vsensor({"merge", "vsensor-out"}).err, HasSubstr("other scenarios or RTL"));

  const auto shard_of = [](int size, const std::string& cases) {
    return fmt::format(R"({{"format": 1, "shard": {{"index": 1, "count": 1}}, "fingerprint": "",
        "passed_over": [], "suite_size": {}, "cases": [{}]}})",
                       size, cases);
  };
  scratch.write("old/shard-1-of-1.json", shard_of(0, ""));
  EXPECT_EQ(scratch.vsensor({"merge", "old"}).status, 2);
  // As the first release wrote it.
  scratch.write("old/shard-1-of-1.json", shard_of(1, R"({"name": "a", "outcome": "passed",
      "message": "", "output": "", "command": "", "page": "", "seconds": 1, "warnings": 0})"));
  EXPECT_EQ(scratch.vsensor({"merge", "old"}).status, 0);
}

TEST(Regress, SeesEachScenariosChecksumAndGoldenImage) {
  const Scratch scratch;
  const std::string start =
      "sensor: mt9t031\nscene: {raw: ../in.pgm}\nsteps:\n"
      "- write: [row_size, 1, 1]\n- wait: {frames: 1}\n- capture: 1\n- expect: ";
  scratch.write("in.pgm", "P2 2 2 1023 100 200 300 400");
  scratch.write("other.pgm", "P2 2 2 1023 100 200 300 401");
  scratch.write("s/a.yaml", start + "{golden: ../in.pgm}");
  scratch.write("s/b.yaml", start + "{golden: ../other.pgm}");
  scratch.vsensor({"run", "s/a.yaml"});
  const std::string report = scratch.read("vsensor-out/report.json");
  const std::string checksum(split(report.substr(report.find("\"checksum\"")), '"').at(3));
  scratch.write("s/c.yaml", start + "{checksum: '" + checksum + "'}");
  scratch.write("s/d.yaml", start + "{checksum: '0'}");
  scratch.vsensor({"regress", "s", "--junit", "j.xml"});
  EXPECT_THAT(junit_cases(scratch, "j.xml"),
              ElementsAre("ok s/a.yaml", "failure s/b.yaml", "ok s/c.yaml", "failure s/d.yaml"));
}

TEST(Shards, ShareOneBuildOfADesignThatNoTimeOutCounts) {
  const Scratch scratch;
  write_passing(scratch, 6);
  // Its folder makes the design new to the cache. Building it takes longer than a scenario may.
  scratch.write("d.v", "module d(input clk); endmodule\n");
  scratch.write("d.yaml", "{top: d, sources: d.v, pins: {pixclk: clk}}");
  std::filesystem::permissions(scratch.write("bin/verilator", R"(#!/bin/sh
case " $* " in *" --cc "*) echo built >>"$LOG"; sleep 6 ;; esac
PATH=${PATH#*:} exec verilator "$@"
)"),
                               std::filesystem::perms::owner_all);
  const ProcessResult result =
      scratch.run({"sh", "-c", R"(export PATH="$PWD/bin:$PATH" LOG="$PWD/log"
for i in 1 2; do "$0" regress s --rtl d.yaml --shard $i/2 -j 2 --timeout 5 & done; wait
"$0" merge vsensor-out; "$0" build s --rtl d.yaml)",
                   build_path("bin/vsensor")});
  EXPECT_THAT(result.out, AllOf(HasSubstr("6 passed, 0 failed"), HasSubstr("Already built")));
  EXPECT_EQ(scratch.read("log"), "built\n");
}

TEST(Shards, TogetherRunEachScenarioOnceAndAMissingOneIsNoticed) {
  const Scratch scratch;
  write_passing(scratch, 7);
  const auto shard = [&](const std::string& which, const std::string& out) {
    return scratch.vsensor({"regress", "s", "--shard", which, "--out", out}).status;
  };
  const auto merge = [&] { return scratch.vsensor({"merge", "parts", "--junit", "j.xml"}); };
  ASSERT_EQ(shard("1/3", "parts/one"), 0);
  ASSERT_EQ(shard("3/3", "parts/one"), 0);
  EXPECT_EQ(merge().status, 1);
  EXPECT_THAT(junit_cases(scratch, "j.xml"),
              ElementsAre("error shard 2/3", "ok s/0.yaml", "ok s/2.yaml", "ok s/3.yaml",
                          "ok s/5.yaml", "ok s/6.yaml"));
  ASSERT_EQ(shard("2/3", "parts/two"), 0);
  EXPECT_EQ(merge().status, 0);
  EXPECT_THAT(junit_cases(scratch, "j.xml"),
              ElementsAre("ok s/0.yaml", "ok s/1.yaml", "ok s/2.yaml", "ok s/3.yaml", "ok s/4.yaml",
                          "ok s/5.yaml", "ok s/6.yaml"));
  EXPECT_THAT(scratch.read("vsensor-out/index.html"),
              HasSubstr("href=\"../parts/two/s-4/report.html\""));

  scratch.write("s/1.yaml", kFailing);
  ASSERT_EQ(shard("2/3", "parts/two"), 1);
  EXPECT_THAT(merge().err, HasSubstr("comes from other scenarios"));
  scratch.write("parts/two/shard-2-of-3.json", scratch.read("parts/one/shard-1-of-3.json"));
  EXPECT_THAT(merge().err, HasSubstr("shard 1 is also in"));
  scratch.write("parts/two/shard-2-of-3.json", "{\"cases\": [");
  EXPECT_THAT(merge().err, HasSubstr("not the whole result"));
  EXPECT_EQ(shard("9/9", "empty"), 0);
}

// Stands in for sbatch as its manual describes it: options, then a script and its arguments. For a
// job that is cancelled in the queue, sbatch --wait exits with 0 (_job_wait in Slurm's sbatch.c).
constexpr const char* kSbatch = R"sh(#!/bin/bash
echo "$*" >>submitted
for ((tasks = 0; ; )); do
  case $1 in --array=1-*) tasks=${1#*=1-} ;; -*) ;; *) break ;; esac
  shift
done
((tasks > 0)) || [[ $LOST == *merge* ]] || exec sh "$@"
for ((i = 1; i <= tasks; ++i)); do [[ $LOST == *$i* ]] || SLURM_ARRAY_TASK_ID=$i sh "$@" >&2; done
echo '4711;cluster'
)sh";

TEST(Slurm, SubmitsAnArrayAndAMergeThatDependsOnIt) {
  const Scratch scratch;
  for (const char* name : {"it's here/a.yaml", "it's here/b.yaml", "it's here/c.yaml"})
    scratch.write(name, kPassing);
  std::filesystem::permissions(scratch.write("bin/sbatch", kSbatch),
                               std::filesystem::perms::owner_all);
  const auto submit = [&](const std::string& lost) {
    return run_process({{source_path("scripts/slurm-regress").string(), "--shards", "2", "--wait",
                         "it's here", "--", "--partition=sim"},
                        scratch.path(),
                        {"PATH=" + (scratch.path() / "bin").string() + ":/usr/bin:/bin",
                         "VSENSOR=" + build_path("bin/vsensor").string(), "LOST=" + lost}});
  };
  const ProcessResult whole = submit("");
  EXPECT_EQ(whole.status, 0) << whole.err;
  EXPECT_THAT(whole.out, HasSubstr("3 passed, 0 failed"));
  EXPECT_THAT(scratch.read("submitted"), AllOf(HasSubstr("--partition=sim --wait"),
                                               HasSubstr(" --dependency=afterany:4711 ")));
  const ProcessResult lost = submit("2");
  EXPECT_EQ(lost.status, 1);
  EXPECT_THAT(lost.out, HasSubstr("shard 2 of 2 is missing"));
  EXPECT_NE(submit("1 2").status, 0);
  for (const char* jobs : {"merge", "1 2 merge"}) {
    const ProcessResult cancelled = submit(jobs);
    EXPECT_EQ(cancelled.status, 1) << jobs;
    EXPECT_THAT(cancelled.err, HasSubstr("there is no verdict"));
  }
}

}  // namespace
}  // namespace vsensor::testing
