// GoogleTest with a verilator --cc design in lockstep.

#include "Vspot_finder.h"
// Only now: if Verilator's header finds SystemC's before it, it takes the design for an --sc one.
#define SC_INCLUDE_DYNAMIC_PROCESSES
#include <gtest/gtest.h>
#include <vsensor/frame_collector.h>
#include <vsensor/lockstep.h>
#include <vsensor/mt9t031.h>

namespace {

// A dark scene with one bright pixel, at (300, 200) in the reset window. That window begins 4
// pixels inside the active array, which is where a scene counts from.
vsensor::Scene spot_scene() {
  return vsensor::Scene::drawn([](const vsensor::Scene::Point& point) {
           const float light = point.x == 304 && point.y == 204 ? 0.8F : 0.05F;
           return vsensor::Scene::Colour{light, light, light};
         })
      .with_auto_exposure();
}

class SpotFinder : public testing::Test {
 protected:
  SpotFinder() {
    i2c_.socket.bind(camera_.i2c);
    lockstep_.add_clock(design_.sys_clk, 25e6);
  }

  // Sets a 640 x 480 window at the reset window's corner, and runs until a frame has passed.
  void capture(uint16_t read_mode) {
    sc_core::sc_spawn([&] {
      i2c_.write_burst(camera_.device(), 0x03, {479, 639});
      i2c_.write(camera_.device(), 0x09, 400);
      i2c_.write(camera_.device(), 0x20, read_mode);
      i2c_.write(camera_.device(), 0x0B, 1);
      frames_.next();
      sc_core::wait(1, sc_core::SC_US);
      lockstep_.sync();
      sc_core::sc_pause();
    });
    sc_core::sc_start();
  }

  Vspot_finder design_;
  vsensor::Mt9t031 camera_{"camera", {spot_scene()}};
  vsensor::I2cController i2c_{"i2c"};
  vsensor::FrameCollector frames_{camera_};
  vsensor::Lockstep lockstep_{camera_, [this](vsensor::Lockstep::Pins& pins) {
                                design_.pixclk = pins.pixclk;
                                design_.frame_valid = pins.frame_valid;
                                design_.line_valid = pins.line_valid;
                                design_.dout = pins.dout;
                                design_.eval();
                              }};
};

TEST_F(SpotFinder, FindsTheSpot) {
  capture(0x2000);
  EXPECT_EQ(design_.spot_x, 300);
  EXPECT_EQ(design_.spot_y, 200);
}

TEST_F(SpotFinder, FollowsAMirroredPicture) {
  capture(0x6000);
  EXPECT_EQ(design_.spot_x, 639 - 300);
  EXPECT_EQ(design_.spot_y, 200);
}

}  // namespace

int sc_main(int argc, char* argv[]) {
  testing::InitGoogleTest(&argc, argv);
  return RUN_ALL_TESTS();
}
