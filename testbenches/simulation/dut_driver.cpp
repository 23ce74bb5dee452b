#include "testbenches/simulation/dut_driver.h"

#include <algorithm>

#include "rtl_cosim/lockstep/board.h"
#include "testbenches/simulation/simulation.h"

namespace vsensor {

DutDriver::DutDriver(Simulation& simulation)
    : simulation_(simulation), design_(*simulation.settings().design) {
  const SimulationSettings& settings = simulation.settings();
  const SourceLocation file{design_.file().path.string()};
  DesignRunOptions options;
  for (Camera* camera : simulation.cameras()) {
    const std::size_t index = camera->index();
    DesignRunOptions::Camera& wanted = options.cameras.emplace_back();
    wanted.extclk = camera->sensor().extclk();
    if (design_.file().cameras[index].output) {
      wanted.beats = simulation.observer().intercept_pixels(
          &camera->check_output(design_.tap_format(index), file).scoreboard());
    }
    i2c_.push_back(design_.connection(index).drives_scl
                       ? std::make_unique<I2cChecker>(camera->sensor().diagnostics(), file)
                       : nullptr);
    wanted.i2c = i2c_.back().get();
  }
  options.seed = settings.cameras.front().config.seed;
  options.trace = simulation.observer().design_trace();
  options.quiet = settings.quiet_design;
  options.cross_check = settings.check_translation.value_or(!settings.quiet_design);
  options.plain = settings.plain_design;
  board_ = std::make_unique<Board>(design_, simulation.diagnostics(), options);
}

DutDriver::~DutDriver() = default;

bool DutDriver::controls_bus(const Camera& camera) const {
  const std::vector<Camera*>& all = simulation_.cameras();
  return std::any_of(all.begin(), all.end(), [&](const Camera* other) {
    return other->bus() == camera.bus() && i2c_[other->index()] != nullptr;
  });
}

bool DutDriver::steers(const Camera& camera) const {
  const Connection connection = design_.connection(camera.index());
  return connection.drives_inputs != 0 || connection.drives_extclk || controls_bus(camera);
}

Time DutDriver::last_bus_clock(const Camera& camera) const {
  Time last = 0;
  for (const Camera* other : simulation_.cameras()) {
    if (other->bus() != camera.bus()) continue;
    last = std::max(last, board_->port(other->index()).last_bus_clock());
  }
  return last;
}

I2cChecker* DutDriver::i2c(const Camera& camera) { return i2c_[camera.index()].get(); }

bool DutDriver::passes_over(Camera& camera) const {
  const std::vector<Camera*>& all = simulation_.cameras();
  return !camera.i2c().answered_others() && std::any_of(all.begin(), all.end(), [&](Camera* other) {
    return other->bus() == camera.bus() && other->i2c().answered_others();
  });
}

void DutDriver::release() {
  simulation_.awaiting("the end of its reset");
  simulation_.wait(design_.reset_time() - simulation_.now());
  set_reset(false);
}

void DutDriver::set_reset(bool active) {
  simulation_.scheduler().change_design([&] { board_->set_resets(active); });
  finish_steps();
  for (Camera* camera : simulation_.cameras()) {
    const std::optional<OutputTap>& output = design_.file().cameras[camera->index()].output;
    if (output && !active) camera->frames().skip(output->skip_frames);
  }
}

void DutDriver::perform(const DesignStep& step) {
  simulation_.scheduler().change_design([&] { board_->perform(step); });
  finish_steps();
}

bool DutDriver::needs_arming() const { return !design_.file().arm.empty(); }

void DutDriver::arm(Camera& camera) {
  const FrameMonitor& frames = camera.frames();
  // A sensor that is idle may be waiting for these very steps.
  for (const Time since = simulation_.now();
       (!frames.in_frame() || frames.skipping()) && !camera.sensor().why_no_frame();) {
    simulation_.poll(since);
  }
  for (const DesignStep& step : design_.file().arm) perform(step);
}

void DutDriver::set_ready(const Camera& camera, const ReadyPattern& pattern) {
  board_->set_ready(camera.index(), pattern);
}

void DutDriver::set_tracing(bool on) {
  simulation_.scheduler().change_design([&] { board_->set_tracing(on); });
}

void DutDriver::apply_file_timing() {
  for (Camera* camera : simulation_.cameras()) {
    if (PinStream* stream = simulation_.scheduler().stream(camera->index())) {
      stream->set_timing(design_.file().timing, camera->sensor(), camera->settings().config.seed);
    }
  }
}

void DutDriver::cross_check() { board_->cross_check(); }

void DutDriver::finish_steps() {
  simulation_.awaiting("the end of a step on its ports");
  for (const Time since = simulation_.now(); board_->busy();) simulation_.poll(since);
}

}  // namespace vsensor
