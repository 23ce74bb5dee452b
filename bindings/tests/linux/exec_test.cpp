// `vsensor exec` with real programs: i2c-tools, Python's smbus, shells and C.

#include <gmock/gmock.h>

#include <cstdlib>
#include <nlohmann/json.hpp>

#include "base/tests/support/support.h"
#include "bindings/linux/session/session.h"
#include "testbenches/run/run.h"

namespace vsensor::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::StartsWith;

// A 64 x 48 window, and a shutter that fits it.
const std::string kSmallWindow = "i2ctransfer -y 1 w5@0x5d 3 0 47 0 63 w3 9 0 32\n";

class Exec : public ::testing::Test, protected Scratch {
 protected:
  // Debian has i2c-tools in sbin.
  Exec() { setenv("PATH", (std::getenv("PATH") + std::string(":/usr/sbin")).c_str(), 1); }

  ProcessResult exec(std::vector<std::string> options, const std::vector<std::string>& command,
                     const std::string& part = "mt9t031") {
    options.insert(options.begin(), {"exec", "--sensor", part, "--scene", "chart:codes"});
    options.emplace_back("--");
    options.insert(options.end(), command.begin(), command.end());
    return vsensor(options);
  }
  ProcessResult shell(const std::string& script, std::vector<std::string> options = {}) {
    return exec(std::move(options), {"bash", "-ec", script});
  }
  nlohmann::json report() const { return nlohmann::json::parse(read("vsensor-out/report.json")); }
  std::vector<std::string> warnings() const {
    std::vector<std::string> ids;
    const nlohmann::json all = report()["diagnostics"];
    for (const auto& each : all) {
      if (each["severity"] != "note") ids.push_back(each["id"]);
    }
    return ids;
  }
};

TEST_F(Exec, I2cToolsSetTheFrameThatIsCaptured) {
  const ProcessResult result = shell(
      "i2cget -y 1 0x5d 0 w; i2cset -y 1 0x5d 4 0x3f00 w; i2cset -y 1 0x5d 3 0 47 i;"
      "i2ctransfer -y 1 w1@0x5d 3 r4; test -c /dev/i2c-1; i2cdetect -l | cut -f 1",
      {"--frames", "2"});
  ASSERT_EQ(result.status, 0) << result.err;
  // SMBus puts the first byte low, so the chip version 0x1621 comes swapped.
  EXPECT_THAT(result.out, StartsWith("0x2116\n0x00 0x2f 0x00 0x3f\ni2c-1\nmt9t031 "));
  EXPECT_THAT(result.out, HasSubstr("2 frames, the last 64 x 48"));
  EXPECT_THAT(read("vsensor-out/frame_0001.pgm"), StartsWith("P5\n64 48\n"));
}

TEST_F(Exec, AScanFindsTheSensorAloneAndIsNoFault) {
  for (const char* level : {"lockstep", "pins", "tlm"}) {
    for (const char* way : {"-y", "-yq", "-yr"}) {
      const ProcessResult result =
          exec({"--strict", "--frames", "0", "--bus", "7", "--level", level},
               {"i2cdetect", way, "7", "0x50", "0x5f"});
      EXPECT_EQ(result.status, 0) << level << way << result.err;
      EXPECT_THAT(result.out, HasSubstr("50: -- -- -- -- -- -- -- -- -- -- -- -- -- 5d -- --"));
    }
  }
  shell("i2cget -y 1 0x5c || true", {"--frames", "0"});
  EXPECT_THAT(warnings(), ElementsAre("i2c-no-acknowledge")) << "one probe is no scan";
}

TEST_F(Exec, PythonGetsLinuxsErrnoAndSimulatedTime) {
  write("camera.py", R"(import errno, smbus, subprocess, threading, time
bus = smbus.SMBus(1)
print(bus.read_i2c_block_data(0x5D, 0, 2))
try:
    bus.write_word_data(0x48, 4, 0)
except OSError as error:
    print(errno.errorcode[error.errno])
began = time.monotonic()
time.sleep(30)
threading.Event().wait(0.02)
print(round(time.monotonic() - began, 3))
# Its timeout is a loop of sleeps, and the child has an empty environment.
subprocess.run(["/usr/sbin/i2cget", "-y", "1", "0x5d", "0", "w"], env={}, timeout=0.1, check=True)
)");
  const ProcessResult result = exec({"--frames", "0"}, {"/usr/bin/python3", "-u", "camera.py"});
  EXPECT_EQ(result.status, 0) << result.err;
  EXPECT_THAT(result.out, StartsWith("[22, 33]\nENXIO\n30.02\n0x2116\n"));
  EXPECT_THAT(result.out, HasSubstr("\ntime         30.02"));
  EXPECT_THAT(warnings(), ElementsAre("i2c-no-acknowledge"));
}

TEST_F(Exec, CProgramsWorkAndStaticOnesAreNamed) {
  const std::string source = source_path("bindings/tests/linux/i2c_client.c");
  ASSERT_EQ(run({"cc", "-O1", "-D_FORTIFY_SOURCE=2", "-c", source}).status, 0);
  ASSERT_EQ(run({"cc", "i2c_client.o", "-o", "client"}).status, 0);
  ProcessResult result = exec({}, {"./client"});
  EXPECT_EQ(result.status, 0) << result.err;
  EXPECT_THAT(result.out, StartsWith("I2C_RDWR: 2 1621\nwrite: 5\nread: 003F\nstream: done\n"
                                     "nobody: No such device or address\n"
                                     "8-bit address: Invalid argument\n"
                                     "read-only: Bad file descriptor\n"
                                     "other bus: No such file or directory\n"
                                     "slept: 1050000\nwatched the clock: 1100 ms\n"));

  EXPECT_THAT(result.out, HasSubstr("1 frame of 64 x 48"));
  EXPECT_THAT(read("vsensor-out/report.html"), HasSubstr("shutter_width = 0x0020"));

  write("empty.c", "int main(void) { return 0; }");
  ASSERT_EQ(run({"cc", "-static", "empty.c", "-o", "static"}).status, 0);
  result = exec({}, {"./static"});
  EXPECT_EQ(result.status, 2);
  EXPECT_THAT(result.err, HasSubstr("cannot be reached, since it is linked statically"));
  shell("mkdir deep; cd deep; ../static; i2cget -y 1 0x5d 0 w", {"--frames", "0"});
  EXPECT_THAT(warnings(), ElementsAre("program-unreachable"));
}

TEST_F(Exec, ProcessesSleepSideBySideAndTheRunRepeats) {
  // The later sleeper is first to begin, and the sleep that is killed never ends.
  const std::string script =
      kSmallWindow +
      "sleep 1000 & watchdog=$!\n"
      "(sleep 0.3; i2cget -y 1 0x5d 5 w) & late=$!\n"
      "(for i in {1..20000}; do :; done; sleep 0.2; i2cset -y 1 0x5d 5 0x4000 w)\n"
      "wait $late; kill $watchdog; wait\n";
  const ProcessResult result = shell(script, {"--frames", "0"});
  EXPECT_THAT(result.out, StartsWith("0x4000\n"));
  EXPECT_THAT(result.out, HasSubstr("\ntime         300."));
  shell(script);
  const nlohmann::json first = report();
  shell(script);
  EXPECT_EQ(report(), first);
}

TEST_F(Exec, ASleepIsWhatLetsThePllLock) {
  const auto start_pll = [&](const std::string& pause) {
    exec({"--frames", "0"},
         {"sh", "-c",
          "i2cset -y 1 0x5d 0x10 0 0x51 i; " + pause + "; i2cset -y 1 0x5d 0x10 0 0x53 i"},
         "mt9p031");
    return warnings();
  };
  // The data sheet asks for 1 ms.
  EXPECT_THAT(start_pll("sleep 0.0008"), ::testing::Contains("pll-not-locked"));
  EXPECT_THAT(start_pll("sleep 0.001"), ::testing::Not(::testing::Contains("pll-not-locked")));
}

TEST_F(Exec, FailsIfTheProgramDoes) {
  ProcessResult result = shell(kSmallWindow + "echo sorry >&2; exit 3");
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.err, HasSubstr("sorry\n"));
  EXPECT_THAT(result.out, HasSubstr("the program ended with exit status 3"));
  EXPECT_EQ(report()["frames"].size(), 1);

  result = exec({"--frames", "0"}, {"i2cget", "-y", "2", "0x5d"});
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.err, HasSubstr("give --bus 2"));

  EXPECT_EQ(exec({}, {"no-such-program"}).status, 2);
  EXPECT_EQ(exec({}, {}).status, 2);
  EXPECT_THAT(vsensor({"exec", "--sensor", "mt9t031", "i2cdetect", "-y", "1"}).err,
              HasSubstr("after --"));
}

TEST_F(Exec, AStoppedSensorFailsOnlyIfFramesWereAskedFor) {
  const std::vector<std::string> read_id{"i2ctransfer", "-y", "1", "w2@0x10", "0x30", "0", "r2"};
  const ProcessResult result = exec({}, read_id, "mt9m031");
  EXPECT_EQ(result.status, 0) << result.err;
  EXPECT_THAT(result.err, HasSubstr("[not-streaming]"));
  EXPECT_EQ(exec({"--frames", "1"}, read_id, "mt9m031").status, 1);
}

TEST_F(Exec, ArgumentsArriveAsTheyAre) {
  const ProcessResult result =
      exec({"--frames", "0"}, {"printf", "<%s>", "", "[a,b]", "--", "--help"});
  EXPECT_THAT(result.out, StartsWith("<><[a,b]><--><--help>"));
  EXPECT_THAT(warnings(), ElementsAre("program-made-no-transfer"));
}

TEST_F(Exec, ADesignIsCheckedAndAMismatchDoesNotRunTheProgramAgain) {
  const std::string design = source_path("rtl_cosim/rtl/capture.yaml");
  ProcessResult result = shell(kSmallWindow, {"--rtl", design});
  EXPECT_EQ(result.status, 0) << result.err;
  EXPECT_EQ(report()["rtl"]["pixels_compared"], 64 * 48);

  write("stuck.v", R"(module stuck(input pixclk, fv, lv, input [9:0] dout,
  output reg valid, output reg first, output reg [9:0] data);
  reg fresh = 1;
  always @(negedge pixclk) begin
    valid <= fv && lv; data <= dout & ~10'd8; first <= fresh && lv;
    fresh <= !fv || (fresh && !lv);
  end
endmodule
)");
  ASSERT_EQ(vsensor({"new-design", "--top", "stuck", "stuck.v", "-o", "stuck.yaml"}).status, 0);
  result = shell(kSmallWindow + "echo ran >>log", {"--rtl", "stuck.yaml"});
  EXPECT_EQ(result.status, 1) << result.err << read("stuck.yaml");
  EXPECT_THAT(result.out, HasSubstr("bit 3 is stuck at 0"));
  EXPECT_THAT(read("vsensor-out/mismatch.vcd"), HasSubstr("fresh"));
  EXPECT_EQ(read("log"), "ran\n");
}

TEST_F(Exec, SaysThatADesignFilesSizeIsLeftToTheProgram) {
  std::filesystem::copy(source_path("rtl_cosim/rtl"), path());
  write("capture.yaml", read("capture.yaml") + "size: 32x8\n");
  const ProcessResult result = shell(kSmallWindow, {"--rtl", "capture.yaml"});
  EXPECT_THAT(result.out, HasSubstr("1 frame of 64 x 48"));
  EXPECT_THAT(result.err, HasSubstr("`size` is 32x8, but it is left to the software"));
}

TEST(Session, AScanIsNoFaultInTheReplayEither) {
  ScenarioRequest request;
  request.sensor = "mt9t031";
  request.rtl = source_path("rtl_cosim/rtl/capture.yaml");
  request.open_ended = true;
  Scenario scenario = load_scenario(request);
  Session::append_to(scenario, [](Session& session) {
    // Each is an address, and a write of no bytes.
    for (const char address : {0x5B, 0x5C, 0x5D}) {
      session.transfer(0, std::string{address, 0, 0, 0, 0, 0});
    }
  });
  for (const char* pass : {"run", "replay"}) {
    const RunResult result = run_scenario(scenario);
    EXPECT_EQ(result.bus_transfers, 3) << pass;
    for (const Diagnostic& one : result.diagnostics)
      EXPECT_NE(one.id, "i2c-no-acknowledge") << pass;
  }
}

}  // namespace
}  // namespace vsensor::testing
