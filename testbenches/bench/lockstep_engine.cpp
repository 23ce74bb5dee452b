#include "bus/i2c/controller.h"
#include "testbenches/bench/engine.h"

namespace vsensor {
namespace {

class LockstepEngine final : public Engine {
 public:
  LockstepEngine(Sensor& sensor, const FrameSink& sink) : sensor_(sensor) {
    meter_.on_start = sink.on_start;
    meter_.on_end = sink.on_end;
    sensor_.add_observer(meter_);
    wires_.attach(sensor_);
  }

  Time now() const override { return now_; }
  Time stride() const override { return kSecond; }

  void advance(Time time) override {
    while (sensor_.next_launch() <= time) {
      const Span& span = sensor_.peek();
      if (meter_.in_frame() && (!span.frame_valid || span.floating != 0)) {
        const Time launch = span.launch(0);
        sensor_.consume(1);
        if (meter_.in_frame()) {
          const Span& rest = sensor_.peek();
          sensor_.consume((rest.clock.first_edge_after(time) + 1) / 2 - rest.first);
          continue;
        }
        now_ = launch;
        return;
      }
      sensor_.consume((span.clock.first_edge_after(time) + 1) / 2 - span.first);
    }
    now_ = time;
  }

  I2cResult transfer(const I2cTransfer& transfer, Frequency clock) override {
    I2cResult result = wires_.transfer(now_, transfer, clock);
    now_ = result.end;
    sensor_.run_until(now_);
    return result;
  }
  void resolve_bus() override { wires_.drive(now_, true, true); }
  void set_pin(int pin, bool level) override { sensor_.set_input(now_, pin, level); }
  Sensor& sensor() override { return sensor_; }

 private:
  Sensor& sensor_;
  FrameMeter meter_;
  I2cWires wires_;
  Time now_ = 0;
};

}  // namespace

std::unique_ptr<Engine> make_lockstep_engine(Sensor& sensor, const FrameSink& sink) {
  return std::make_unique<LockstepEngine>(sensor, sink);
}

}  // namespace vsensor
