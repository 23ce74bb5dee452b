#pragma once

#include <functional>
#include <memory>

#include "bus/i2c/transfer.h"
#include "models/core/frame_meter.h"
#include "models/core/sensor.h"
#include "rtl_cosim/lockstep/running_design.h"

namespace vsensor {

// Where an engine sends the frames that it measures; as FrameMeter's members.
struct FrameSink {
  std::function<bool(Time)> on_start;
  std::function<void(MeasuredFrame&)> on_end;
};

// One level's way to move time on and to reach the sensor's pins. Between calls the sensor has
// launched every cycle up to now(), and the sink has had every frame that has ended. With a
// design, members may throw DesignStopped.
class Engine {
 public:
  virtual ~Engine() = default;

  // Calls `script`, and only the script may use the other members.
  virtual void run(const std::function<void()>& script) { script(); }

  virtual Time now() const = 0;
  // Goes on towards `time`, and no further than the end of a frame.
  virtual void advance(Time time) = 0;
  // How much of a stream of frames takes a few hundredths of a second to simulate.
  virtual Time stride() const = 0;

  virtual I2cResult transfer(const I2cTransfer& transfer, Frequency clock) = 0;
  // After the sensor has changed its hold on SDATA unasked.
  virtual void resolve_bus() = 0;
  virtual void set_pin(int pin, bool level) = 0;
  // May be asked and changed until the next call.
  virtual Sensor& sensor() = 0;
  // Does nothing without a design.
  virtual void control_design(const std::function<void(DesignControls&)>& /*action*/) {}
  // Only the lockstep level has this.
  virtual void change_pin_timing(const std::function<PinTiming(const PinTiming&)>& /*change*/) {}
};

struct EngineSetup {
  Sensor& sensor;
  FrameSink sink;
  const Design* design = nullptr;
  DesignRunOptions design_options;
};

std::unique_ptr<Engine> make_lockstep_engine(const EngineSetup& setup);
// These two elaborate SystemC, so a process can make one of them once. The second takes no design.
std::unique_ptr<Engine> make_pins_engine(const EngineSetup& setup);
std::unique_ptr<Engine> make_tlm_engine(const EngineSetup& setup);

}  // namespace vsensor
