// What the core offers a part that is unlike those that it has.

#include <gmock/gmock.h>

#include "models/core/frame_sensor.h"
#include "models/core/part_making.h"

namespace vsensor::testing {
namespace {

// Gives no frames. Its last output follows its last input.
class Follower : public FrameSensor {
 public:
  Follower(const Part& part, const SensorConfig& config) : FrameSensor(part, config) {}

 private:
  void on_input(int pin, bool level) override {
    if (pin != kMaxInputs - 1) return;
    set_signal(kMaxOutputs - 1, level);
    checks().note_guess("what LAST does", "LED_OUT follows it");
  }
  void on_reset() override {}
  void on_reset_released() override {}
  void on_write(const Register& /*reg*/, std::uint16_t /*word*/, std::uint16_t /*old*/) override {}
  PinControl pin_control() const override { return {}; }
  std::optional<std::string> why_idle() const override { return "it has no pixels"; }
  FramePlan plan_frame() const override { return {}; }
  SignalChain signal_chain() const override { return {}; }
  BadFrames bad_frames() const override { return BadFrames::show; }
  void on_frame_start() override {}
  void on_frame_end() override {}
};

TEST(NewPart, MayHaveAnAliasManyPinsAndGuesses) {
  Part part = find_part("mt9t031");
  part.aliases = {"twin"};
  part.inputs.resize(11, {"spare"});
  part.inputs.push_back({"last"});
  part.outputs.resize(4, {"spare_out"});
  part.outputs.push_back({"led_out", OutputRole::flash});
  part.serial_pairs = {{"data_p", "data_n", 0}, {"shift_p", "shift_n", SerialPair::kClock}};
  part.make = make_model<Follower>;
  EXPECT_TRUE(part.is_called("TWIN"));
  EXPECT_FALSE(part.is_called("mt9t001"));
  EXPECT_EQ(part.find_output(OutputRole::flash), 4);
  EXPECT_EQ(part.find_pair("shift_n")->lane, SerialPair::kClock);
  EXPECT_EQ(part.find_pair(1), nullptr);

  const auto sensor = make_sensor(part, {part.default_extclk});
  sensor->set_input(kMicrosecond, part.input_index("LAST", {}), true);
  EXPECT_EQ(sensor->peek().signals, 0x10);
  EXPECT_EQ(sensor->diagnostics().all().at(0).id, "rests-on-a-guess");
  EXPECT_THAT(sensor->diagnostics().all().at(0).message, ::testing::HasSubstr("LED_OUT follows"));
}

}  // namespace
}  // namespace vsensor::testing
