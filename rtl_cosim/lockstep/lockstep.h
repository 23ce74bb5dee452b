#pragma once

#include <memory>

#include "models/core/sensor.h"
#include "rtl_cosim/lockstep/running_design.h"

namespace vsensor {

// What passes on the wires that spans do not show. Each kind of call comes in time order, but up
// to a few thousand cycles apart from the sensor's observers and the TraceSink; see reached().
class LockstepListener {
 public:
  virtual ~LockstepListener() = default;
  // The resolved lines.
  virtual void bus_changed(Time /*time*/, bool /*scl*/, bool /*sda*/) {}
  // Only for an EXTCLK that the design makes.
  virtual void extclk_changed(Time /*time*/, bool /*level*/) {}
  // From set_input() or from the design. `pin` indexes Part::inputs.
  virtual void input_changed(Time /*time*/, int /*pin*/, bool /*level*/) {}
  // All spans, beats, traced changes and calls above from before `time` have been delivered.
  virtual void reached(Time /*time*/) {}
};

// Runs a sensor, and a design if there is one, with no simulation kernel. Between runs the sensor
// stands at now(), and may be used directly (faults, scene, set_extclk, debug access).
class LockstepLoop {
 public:
  // `design` may be null. Diagnostics go to the sensor's. May throw InputError or DesignStopped.
  LockstepLoop(Sensor& sensor, const Design* design, const DesignRunOptions& options = {},
               LockstepListener* listener = nullptr);
  ~LockstepLoop();
  LockstepLoop(const LockstepLoop&) = delete;
  LockstepLoop& operator=(const LockstepLoop&) = delete;

  Time now() const;
  // Runs everything up to and at `time`, unless stopped first; returns whether it got there.
  // Throws DesignStopped.
  bool run_until(Time time);
  // For observers, sinks and listeners: ends the run under way. Called by an observer on seeing FV
  // change, it leaves now() at that very edge; otherwise within a few thousand cycles.
  void stop();
  // Runs until DesignControls::busy() is false, `limit` or stop(); returns whether it is idle.
  bool run_while_busy(Time limit);

  // These act at now(). What the scenario's I2C controller drives; true is released. Call it again
  // after BusPort::hold_sdata_low().
  void drive_i2c(bool scl, bool sda);
  bool scl() const;
  bool sda() const;
  // A whole transfer by that controller, which moves now() to its end. stop() does not cut it.
  I2cResult transfer(I2cTransfer transfer, Frequency clock);
  // On a pin that the design drives too, the later change wins.
  void set_input(int pin, bool level);
  // Begins as the design file's. Only the design sees it: spans stay ideal.
  void set_pin_timing(const PinTiming& timing);
  const PinTiming& pin_timing() const;
  // Null without a design.
  DesignControls* controls();

 private:
  class Engine;
  std::unique_ptr<Engine> engine_;
};

}  // namespace vsensor
