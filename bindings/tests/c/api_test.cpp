#include <gmock/gmock.h>
#include <vsensor/vsensor.h>

#include <memory>
#include <thread>

#include "base/tests/support/support.h"

namespace vsensor::testing {
namespace {

using ::testing::HasSubstr;
using Sim = std::unique_ptr<vsensor_sim, void (*)(vsensor_sim*)>;

Sim create(std::vector<const char*> settings, vsensor_status expected = VSENSOR_OK) {
  settings.push_back(nullptr);
  vsensor_sim* sim = nullptr;
  EXPECT_EQ(vsensor_create(settings.data(), &sim), expected) << vsensor_error(sim);
  return {sim, vsensor_close};
}

const char* const kSmallWindow = "[write: [3, 7, 31], write: [9, 8], write: [0x0B, 1]]";

Sim small_camera(const char* strict = "0") {
  Sim sim = create({"sensor", "mt9t031", "scene", "chart:codes", "strict", strict});
  EXPECT_EQ(vsensor_step(sim.get(), kSmallWindow), VSENSOR_OK) << vsensor_error(sim.get());
  return sim;
}

std::vector<std::uint16_t> capture(const Sim& sim) {
  EXPECT_EQ(vsensor_capture(sim.get(), 1), VSENSOR_OK) << vsensor_error(sim.get());
  const vsensor_frame* frame = vsensor_last_frame(sim.get());
  return {frame->pixels, frame->pixels + frame->width * frame->height};
}

TEST(CApi, GivesTheCommandsFrameFromARegisterFile) {
  const std::string file = source_path("scenarios/register-files/vga.ini").string();
  const Sim sim = create({"sensor", "MT9T031", "seed", "5"});
  EXPECT_EQ(vsensor_last_frame(sim.get()), nullptr);
  ASSERT_EQ(vsensor_load(sim.get(), file.c_str(), nullptr), VSENSOR_OK) << vsensor_error(sim.get());
  EXPECT_EQ(capture(sim).size(), 640U * 480);

  const Scratch scratch;
  scratch.vsensor(
      {"run", "--sensor", "mt9t031", "--seed", "5", "--init", file, "--images", "none"});
  EXPECT_THAT(scratch.read("vsensor-out/report.json"),
              HasSubstr(vsensor_last_frame(sim.get())->checksum));
}

TEST(CApi, AScanOfTheBusFindsTheSensorAlone) {
  const Sim sim = create({"sensor", "mt9t031"});
  std::vector<int> found;
  for (std::uint8_t address = 0x03; address <= 0x77; ++address) {
    const vsensor_i2c_message empty{address, 0, 0, nullptr};
    if (vsensor_transfer(sim.get(), &empty, 1) == VSENSOR_OK) found.push_back(address);
  }
  EXPECT_THAT(found, ::testing::ElementsAre(0x5D));

  std::uint8_t bytes[3] = {0x00};
  const vsensor_i2c_message read_version[] = {{0x5D, 0, 1, bytes}, {0x5D, 1, 2, bytes + 1}};
  EXPECT_EQ(vsensor_transfer(sim.get(), read_version, 2), VSENSOR_OK);
  EXPECT_THAT(bytes, ::testing::ElementsAre(0x00, 0x16, 0x21));
}

TEST(CApi, PinsFaultsAndLightAct) {
  const Sim sim = small_camera();
  std::uint16_t value = 0;
  ASSERT_EQ(vsensor_step(sim.get(), "fault: {stuck_bit: {bit: 9, level: 1}}"), VSENSOR_OK);
  EXPECT_THAT(capture(sim), ::testing::Each(::testing::Ge(512)));
  ASSERT_EQ(vsensor_set_scene(sim.get(), "flat:1000"), VSENSOR_OK);
  ASSERT_EQ(vsensor_step(sim.get(), "[fault: none, wait: {frames: 1}]"), VSENSOR_OK);
  EXPECT_THAT(capture(sim), ::testing::Each(::testing::Ge(900)));
  ASSERT_EQ(vsensor_step(sim.get(), "[light: {brightness: 0}, wait: {frames: 1}]"), VSENSOR_OK);
  EXPECT_THAT(capture(sim), ::testing::Each(::testing::Le(100)));

  ASSERT_EQ(vsensor_set_pin(sim.get(), "reset_bar", 0), VSENSOR_OK);
  EXPECT_EQ(vsensor_read(sim.get(), 0, &value), VSENSOR_NO_ACKNOWLEDGE);
  for (int time = 0; time < 2; ++time) EXPECT_EQ(vsensor_capture(sim.get(), 1), VSENSOR_FAILED);
}

TEST(CApi, TheScoreboardPassesACopyAndNamesAStuckBit) {
  for (const int stuck : {0, 8}) {
    const Sim sim = small_camera();
    ASSERT_EQ(vsensor_check_output(sim.get(), 8, 0, 0), VSENSOR_OK);
    std::vector<std::uint16_t> pixels = capture(sim);
    for (std::uint16_t& pixel : pixels) pixel = (pixel >> 2) & ~stuck;
    vsensor_put_frame(sim.get(), pixels.data(), 32, 8);
    const vsensor_verdict* verdict = nullptr;
    EXPECT_EQ(vsensor_finish(sim.get(), &verdict), stuck != 0 ? VSENSOR_FAILED : VSENSOR_OK);
    EXPECT_EQ(verdict->pixels_compared, 32 * 8) << verdict->summary;
    EXPECT_STREQ(verdict->fault, stuck != 0 ? "stuck-bit" : "");
  }
}

TEST(CApi, AFrameWithWidthAndHeightSwappedFails) {
  const Sim sim = small_camera();
  EXPECT_EQ(vsensor_check_output(sim.get(), 0, 4, 0), VSENSOR_BAD_INPUT);
  ASSERT_EQ(vsensor_check_output(sim.get(), 0, 0, 0), VSENSOR_OK);
  EXPECT_EQ(vsensor_put_frame(sim.get(), capture(sim).data(), 8, 32), VSENSOR_FAILED);
  EXPECT_EQ(vsensor_finish(sim.get(), nullptr), VSENSOR_FAILED);
}

TEST(CApi, AVerdictOnNothingIsNoPass) {
  const Sim silent = small_camera();
  vsensor_check_output(silent.get(), 0, 0, 0);
  capture(silent);
  EXPECT_EQ(vsensor_finish(silent.get(), nullptr), VSENSOR_FAILED);

  const Sim uncaptured = small_camera("1");
  vsensor_check_output(uncaptured.get(), 0, 0, 0);
  EXPECT_EQ(vsensor_finish(uncaptured.get(), nullptr), VSENSOR_FAILED);
  EXPECT_THAT(vsensor_error(uncaptured.get()), HasSubstr("nothing-checked"));

  const Sim unannounced = small_camera();
  vsensor_put_pixel(unannounced.get(), 1, 0);
  EXPECT_EQ(vsensor_finish(unannounced.get(), nullptr), VSENSOR_FAILED);
}

TEST(CApi, StrictTurnsAWarningIntoAFailure) {
  for (const char* strict : {"0", "1"}) {
    const Sim sim = create({"sensor", "mt9t031", "strict", strict});
    EXPECT_EQ(vsensor_write(sim.get(), 0x00, 1), *strict == '1' ? VSENSOR_FAILED : VSENSOR_OK);
    EXPECT_STREQ(vsensor_get_diagnostic(sim.get(), 0)->id, "read-only-register");
    EXPECT_EQ(vsensor_get_diagnostic(sim.get(), 1), nullptr);
  }
}

TEST(CApi, BadInputIsAValueWithAMessage) {
  const Sim unmade = create({"sensor", "mt9t013"}, VSENSOR_BAD_INPUT);
  EXPECT_THAT(vsensor_error(unmade.get()), HasSubstr("mt9t013"));
  EXPECT_EQ(vsensor_capture(unmade.get(), 1), VSENSOR_BAD_INPUT);
  EXPECT_EQ(vsensor_finish(unmade.get(), nullptr), VSENSOR_BAD_INPUT);
  EXPECT_EQ(vsensor_write(nullptr, 0, 0), VSENSOR_BAD_INPUT);

  const Sim sim = small_camera();
  for (const char* step :
       {static_cast<const char*>(nullptr), "", "[", "captrue: 1", "[wait: 1s, x: 1]"}) {
    EXPECT_EQ(vsensor_step(sim.get(), step), VSENSOR_BAD_INPUT);
  }
  EXPECT_EQ(vsensor_write(sim.get(), 0x100, 0), VSENSOR_BAD_INPUT);
  EXPECT_EQ(vsensor_wait_ps(sim.get(), -1), VSENSOR_BAD_INPUT);
  // Nothing of a refused list is played, then or later.
  EXPECT_EQ(vsensor_step(sim.get(), "capture: 1"), VSENSOR_OK);
  EXPECT_LT(vsensor_now_ps(sim.get()), 1'000'000'000'000);
}

TEST(CApi, SimulationsInThreadsDoNotDisturbEachOther) {
  const std::vector<std::uint16_t> alone = capture(small_camera());
  std::vector<std::thread> threads(4);
  for (std::thread& thread : threads) {
    thread = std::thread([&] { EXPECT_EQ(capture(small_camera()), alone); });
  }
  for (std::thread& thread : threads) thread.join();
}

TEST(CApi, RunsAScenarioWithCamerasAndADesign) {
  const std::string scenario = source_path("scenarios/designs/stereo.yaml").string();
  const Sim sim = create({"scenario", scenario.c_str()});
  ASSERT_EQ(vsensor_select(sim.get(), "left"), VSENSOR_OK) << vsensor_error(sim.get());
  EXPECT_EQ(vsensor_last_frame(sim.get())->width, 160);
  const vsensor_verdict* verdict = nullptr;
  ASSERT_EQ(vsensor_finish(sim.get(), &verdict), VSENSOR_OK);
  EXPECT_EQ(verdict->pixels_compared, (160 + 128) * 120);
}

}  // namespace
}  // namespace vsensor::testing
