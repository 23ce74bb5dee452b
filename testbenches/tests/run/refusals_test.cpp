// Unusable input gets exit status 2 and one line that names the place and the cause.

#include <fmt/core.h>

#include <gtest/gtest.h>

#include <algorithm>

#include "base/text.h"
#include "testbenches/tests/run/running.h"

namespace vsensor::testing {
namespace {

struct Refusal {
  std::string input;
  std::string place;
  std::string cause;
};

void expect_refused(const ProcessResult& result, const Refusal& refusal) {
  SCOPED_TRACE(refusal.input + "\n" + result.err);
  EXPECT_EQ(result.status, 2);
  EXPECT_EQ(std::count(result.err.begin(), result.err.end(), '\n'), 1);
  EXPECT_TRUE(starts_with(result.err, refusal.place + ": "));
  EXPECT_TRUE(contains(result.err, refusal.cause));
  EXPECT_EQ(result.out, "");
}

TEST(Refusal, OfAScenariosSettings) {
  const RunFolder folder;
  folder.write("cut.png", "\x89PNG\r\n\x1a\n");
  for (const Refusal& refusal : std::vector<Refusal>{
           {"", "s.yaml:1", "empty"},
           {"steps: []", "s.yaml:1", "no part is named"},
           {"sensor: mt9t013", "s.yaml:1", "did you mean 'mt9t031'"},
           {"sensor: mt9t031\nextclock: 48MHz", "s.yaml:2", "did you mean 'extclk'"},
           {"sensor: mt9t031\nextclk: fast", "s.yaml:2", "not a frequency"},
           {"sensor: mt9t031\nsensor: mt9t001", "s.yaml:2", "given twice"},
           {"sensor: mt9t031\nseed: -1", "s.yaml:2", "outside the range"},
           {"sensor: mt9t031\nnoise: loud", "s.yaml:2", "on or off"},
           {"sensor: mt9t031\ni2c_clock: 1GHz", "s.yaml:2", "100 Hz to 10 MHz"},
           {"sensor: mt9t031\noptions: {chip_versoin: 1}", "s.yaml:2", "'chip_version'"},
           {"sensor: mt9t031\nscene: {image: none.png}", "s.yaml:2", "none.png"},
           {"sensor: mt9t031\nscene: {image: cut.png}", "s.yaml:2", "cut.png"},
           {"sensor: mt9t031\nrtl: none.yaml", "s.yaml:2", "none.yaml"},
           {"sensor: mt9t031\nsteps: {capture: 1}", "s.yaml:2", "is a list"},
           {"sensor: mt9t031\nsteps: [capture: 1", "s.yaml:2", "not valid YAML"},
           {"top: capture", "s.yaml:1", "--rtl"}}) {
    expect_refused(folder.play(refusal.input), refusal);
  }
  EXPECT_FALSE(std::filesystem::exists(folder.path() / "out"));
}

TEST(Refusal, OfAStep) {
  const RunFolder folder;
  for (const auto& [step, cause] : std::vector<std::pair<std::string, std::string>>{
           {"captrue: 1", "did you mean 'capture'"},
           {"capture", "a name and a value"},
           {"capture: -1", "outside the range"},
           {"{capture: 1, wait: 1ms}", "begin each step"},
           {"write: [colum_size, 639]", "did you mean 'column_size'"},
           {"write: [0x04, 0x10000]", "16 bits"},
           {"write: [0x04, 1.5]", "whole number"},
           {"write: [0x3000, 1]", "0x3000"},
           {"write: 0x04", "a register and a value"},
           {"pin: {triger: 1}", "did you mean 'trigger'"},
           {"pin: {trigger: 2}", "'2'"},
           {"port: {start: 1}", "needs a design"},
           {"wait: 5", "with a unit"},
           {"wait: {frame: 1}", "did you mean 'frames'"},
           {"wave: begin", "start"},
           {"load: none.ini", "none.ini"},
           {"i2c: {address: 0xBA}", "0x5D"},
           {"expect: {width: 64}", "no `capture`"},
           {"expect: {widht: 64}", "did you mean 'width'"},
           {"expect: {reg: 0}", "'value'"},
           {"expect: {diagnostic: bad-frames}", "did you mean 'bad-frame'"}}) {
    expect_refused(folder.play(fmt::format("{}  - {}\n", kSmallFrames, step)),
                   {step, "s.yaml:6", cause});
  }
}

TEST(Refusal, OfACommandLine) {
  const RunFolder folder;
  folder.write("file", "text");
  for (const Refusal& refusal : std::vector<Refusal>{
           {"", "vsensor", "no command"},
           {"rnu", "vsensor", "did you mean 'run'"},
           {"regs", "vsensor regs", "SENSOR is required"},
           {"regs mt9m013", "vsensor regs", "did you mean 'mt9m031'"},
           {"run", "--sensor", "name a part"},
           {"run none.yaml", "none.yaml", "No such file"},
           {"run --sensor mt9t03", "--sensor", "did you mean 'mt9t031'"},
           {"run --sensor mt9t031 --frame 2", "vsensor run", "did you mean '--frames'"},
           {"run --sensor mt9t031 --frames two", "--frames", "whole number"},
           {"run --sensor mt9t031 --level pin", "--level", "did you mean 'pins'"},
           {"run --sensor mt9t031 --extclk 0", "--extclk", "outside"},
           {"run --sensor mt9t031 --scene none.jpg", "none.jpg", "No such file"},
           {"run --sensor mt9t031 --scene file", "file", "PNG"},
           {"run --sensor mt9t031 --preset vga", "--preset", "--init"},
           {"run --sensor mt9t031 --wave w.lxt", "w.lxt", ".vcd or .fst"},
           {"run --sensor mt9t031 --wave file/w.vcd", "file", "cannot make the folder"},
           {"run --sensor mt9t031 --out file", "file", "cannot make the folder"}}) {
    expect_refused(folder.shell("\"$vsensor\" " + refusal.input), refusal);
  }
  EXPECT_EQ(folder.read("file"), "text");
}

}  // namespace
}  // namespace vsensor::testing
