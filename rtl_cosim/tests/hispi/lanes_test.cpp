// The HiSPi lanes as users meet them: in the reference receiver, and in a waveform.

#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <sstream>

#include "base/tests/support/support.h"
#include "bus/tests/hispi/decoder.h"
#include "pixelpipe/picture/raw_capture.h"

namespace vsensor::testing {
namespace {

using ::testing::HasSubstr;

// R0x301A.
constexpr int kLanesAlone = 0x005C;
constexpr int kParallelAlone = 0x10DC;

struct Setting {
  int control = 0;  // R0x31C6
  int width = 64;
  int delays = 0;  // R0x31C0
  std::string options;
};

class HispiLanes : public ::testing::Test {
 protected:
  // Two frames of four rows and the four embedded ones, which hold zeros.
  ProcessResult run(const Setting& setting, int mode, const std::string& first_step,
                    std::vector<std::string> arguments) {
    scratch_.write("scenario.yaml",
                   fmt::format("sensor: mt9m031\n"
                               "options: {{{}}}\n"
                               "scene: {{chart: colour, exposure: auto}}\n"
                               "steps:\n"
                               "  - {}\n"
                               "  - write: [vt_pix_clk_div, {}]\n"
                               "  - write: [y_addr_start, 400, 500, 403, {}, 29]\n"
                               "  - write: [hispi_control_status, {}]\n"
                               "  - write: [hispi_timing, {}]\n"
                               "  - wait: 1ms\n"
                               "  - wave: start\n"
                               "  - write: [reset_register, {}]\n"
                               "  - capture: 2\n"
                               "  - wait: 1us\n",
                               setting.options, first_step,
                               (setting.control & 8) != 0 ? "5, 2, 2, 55" : "6, 1, 2, 33",
                               499 + setting.width, setting.control, setting.delays, mode));
    arguments.insert(arguments.begin(), {"run", "scenario.yaml", "--out", "out"});
    return scratch_.vsensor(arguments);
  }

  std::vector<int> two_frames(const std::string& prefix) const {
    std::vector<int> pixels;
    for (const char* name : {"_0000.pgm", "_0001.pgm"}) {
      const RawCapture frame = read_pgm(scratch_.path() / "out" / (prefix + name));
      pixels.insert(pixels.end(), frame.samples.begin(), frame.samples.end());
    }
    return pixels;
  }

  // What the parallel port gives with HiSPi off, zeros made ones.
  std::vector<int> parallel_pixels(const Setting& setting) {
    EXPECT_EQ(run(setting, kParallelAlone, "wait: 1us", {}).status, 0);
    std::vector<int> pixels = two_frames("frame");
    EXPECT_EQ(pixels.size(), 2U * 8 * setting.width);
    EXPECT_GT(std::count(pixels.begin(), pixels.end(), 0), 0);
    std::replace(pixels.begin(), pixels.end(), 0, 1);
    // The first register row carries R0x301A.
    for (const int frame : {0, 8 * setting.width}) {
      pixels[frame + 6 + 2 * 0x1A] = std::max(kLanesAlone >> 8 << 4, 1);
      pixels[frame + 6 + 2 * 0x1B] = (kLanesAlone & 0xFF) << 4;
    }
    return pixels;
  }

  ProcessResult receive(const std::string& design, const Setting& setting, int line_width,
                        const std::string& level = "lockstep") {
    return run(setting, kLanesAlone, fmt::format("port: {{line_width: {}}}", line_width),
               {"--rtl", design, "--level", level});
  }

  void expect_received(const std::string& design, const Setting& setting, int line_width,
                       const std::string& level = "lockstep") {
    SCOPED_TRACE(fmt::format("R0x31C6 0x{:X}, R0x31C0 0x{:X}, width {}, {} {}", setting.control,
                             setting.delays, setting.width, level, setting.options));
    const std::vector<int> expected = parallel_pixels(setting);
    const ProcessResult result = receive(design, setting, line_width, level);
    ASSERT_EQ(result.status, 0) << result.out << result.err;
    EXPECT_EQ(two_frames("rtl"), expected);
    EXPECT_THAT(result.err, ::testing::Not(HasSubstr("warning")));
  }

  static std::string reference(const std::string& name) {
    return source_path("rtl_cosim/hispi/" + name).string();
  }

  Scratch scratch_;
};

TEST_F(HispiLanes, TheReceiverRecoversTheParallelFrameFromTwoLanes) {
  const std::string design = reference("two_lanes.yaml");
  expect_received(design, {0x0, 64}, 0);
  expect_received(design, {0x0, 66, 0, "hispi_checksum: true"}, 0);
  expect_received(design, {0x0, 65}, 65);
  expect_received(design, {0x4, 64}, 64);
  // Each lane in turn a whole bit later than the other, and then the clock late.
  for (const int delays : {0x0007, 0x0038, 0x7000, 0x701B}) {
    expect_received(design, {0x4, 64, delays}, 64);
  }
}

TEST_F(HispiLanes, TheReceiverRecoversTheParallelFrameFromThreeLanes) {
  const std::string design = reference("three_lanes.yaml");
  expect_received(design, {0x8, 66}, 0);
  expect_received(design, {0x8, 64, 0, "hispi_checksum: true"}, 64);
  expect_received(design, {0xC, 65}, 65);
  expect_received(design, {0xC, 66, 0x01C0}, 66);
}

TEST_F(HispiLanes, AReceiverThatDoesNotSuitTheLanesFails) {
  const std::string design = reference("two_lanes.yaml");
  const std::vector<std::pair<Setting, int>> cases{
      {{0x0, 64, 0, "hispi_bit_order: msb"}, 64}, {{0x8}, 64}, {{0x4}, 0}, {{0xD0}, 64}};
  for (const auto& [setting, line_width] : cases) {
    const ProcessResult result = receive(design, setting, line_width);
    EXPECT_EQ(result.status, 1) << setting.control << result.out << result.err;
    EXPECT_THAT(result.err, HasSubstr("rtl-mismatch"));
  }
}

TEST_F(HispiLanes, WhatCannotReachTheLanesIsExplained) {
  const std::vector<std::string> arguments{"--rtl", reference("two_lanes.yaml")};
  const ProcessResult off = run({}, kParallelAlone, "wait: 1us", arguments);
  EXPECT_EQ(off.status, 1);
  EXPECT_THAT(off.err, HasSubstr("the sensor does not drive them"));
  const ProcessResult fault = run({}, kLanesAlone, "fault: {cut_frame: {row: 1}}", arguments);
  EXPECT_EQ(fault.status, 2);
  EXPECT_THAT(fault.err, HasSubstr("scenario.yaml:5: cut_frame acts on the parallel port"));
}

TEST_F(HispiLanes, TheNegativeHalvesAndTheOtherBitOrderWorkAtBothLevels) {
  scratch_.write("design.yaml",
                 fmt::format("top: hispi_receiver\n"
                             "sources: ['{}', '{}']\n"
                             "parameters: {{LANES: 2, MSB_FIRST: 1}}\n"
                             "resets: {{rst_n: low}}\n"
                             "tie: {{line_width: 0}}\n"
                             "pins:\n"
                             "  slvsc_n: hispi_clk\n"
                             "  slvs0_n: {{port: 'hispi_lanes[0]', invert: true}}\n"
                             "  slvs1_p: hispi_lanes[1]\n"
                             "output: {{kind: stream, clock: hispi_clk, edge: rising,\n"
                             "  valid: px_valid, data: px_data, frame_start: px_sof}}\n",
                             reference("hispi_receiver.v"), reference("hispi_lane.v")));
  for (const char* level : {"lockstep", "pins"}) {
    expect_received("design.yaml", {0x0, 64, 0x0002, "hispi_bit_order: msb"}, 0, level);
  }
}

// Reads a VCD file's lanes on both edges of their clock.
struct TracedLanes {
  std::vector<std::uint8_t> bits;
  std::vector<std::int64_t> edges;
  // From each change of that lane to the next clock edge.
  std::map<int, std::vector<std::int64_t>> setup;
  bool complementary = true;

  explicit TracedLanes(const std::string& vcd) {
    std::istringstream text(vcd);
    std::map<std::string, std::string> names;
    for (std::string word, code; text >> word && word != "$enddefinitions";) {
      if (word == "$var" && text >> word >> word >> code >> word) names[code] = word;
    }
    for (std::string line; std::getline(text, line);) {
      if (line[0] == '#') {
        settle();
        now_ = std::stoll(line.substr(1));
      } else if (!line.empty() && names[line.substr(1)].rfind("slvs", 0) == 0) {
        levels_[names[line.substr(1)]] = line[0];
      }
    }
  }

 private:
  void settle() {
    const auto toggled = [&](const std::string& pin) {
      return before_[pin] + levels_[pin] == '0' + '1';
    };
    std::uint8_t lanes = 0;
    for (int lane = 0; lane < 3; ++lane) {
      const std::string pin = fmt::format("slvs{}_p", lane);
      if (toggled(pin)) changed_[lane] = now_;
      lanes |= (levels_[pin] == '1' ? 1 : 0) << lane;
      if (!toggled("slvsc_p")) continue;
      complementary &= levels_[pin] != levels_[fmt::format("slvs{}_n", lane)];
      if (changed_.count(lane) != 0) setup[lane].push_back(now_ - changed_[lane]);
      changed_.erase(lane);
    }
    if (toggled("slvsc_p")) {
      complementary &= toggled("slvsc_n") && levels_["slvsc_p"] != levels_["slvsc_n"];
      bits.push_back(lanes);
      edges.push_back(now_);
    }
    before_ = levels_;
  }

  std::int64_t now_ = 0;
  std::map<std::string, char> levels_;
  std::map<std::string, char> before_;
  std::map<int, std::int64_t> changed_;
};

TEST_F(HispiLanes, AWaveformHoldsTheFrameAtTheLaneRateWithTheProgrammedDelays) {
  const Setting setting{0x8, 66, 0x00C8};
  const std::vector<int> expected = parallel_pixels(setting);
  ASSERT_EQ(run(setting, kLanesAlone, "wait: 1us", {"--wave", "lanes.vcd"}).status, 0);
  const TracedLanes traced(scratch_.read("lanes.vcd"));
  std::vector<int> received;
  for (const SerialPacket& packet : decode_lanes(traced.bits, 3, false)) {
    if ((packet.code & 4) != 0) continue;
    received.insert(received.end(), packet.words.begin(), packet.words.end());
  }
  ASSERT_EQ(received, expected);
  EXPECT_TRUE(traced.complementary);
  constexpr double kBit = 1e12 / 371.25e6;
  EXPECT_NEAR(traced.edges.back() - traced.edges.front(), kBit * (traced.edges.size() - 1), 2);
  // The clock's edges are centred, and the lanes are late by 0, 1 and 3 eighths of a bit.
  for (const auto& [lane, eighths] : {std::pair(0, 4), {1, 3}, {2, 1}}) {
    const std::vector<std::int64_t>& times = traced.setup.at(lane);
    const auto [min, max] = std::minmax_element(times.begin(), times.end());
    EXPECT_NEAR(*min, kBit * eighths / 8, 2);
    EXPECT_NEAR(*max, kBit * eighths / 8, 2);
  }
}

}  // namespace
}  // namespace vsensor::testing
