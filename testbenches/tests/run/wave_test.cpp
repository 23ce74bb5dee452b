// Waveforms, as read by other people's tools.

#include <gtest/gtest.h>

#include <cmath>

#include "pixelpipe/picture/raw_capture.h"
#include "testbenches/tests/run/dump.h"
#include "testbenches/tests/run/modes.h"
#include "testbenches/tests/run/running.h"

namespace vsensor::testing {
namespace {

Dump recorded(const RunFolder& folder, const std::string& scenario) {
  const Outcome outcome = folder.play(scenario, {"--wave", "w.vcd"});
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  return Dump(folder.read("w.vcd"));
}

TEST(Waveform, SigrokDecodesTheTransfersThatWereSent) {
  const RunFolder folder;
  recorded(folder, R"(
sensor: mt9t031
steps:
  - write: [0x01, 20, 0x0122]
  - read: 0x00
  - i2c: {address: 0x48, write: [7], acknowledged: false}
  - wait: 10us
)");
  // Its VCD reader takes no vectors, and would make a sample of each picosecond.
  const ProcessResult decoded = folder.shell(
      "sigrok-cli -i w.vcd -I vcd:downsample=10000 -P i2c:scl=sclk:sda=sdata -A i2c=addr-data | "
      "cut -d' ' -f2- | grep -vx 'Read\\|Write' | paste -sd,");
  EXPECT_EQ(decoded.out,
            "Start,Address write: 5D,ACK,Data write: 01,ACK,Data write: 00,ACK,Data write: 14,ACK,"
            "Data write: 01,ACK,Data write: 22,ACK,Stop,"
            "Start,Address write: 5D,ACK,Data write: 00,ACK,"
            "Start repeat,Address read: 5D,ACK,Data read: 16,ACK,Data read: 21,NACK,Stop,"
            "Start,Address write: 48,NACK,Stop\n")
      << decoded.err;
}

TEST(Waveform, TheBusRunsAtTheStatedClock) {
  const RunFolder folder;
  for (const auto& [key, period] :
       {std::pair{"", 2'500'000}, std::pair{"i2c_clock: 100kHz\n", 10'000'000}}) {
    const Dump dump =
        recorded(folder, key + std::string("sensor: mt9t031\nsteps: [write: [9, 1]]"));
    const std::vector<Time> rises = dump.edges("sensor.sclk", true);
    ASSERT_EQ(rises.size(), 4 * 9 + 1);
    EXPECT_EQ(rises[35] - rises[0], Time{35} * period);
  }
}

class OnThePins : public ::testing::TestWithParam<std::string> {};
INSTANTIATE_TEST_SUITE_P(Waveform, OnThePins, ::testing::ValuesIn(kAllParts),
                         [](const auto& part) { return part.param; });

TEST_P(OnThePins, AFlipFlopSeesWhatThePictureAndTheReportSay) {
  const Part& part = find_part(GetParam());
  const RunFolder folder;
  const Dump dump = recorded(folder, streaming(part, small_mode(part)) +
                                         "  - capture: 1\n  - wave: start\n  - capture: 1\n");
  EXPECT_EQ(dump.timescale(), "1ps");
  const std::vector<Time> captures = dump.edges("sensor.pixclk", part.captured_on_rising_edge);
  for (const char* output : {"sensor.dout", "sensor.frame_valid", "sensor.line_valid"}) {
    for (const Dump::Change& change : dump.of(output)) {
      ASSERT_FALSE(std::binary_search(captures.begin(), captures.end(), change.time))
          << output << " changes on the capture edge at " << change.time;
    }
  }

  std::vector<std::uint16_t> sampled;
  int clocks_in_frame = 0;
  for (const Time time : captures) {
    if (dump.at("sensor.frame_valid", time) != "1") continue;
    ++clocks_in_frame;
    if (dump.at("sensor.line_valid", time) != "1") continue;
    sampled.push_back(std::stoi(dump.at("sensor.dout", time), nullptr, 2));
  }
  const RawCapture picture = read_pgm(folder.path() / "out/frame_0001.pgm");
  EXPECT_EQ(sampled, picture.samples);
  EXPECT_EQ(picture.maxval, (1 << dump.of("sensor.dout").back().value.size()) - 1);

  const nlohmann::json frame = nlohmann::json::parse(folder.read("out/report.json"))["frames"][1];
  const std::vector<Time> lines = dump.edges("sensor.line_valid", true);
  const double period = 1e12 / frame["pixclk_hz"].get<double>();
  EXPECT_NEAR(captures.at(1000) - captures[0], 1000 * period, 1);
  EXPECT_EQ(frame["fv_clocks"], clocks_in_frame);
  EXPECT_EQ(frame["height"], lines.size());
  EXPECT_EQ(frame["line_clocks"], std::lround((lines.at(1) - lines[0]) / period));
  EXPECT_EQ(std::llround(frame["start_s"].get<double>() * 1e12),
            dump.edges("sensor.frame_valid", true).at(0));
}

TEST(Waveform, DisabledOutputsFloat) {
  const RunFolder folder;
  const Dump dump = recorded(folder, R"(
sensor: mt9t031
steps: [wait: 10us, pin: {oe_bar: 1}, wait: 10us, pin: {oe_bar: 0}, wait: 10us]
)");
  const Time off = dump.edges("sensor.oe_bar", true).at(0);
  for (const std::string pin : {"pixclk", "frame_valid", "line_valid", "strobe", "dout"}) {
    const auto value = [&](Time after) { return dump.at("sensor." + pin, off + after); };
    EXPECT_FALSE(contains(value(-kMicrosecond), "z")) << pin;
    EXPECT_EQ(value(kMicrosecond), std::string(pin == "dout" ? 10 : 1, 'z')) << pin;
    EXPECT_FALSE(contains(value(11 * kMicrosecond), "z")) << pin;
  }
}

TEST(Waveform, OnlyTheTimesBetweenStartAndStopAreRecorded) {
  const RunFolder folder;
  const Dump dump = recorded(folder, R"(
sensor: mt9t031
steps: [wait: 10s, wave: start, wait: 10us, wave: stop, wait: 10s, wave: start, wait: 20us]
)");
  EXPECT_NEAR(dump.edges("sensor.pixclk", true).size(), 48 * 30, 2);
  EXPECT_GE(dump.of("sensor.pixclk").front().time, 10 * kSecond);
  EXPECT_EQ(dump.at("sensor.pixclk", 15 * kSecond), "x");
}

// Long enough for several of FST's blocks, with floating pins and a gap.
TEST(Waveform, GtkwaveReadsTheSameFromBothFormats) {
  const RunFolder folder;
  const std::string scenario = kSmallFrames + R"(
  - wait: 15ms
  - pin: {oe_bar: 1}
  - wait: 10us
  - wave: stop
  - pin: {oe_bar: 0}
  - wait: 1ms
  - wave: start
  - capture: 1
)";
  ASSERT_EQ(folder.play(scenario, {"--wave", "w.vcd"}).status, 0);
  ASSERT_EQ(folder.play(scenario, {"--wave", "w.FST"}).status, 0);
  const ProcessResult compared = folder.shell(R"(set -eo pipefail
    vcd2fst w.vcd theirs.fst
    for name in theirs.fst w.FST; do fst2vcd $name | sed -n '/^$scope/,$p' >$name.txt; done
    diff theirs.fst.txt w.FST.txt | head)");
  EXPECT_EQ(compared.status, 0) << compared.err << compared.out;
  EXPECT_GT(std::filesystem::file_size(folder.path() / "w.FST.txt"), 10'000'000);
}

}  // namespace
}  // namespace vsensor::testing
