#include "rtl_cosim/lockstep/camera_port.h"

namespace vsensor {

CameraPort::CameraPort(const Design& design, std::size_t camera, const DesignInstance& instance,
                       Diagnostics& diagnostics, const DesignRunOptions& options)
    : pixclk_(instance.port(camera_net(camera, "pixclk"))),
      frame_valid_(instance.port(camera_net(camera, "frame_valid"))),
      line_valid_(instance.port(camera_net(camera, "line_valid"))),
      dout_(instance.port<std::uint16_t>(camera_net(camera, "dout"))),
      signals_(instance.port(camera_net(camera, "signals"))),
      lane_data_(instance.port(camera_net(camera, "lane_data"))),
      lane_clock_(instance.port(camera_net(camera, "lane_clock"))),
      lanes_on_(instance.port(camera_net(camera, "lanes_on"))),
      scl_(instance.port(camera_net(camera, "scl"))),
      sda_(instance.port(camera_net(camera, "sda"))),
      control_port_(instance.port<std::uint32_t>(camera_net(camera, "control"))),
      i2c_(options.cameras[camera].i2c) {
  *scl_ = *sda_ = 1;
  if (design.connection(camera).drives_extclk)
    extclk_ = instance.port(camera_net(camera, "extclk"));
  const std::optional<Wiring::Tap>& tap = design.wiring().cameras[camera].tap;
  if (!tap) return;
  tap_.emplace(design, camera, instance, diagnostics, options);
  level_ = tap->level ? 1 : 0;
  if (tap->clock.empty()) made_tap_clock_ = instance.port(camera_net(camera, "tap_clock"));
  if (!tap->clock.empty()) tap_clock_ = instance.port(tap->clock);
}

void CameraPort::set_levels() {
  *lane_data_ = (pins_ & kPinLaneData) >> kPinLanesShift;
  *frame_valid_ = (pins_ & kPinFrameValid) != 0 ? 1 : 0;
  *line_valid_ = (pins_ & kPinLineValid) != 0 ? 1 : 0;
  *signals_ = (pins_ & kPinSignals) >> kPinSignalsShift;
  *lanes_on_ = (pins_ & kPinLanesOn) != 0 ? 1 : 0;
}

bool CameraPort::set_bus(bool scl, bool sda) {
  if ((*scl_ != 0) == scl && (*sda_ != 0) == sda) return false;
  *scl_ = scl ? 1 : 0;
  *sda_ = sda ? 1 : 0;
  return true;
}

void CameraPort::show_bus(Time time) {
  const DutOutputs bus = outputs();
  if (i2c_ != nullptr) i2c_->sense(time, {bus.scl, bus.sda}, {*scl_ != 0, *sda_ != 0});
}

void CameraPort::before_evaluation() {
  armed_ = made_tap_clock_ != nullptr && !made_clock_samples();
  if (armed_) tap_->snapshot();
}

bool CameraPort::after_evaluation(Time time) {
  if (!armed_ || !made_clock_samples()) return false;
  tap_->sample_snapshot(time);
  return tap_->after_edge(time);
}

void CameraPort::play_burst(DesignInstance& instance, abi::Burst& burst, bool launch_level) {
  burst.launch_level = launch_level ? 1 : 0;
  burst.tap_level = level_;
  burst.control = control_;
  // The first edge falls, so the level that samples is also the index of the first such edge.
  if (tap_) tap_->prepare(burst, level_);
  instance.play(burst);
  if (tap_) tap_->take_burst(burst.times + level_, (burst.passed + 1 - level_) / 2);
  take_pins_back();
}

void CameraPort::prepare(abi::ClockRun& run) const {
  run.control = control_;
  run.tap_on_falling_edge = level_ == 0;
  run.stalls = tap_ && tap_->stalls();
}

void CameraPort::take_pins_back() {
  pins_ = (pins_ & ~(kPinDout | kPinPixclk)) | *dout_ | (*pixclk_ != 0 ? kPinPixclk : 0);
  tap_clock_seen_ = *tap_clock_;
}

std::uint32_t CameraPort::notice(Time time, std::uint32_t control) {
  const std::uint32_t changed = control ^ std::exchange(control_, control);
  if ((changed & ~control & kControlScl) != 0 && *scl_ != 0) last_bus_clock_ = time;
  if ((changed & (kControlScl | kControlSda)) != 0) show_bus(time);
  return changed;
}

DutOutputs CameraPort::outputs() const {
  return {*scl_ != 0 && (control_ & kControlScl) != 0, *sda_ != 0 && (control_ & kControlSda) != 0,
          *extclk_ != 0, control_ >> kControlInputsShift};
}

}  // namespace vsensor
