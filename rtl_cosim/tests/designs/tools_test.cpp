// What Verilator cannot do by itself, and tools that are new, old or broken.

#include <cstdlib>

#include "rtl_cosim/build/generated_code.h"
#include "rtl_cosim/build/toolchain.h"
#include "rtl_cosim/build/verilator.h"
#include "rtl_cosim/tests/designs/design_bench.h"

namespace vsensor::testing {
namespace {

class OpenDrain : public DesignBench {
 public:
  ProcessResult with_parameter(int through_an_input, const std::string& steps) {
    write("design.yaml",
          "top: open_drain\nsources: ['" + test_design_path("open_drain.v") +
              "']\nparameters: {THROUGH_AN_INPUT: " + std::to_string(through_an_input) +
              "}\ntie: {low: 0}\npins: {pixclk: cam_pclk, frame_valid: cam_fv, line_valid: cam_lv,"
              " dout: cam_d, sclk: scl, sdata: sda}\n");
    return simulate("design.yaml", steps);
  }
};

// The scenario's writes get through only if the design lets go of both lines.
TEST_F(OpenDrain, AZGoesThroughWiresAndOutputs) {
  const ProcessResult result = with_parameter(0, kSmallWindow + kTwoSmallFrames);
  EXPECT_TRUE(ended(result, 0, "PASSED"));
  EXPECT_FALSE(holds(result.err, "z-lost"));
}

TEST_F(OpenDrain, AZThatIsLostIsNamed) {
  const std::string said = with_parameter(1, "wait: 1us").err;
  EXPECT_TRUE(holds(said, "[z-lost]"));
  EXPECT_TRUE(holds(said, "open_drain.v:14"));
  EXPECT_TRUE(holds(said, "the z on 'from'"));
}

using Shortcut = DesignBench;

// Losing it changes no result, so no other test would notice.
TEST_F(Shortcut, IsFoundInTheCodeOfEachKnownVerilator) {
  const std::string wrapper = std::string("module ") + kWrapperModule +
                              "(input c, d, output reg q); always @(posedge c) q <= d; endmodule\n";
  ASSERT_TRUE(ended(Verilator(DesignSources{})
                        .run(path(), wrapper, {"--cc", "--prefix", "Vdesign", "--Mdir", "out"}),
                    0, ""));
  EXPECT_EQ(read_generated_code(path() / "out").entry != GeneratedCode::Entry::eval,
            installed_verilator().known());
}

class Tools : public DesignBench {
 public:
  // A shell script that goes on to the real program, unless it exits.
  void put_ahead_of(const std::string& program, const std::string& script) {
    std::filesystem::permissions(write("bin/" + program, "#!/bin/sh\nPATH=${PATH#*:}\n" + script +
                                                             "\nexec " + program + " \"$@\"\n"),
                                 std::filesystem::perms::owner_all);
  }

  void claim_version(const std::string& version, const std::string& more = "") {
    put_ahead_of("verilator", "[ \"$1\" != --version ] || exec echo Verilator " + version +
                                  " 2030-01-01\n" + more);
  }

  ProcessResult run_with_them(const std::string& design = reference_rtl("capture.yaml")) {
    std::vector<std::string> arguments = run_arguments(design, kSmallWindow + kTwoSmallFrames);
    arguments.insert(arguments.begin(), build_path("bin/vsensor"));
    return run_process({arguments,
                        path(),
                        {"VSENSOR_CACHE=" + (path() / "cache").string(),
                         "PATH=" + (path() / "bin").string() + ":" + std::getenv("PATH")}});
  }
};

TEST_F(Tools, AnUnknownVerilatorRunsWithoutShortcuts) {
  const std::string version = shell_word(write("version", "6.100").string());
  claim_version("$(cat " + version + ")",
                "[ \"$1\" = --getenv ] || grep -q 100 " + version + " || exit 3");
  put_ahead_of("c++",
               R"(case "$*" in *design0.cpp*) grep 'define VSENSOR' design0.cpp >"$0.shim"; esac)");
  EXPECT_TRUE(passed_two_frames(run_with_them()));
  for (const char* line : {"ROOT_FUNCTION 0", "REGION_FUNCTIONS 0", "REACTS_TO_DATA 1"}) {
    EXPECT_TRUE(holds(read("bin/c++.shim"), line));
  }

  // What one Verilator built is not used for another, even behind the same script.
  write("version", "6.102");
  EXPECT_TRUE(ended(run_with_them(), 2, "Verilator 6.102 ended with status 3"));
}

TEST_F(Tools, TheirProblemsAreNotBlamedOnTheDesign) {
  const auto fails_when = [&](const std::string& option, const std::string& action) {
    claim_version("5.006", "case \"$*\" in *" + option + "*) " + action + "; esac");
    const ProcessResult result = run_with_them();
    EXPECT_EQ(result.status, 2);
    EXPECT_TRUE(starts_with(result.err, "a problem with the tools: Verilator 5.006")) << result.err;
    return result.err;
  };
  EXPECT_TRUE(holds(fails_when("--top-module", "kill -9 $$"), "ended with status 137"));
  EXPECT_TRUE(holds(fails_when("--top-module", "echo '%Error: Invalid option: -x' >&2; exit 1"),
                    "Invalid option: -x"));
  EXPECT_TRUE(holds(fails_when("--top-module", "echo '<a><b>' >netlist.xml; exit"),
                    "netlist that cannot be read"));
  EXPECT_TRUE(holds(fails_when("--cc", "mkdir generated; : >generated/Vdesign_classes.mk; exit"),
                    "lists no sources"));
  claim_version("4.228");
  EXPECT_TRUE(ended(run_with_them(), 2, "is Verilator 4.228, and vsensor needs 5.006 or later"));
}

}  // namespace
}  // namespace vsensor::testing
