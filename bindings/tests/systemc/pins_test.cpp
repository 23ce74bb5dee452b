#include <vsensor/mt9d011.h>
#include <vsensor/mt9m031.h>

#include "base/tests/support/support.h"
#include "bindings/tests/systemc/testbench.h"
#include "models/core/sensor.h"

namespace vsensor::testing {
namespace {

using namespace sc_core;
using ::testing::HasSubstr;

TEST(Pins, TwoPartsShareABus) {
  auto& reports = catch_reports();
  Mt9t031 first("first");
  Mt9d011 second("second");
  sc_signal<bool> low;
  second.saddr(low);
  I2cBus bus("bus");
  I2cController i2c("i2c");
  first.connect(bus);
  second.connect(bus);
  i2c.connect(bus);

  // Both threads want the controller at once.
  simulate({[&] {
              EXPECT_EQ(second.device().address, 0x90 / 2);
              EXPECT_EQ(i2c.read(second.device(), 0x00), 0x1511);
              EXPECT_FALSE(i2c.probe(0x33));
            },
            [&] {
              i2c.write_burst({0xBA / 2}, 0x01, {22, 34});
              EXPECT_THAT(i2c.read_burst({0xBA / 2}, 0x00, 3),
                          ::testing::ElementsAre(0x1621, 22, 34));
              i2c.write({0xBA / 2}, 0x05, 1);
              i2c.write({0xBA / 2}, 0x0B, 1);
              i2c.write({0x11}, 0x05, 1);
              wait(1, SC_MS);
            }});
  EXPECT_THAT(reports["/vsensor/blanking-below-minimum"], ::testing::StartsWith("first: "));
  EXPECT_THAT(reports["/vsensor/i2c-transfer-failed"], HasSubstr("0x11 (0x22 in 8 bits)"));
}

TEST(Pins, ExtclkMayBeASignalThatStopsAndChanges) {
  Mt9t031 camera("camera");
  sc_signal<bool> extclk;
  camera.extclk(extclk);
  PinProbe probe(camera, false);
  const auto periods = [&](int count, int half_ns) {
    const std::int64_t before = probe.edges;
    for (int edge = 0; edge < 2 * count; ++edge) {
      extclk = !extclk;
      wait(1, SC_NS);
      if (edge > 8) {
        EXPECT_EQ(probe.pixclk, extclk);
      }
      wait(half_ns - 1, SC_NS);
    }
    return probe.edges - before;
  };
  simulate({[&] {
    wait(1, SC_US);
    periods(10, 20);
    EXPECT_EQ(periods(1000, 20), 2000);
    wait(1, SC_US);
    const auto deltas = sc_delta_count();
    const std::int64_t edges = probe.edges;
    wait(100, SC_MS);
    EXPECT_EQ(probe.edges, edges);
    EXPECT_LT(sc_delta_count() - deltas, 20U);
    periods(10, 50);
    EXPECT_EQ(periods(1000, 50), 2000);
  }});
}

TEST(Pins, AnUnboundOrFloatingPixclkCostsNoEvents) {
  Mt9t031 unbound("unbound");
  Mt9t031 disabled("disabled");
  sc_signal<bool> high("high", true);
  sc_signal<bool> driven("driven", true);
  disabled.oe_bar(high);
  disabled.dout_driven(driven);
  const PinProbe probe(disabled, false);
  sc_start(200, SC_MS);
  // Ten million pixel clocks, and under four thousand rows.
  EXPECT_LT(sc_delta_count(), 20'000U);
  EXPECT_FALSE(driven);
}

TEST(Pins, AResetThatIsWrittenAtTimeZeroIsNoReset) {
  auto& reports = catch_reports();
  Mt9m031 camera("camera");
  sc_signal<bool> reset_bar;
  camera.reset_bar(reset_bar);
  I2cController i2c("i2c");
  i2c.socket.bind(camera.i2c);
  simulate({[&] {
    reset_bar = true;
    EXPECT_EQ(i2c.read(camera.device(), 0x3000), 0x2401);
    EXPECT_THAT(reports, ::testing::IsEmpty());
    reset_bar = false;
    EXPECT_FALSE(i2c.probe(0x10));
  }});
}

TEST(Pins, ACoarseResolutionLosesNoPixelAndIsReported) {
  auto& reports = catch_reports();
  Mt9t031 camera("camera");
  I2cController i2c("i2c");
  i2c.socket.bind(camera.i2c);
  PinProbe probe(camera, false);
  FrameCollector frames(camera);
  // Longer than a whole pixel clock, and set after the modules were made.
  sc_set_time_resolution(100, SC_NS);
  simulate({[&] {
    write_all(i2c, camera, kTinyMode);
    const Frame frame = frames.next();
    wait(1, SC_US);
    EXPECT_EQ(frame.pixels.size(), 64U);
    EXPECT_EQ(probe.pixels, frame.pixels);
  }});
  EXPECT_EQ(probe.early + probe.changes_at_capture, 0);
  EXPECT_THAT(reports["/vsensor/coarse-time-resolution"], HasSubstr("100 ns"));
}

TEST(Pins, HispiLanesCarryTheSyncWords) {
  Mt9m031 camera("camera");
  sc_signal<bool> clock, clock_bar, data, data_bar;
  camera.slvsc_p(clock);
  camera.slvsc_n(clock_bar);
  camera.slvs0_p(data);
  camera.slvs0_n(data_bar);
  I2cController i2c("i2c");
  i2c.socket.bind(camera.i2c);
  FrameCollector frames(camera);
  std::string bits;
  spawn_method("receive", {&clock.value_changed_event()}, [&] {
    if (clock == clock_bar) return;
    EXPECT_TRUE(data != data_bar && !data.event());
    bits += data ? '1' : '0';
  });
  simulate({[&] {
    write_all(i2c, camera,
              {{0x302A, 6},
               {0x3030, 33, kMillisecond},
               {0x3008, 7},
               {0x3002, 0},
               {0x3006, 1},
               {0x300A, 32},
               {0x3012, 8}});
    EXPECT_FALSE(clock || clock_bar || data || data_bar);
    write_all(i2c, camera, {{0x301A, 0x005C}});
    frames.next();
  }});
  // A word of ones and two of zeros.
  EXPECT_THAT(bits, HasSubstr(std::string(12, '1') + std::string(24, '0')));
}

TEST(Module, SaysWhyNoFrameComes) {
  auto& reports = catch_reports();
  Mt9t031 camera("camera");
  sc_signal<bool> high("high", true);
  camera.standby(high);
  FrameCollector frames(camera);
  simulate({[&] { EXPECT_EQ(frames.next().width, 0); }});
  EXPECT_THAT(reports["/vsensor/no-frame"], HasSubstr("standby"));
}

TEST(Module, ACollectorServesOneThreadAtATime) {
  Mt9t031 camera("camera");
  FrameCollector frames(camera);
  simulate({[&] { EXPECT_EQ(frames.next().width, 2048); },
            [&] {
              wait(1, SC_US);
              EXPECT_THROW(frames.next(), std::logic_error);
            }});
}

TEST(Module, StartsUpAndChangesItsScene) {
  Mt9m031 camera("camera", {Scene::flat(0), 0, 1, false});
  I2cController i2c("i2c");
  i2c.socket.bind(camera.i2c);
  FrameCollector frames(camera);
  const Scratch scratch;
  simulate({[&] {
    camera.start_up(i2c);
    const Frame dark = frames.next();
    camera.set_scene(Scene::flat(0.5));
    frames.next();
    const Frame grey = frames.next();
    const std::size_t middle = grey.pixels.size() / 2 + 640;
    EXPECT_EQ(grey.pixclk_hz, 74.25e6);
    EXPECT_NEAR(dark.pixels[middle], 300, 10);
    EXPECT_NEAR(grey.pixels[middle], 300 + 2048, 150);
    EXPECT_NE(dark.checksum(), grey.checksum());
    grey.save(scratch.path() / "grey.PGM");
    EXPECT_THAT(scratch.read("grey.PGM"), ::testing::StartsWith("P5"));
    EXPECT_THAT(refusal_of([&] { grey.save("grey.gif"); }), HasSubstr(".pgm or .png"));
  }});
}

TEST(Module, RefusesUnusableSettings) {
  SensorSettings settings;
  settings.options["dye"] = "3";
  EXPECT_THAT(refusal_of([&] { Mt9t031("misspelt", settings); }), HasSubstr("did you mean 'die'"));
  EXPECT_THAT(refusal_of([] { Mt9t031("backwards", {{}, -1}); }), HasSubstr("extclk_hz"));
}

}  // namespace
}  // namespace vsensor::testing
