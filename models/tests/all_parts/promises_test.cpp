// What holds for every part alike.

#include <gmock/gmock.h>
#include <rapidcheck.h>

#include "models/tests/support/core_bench.h"

namespace vsensor::testing {
namespace {

int pick(std::int64_t min, std::int64_t max) {
  return static_cast<int>(*rc::gen::resize(100, rc::gen::inRange<std::int64_t>(min, max + 1)));
}

template <typename List>
auto pick_from(const List& list) {
  return list[pick(0, static_cast<int>(list.size()) - 1)];
}

Mode random_mode(const Driver& driver) {
  const ModeLimits limits = driver.limits();
  for (;;) {
    Mode mode;
    mode.bin = pick(0, 1) != 0 ? 1 : pick_from(limits.bins);
    mode.column_skip = pick(0, 1) != 0 ? mode.bin : pick_from(limits.column_skips);
    mode.row_skip = pick(0, 1) != 0 ? mode.bin : pick_from(limits.row_skips);
    mode.width =
        limits.width_step * pick(1, limits.max_width / mode.column_skip / limits.width_step);
    mode.height =
        limits.height_step * pick(1, limits.max_height / mode.row_skip / limits.height_step);
    mode.mirror_columns = pick(0, 1) != 0;
    mode.mirror_rows = pick(0, 1) != 0;
    mode.continuous_line_valid = pick(0, 1) != 0;
    const auto range = driver.timing_range(mode);
    if (!range) continue;
    const std::int64_t steps =
        (range->max_line_clocks - range->min_line_clocks) / range->line_clocks_step;
    mode.line_clocks =
        range->min_line_clocks + range->line_clocks_step * pick(0, pick(0, 1) * steps);
    mode.frame_lines = range->min_frame_lines + pick(0, 1) * pick(0, 300);
    return mode;
  }
}

// Registers, pins and the bus, driven at random while every pixel is looked at.
class Abuser : private SpanObserver {
 public:
  explicit Abuser(CoreBench& bench) : bench_(bench) { bench.sensor().add_observer(*this); }
  ~Abuser() override { bench_.sensor().remove_observer(*this); }

  void act() {
    const Part& part = bench_.part();
    switch (pick(0, 9)) {
      case 0:
        bench_.sensor().set_input(bench_.now(), pick(0, static_cast<int>(part.inputs.size()) - 1),
                                  pick(0, 2) != 0);
        break;
      case 1:
        for (int i = pick(1, 60); i > 0; --i) {
          bench_.wait(pick(0, 2) * kMicrosecond);
          bench_.wires().drive(bench_.now(), pick(0, 1) != 0, pick(0, 1) != 0);
        }
        break;
      case 2:
        bench_.transfer(
            {{bench_.sensor().bus().address(), pick(0, 1) != 0,
              *rc::gen::container<std::vector<std::uint8_t>>(
                  pick(0, 6), rc::gen::resize(100, rc::gen::arbitrary<std::uint8_t>()))}});
        break;
      case 3:
        bench_.wait_clocks(pick(0, 150'000));
        break;
      default:
        write_a_register();
    }
  }

  bool spans_were_sound = true;

 private:
  void write_a_register() {
    const Register* reg = bench_.part().registers.find(pick_from(bench_.part().registers.names()));
    const std::array<int, 5> values{0, 0xFFFF, pick(0, 0xFFFF), pick(0, 9),
                                    reg->reset ^ 1 << pick(0, 15)};
    bench_.sensor().debug_write(bench_.now(), reg->address, pick_from(values));
  }

  void observe(const Span& span) override {
    const std::uint16_t* dout = span.dout();
    const int largest = dout != nullptr ? *std::max_element(dout, dout + span.count) : 0;
    spans_were_sound = spans_were_sound && span.count > 0 && span.launch(0) > last_launch_ &&
                       largest < 1 << bench_.part().array.bits;
    last_launch_ = span.launch(span.count - 1);
  }

  CoreBench& bench_;
  Time last_launch_ = -1;
};

class EveryPart : public ::testing::TestWithParam<const Part*> {
 protected:
  const std::string name{GetParam()->name};
  const Driver& driver = *GetParam()->driver;
};

INSTANTIATE_TEST_SUITE_P(All, EveryPart, ::testing::ValuesIn(all_parts()),
                         [](const auto& part) { return std::string(part.param->name); });

TEST_P(EveryPart, ItsStartUpSequenceStreamsWithoutAWarning) {
  CoreBench bench(name);
  bench.start_up();
  const MeasuredFrame frame = bench.measure();
  EXPECT_TRUE(frame.complete);
  EXPECT_EQ(frame.width, GetParam()->array.reset_window.width);
  EXPECT_NEAR(frame.info.exposure, driver.start_up_exposure(GetParam()->default_extclk), 2);
  EXPECT_THAT(bench.warnings(), ::testing::IsEmpty());
  EXPECT_EQ(bench.sensor().why_no_frame(), std::nullopt);
}

TEST_P(EveryPart, ItsPinsFitTheCore) {
  const Part& part = *GetParam();
  EXPECT_EQ(part.find_input(InputRole::reset), kResetBar);
  EXPECT_LE(part.inputs.size(), kMaxInputs);
  EXPECT_LE(part.outputs.size(), kMaxOutputs);
  for (const SerialPair& pair : part.serial_pairs) {
    EXPECT_LE(pair.lane, SerialPair::kClock);
    EXPECT_EQ(part.find_pair(pair.lane), &pair);
  }
  for (const std::string_view alias : part.aliases) EXPECT_EQ(&find_part(alias), &part);
}

TEST_P(EveryPart, TheOptionBusAddressTakesThePlaceOfTheDefaultAddress) {
  const Part& part = *GetParam();
  SensorConfig config = CoreBench::default_config(name);
  EXPECT_THROW(part.parse_option("bus_address", "0xBA", {}, config), InputError);
  part.parse_option("bus_address", "0x2A", {}, config);
  CoreBench moved(name, config);
  CoreBench plain(name);
  const auto answers = [&](std::uint8_t device) {
    const I2cTransfer read = part.read_transfer(device, part.registers.all().front().address);
    return moved.transfer(read).status == I2cStatus::done;
  };
  EXPECT_TRUE(answers(0x2A));
  EXPECT_FALSE(answers(part.bus_addresses.front()));
  EXPECT_THAT(moved.sensor().bus().last_refusal(), ::testing::HasSubstr("option bus_address"));

  const auto strap = part.find_input(InputRole::address_strap);
  if (!strap) return;
  const InputPin& pin = part.inputs[*strap];
  for (CoreBench* bench : {&moved, &plain}) bench->set_pin(std::string(pin.name), !pin.rest);
  EXPECT_TRUE(answers(plain.sensor().bus().address()));
  EXPECT_FALSE(answers(0x2A));
}

TEST_P(EveryPart, ItsDriverGivesEachLegalModeWithoutAWarning) {
  EXPECT_TRUE(rc::check([&] {
    CoreBench bench(name);
    const ClockSetting clock = pick_from(driver.clocks(GetParam()->default_extclk));
    for (const bool first : {true, false}) {
      const Mode mode = random_mode(driver);
      bench.write(first ? driver.start(clock, mode) : driver.change(mode));
      const MeasuredFrame frame = bench.measure();
      RC_ASSERT(frame.complete);
      RC_ASSERT(frame.width == mode.width);
      RC_ASSERT(frame.height == mode.height);
      const TimingRange range = driver.timing_range(mode).value();
      RC_ASSERT(frame.pixclk_hz == clock.pixclk.scaled(1, range.pixclk_divider).hertz());
      RC_ASSERT(frame.line_clocks == mode.line_clocks);
      RC_ASSERT(*bench.measure().period_clocks ==
                mode.line_clocks * mode.frame_lines + range.extra_frame_clocks);
    }
    RC_ASSERT(bench.warnings() == std::vector<std::string>{});
  }));
}

TEST_P(EveryPart, NoAbuseBreaksItAndAResetAlwaysBringsItBack) {
  const auto after_reset = [&](CoreBench& bench) {
    const Part& part = bench.part();
    bench.set_pin("reset_bar", false);
    for (std::size_t pin = 1; pin < part.inputs.size(); ++pin) {
      bench.sensor().set_input(bench.now(), static_cast<int>(pin), part.inputs[pin].rest);
    }
    bench.wires().drive(bench.now(), true, true);
    bench.wait(part.reset_time + kMillisecond);
    bench.set_pin("reset_bar", true);
    bench.wait(part.default_extclk.periods(part.extclks_after_reset) + kMicrosecond);
    std::vector<std::int64_t> seen;
    for (const Register& reg : part.registers.all()) {
      seen.push_back(bench.sensor().debug_read(reg.address));
    }
    bench.start_up();
    const MeasuredFrame frame = bench.measure(1);
    seen.insert(seen.end(), {frame.width, frame.height, frame.line_clocks, frame.fv_clocks,
                             frame.period_clocks.value_or(0), frame.info.exposure});
    return seen;
  };
  CoreBench fresh(name);
  const std::vector<std::int64_t> expected = after_reset(fresh);

  EXPECT_TRUE(rc::check([&] {
    CoreBench bench(name);
    bench.write(driver.start(driver.clocks(GetParam()->default_extclk).front(), {64, 32}));
    {
      Abuser abuser(bench);
      for (int i = pick(1, 150); i > 0; --i) abuser.act();
      RC_ASSERT(abuser.spans_were_sound);
    }
    RC_ASSERT(after_reset(bench) == expected);
  }));
}

}  // namespace
}  // namespace vsensor::testing
