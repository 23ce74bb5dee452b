#pragma once

#include <functional>
#include <memory>

#include "bus/i2c/transfer.h"
#include "models/core/frame_meter.h"
#include "models/core/sensor.h"

namespace vsensor {

// Where an engine sends the frames that it measures; as FrameMeter's members.
struct FrameSink {
  std::function<bool(Time)> on_start;
  std::function<void(MeasuredFrame&)> on_end;
};

// One level's way to move time on and to reach the sensor's pins. Between calls the sensor has
// launched every cycle up to now(), and the sink has had every frame that has ended.
class Engine {
 public:
  virtual ~Engine() = default;

  // Calls `script`, and only the script may use the other members.
  virtual void run(const std::function<void()>& script) { script(); }

  virtual Time now() const = 0;
  // Goes on to `time`, or to the end of a frame if that comes first.
  virtual void advance(Time time) = 0;
  // How much of a stream of frames takes a few hundredths of a second to simulate.
  virtual Time stride() const = 0;

  virtual I2cResult transfer(const I2cTransfer& transfer, Frequency clock) = 0;
  // After the sensor has changed its hold on SDATA unasked.
  virtual void resolve_bus() = 0;
  virtual void set_pin(int pin, bool level) = 0;
  // May be asked and changed until the next call.
  virtual Sensor& sensor() = 0;
};

// These two elaborate SystemC, so a process can make one of them once.
std::unique_ptr<Engine> make_tlm_engine(Sensor& sensor, const FrameSink& sink);
std::unique_ptr<Engine> make_pins_engine(Sensor& sensor, const FrameSink& sink);

std::unique_ptr<Engine> make_lockstep_engine(Sensor& sensor, const FrameSink& sink);

}  // namespace vsensor
