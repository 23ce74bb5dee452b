#include "testbenches/simulation/camera.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.h"
#include "rtl_cosim/build/design.h"
#include "rtl_cosim/scoreboard/i2c_checker.h"
#include "testbenches/simulation/diagnostic_kinds.h"
#include "testbenches/simulation/frame_size.h"
#include "testbenches/simulation/simulation.h"

namespace vsensor {
namespace {

// Even a part that asks for no time in reset shows one in the waveform.
constexpr Time kShortestReset = kMicrosecond;
// No divider or PLL speeds the pixel clock up by more than this.
constexpr std::int64_t kLargestClockStep = 256;

Connection connection_of(const SimulationSettings& settings, std::size_t camera) {
  return settings.design != nullptr ? settings.design->connection(camera) : Connection();
}

bool powers_sensor(const Connection& design) {
  return design.drives_extclk || (design.drives_inputs >> kResetBar & 1) != 0;
}

std::unique_ptr<Sensor> new_sensor(const SimulationSettings& settings, std::size_t index) {
  const CameraSettings& camera = settings.cameras[index];
  const Connection design = connection_of(settings, index);
  SensorConfig config = camera.config;
  if (!settings.hosted) config.begins_in_reset = !powers_sensor(design);
  if (design.drives_extclk) config.extclk = Frequency();
  std::unique_ptr<Sensor> sensor = make_sensor(*camera.part, config);
  if (settings.design != nullptr)
    sensor->bus().set_other_devices(settings.design->file().i2c_devices);
  for (const auto& change : camera.imager_setup) change(sensor->imager(), 0);
  return sensor;
}

}  // namespace

Camera::Camera(Simulation& simulation, std::size_t index)
    : simulation_(simulation),
      index_(index),
      settings_(simulation.settings().cameras[index]),
      sensor_(new_sensor(simulation.settings(), index)) {
  if (simulation.settings().cameras.size() > 1) result_.name = settings_.name;
  result_.part = settings_.part;
  result_.seed = settings_.config.seed;
  result_.noise = settings_.config.noise;
  sensor_->add_observer(*this);
}

OutputChecker& Camera::check_output(const TapFormat& format, const SourceLocation& where) {
  if (checker_) throw InputError(where, "the camera's output is being checked already");
  checker_ = std::make_unique<OutputChecker>(*this, format, where);
  result_.rtl.emplace().has_output = true;
  return *checker_;
}

Time Camera::now() const { return simulation_.now(); }

void Camera::wait(Time duration) { simulation_.wait(duration); }

void Camera::observe(const Span& span) {
  cycles_ += span.count;
  cycle_rate_ = span.clock.frequency;
}

void Camera::wait_clocks(std::int64_t clocks) {
  const Time since = now();
  const std::int64_t target = cycles_ + clocks;
  simulation_.awaiting("pixel clocks");
  Time running_at = since;
  while (cycles_ < target) {
    const bool stopped = sensor_->extclk().stopped();
    if (!stopped) {
      running_at = now();
    } else if (!is_powered_externally() || now() - running_at >= simulation_.timeout()) {
      return simulation_.give_up(
          *this, fmt::format("awaiting {} pixel clocks: EXTCLK is stopped", clocks));
    }
    // The clock may change on the way, so close in on the last cycle without overshooting it.
    const Time leap = cycle_rate_.periods((target - cycles_ - 1) / kLargestClockStep);
    simulation_.advance(stopped ? now() + kMicrosecond : sensor_->next_launch() + leap, since);
  }
}

void Camera::set_pin(int pin, bool level) { simulation_.scheduler().set_pin(index_, pin, level); }

void Camera::gate_extclk(bool stopped) {
  if (stopped == gated_extclk_.has_value()) return;
  const Frequency next = gated_extclk_.value_or(Frequency());
  gated_extclk_ = stopped ? std::optional(sensor_->extclk()) : std::nullopt;
  sensor_->set_extclk(now(), next);
}

void Camera::resolve_bus() { simulation_.scheduler().drive_bus(bus(), true, true); }

void Camera::set_reset(bool asserted) {
  set_pin(kResetBar, !asserted);
  wait(asserted ? reset_time() : recovery_time());
}

Time Camera::reset_time() const { return std::max(part().reset_time, kShortestReset); }

Time Camera::recovery_time() const {
  const Frequency extclk = sensor_->extclk();
  return extclk.stopped() ? 0 : extclk.periods(part().extclks_after_reset);
}

bool Camera::leaves_size_to_design() const {
  const DutDriver* dut = simulation_.dut();
  return settings_.size && !settings_.size->set_by_testbench && dut != nullptr &&
         dut->controls_bus(*this);
}

void Camera::set_size() {
  if (!settings_.size || leaves_size_to_design()) return;
  check_frame_size(part(), *settings_.size);
  simulation_.set_origin(settings_.size->where);
  i2c_.start_up();
  i2c_.write(part().driver->change(
      mode_of_size(part(), settings_.size->width, settings_.size->height).value()));
  // A design that programs the sensor is running by now, and must get over the frame that was cut.
  const DutDriver* dut = simulation_.dut();
  if (dut != nullptr && dut->controls_bus(*this)) simulation_.wait_frames({2}, {this});
  simulation_.set_origin({});
}

void Camera::check_size_set_by_design() {
  if (!settings_.size || !leaves_size_to_design() || result_.frames.empty()) return;
  const MeasuredFrame& frame = result_.frames.back().measured;
  if (frame.width == settings_.size->width && frame.height == settings_.size->height) return;
  sensor_->diagnostics().report(
      kSizeDiffers, now(),
      fmt::format("`size` is {}, but the design programs the sensor, whose frames are {} x {}; "
                  "`size_set_by: testbench` sets it up regardless",
                  settings_.size->text(), frame.width, frame.height),
      {}, settings_.size->where);
}

bool Camera::is_powered_externally() const {
  return simulation_.settings().hosted ||
         powers_sensor(connection_of(simulation_.settings(), index_));
}

void Camera::report(const DiagnosticKind& kind, const std::string& message) {
  sensor_->diagnostics().report(kind, now(), message, {}, simulation_.origin());
}

void Camera::fail(const std::string& message) { simulation_.fail(about_camera(name(), message)); }

void Camera::check_at_end(std::string_view id) {
  const auto wanted = [&](const DiagnosticKind& kind) { return id.empty() || id == kind.id; };
  DutDriver* dut = simulation_.dut();
  if (I2cChecker* checker = dut != nullptr ? dut->i2c(*this) : nullptr) {
    if (wanted(kI2cBusStuck)) checker->check_stuck(now());
    if (wanted(kI2cUnused)) checker->check_used(now());
  }
  if (dut != nullptr && wanted(kI2cUnused) && dut->passes_over(*this) &&
      sensor_->diagnostics().count(kI2cUnused.id) == 0) {
    sensor_->diagnostics().report(
        kI2cUnused, now(),
        fmt::format("the design has set up another camera on this bus, but has never addressed "
                    "this one, at 0x{:02X}",
                    sensor_->bus().address()),
        {}, {dut->design().file().path.string()});
  }
  if (wanted(kSizeDiffers)) check_size_set_by_design();
  if (wanted(kNothingChecked)) check_pixels_were_compared();
}

void Camera::check_pixels_were_compared() {
  const Design* design = simulation_.settings().design;
  const bool unchecked = checker_ ? !checker_->scoreboard().score().judged()
                                  : design && !design->file().cameras[index_].output_is_none;
  if (!unchecked || sensor_->diagnostics().count(kNothingChecked.id) > 0) return;
  const char* reason = !checker_
                           ? "the design file names no `output`; name one, or write `output: none`"
                       : result_.frames.empty() ? "no frame was captured"
                       : checker_->scoreboard().score().frames_excused > 0
                           ? "every captured frame was damaged on the sensor's pins"
                       : checker_->scoreboard().score().frames > 0
                           ? "the scene could hide a wrong picture"
                           : "the run ended before a captured frame came out of the design";
  sensor_->diagnostics().report(kNothingChecked, now(),
                                std::string("no pixel was compared, since ") + reason, {},
                                {design != nullptr ? design->file().path.string() : ""});
}

CameraResult Camera::take_result() {
  result_.extclk = gated_extclk_.value_or(sensor_->extclk());
  result_.why_no_frame = sensor_->why_no_frame();
  for (const Register& entry : part().registers.all()) {
    result_.registers.push_back({entry.address, sensor_->debug_read(entry.address)});
  }
  if (DutDriver* dut = simulation_.dut()) {
    RtlResult& rtl = result_.rtl ? *result_.rtl : result_.rtl.emplace();
    rtl.top = join(dut->design().file().sources.tops, ", ");
    if (const I2cChecker* i2c = dut->i2c(*this)) rtl.i2c_transfers = i2c->transfers();
  }
  if (checker_) static_cast<Score&>(*result_.rtl) = checker_->scoreboard().score();
  if (result_.shown.pixels.empty()) {
    result_.shown = std::move(frames_.last());
    result_.shown_index = std::max<std::size_t>(result_.frames.size(), 1) - 1;
  }
  return std::exchange(result_, {result_.name});
}

}  // namespace vsensor
