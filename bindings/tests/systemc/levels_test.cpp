#include <tlm_utils/simple_target_socket.h>
#include <vsensor/line.h>
#include <vsensor/lockstep.h>

#include <deque>

#include "bindings/tests/systemc/testbench.h"
#include "bus/i2c/controller.h"
#include "models/tests/support/core_bench.h"
#include "part_modules.h"

namespace vsensor::testing {
namespace {

using namespace sc_core;

struct LineSink : sc_module {
  explicit LineSink(const sc_module_name& name) : sc_module(name) {
    socket.register_b_transport(this, &LineSink::take);
  }
  void take(tlm::tlm_generic_payload& payload, sc_time& delay) {
    last = *payload.get_extension<LineExtension>();
    if (last.row == 0) pixels.clear();
    if (response == tlm::TLM_OK_RESPONSE) {
      EXPECT_EQ(payload.get_address(), 2 * pixels.size());
      EXPECT_EQ(last.end, sc_time_stamp());
    }
    const auto* values = reinterpret_cast<const std::uint16_t*>(payload.get_data_ptr());
    pixels.insert(pixels.end(), values, values + payload.get_data_length() / 2);
    payload.set_response_status(response);
    delay += slowness;
  }

  tlm_utils::simple_target_socket<LineSink> socket{"socket"};
  tlm::tlm_response_status response = tlm::TLM_OK_RESPONSE;
  sc_time slowness;
  std::vector<std::uint16_t> pixels;
  LineExtension last;
};

// One sensor at each level in one simulation, and the core with no kernel as the reference.
template <typename Module>
void expect_levels_to_agree(const std::string& name) {
  const Part& part = find_part(name);
  const WriteList start = small_mode(name);
  const WriteList gain = part.driver->analog_gain(4);
  SensorConfig config = CoreBench::default_config(name);
  config.noise = true;
  CoreBench core(name, config);
  core.write(start);
  core.capture();
  const Time mid_frame = core.wait_edge("line_valid", true).time + kMicrosecond;
  core.wait(mid_frame - core.now());
  core.write(gain);
  const MeasuredFrame expected = core.capture();

  Module on_pins("on_pins");
  I2cBus bus("bus");
  I2cController pins_i2c("pins_i2c");
  on_pins.connect(bus);
  pins_i2c.connect(bus);
  PinProbe probe(on_pins, part.captured_on_rising_edge);

  Module on_sockets("on_sockets");
  I2cController sockets_i2c("sockets_i2c");
  LineSink sink("sink");
  sockets_i2c.socket.bind(on_sockets.i2c);
  on_sockets.lines.bind(sink.socket);

  Module stepped("stepped");
  I2cController stepped_i2c("stepped_i2c");
  stepped_i2c.socket.bind(stepped.i2c);
  Receiver design;
  Lockstep lockstep(stepped, [&, pixclk = false](Lockstep::Pins& pins) mutable {
    if (std::exchange(pixclk, pins.pixclk) == pins.pixclk) return;
    if (pixclk == part.captured_on_rising_edge) {
      design.capture(pins.frame_valid, pins.line_valid, pins.dout);
    } else {
      design.launch(pins.frame_valid, pins.line_valid, pins.dout);
    }
  });

  const auto steps = [&](ImageSensor& sensor, I2cController& i2c) {
    return [&] {
      FrameCollector frames(sensor);
      write_all(i2c, sensor, start);
      KernelClock().wait_until(mid_frame);
      write_all(i2c, sensor, gain);
      const Frame frame = frames.next();
      EXPECT_EQ(frame.pixels, expected.pixels) << sensor.name();
      EXPECT_EQ(frame.line_clocks, expected.line_clocks);
      EXPECT_EQ(frame.start_s, to_seconds(expected.start)) << sensor.name();
      EXPECT_EQ(KernelClock().now(), expected.end) << sensor.name();
    };
  };
  simulate({steps(on_pins, pins_i2c), steps(on_sockets, sockets_i2c), steps(stepped, stepped_i2c)});

  for (const Receiver* receiver : {static_cast<Receiver*>(&probe), &design}) {
    EXPECT_EQ(receiver->pixels, expected.pixels);
    EXPECT_EQ(receiver->fv_clocks, expected.fv_clocks);
    EXPECT_EQ(receiver->early, 0);
  }
  EXPECT_EQ(probe.changes_at_capture, 0);
  EXPECT_EQ(sink.pixels, expected.pixels);
  EXPECT_TRUE(sink.last.last);
  EXPECT_EQ(sink.last.frame_start, KernelClock().tick_of(expected.start));
  EXPECT_EQ(sink.last.start, KernelClock().tick_of(expected.lines.back().start));
}

#define VSENSOR_LEVELS_TEST(Module, name) \
  TEST(Levels, AgreeOnThe##Module) { expect_levels_to_agree<Module>(name); }
VSENSOR_PART_MODULES(VSENSOR_LEVELS_TEST)

TEST(Levels, TwoDifferentPartsStreamAtOnceAsEachDoesAlone) {
  Mt9t031 rolling("rolling");
  Mt9m031 global("global");
  std::map<std::string, Frame> frames;
  std::deque<I2cController> controllers;
  const auto stream = [&](ImageSensor& sensor, const std::string& part) {
    I2cController& i2c = controllers.emplace_back(sc_module_name((part + "_i2c").c_str()));
    i2c.socket.bind(sensor.i2c);
    return [&, part] {
      FrameCollector collector(sensor);
      write_all(i2c, sensor, small_mode(part));
      frames[part] = collector.next();
    };
  };
  const PinProbe probe(global, true);
  simulate({stream(rolling, "mt9t031"), stream(global, "mt9m031")});

  ASSERT_EQ(frames.size(), 2U);
  for (const auto& [part, frame] : frames) {
    SensorConfig config = CoreBench::default_config(part);
    config.noise = true;
    CoreBench alone(part, config);
    alone.write(small_mode(part));
    const MeasuredFrame expected = alone.capture();
    EXPECT_EQ(frame.pixels, expected.pixels) << part;
    EXPECT_EQ(frame.start_s, to_seconds(expected.start)) << part;
  }
  EXPECT_GT(probe.edges, 2 * frames["mt9m031"].fv_clocks);
}

TEST(Levels, AgreeInFemtoseconds) {
  sc_set_time_resolution(1, SC_FS);
  expect_levels_to_agree<Mt9t031>("mt9t031");
}

TEST(Lines, ASlowOrUnwillingTargetIsReported) {
  auto& reports = catch_reports();
  Mt9t031 camera("camera");
  LineSink sink("sink");
  camera.lines.bind(sink.socket);
  sink.response = tlm::TLM_ADDRESS_ERROR_RESPONSE;
  sink.slowness = sc_time(1, SC_SEC);
  sc_start(300, SC_MS);
  EXPECT_THAT(reports["/vsensor/line-refused"], ::testing::HasSubstr("TLM_ADDRESS_ERROR"));
  EXPECT_EQ(reports.count("/vsensor/line-overrun"), 1U);
}

TEST(Lockstep, TheDesignMayResetAndProgramTheSensor) {
  Mt9t031 camera("camera");
  std::uint8_t clock = 0;
  std::uint8_t reset_bar = 0;
  std::int64_t clock_edges = 0;
  std::int64_t pixclk_edges = 0;
  // Halves PIXCLK, then reads the chip version. Its times are all multiples of the clock's 25 ns.
  std::deque<std::tuple<Time, bool, bool>> changes;
  {
    // Recorded from a sensor that is no part of the simulation.
    const auto stand_in = make_sensor(find_part("mt9t031"), {Frequency(48'000'000)});
    I2cWires wires;
    wires.attach(stand_in->bus());
    const auto record = [&](Time time, bool scl, bool sda) {
      changes.emplace_back(time, scl, sda);
      wires.drive(time, scl, sda);
    };
    play_transfer({[&](Time) { return wires.sda(); }, record},
                  {{0x5D, false, {0x0A, 0, 1}}, {0x5D, false, {0}}, {0x5D, true, {0, 0}}},
                  20 * kMicrosecond, Frequency(400'000));
  }
  std::uint32_t sensed = 0;  // SDATA as SCLK falls.
  Lockstep lockstep(camera, [&, seen = 0, pixclk = false](Lockstep::Pins& pins) mutable {
    pixclk_edges += std::exchange(pixclk, pins.pixclk) != pins.pixclk ? 1 : 0;
    if (std::exchange(seen, clock) == clock) return;
    EXPECT_EQ(pins.time_ps, 25'000 * ++clock_edges);
    reset_bar = pins.time_ps > 10 * kMicrosecond ? 1 : 0;
    if (changes.empty() || static_cast<Time>(pins.time_ps) < std::get<0>(changes.front())) return;
    const auto [time, scl, sda] = changes.front();
    changes.pop_front();
    if (!scl && !pins.sclk_pull) sensed = 2 * sensed + (pins.sdata ? 1 : 0);
    pins.sclk_pull = !scl;
    pins.sdata_pull = !sda;
  });
  lockstep.add_clock(clock, 20e6);
  lockstep.add_input("reset_bar", reset_bar);

  sc_start(1, SC_MS);
  lockstep.sync();
  EXPECT_EQ(sensed >> 10 & 0xFF, 0x16U);
  EXPECT_EQ(sensed >> 1 & 0xFF, 0x21U);
  pixclk_edges = 0;
  const auto deltas = sc_delta_count();
  sc_start(1, SC_MS);
  lockstep.sync();
  EXPECT_EQ(clock_edges, 80'000);
  EXPECT_EQ(pixclk_edges, 48'000);
  EXPECT_LT(sc_delta_count() - deltas, 100U);
}

TEST(Lockstep, RefusesBoundOutputs) {
  Mt9t031 camera("camera");
  const PinProbe probe(camera, false);
  const Lockstep lockstep(camera, [](Lockstep::Pins&) {});
  EXPECT_ANY_THROW(sc_start(SC_ZERO_TIME));
}

}  // namespace
}  // namespace vsensor::testing
