#pragma once

#include <optional>

#include "rtl_cosim/lockstep/dut.h"
#include "rtl_cosim/lockstep/tap.h"

namespace vsensor {

// The wrapper's ports for one camera, and the tap on the pixels that come from it. Members that
// return a bool say whether the design must be evaluated.
class CameraPort {
 public:
  CameraPort(const Design& design, std::size_t camera, const DesignInstance& instance,
             Diagnostics& diagnostics, const DesignRunOptions& options);

  PinWord pins() const { return pins_; }
  bool set_clocks(PinWord pins) {
    const PinWord changed = (pins ^ pins_) & kPinClocks;
    if (changed == 0) return false;
    pins_ ^= changed;
    *pixclk_ = (pins & kPinPixclk) != 0 ? 1 : 0;
    *lane_clock_ = (pins & kPinLaneClock) != 0 ? 1 : 0;
    return true;
  }
  // Unless `eager`, new data alone waits for the next evaluation.
  bool set_data(PinWord pins, bool eager) {
    const PinWord changed = pins ^ std::exchange(pins_, pins);
    *dout_ = static_cast<std::uint16_t>(pins & kPinDout);
    if ((changed & ~kPinDout) != 0) set_levels();
    return (changed & ~(eager ? 0 : kPinDout | kPinLaneData)) != 0;
  }
  bool set_bus(bool scl, bool sda);
  // Call after that evaluation.
  void show_bus(Time time);

  // Around the evaluation of an edge of any clock that comes from outside the design.
  void before_edge(Time time) {
    sampled_ = std::exchange(tap_clock_seen_, *tap_clock_) != *tap_clock_ && *tap_clock_ == level_;
    if (sampled_) tap_->sample(time);
  }
  bool after_edge(Time time) { return sampled_ && tap_->after_edge(time); }
  // Around every evaluation, if the design makes EXTCLK or the tap's clock.
  bool makes_clocks() const { return made_tap_clock_ != nullptr || extclk_ != &kNoClock; }
  void before_evaluation();
  bool after_evaluation(Time time);

  // Plays PIXCLK's edges inside the design's own code; the first camera's alone.
  void play_burst(DesignInstance& instance, abi::Burst& burst, bool launch_level);

  // Around a run of the design's own loop.
  void prepare(abi::ClockRun& run) const;
  void take_pins_back();
  const std::uint8_t* tap_clock() const { return tap_clock_; }
  std::uint8_t tap_level() const { return level_; }

  // The wrapper's control word, as last noticed and as it is now.
  std::uint32_t control() const { return control_; }
  std::uint32_t read_control() const { return *control_port_; }
  // Returns the bits that have changed.
  std::uint32_t notice(Time time, std::uint32_t control);
  bool notice_extclk() { return std::exchange(extclk_seen_, *extclk_) != *extclk_; }
  DutOutputs outputs() const;
  // When the design last lowered SCLK, or 0.
  Time last_bus_clock() const { return last_bus_clock_; }
  Tap* tap() { return tap_ ? &*tap_ : nullptr; }

 private:
  static constexpr std::uint8_t kNoClock = 0;

  void set_levels();
  bool made_clock_samples() const { return *made_tap_clock_ == level_; }

  std::uint8_t* pixclk_;
  std::uint8_t* frame_valid_;
  std::uint8_t* line_valid_;
  std::uint16_t* dout_;
  std::uint8_t* signals_;
  std::uint8_t* lane_data_;
  std::uint8_t* lane_clock_;
  std::uint8_t* lanes_on_;
  std::uint8_t* scl_;
  std::uint8_t* sda_;
  const std::uint32_t* control_port_;
  PinWord pins_ = 0;
  std::uint32_t control_ = kControlScl | kControlSda;
  Time last_bus_clock_ = 0;
  I2cChecker* i2c_;

  std::optional<Tap> tap_;
  // The clock whose edges the tap samples at, if it is an input of the wrapper.
  const std::uint8_t* tap_clock_ = &kNoClock;
  std::uint8_t tap_clock_seen_ = 0;
  std::uint8_t level_ = 1;  // That the clock takes at the sampling edge.
  bool sampled_ = false;
  const std::uint8_t* made_tap_clock_ = nullptr;
  const std::uint8_t* extclk_ = &kNoClock;
  std::uint8_t extclk_seen_ = 0;
  bool armed_ = false;
};

}  // namespace vsensor
