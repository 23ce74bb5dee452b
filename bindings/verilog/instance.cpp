#include "bindings/verilog/instance.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/output_file.h"
#include "base/units.h"
#include "pixelpipe/output/develop.h"
#include "pixelpipe/output/pgm.h"

namespace vsensor::verilog {
namespace {

// While I2C cuts every run short, whole rows would be copied for nothing.
constexpr std::int64_t kRunAfterInput = 64;

}  // namespace

Reply Instance::handle(const Request& request) {
  edges_ += static_cast<std::uint32_t>(request.edges - edges_);
  try {
    if (request.reason == Reason::pins) {
      high_pins_ = request.high_pins;
      low_pins_ = request.low_pins;
    }
    // At time 0 the testbench's nets are still settling.
    if (request.now > 0 && reply_.failed == 0) dispatch(request);
  } catch (const std::exception& error) {
    log_message(std::string("error: ") + error.what());
    reply_ = {};
    reply_.failed = 1;
  }
  // The module compares for equality, and may or may not have counted an edge that comes now.
  const bool at_edge = request.reason == Reason::edge;
  reply_.due_edge = std::max(time_map_.due_edge(), edges_ + (at_edge ? 1 : 0));
  reply_.watch = time_map_.watch();
  reply_.messages = static_cast<std::int64_t>(messages_.size());
  return reply_;
}

void Instance::dispatch(const Request& request) {
  if (!sensor_) {
    if (request.reason != Reason::pins) {
      if (request.reason == Reason::run) reply_.mode = Mode::idle;
      return;
    }
    power_up();
  }
  switch (request.reason) {
    case Reason::run:
      return plan_run(request);
    case Reason::pins:
      return read_pins(request);
    case Reason::edge:
      return take_edge(request);
    case Reason::stopped:
      sensor_->set_extclk(cut_run(request), Frequency());
      return time_map_.stop(edges_);
    case Reason::unconnected:
      return run_unconnected(request);
  }
}

void Instance::power_up() {
  sensor_ = make_sensor_from(settings_, (low_pins_ >> (kFirstInputBit + kResetBar) & 1) != 0);
  for (const InputPin& pin : sensor_->part().inputs) input_levels_.push_back(pin.rest);
  const auto log = [this](const Diagnostic& diagnostic) {
    log_message(fmt::format("{} at {} [{}]: {}", name_of(diagnostic.severity),
                            format_duration(std::max<Time>(time_map_.to_real(diagnostic.time), 0)),
                            diagnostic.id, diagnostic.message));
  };
  for (const Diagnostic& earlier : sensor_->diagnostics().all()) log(earlier);
  sensor_->diagnostics().listen(log);
  if (!settings_.save.empty()) save_frames();
}

void Instance::save_frames() {
  std::filesystem::path folder = settings_.save;
  if (shares_folder_) folder /= settings_.name;
  make_folder(folder);
  saver_.on_start = [](Time) { return true; };
  saver_.on_end = [this, folder](MeasuredFrame& frame) {
    if (frame.height == 0) return;
    const std::vector<std::uint16_t> pixels = frame.rectangle();
    const FrameView view{pixels.data(),   frame.width,      frame.height,
                         frame.info.bits, frame.info.bayer, frame.info.pedestal};
    const std::string stem = fmt::format("frame_{:04}", frames_saved_++);
    write_pgm(folder / (stem + ".pgm"), view);
    write_png(folder / (stem + ".png"), develop(view));
  };
  sensor_->add_observer(saver_);
}

Time Instance::cut_run(const Request& request) {
  if (reply_.count > 0) {
    const std::int64_t played = std::min<std::int64_t>(request.played, reply_.count);
    if (played > consumed_) sensor_->consume(played - consumed_);
    planner_.played(played);
    reply_.count = 0;
    max_run_ = request.reason == Reason::run ? std::min<std::int64_t>(2 * max_run_, kWords)
                                             : kRunAfterInput;
  }
  // The sensor must not pass a cycle that the module has yet to play.
  const Time time = time_map_.to_sensor(request.now);
  return sensor_->extclk().stopped() ? time : std::min(time, sensor_->next_launch() - 1);
}

void Instance::read_pins(const Request& request) {
  const Time time = cut_run(request);
  for (std::size_t pin = 0; pin < input_levels_.size(); ++pin) {
    const std::size_t bit = kFirstInputBit + pin;
    const bool level = (high_pins_ >> bit & 1) != 0 ||
                       ((low_pins_ >> bit & 1) == 0 && sensor_->part().inputs[pin].rest);
    // A pin that has never left its rest does not undo a strap that an option has set.
    if (level != input_levels_[pin]) sensor_->set_input(time, static_cast<int>(pin), level);
    input_levels_[pin] = level;
  }
  const bool scl = (low_pins_ >> kSclkBit & 1) == 0;
  reply_.pull = sensor_->bus().sense_i2c(time, scl, (low_pins_ >> kSdataBit & 1) == 0) ? 1 : 0;
  if (sensor_->extclk().stopped()) {
    // Reset and the output enable need no clock.
    sensor_->run_until(time);
    reply_.levels = levels_of(sensor_->peek());
  }
}

void Instance::take_edge(const Request& request) {
  saw_edge_ = true;
  const std::optional<Frequency> frequency = time_map_.take_edge(request.now, edges_);
  if (!frequency) return;
  unconnected_ = false;
  const Time time = cut_run(request);
  sensor_->set_extclk(time, *frequency);
  time_map_.align(time);
}

void Instance::run_unconnected(const Request& request) {
  if (saw_edge_) return;
  unconnected_ = true;
  const Frequency frequency = sensor_->part().default_extclk;
  log_message(
      fmt::format("note: nothing seems to drive EXTCLK, so the part runs from its default {}",
                  format_frequency(frequency.hertz())));
  sensor_->set_extclk(cut_run(request), frequency);
}

void Instance::plan_run(const Request& request) {
  const bool at_edge = (reply_.mode == Mode::direct || reply_.mode == Mode::idle) && !unconnected_;
  if (at_edge) take_edge(request);
  cut_run(request);
  reply_.mode = Mode::idle;
  reply_.word_count = consumed_ = 0;
  if (sensor_->extclk().stopped()) return;

  // The first cycle after a change of clock may be some way off.
  const Time early = time_map_.to_real(sensor_->next_launch()) - request.now;
  const Time half_period = sensor_->extclk().periods(1) / 2;
  if (early > half_period / 16 && (at_edge || early > half_period)) {
    if (at_edge && early > 2 * half_period - half_period / 16) return;
    reply_.mode = Mode::pause;
    reply_.first_time = early;
    return;
  }

  const Span& span = sensor_->peek();
  const Mode mode = planner_.mode_for(span, sensor_->extclk());
  if (mode == Mode::direct) {
    if (!at_edge) return;
    time_map_.align(span.launch(0));
  }
  // A testbench may finish as FV falls, and the frame must be saved by then.
  const bool ends_frame = saver_.in_frame() && !span.frame_valid;
  planner_.plan(span, mode, ends_frame ? 1 : max_run_, request.now, reply_);
  if (ends_frame) sensor_->consume(consumed_ = 1);
}

void Instance::log_message(const std::string& text) {
  messages_.push_back(fmt::format("vsensor: {}: {}", settings_.name, text));
}

const std::string& Instance::take_message() {
  message_.clear();
  if (!messages_.empty()) {
    message_ = std::move(messages_.front());
    messages_.pop_front();
  }
  return message_;
}

}  // namespace vsensor::verilog
