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

Reply Instance::answer(const Asking& asking) {
  edges_ += static_cast<std::uint32_t>(asking.edges - edges_);
  try {
    if (asking.question == Question::pins) {
      high_pins_ = asking.high_pins;
      low_pins_ = asking.low_pins;
    }
    // At time 0 the testbench's nets are still settling.
    if (asking.now > 0 && reply_.failed == 0) dispatch(asking);
  } catch (const std::exception& error) {
    say(std::string("error: ") + error.what());
    reply_ = {};
    reply_.failed = 1;
  }
  // The module compares for equality, and may or may not have counted an edge that comes now.
  const bool at_edge = asking.question == Question::edge;
  reply_.due_edge = std::max(meter_.due_edge(), edges_ + (at_edge ? 1 : 0));
  reply_.watch = meter_.watch();
  reply_.messages = static_cast<std::int64_t>(messages_.size());
  return reply_;
}

void Instance::dispatch(const Asking& asking) {
  if (!sensor_) {
    if (asking.question != Question::pins) {
      if (asking.question == Question::run) reply_.mode = Mode::idle;
      return;
    }
    power_up();
  }
  switch (asking.question) {
    case Question::run:
      return plan_run(asking);
    case Question::pins:
      return read_pins(asking);
    case Question::edge:
      return take_edge(asking);
    case Question::stopped:
      sensor_->set_extclk(cut_run(asking), Frequency());
      return meter_.stop(edges_);
    case Question::unconnected:
      return run_unconnected(asking);
  }
}

void Instance::power_up() {
  sensor_ = make_sensor_from(settings_, (low_pins_ >> (kFirstInputBit + kResetBar) & 1) != 0);
  for (const InputPin& pin : sensor_->part().inputs) input_levels_.push_back(pin.rest);
  const auto log = [this](const Diagnostic& diagnostic) {
    say(fmt::format("{} at {} [{}]: {}", name_of(diagnostic.severity),
                    format_duration(std::max<Time>(meter_.to_real(diagnostic.time), 0)),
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

Time Instance::cut_run(const Asking& asking) {
  if (reply_.count > 0) {
    const std::int64_t played = std::min<std::int64_t>(asking.played, reply_.count);
    if (played > consumed_) sensor_->consume(played - consumed_);
    planner_.played(played);
    reply_.count = 0;
    longest_run_ = asking.question == Question::run
                       ? std::min<std::int64_t>(2 * longest_run_, kWords)
                       : kRunAfterInput;
  }
  // The sensor must not pass a cycle that the module has yet to play.
  const Time time = meter_.to_sensor(asking.now);
  return sensor_->extclk().stopped() ? time : std::min(time, sensor_->next_launch() - 1);
}

void Instance::read_pins(const Asking& asking) {
  const Time time = cut_run(asking);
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

void Instance::take_edge(const Asking& asking) {
  saw_edge_ = true;
  const std::optional<Frequency> frequency = meter_.take_edge(asking.now, edges_);
  if (!frequency) return;
  unconnected_ = false;
  const Time time = cut_run(asking);
  sensor_->set_extclk(time, *frequency);
  meter_.align(time);
}

void Instance::run_unconnected(const Asking& asking) {
  if (saw_edge_) return;
  unconnected_ = true;
  const Frequency usual = sensor_->part().default_extclk;
  say(fmt::format("note: nothing seems to drive EXTCLK, so the part runs from its usual {}",
                  format_frequency(usual.hertz())));
  sensor_->set_extclk(cut_run(asking), usual);
}

void Instance::plan_run(const Asking& asking) {
  const bool at_edge = (reply_.mode == Mode::direct || reply_.mode == Mode::idle) && !unconnected_;
  if (at_edge) take_edge(asking);
  cut_run(asking);
  reply_.mode = Mode::idle;
  reply_.word_count = consumed_ = 0;
  if (sensor_->extclk().stopped()) return;

  // The first cycle after a change of clock may be some way off.
  const Time early = meter_.to_real(sensor_->next_launch()) - asking.now;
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
    meter_.align(span.launch(0));
  }
  // A testbench may finish as FV falls, and the frame must be saved by then.
  const bool ends_frame = saver_.in_frame() && !span.frame_valid;
  planner_.plan(span, mode, ends_frame ? 1 : longest_run_, asking.now, reply_);
  if (ends_frame) sensor_->consume(consumed_ = 1);
}

void Instance::say(const std::string& text) {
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
