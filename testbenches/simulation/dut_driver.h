#pragma once

#include <memory>
#include <vector>

#include "rtl_cosim/design/design_file.h"
#include "rtl_cosim/design/ready_pattern.h"

namespace vsensor {

class Board;
class Camera;
class Design;
class I2cChecker;
class Simulation;

// What steps can do to the design of a simulation.
class DutDriver {
 public:
  // Also gives each camera that the design has an output for its checker.
  explicit DutDriver(Simulation& simulation);
  ~DutDriver();

  const Design& design() const { return design_; }
  Board& board() { return *board_; }
  // Whether it is an I2C controller on the camera's bus, or has any other way to start the sensor.
  bool controls_bus(const Camera& camera) const;
  bool steers(const Camera& camera) const;
  // When it last lowered SCLK there, or 0.
  Time last_bus_clock(const Camera& camera) const;
  // Null unless its controller is wired to this very camera.
  I2cChecker* i2c(const Camera& camera);
  // The design has addressed other cameras on this one's bus, but never this one.
  bool passes_over(Camera& camera) const;

  // Ends the reset that it begins in.
  void release();
  // A release also plays the design file's `start` steps.
  void set_reset(bool active);
  void perform(const DesignStep& step);
  // Whether it takes a frame only after the design file's `arm` steps.
  bool needs_arming() const;
  // Plays them during a frame, so that the next one begins well after them.
  void arm(Camera& camera);
  void set_ready(const Camera& camera, const ReadyPattern& pattern);
  void set_tracing(bool on);
  void apply_file_timing();
  // At the end of a run, for a design with VHDL.
  void cross_check();

 private:
  void finish_steps();

  Simulation& simulation_;
  const Design& design_;
  std::vector<std::unique_ptr<I2cChecker>> i2c_;  // By camera.
  std::unique_ptr<Board> board_;
};

}  // namespace vsensor
