// An MT9T031's pins bound to a module from verilator --sc. With --trace it writes pins.vcd.

#include <verilated_vcd_sc.h>
#include <vsensor/frame_collector.h>
#include <vsensor/mt9t031.h>

#include <numeric>

#include "Vframe_stats.h"

using namespace sc_core;

SC_MODULE(Bench) {
  vsensor::Mt9t031 camera{"camera"};
  vsensor::I2cBus bus{"bus"};
  vsensor::I2cController i2c{"i2c"};
  vsensor::FrameCollector frames{camera};
  Vframe_stats design{"design"};

  sc_signal<bool> reset_bar, pixclk, frame_valid, line_valid, done;
  sc_signal<uint32_t> dout, width, height, sum;
  bool passed = false;

  SC_CTOR(Bench) {
    camera.connect(bus);
    i2c.connect(bus);
    camera.reset_bar(reset_bar);
    camera.pixclk(pixclk);
    camera.frame_valid(frame_valid);
    camera.line_valid(line_valid);
    camera.dout(dout);

    design.pixclk(pixclk);
    design.frame_valid(frame_valid);
    design.line_valid(line_valid);
    design.dout(dout);
    design.done(done);
    design.width(width);
    design.height(height);
    design.sum(sum);
    SC_THREAD(run);
  }

  void run() {
    wait(10, SC_US);
    reset_bar = true;
    wait(10, SC_US);
    i2c.write_burst(camera.device(), 0x03, {119, 159});  // 160 x 120
    i2c.write(camera.device(), 0x09, 100);               // Shutter width
    i2c.write(camera.device(), 0x0B, 1);                 // Restart

    const vsensor::Frame frame = frames.next();
    wait(done.posedge_event());
    const uint32_t expected = std::accumulate(frame.pixels.begin(), frame.pixels.end(), 0U);
    std::cout << "design: " << width << " x " << height << ", sum " << sum << "\n"
              << "sensor: " << frame.width << " x " << frame.height << ", sum " << expected << "\n";
    passed = width == 160 && height == 120 && sum == expected;
    sc_stop();
  }
};

int sc_main(int argc, char* argv[]) {
  // Verilator insists that this equals the design's precision, which by default is 1 ps.
  sc_set_time_resolution(1, SC_PS);
  const bool tracing = argc > 1 && std::string(argv[1]) == "--trace";
  Verilated::traceEverOn(tracing);
  Bench bench("bench");

  // A trace is attached after elaboration, and before time advances.
  sc_start(SC_ZERO_TIME);
  VerilatedVcdSc trace;
  if (tracing) {
    bench.design.trace(&trace, 99);
    trace.open("pins.vcd");
  }
  sc_start();
  bench.design.final();
  trace.close();
  return bench.passed ? 0 : 1;
}
