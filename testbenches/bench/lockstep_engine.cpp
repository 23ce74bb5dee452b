// The lockstep level: spans go straight into the design, with no kernel.

#include "rtl_cosim/lockstep/lockstep.h"
#include "testbenches/bench/engine.h"

namespace vsensor {
namespace {

class LockstepEngine final : public Engine {
 public:
  explicit LockstepEngine(const EngineSetup& setup)
      : sensor_(setup.sensor), lockstep_(sensor_, setup.design, setup.design_options) {
    meter_.on_start = setup.sink.on_start;
    meter_.on_end = [this, on_end = setup.sink.on_end](MeasuredFrame& frame) {
      on_end(frame);
      lockstep_.stop();
    };
    sensor_.add_observer(meter_);
    stride_ = setup.design != nullptr ? 5 * kMillisecond : kSecond;
  }

  Time now() const override { return lockstep_.now(); }
  void advance(Time time) override { lockstep_.run_until(time); }
  Time stride() const override { return stride_; }

  I2cResult transfer(const I2cTransfer& transfer, Frequency clock) override {
    return lockstep_.transfer(transfer, clock);
  }
  void resolve_bus() override { lockstep_.drive_i2c(true, true); }
  void set_pin(int pin, bool level) override { lockstep_.set_input(pin, level); }
  Sensor& sensor() override { return sensor_; }
  void control_design(const std::function<void(DesignControls&)>& action) override {
    if (DesignControls* controls = lockstep_.controls()) action(*controls);
  }
  void change_pin_timing(const std::function<PinTiming(const PinTiming&)>& change) override {
    lockstep_.set_pin_timing(change(lockstep_.pin_timing()));
  }

 private:
  Sensor& sensor_;
  LockstepLoop lockstep_;
  FrameMeter meter_;
  Time stride_ = 0;
};

}  // namespace

std::unique_ptr<Engine> make_lockstep_engine(const EngineSetup& setup) {
  return std::make_unique<LockstepEngine>(setup);
}

}  // namespace vsensor
