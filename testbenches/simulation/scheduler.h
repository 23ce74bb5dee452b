#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "bus/i2c/transfer.h"
#include "models/pins/pin_stream.h"

namespace vsensor {

class Board;
class Camera;

// One face's way to move time on and to reach the sensors' pins. Between calls each sensor has
// launched every cycle up to now() and may be changed, and its Camera has had every frame that has
// ended. With a design, members may throw DesignStopped.
class Scheduler {
 public:
  virtual ~Scheduler() = default;

  // Calls `script`, and only the script may use the other members.
  virtual void run(const std::function<void()>& script) { script(); }

  virtual Time now() const = 0;
  // Goes on towards `time`, and no further than the end of a frame.
  virtual void advance(Time time) = 0;
  // How much of a stream of frames takes a few hundredths of a second to simulate.
  virtual Time stride() const = 0;
  virtual void set_pin(std::size_t camera, int pin, bool level) = 0;

  // What the testbench's I2C controller drives; true lets a line go. The sensors sense the bus
  // afresh even if nothing changes.
  virtual void drive_bus(std::size_t bus, bool scl, bool sda) = 0;
  virtual bool sda(std::size_t bus) const = 0;
  // Makes a whole transfer, if this face has a way of its own to.
  virtual std::optional<I2cResult> transport(std::size_t /*bus*/, const I2cTransfer& /*transfer*/,
                                             Frequency /*clock*/) {
    return std::nullopt;
  }

  // `change` may use the Board.
  virtual void change_design(const std::function<void()>& change) { change(); }
  // Null if this face has no pin timing.
  virtual PinStream* stream(std::size_t /*camera*/) { return nullptr; }
};

// The Board is null without a design.
using MakeScheduler =
    std::function<std::unique_ptr<Scheduler>(const std::vector<Camera*>&, Board*)>;

// The lockstep level: spans go straight into the design, with no kernel.
std::unique_ptr<Scheduler> make_lockstep_scheduler(const std::vector<Camera*>& cameras,
                                                   Board* board);

}  // namespace vsensor
