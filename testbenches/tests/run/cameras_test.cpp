// Several cameras in one run.
#include <gtest/gtest.h>

#include "base/text.h"
#include "base/text_file.h"
#include "testbenches/tests/run/running.h"

namespace vsensor::testing {
namespace {

const std::string kMixedPair =
    "scene: {chart: codes}\n"
    "strict: true\n"
    "cameras:\n"
    "  near: {sensor: mt9t031, bus: one}\n"
    "  far: {sensor: mt9t001, bus: one, extclk: 27MHz, options: {bus_address: 0x48}}\n"
    "  apart: {sensor: mt9t031}\n"
    "steps:\n"
    "  - write: [row_size, 7, 31, 21, 15]\n"
    "  - write: [shutter_width, 8]\n"
    "  - camera: far\n"
    "  - write: [column_size, 15]\n"
    "  - camera: all\n"
    "  - write: [frame_restart, 1]\n"
    "  - capture: 2\n";

std::string stereo_scenario() {
  std::string text = read_text_file(source_path("scenarios/designs/stereo.yaml"));
  return text.replace(text.find("../.."), 5, source_path("").string());
}

TEST(Cameras, EachKeepsItsOwnPartClockAndRegistersAtEveryLevel) {
  const RunFolder folder;
  nlohmann::json first;
  for (const std::string& level : kAllLevels) {
    const Outcome run = folder.play(kMixedPair, {"--level", level});
    ASSERT_EQ(run.status, 0) << run.err;
    const nlohmann::json& far = run.report["more_cameras"][0];
    const nlohmann::json& apart = run.report["more_cameras"][1];
    EXPECT_EQ(run.report["frames"][1]["width"], 32);
    EXPECT_EQ(far["frames"][1]["width"], 16);
    EXPECT_EQ(far["frames"][1]["pixclk_hz"], 27e6);
    EXPECT_EQ(apart["frames"][1]["width"], 32);
    // Three writes each, and one more for `far`: those on the shared bus see each other's.
    EXPECT_EQ(run.report["i2c_transfers"], 7);
    EXPECT_EQ(apart["i2c_transfers"], 3);
    EXPECT_NE(folder.read("out/near_frame_0001.pgm"), folder.read("out/apart_frame_0001.pgm"));
    const nlohmann::json frames{run.report["frames"], far["frames"], apart["frames"]};
    if (first.is_null()) first = frames;
    EXPECT_EQ(frames, first) << level;
  }
}

TEST(Cameras, AFailureNamesItsCamera) {
  const Outcome run = RunFolder().play(kMixedPair + "  - expect: {width: 32}\n");
  EXPECT_EQ(run.status, 1);
  ASSERT_EQ(run.report["failures"].size(), 1U);
  EXPECT_EQ(run.report["failures"][0]["message"], "far: expected width to be 32, but it is 16");
}

TEST(Cameras, OneTriggerStartsBothAtOnceAndEachOutputIsJudged) {
  const RunFolder folder;
  for (const char* level : {"lockstep", "pins"}) {
    const Outcome run = folder.play(stereo_scenario(), {"--level", level, "--wave", "w.vcd"});
    ASSERT_EQ(run.status, 0) << run.err;
    const nlohmann::json& right = run.report["more_cameras"][0];
    EXPECT_EQ(run.report["rtl"]["pixels_compared"], 160 * 120);
    EXPECT_EQ(right["rtl"]["pixels_compared"], 128 * 120);
    // Their rows differ in length, and so their exposures do, by less than this.
    EXPECT_NEAR(run.report["frames"][0]["start_s"], right["frames"][0]["start_s"], 200e-6);
    EXPECT_TRUE(contains(folder.read("w.vcd"), "$scope module right"));
  }
}

TEST(Cameras, ADesignThatCrossesTheirDataFails) {
  const RunFolder folder;
  std::string design = read_text_file(source_path("rtl_cosim/rtl/stereo_capture.yaml"));
  design.replace(design.find("data: right_data"), 16, "data: left_data");
  design += "library_dirs: [" + source_path("rtl_cosim/rtl").string() + "]\n";
  design.replace(design.find("[stereo_capture.v, capture.v]"), 29,
                 source_path("rtl_cosim/rtl/stereo_capture.v").string());
  folder.write("crossed.yaml", design);
  // Two sensors of one kind, in step and with the same window.
  const Outcome run = folder.play(
      "{sensor: mt9t031, scene: {chart: codes}, steps: [write: [3, 7, 31], write: [9, 8], "
      "write: [0x0B, 1], capture: 1]}",
      {"--rtl", "crossed.yaml"});
  EXPECT_EQ(run.status, 1) << run.err;
  EXPECT_EQ(run.report["rtl"]["mismatches"], 0);
  EXPECT_GT(run.report["more_cameras"][0]["rtl"]["mismatches"], 0);
  EXPECT_TRUE(starts_with(run.report["failures"][0]["message"].get<std::string>(), "right: "));
}

TEST(Cameras, ADesignsControllerReachesAllOnItsBus) {
  const RunFolder folder;
  const std::string rtl = source_path("rtl_cosim/rtl/").string();
  folder.write("two.v",
               "module two(input clk, rst_n, inout scl, sda); wire scl_pull, sda_pull;\n"
               "assign scl = scl_pull ? 0 : 1'bz; assign sda = sda_pull ? 0 : 1'bz;\n"
               "i2c_setup #(.ROM_FILE(\"mt9t031_vga.hex\")) setup(.clk, .rst_n, .scl_pull, "
               ".sda_pull, .sda, .done(), .failed());\nendmodule\n");
  folder.write("two.yaml",
               "{top: two, sources: [two.v, " + rtl +
                   "i2c_setup.v], clocks: {clk: 50MHz}, resets: {rst_n: low}, cameras: {"
                   "a: {pins: {sclk: scl, sdata: sda}, output: none},"
                   "b: {pins: {sclk: scl, sdata: sda}, output: none}}}");
  for (const char* level : {"lockstep", "pins"}) {
    const Outcome run =
        folder.play("{sensor: mt9t031, steps: [wait: 3ms, expect: {reg: 4, value: 639}]}",
                    {"--rtl", "two.yaml", "--level", level});
    EXPECT_EQ(run.status, 0) << run.err;
    EXPECT_TRUE(contains(run.err, "a and b answer to one address")) << run.err;
    EXPECT_FALSE(contains(run.err, "i2c-unused")) << run.err;
  }

  const Outcome missed = folder.play(
      "{sensor: mt9t031, cameras: {a: , b: {options: {bus_address: 0x48}}},"
      " steps: [wait: 3ms, write: [9, 10]]}",
      {"--rtl", "two.yaml"});
  EXPECT_TRUE(contains(missed.err, "never addressed this one, at 0x48")) << missed.err;
  EXPECT_FALSE(contains(missed.err, "i2c-address-conflict")) << missed.err;

  folder.write("apart.yaml", "{top: two, sources: [two.v, " + rtl +
                                 "i2c_setup.v], cameras: {"
                                 "a: {pins: {sclk: scl, sdata: sda}, output: none},"
                                 "b: {pins: {sclk: clk, sdata: sda}, output: none}}}");
  const Outcome apart =
      folder.play("{sensor: mt9t031, steps: [wait: 1us]}", {"--rtl", "apart.yaml"});
  EXPECT_EQ(apart.status, 2);
  EXPECT_TRUE(contains(apart.err, "must share sclk too")) << apart.err;
}

TEST(Cameras, WhatDoesNotFitIsRefusedWithItsLine) {
  const RunFolder folder;
  const std::string stereo = source_path("rtl_cosim/rtl/stereo_capture.yaml").string();
  for (const auto& [scenario, cause] : std::vector<std::pair<std::string, std::string>>{
           {"sensor: mt9t031\nsteps:\n- camera: left", "s.yaml:3: neither the scenario nor"},
           {"sensor: mt9t031\ncameras: {a: , b: }\nsteps:\n- camera: c",
            "s.yaml:4: there is no camera 'c'"},
           {"sensor: mt9t031\ncameras: {../a: }", "s.yaml:2: '../a' cannot name a camera"},
           {"sensor: mt9t031\ncameras: {a: {sensor: mt9t001}}", "would apply to none"},
           {"sensor: mt9t031\nrtl: " + stereo + "\ncameras: {left: , rigth: }",
            "did you mean 'right'"},
           {"sensor: mt9t031\nrtl: " + stereo + "\ncameras: {left: }",
            "the scenario has 1 camera"}}) {
    const Outcome run = folder.play(scenario);
    EXPECT_EQ(run.status, 2) << scenario;
    EXPECT_TRUE(contains(run.err, cause)) << run.err;
  }
}

}  // namespace
}  // namespace vsensor::testing
