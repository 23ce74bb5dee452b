#pragma once

#include <deque>
#include <vector>

#include "bus/i2c/controller.h"
#include "models/core/extclk_follower.h"
#include "models/pins/span_feed.h"
#include "rtl_cosim/lockstep/dut.h"

namespace vsensor {

// Runs any number of sensors, their I2C buses and at most one design on one clock, with no
// simulation kernel. Between runs each sensor stands at now(), and may be used directly.
// What a design throws comes out of any member.
class LockstepLoop {
 public:
  struct Camera {
    Sensor* sensor = nullptr;
    I2cPins* bus_pins = nullptr;
    std::size_t bus = 0;  // Less than the number of cameras.
  };

  // `dut` may be null.
  LockstepLoop(const std::vector<Camera>& cameras, Dut* dut);
  LockstepLoop(const LockstepLoop&) = delete;
  LockstepLoop& operator=(const LockstepLoop&) = delete;

  Time now() const { return now_; }
  // Runs everything up to and at `time`, unless stopped first.
  void run_until(Time time);
  // For observers: ends the run under way. Called on seeing FV change, it leaves now() at that very
  // edge; otherwise within a few thousand cycles.
  void stop() { stopped_ = true; }
  // The latest time to run until, for observers to hear of each span as it begins.
  Time next_span() const { return next_span_; }

  // These act at now(). What the testbench's I2C controller drives; true lets a line go.
  void drive_bus(std::size_t bus, bool scl, bool sda);
  bool sda(std::size_t bus) const { return buses_[bus].wires.sda(); }
  // On a pin that the design drives too, the later change wins.
  void set_input(std::size_t camera, int pin, bool level);
  // For the pin timing. Only the design sees that: spans stay ideal.
  PinStream& stream(std::size_t camera) { return ports_[camera].feed.stream(); }

 private:
  struct Port {
    Port(const Camera& camera, const Connection& wired)
        : sensor(*camera.sensor), bus(camera.bus), connection(wired), feed(sensor, wired.takes) {}

    Sensor& sensor;
    std::size_t bus;
    Connection connection;
    SpanFeed feed;
    ExtclkFollower follower{sensor};
    DutOutputs outputs;
  };
  struct Bus {
    I2cWires wires;
    bool own_scl = true;
    bool own_sda = true;
  };

  void run(Time limit);
  bool run_design_alone(Time end);
  template <class Act>
  void with_extclk_forecast(const Act& act);
  void feed(std::size_t camera, Time limit);
  void end_run(Time time);
  void flush(std::size_t camera);
  void catch_up(Port& port);
  void follow_design();
  void settle_bus(std::size_t bus);

  Dut* dut_;
  std::vector<Port> ports_;
  std::vector<Bus> buses_;
  std::vector<PinWord> pins_;
  Time now_ = 0;
  Time next_span_ = 0;
  bool stopped_ = false;
};

}  // namespace vsensor
