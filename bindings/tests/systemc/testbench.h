#pragma once

#include <gmock/gmock.h>
#include <vsensor/frame_collector.h>
#include <vsensor/mt9t031.h>

#include <functional>
#include <map>

#include "bus/systemc/kernel.h"
#include "models/core/part.h"

namespace vsensor::testing {

// Runs each body in a thread of its own, until all have returned.
inline void simulate(const std::vector<std::function<void()>>& bodies) {
  std::size_t running = bodies.size();
  for (const auto& body : bodies) {
    sc_core::sc_spawn([&] {
      body();
      if (--running == 0) sc_core::sc_pause();
    });
  }
  sc_core::sc_start(5, sc_core::SC_SEC);
  ASSERT_EQ(running, 0U);
}

inline void write_all(I2cController& i2c, ImageSensor& sensor, const WriteList& writes) {
  const KernelClock kernel;
  for (const RegisterWrite& write : writes) {
    i2c.write(sensor.device(), write.address, write.value);
    kernel.wait_until(kernel.now() + write.delay_after);
  }
}

// From reset to streaming 64 x 32 pixels.
inline WriteList small_mode(const std::string& part_name) {
  const Part& part = find_part(part_name);
  Mode mode;
  mode.width = 64;
  mode.height = 32;
  return part.driver->start(part.driver->clocks(part.default_extclk).back(), mode);
}

// An MT9T031 at its full clock: 16 x 4 pixels, and a short frame.
inline const WriteList kTinyMode{{0x03, 3}, {0x04, 15}, {0x09, 10}, {0x0B, 1}};

// Keeps what sc_report is given, by message type, and lets errors pass.
inline std::map<std::string, std::string>& catch_reports() {
  static std::map<std::string, std::string> reports;
  sc_core::sc_report_handler::set_handler(
      [](const sc_core::sc_report& report, const sc_core::sc_actions&) {
        reports[report.get_msg_type()] = report.get_msg();
      });
  return reports;
}

// A receiver's flip-flops. Counts the pixels and clocks of the last whole frame.
struct Receiver {
  void capture(bool frame_valid, bool line_valid, std::uint32_t dout) {
    if (frame_valid && !in_frame) {
      pixels.clear();
      fv_clocks = 0;
    }
    in_frame = frame_valid;
    fv_clocks += frame_valid ? 1 : 0;
    if (frame_valid && line_valid) pixels.push_back(dout);
    captured = {frame_valid, line_valid, dout};
  }
  void launch(bool frame_valid, bool line_valid, std::uint32_t dout) {
    if ((frame_valid || in_frame) && captured != std::tuple(frame_valid, line_valid, dout)) ++early;
  }

  bool in_frame = false;
  std::vector<std::uint16_t> pixels;
  std::int64_t fv_clocks = 0;
  std::tuple<bool, bool, std::uint32_t> captured;
  // Launch edges on which the new data showed already.
  int early = 0;
};

// That receiver on signals.
struct PinProbe : Receiver {
  PinProbe(ImageSensor& sensor, bool captures_rising) {
    sensor.pixclk(pixclk);
    sensor.frame_valid(frame_valid);
    sensor.line_valid(line_valid);
    sensor.dout(dout);
    spawn_method("receive", {&pixclk.value_changed_event()}, [this, captures_rising] {
      ++edges;
      if (pixclk.read() != captures_rising) return launch(frame_valid, line_valid, dout);
      if (dout.event() || frame_valid.event() || line_valid.event()) ++changes_at_capture;
      capture(frame_valid, line_valid, dout);
    });
  }

  sc_core::sc_signal<bool> pixclk, frame_valid, line_valid;
  sc_core::sc_signal<std::uint32_t> dout;
  std::int64_t edges = 0;
  int changes_at_capture = 0;
};

}  // namespace vsensor::testing
