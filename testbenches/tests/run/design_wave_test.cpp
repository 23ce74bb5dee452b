// A design's signals in a waveform: their values, the choice among them, and the disk.

#include <gtest/gtest.h>

#include <cmath>

#include "base/output_file.h"
#include "base/text.h"
#include "rtl_cosim/build/design.h"
#include "rtl_cosim/build/library.h"
#include "rtl_cosim/build/toolchain.h"
#include "rtl_cosim/runtime/trace_abi.h"
#include "testbenches/tests/run/dump.h"
#include "testbenches/tests/run/running.h"
#include "testbenches/wave/disk_guard.h"

namespace vsensor::testing {
namespace {

class DesignWave : public ::testing::Test, public RunFolder {
 public:
  DesignWave() {
    write("design.yaml", "top: signal_kinds\nsources: ['" + source() +
                             "']\nclocks: {clk: 50MHz}\npins: {pixclk: cam_pclk}\n");
  }

  static std::string source() { return source_path("testbenches/tests/run/signal_kinds.sv"); }

  Outcome record(const std::vector<std::string>& options, const std::string& settings = "") const {
    return play("sensor: mt9t031\nrtl: design.yaml\n" + settings +
                    "steps: [wait: 25us, wave: stop, wait: 3us, wave: start, wait: 2us]",
                options);
  }

  Dump chosen(std::vector<std::string> options, const std::string& settings = "") const {
    options.insert(options.end(), {"--wave", "w.vcd"});
    const Outcome outcome = record(options, settings);
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    return Dump(read("w.vcd"));
  }

  // What Verilator alone makes of the design in 2,000 clocks.
  Dump verilators_own() const {
    write("main.cpp", R"(#include "Vsignal_kinds.h"
      #include "verilated_vcd_c.h"
      int main() {
        Verilated::traceEverOn(true);
        Vsignal_kinds design;
        VerilatedVcdC vcd;
        design.trace(&vcd, 99);
        vcd.open("own.vcd");
        for (int edge = 0; edge < 4000; ++edge) {
          design.clk = edge % 2;
          design.eval();
          vcd.dump(edge * 10000);
        }
      })");
    // As one unit, so that Verilator's headers are compiled once.
    const ProcessResult built =
        shell("set -e; verilator --cc --trace -Wno-lint --x-initial 0 " + shell_word(source()) + R"(
        include=$(verilator --getenv VERILATOR_ROOT)/include
        printf '#include "%s"\n' $include/verilated{,_threads,_vcd_c}.cpp obj_dir/*.cpp main.cpp >all.cpp
        c++ -std=gnu++17 -w -Iobj_dir -I$include -I$include/vltstd all.cpp -pthread && ./a.out)");
    EXPECT_EQ(built.status, 0) << built.err;
    return Dump(read("own.vcd"));
  }
};

TEST_F(DesignWave, HasTheValuesOfVerilatorsOwnTrace) {
  const Dump expected = verilators_own();
  ASSERT_EQ(record({"--wave", "w.fst"}).status, 0);
  // The pins level reads Verilator's VCD text, as a Verilator that is not known makes every level.
  for (const Dump& actual :
       {chosen({}), chosen({"--level", "pins"}), Dump(run({"fst2vcd", "w.fst"}).out)}) {
    const Time shift = actual.of("signal_kinds.count").at(2).time -
                       expected.of("TOP.signal_kinds.count").at(2).time;
    ASSERT_EQ(actual.of("signal_kinds.count").at(2).value,
              expected.of("TOP.signal_kinds.count").at(2).value);
    int compared = 0;
    for (const auto& [full_name, changes] : expected.signals()) {
      const std::string name = full_name.substr(4);
      if (!starts_with(name, "signal_kinds.") || ends_with(name, "cam_pclk")) continue;
      ASSERT_EQ(actual.signals().count(name), ends_with(name, "seldom") ? 0 : 1) << name;
      if (ends_with(name, "seldom")) continue;
      for (const auto& [time, clock] : actual.of("signal_kinds.clk")) {
        if (clock == "x" || time < shift) continue;
        const std::string& ours = actual.at(name, time);
        const std::string& theirs = expected.at(full_name, time - shift);
        ASSERT_TRUE(ends_with(name, "level") ? std::stod(ours) == std::stod(theirs)
                                             : ours == theirs)
            << name << " at " << time << " is " << ours << ", not " << theirs;
        ++compared;
      }
    }
    EXPECT_GT(compared, 50 * 2'600);
  }
}

// Otherwise the values would be right, but slow to come.
TEST_F(DesignWave, AKnownVerilatorsCodeIsReadWithoutText) {
  const Design design(read_design_file(path() / "design.yaml"), find_part("mt9t031", {}),
                      {true, {}});
  const abi::Functions& functions = design.library().functions();
  abi::Instance* instance = functions.create(nullptr);
  EXPECT_EQ(std::unique_ptr<abi::Tracer>(functions.open_trace(instance))->can_compare(),
            installed_verilator().known());
  functions.destroy(instance);
}

TEST_F(DesignWave, HoldsTheChosenSignalsAndNoOthers) {
  const Dump all = chosen({});
  const auto names = [&](const Dump& dump) {
    std::vector<std::string> found;
    for (const auto& [name, changes] : dump.signals()) {
      EXPECT_TRUE(changes == all.of(name)) << name;
      found.push_back(name);
    }
    return join(found, " ");
  };
  EXPECT_EQ(names(chosen({"--wave-scope", "Lanes[1].lane.BITS100", "--wave-scope",
                          "signal_kinds.results", "--wave-scope", "sensor.pixclk"})),
            "sensor.pixclk signal_kinds.lanes[1].lane.bits100 signal_kinds.results[0] "
            "signal_kinds.results[1] signal_kinds.results[2]");
  EXPECT_EQ(names(chosen({"--wave-scope", "sensor.reset_bar", "--wave-scope", "sensor.dout"})),
            "sensor.dout sensor.reset_bar");

  const std::string shallow = names(chosen({"--wave-depth", "1"}));
  EXPECT_TRUE(contains(shallow, "sensor.extclk ") && contains(shallow, "signal_kinds.mixed "));
  EXPECT_FALSE(contains(shallow, "lanes"));

  const std::string keys = "wave_scope: [lanes, count]\nwave_depth: 2\n";
  const std::string lanes = names(chosen({}, keys));
  EXPECT_TRUE(contains(lanes, ".count ") && contains(lanes, "lanes[2].lane.level "));
  EXPECT_FALSE(contains(lanes, "mixed") || contains(lanes, "sensor"));
  EXPECT_EQ(names(chosen({"--wave-scope", "mixed"}, keys)), "signal_kinds.mixed");
}

TEST_F(DesignWave, AScopeThatChoosesNothingIsRefusedAndCostsNoFile) {
  ASSERT_EQ(record({"--wave", "w.vcd"}).status, 0);
  const std::string before = read("w.vcd");
  for (const auto& [settings, message] : std::vector<std::pair<std::string, std::string>>{
           {"wave_scope: mixd",
            "s.yaml:3: there is no scope or signal 'mixd'; did you mean 'mixed'"},
           {"wave_scope: flag", "the nearest names are signal_kinds.lanes[0].lane.flag, "},
           {"wave_scope: sensor.pixclock", "did you mean 'sensor.pixclk'"},
           {"wave_scope: nothing_like_it", "are sensor, signal_kinds, signal_kinds.lanes[0]"},
           {"wave_scope: lanes[0].lane.flag.more", "no scope or signal"},
           {"wave_depth: 0", "s.yaml:3"}}) {
    const Outcome outcome = record({"--wave", "w.vcd"}, settings + "\n");
    EXPECT_EQ(outcome.status, 2);
    EXPECT_TRUE(contains(outcome.err, message)) << outcome.err;
    EXPECT_TRUE(read("w.vcd") == before && !read("out/report.json").empty());
  }
  const Outcome outcome = record({"--wave-scope", "count"});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_TRUE(contains(outcome.err, "--wave-scope: it needs --wave")) << outcome.err;
}

// A limit on file size stands for a small disk.
TEST(WaveOnASmallDisk, WarnsAndThenEndsWhileTheRunGoesOn) {
  const RunFolder folder;
  folder.write("s.yaml", kSmallFrames + "  - capture: 29\n  - wave: stop\n  - wave: start\n" +
                             "  - capture: 1\n");
  const ProcessResult result =
      folder.shell(R"(ulimit -f 24000; "$vsensor" run s.yaml --out out --wave w.vcd)");
  ASSERT_EQ(result.status, 0) << result.err;
  const auto report = nlohmann::json::parse(folder.read("out/report.json"));
  EXPECT_EQ(report["frames"].size(), 30);
  std::map<std::string, Time> times;
  for (const auto& diagnostic : report["diagnostics"]) {
    times[diagnostic["id"]] = std::llround(diagnostic["time_s"].get<double>() * kSecond);
  }
  EXPECT_LT(times.at("wave-growing"), times.at("wave-stopped") / 2);
  EXPECT_TRUE(contains(result.err, "--wave-scope") && contains(result.err, ".fst")) << result.err;

  const ProcessResult converted =
      folder.shell("vcd2fst w.vcd w.fst && fst2vcd w.fst | grep '^#' | tail -1");
  EXPECT_TRUE(ends_with(converted.out, "#" + std::to_string(times.at("wave-stopped")) + "\n"))
      << converted.out << converted.err;
  EXPECT_GT(std::filesystem::file_size(folder.path() / "w.vcd"), 10'000'000);
}

TEST(WaveOnASmallDisk, ItsRoomIsWhatDfShows) {
  const RunFolder folder;
  OutputFile file(folder.path() / "w.vcd");
  const double shown = std::stod(folder.shell("df -B1 --output=avail . | tail -1").out);
  // Other programs are writing too.
  EXPECT_NEAR(room_to_grow(fileno(file.stream()), 0).value_or(0), shown, shown / 10);
  EXPECT_FALSE(room_to_grow(fileno(OutputFile("/dev/null").stream()), 0));
}

}  // namespace
}  // namespace vsensor::testing
