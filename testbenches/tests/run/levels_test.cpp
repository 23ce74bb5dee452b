// The three levels give the same pixels, at the same clock counts and times.

#include <gtest/gtest.h>

#include <random>

#include "base/text_file.h"
#include "testbenches/tests/run/modes.h"
#include "testbenches/tests/run/running.h"

namespace vsensor::testing {
namespace {

// Returns the report, which holds each frame's checksum and times, and those of each transfer.
nlohmann::json same_at_every_level(const std::string& scenario, bool with_waveform = false) {
  const RunFolder folder;
  nlohmann::json first;
  std::string first_wave;
  for (const std::string& level : kAllLevels) {
    std::vector<std::string> options{"--level", level, "--noise", "on", "--images", "none"};
    if (with_waveform) options.insert(options.end(), {"--wave", "w.vcd"});
    Outcome outcome = folder.play(scenario, options);
    EXPECT_EQ(outcome.status, 0) << level << "\n" << outcome.err << scenario;
    EXPECT_EQ(outcome.report["level"], level);
    outcome.report.erase("level");
    const std::string wave = with_waveform ? folder.read("w.vcd") : "";
    if (first.is_null()) std::tie(first, first_wave) = std::tie(outcome.report, wave);
    EXPECT_EQ(nlohmann::json::diff(first, outcome.report).dump(), "[]") << level << "\n"
                                                                        << scenario;
    EXPECT_TRUE(wave == first_wave) << "the waveform differs at " << level << "\n" << scenario;
  }
  return first;
}

// Something that a driver does at any moment of a frame.
std::string disturbance(const Part& part, Mode& mode, std::mt19937& random) {
  const Driver& driver = *part.driver;
  switch (random() % 8) {
    case 0:
      return as_steps(driver.analog_gain(1 + random() % 3));
    case 1:
      return as_steps(driver.shutter(2 + random() % 12));
    case 2:
      mode.width += 16;
      mode.mirror_rows = !mode.mirror_rows;
      return as_steps(driver.change(mode));
    case 3:
      return as_steps(driver.restart(mode));
    case 4:
      mode.continuous_line_valid = !mode.continuous_line_valid;
      return as_steps(driver.change(mode));
    case 5:
      return fmt::format("  - fault: {{clock_stopped: {}ps}}\n", 1 + random() % 9'000'000);
    case 6:
      return fmt::format("  - fault: {{short_line: {{row: {}, pixels: 3}}}}\n", random() % 8);
    default:
      return fmt::format("  - read: {}\n  - wait: {{clocks: {}}}\n",
                         part.registers.all().front().address, random() % 3000);
  }
}

class EveryPart : public ::testing::TestWithParam<std::string> {};
INSTANTIATE_TEST_SUITE_P(Levels, EveryPart, ::testing::ValuesIn(kAllParts),
                         [](const auto& part) { return part.param; });

TEST_P(EveryPart, AgreeWithWritesInMidFrame) {
  constexpr int kRounds = 24;
  const Part& part = find_part(GetParam());
  std::mt19937 random(1);
  Mode mode = small_mode(part);
  std::string scenario = streaming(part, mode);
  for (int round = 0; round < kRounds; ++round) {
    scenario += fmt::format("  - wait: {}ps\n", random() % (600 * kMicrosecond));
    scenario += disturbance(part, mode, random) + "  - capture: 1\n";
  }
  EXPECT_EQ(same_at_every_level(scenario)["frames"].size(), kRounds);
}

TEST_P(EveryPart, GiveTheSameWaveform) {
  const Part& part = find_part(GetParam());
  same_at_every_level(streaming(part, small_mode(part)) + "  - capture: 1\n  - wave: start\n" +
                          as_steps(part.driver->analog_gain(2)) + "  - read: 0\n  - capture: 1\n",
                      true);
}

class Feature : public ::testing::TestWithParam<std::string> {};
INSTANTIATE_TEST_SUITE_P(Levels, Feature,
                         ::testing::Values("mt9t0x1/snapshot", "mt9t0x1/standby",
                                           "mt9d011/pll-switch", "mt9d011/global-reset",
                                           "mt9d011/standby", "mt9m031/trigger-and-flash",
                                           "mt9m032/snapshot", "mt9m032/standby"));

TEST_P(Feature, AgreesOnTriggersStandbyAndClockChanges) {
  const std::string scenario = read_text_file(source_path("scenarios/" + GetParam() + ".yaml"));
  EXPECT_FALSE(same_at_every_level(scenario)["frames"].empty());
}

TEST(Levels, AgreeOnAResetAndOnAFailingBus) {
  const nlohmann::json report = same_at_every_level(kSmallFrames + R"(
  - capture: 1
  - wave: start
  - fault: {no_acknowledge: 1}
  - write: [global_gain, 16]
  - fault: {sdata_low: on}
  - read: global_gain
  - fault: none
  - i2c: {address: 0x48, write: [0], acknowledged: false}
  - pin: {oe_bar: 1}
  - wait: 50us
  - pin: {oe_bar: 0, reset_bar: 0}
  - read: row_size
  - pin: {reset_bar: 1}
  - read: row_size
)",
                                                    true);
  EXPECT_EQ(report["reads"].dump(),
            R"([{"reg":53,"value":null},{"reg":3,"value":null},{"reg":3,"value":1535}])");
}

TEST(Levels, NoiseFollowsTheSeedAlone) {
  const RunFolder folder;
  const auto checksum = [&](const std::string& noise, const std::string& seed) {
    return folder.play(kSmallFrames, {"--frames", "1", "--noise", noise, "--seed", seed})
        .report["frames"][0]
        .at("checksum");
  };
  EXPECT_EQ(checksum("on", "7"), checksum("on", "7"));
  EXPECT_NE(checksum("on", "7"), checksum("on", "8"));
  EXPECT_EQ(checksum("off", "7"), checksum("off", "8"));
}

}  // namespace
}  // namespace vsensor::testing
