#include <gmock/gmock.h>

#include "base/tests/support/support.h"
#include "testbenches/tests/pixels/shoot.h"

namespace vsensor::testing {
namespace {

TEST(SceneKeys, AreRefusedWithTheirLineAndCause) {
  const Scratch scratch;
  scratch.write("a.pgm", "P2 1 1 255 7");
  scratch.write("short.pgm", "P2 2 2 255 7");
  const std::vector<std::pair<std::string, std::string>> cases{
      {"scene: {flat: -1}", "-1"},
      {"scene: {}", "needs one of"},
      {"scene: {flat: 1, chart: colour}", "'chart' cannot go with 'flat'"},
      {"scene: {chart: zoneplate}", "did you mean 'zone-plate'"},
      {"scene: {image: b.png}", "b.png: cannot read the picture"},
      {"scene: {image: [a.pgm, a.pgm]}", "interval"},
      {"scene: {raw: a.pgm, pan: 5}", "'pan' does not apply"},
      {"scene: {raw: a.pgm, origin: 5}", "[column, row]"},
      {"scene: {flat: 1, black: 3}", "only for a raw scene"},
      {"scene: {chart: all-ones, seed: 3}", "only for the codes chart"},
      {"scene: {flat: 1, lux: 3, exposure: auto}", "cannot go with 'lux'"},
      {"scene: {flat: 1, exposure: 0ms}", "1 ns or more"},
      {"scene: {bar: {speed: [1, 2]}}", "only sideways"},
      {"steps: [{scene: {image: short.pgm}}]", "ends too soon"},
      {"light: {flash: {pin: flash}}", "strobe"},
      {"light: {flicker: {mains: 50, depth: 2}}", "2"},
      {"effects: {pnru: off}", "did you mean 'prnu'"},
      {"effects: {full_well: off}", "cannot be switched off"}};
  for (const auto& [line, cause] : cases) {
    ScenarioRequest request;
    request.file = scratch.write("s.yaml", "sensor: mt9t031\n" + line + "\n");
    const std::string message = refusal_of([&] { load_scenario(request); });
    EXPECT_THAT(message, ::testing::HasSubstr("s.yaml:2: ")) << line;
    EXPECT_THAT(message.substr(message.find(":2:") + 3), ::testing::HasSubstr(cause)) << line;
  }
}

TEST(LightStep, KeepsWhatItDoesNotName) {
  Shot shot("mt9t031", 64, 32);
  shot.keys =
      "noise: off\nscene: {flat: 0.8, exposure: auto}\nlight: {brightness: 0.5, flicker: 50}";
  shot.steps = "  - light: {flicker: off}\n" + shot.steps;
  EXPECT_THAT(row_levels(shot.take()), ::testing::Each(409));
}

TEST(EffectKeys, SwitchSingleEffectsOnAndOff) {
  const auto is_flat = [](const std::string& keys) {
    Shot shot("mt9t031", 64, 32);
    shot.keys = "scene: {flat: 0.5, exposure: auto}\n" + keys;
    const std::vector<std::uint16_t> pixels = shot.take().pixels;
    return std::count(pixels.begin(), pixels.end(), pixels[0]) == 64 * 32;
  };
  const std::vector<std::string> noises{"shot_noise",   "read_noise", "adc_noise",
                                        "column_noise", "dsnu",       "prnu"};
  std::string all_off = "effects: {row_noise: off, dark_current: 0";
  for (const std::string& noise : noises) {
    EXPECT_FALSE(is_flat("noise: off\neffects: {" + noise + ": on}")) << noise;
    all_off += ", " + noise + ": off";
  }
  EXPECT_TRUE(is_flat(all_off + "}"));
}

}  // namespace
}  // namespace vsensor::testing
