#include "models/tests/support/core_bench.h"

#include <algorithm>
#include <stdexcept>

#include "base/units.h"

namespace vsensor::testing {
namespace {

const Frequency kBusClock(400'000);
// Longer than any exposure that a test sets.
constexpr Time kPatience = 200 * kSecond;

unsigned levels_of(const Span& span) {
  return (span.frame_valid ? 1U : 0U) | (span.line_valid ? 2U : 0U) | span.signals << 2U;
}

}  // namespace

SensorConfig CoreBench::default_config(const std::string& part) {
  SensorConfig config;
  config.extclk = find_part(part).default_extclk;
  config.noise = false;
  return config;
}

CoreBench::CoreBench(const std::string& part, const SensorConfig& config)
    : sensor_(make_sensor(find_part(part), config)), edges_(2 + sensor_->part().outputs.size()) {
  wires_.attach(sensor_->bus());
  sensor_->add_observer(meter_);
  sensor_->add_observer(*this);
}

void CoreBench::observe(const Span& span) {
  const unsigned changed = levels_of(span) ^ levels_of(last_span_);
  for (std::size_t i = 0; i < edges_.size(); ++i) {
    if ((changed >> i & 1) != 0) {
      edges_[i].push_back({cycle_, span.launch(0), (levels_of(span) >> i & 1) != 0});
    }
  }
  cycle_ += span.count;
  last_span_ = span;
  last_span_.row = nullptr;
  last_span_.frame = nullptr;
  last_span_.serial = nullptr;
}

I2cResult CoreBench::transfer(const I2cTransfer& transfer) {
  I2cResult result = wires_.transfer(now_, transfer, kBusClock);
  wait(result.end - now_);
  return result;
}

void CoreBench::write(std::uint16_t address, std::uint16_t value) {
  if (transfer(part().write_transfer(sensor_->bus().address(), address, {value})).status !=
      I2cStatus::done) {
    throw std::runtime_error("a write was refused: " + sensor_->bus().last_refusal());
  }
}

void CoreBench::write(const WriteList& writes) {
  for (const RegisterWrite& one : writes) {
    write(one.address, one.value);
    wait(one.delay_after);
  }
}

std::uint16_t CoreBench::read(std::uint16_t address) {
  const I2cResult result = transfer(part().read_transfer(sensor_->bus().address(), address));
  if (result.status != I2cStatus::done) {
    throw std::runtime_error("a read was refused: " + sensor_->bus().last_refusal());
  }
  return static_cast<std::uint16_t>(result.data[0] << 8 | result.data[1]);
}

void CoreBench::set_pin(const std::string& name, bool level) {
  sensor_->set_input(now_, part().input_index(name, {}), level);
}

void CoreBench::wait(Time duration) {
  now_ += duration;
  sensor_->run_until(now_);
}

void CoreBench::wait_clocks(std::int64_t cycles) {
  for (const std::int64_t end = cycle_ + cycles; cycle_ < end;) {
    const Span& span = sensor_->peek();
    const std::int64_t count = std::min(span.count, end - cycle_);
    now_ = span.launch(count - 1);
    sensor_->consume(count);
  }
}

void CoreBench::step(Time deadline) {
  const Span& span = sensor_->peek();
  const bool changes =
      levels_of(span) != levels_of(last_span_) || span.floating != last_span_.floating;
  if (!changes && span.launch(span.count - 1) > deadline) {
    throw std::runtime_error("the wait did not end: " +
                             sensor_->why_no_frame().value_or("the sensor gives no reason"));
  }
  wait_clocks(changes ? 1 : span.count);
}

std::size_t CoreBench::output_index(const std::string& output) const {
  std::vector<std::string_view> names{"frame_valid", "line_valid"};
  for (const OutputPin& pin : part().outputs) names.push_back(pin.name);
  const auto found = std::find(names.begin(), names.end(), output);
  if (found == names.end()) throw std::runtime_error("no output is called " + output);
  return found - names.begin();
}

CoreBench::Edge CoreBench::wait_edge(const std::string& output, bool level) {
  const std::vector<Edge>& seen = edges_[output_index(output)];
  const std::size_t before = seen.size();
  const Time deadline = now_ + kPatience;
  while (seen.size() == before || seen.back().level != level) step(deadline);
  return seen.back();
}

MeasuredFrame CoreBench::next_frame(int skip, bool pixels) {
  int begun = 0;
  std::optional<MeasuredFrame> result;
  meter_.on_start = [&](Time) { return ++begun > skip && pixels; };
  meter_.on_end = [&](MeasuredFrame& frame) {
    if (begun > skip) result = std::move(frame);
  };
  // The callbacks must not outlive this call, even if it throws.
  const std::unique_ptr<FrameMeter, void (*)(FrameMeter*)> detach(&meter_, [](FrameMeter* meter) {
    meter->on_start = nullptr;
    meter->on_end = nullptr;
  });
  for (const Time deadline = now_ + kPatience; !result;) step(deadline);
  return *result;
}

MeasuredFrame CoreBench::capture(int skip) { return next_frame(skip, true); }

MeasuredFrame CoreBench::measure(int skip) { return next_frame(skip, false); }

std::int64_t CoreBench::trigger_twice(Time period) {
  const auto warned = [&] { return count("trigger-too-early") + count("trigger-too-short"); };
  const std::int64_t before = warned();
  const std::optional<TriggerTiming> timing = sensor_->trigger_timing();
  if (!timing) throw std::runtime_error("the part takes no trigger");
  const bool rest = part().inputs[timing->pin].rest;
  const Time pulse = std::max(round_up_duration(timing->min_pulse), kNanosecond);
  for (const Time pause : {period - pulse, kSecond}) {
    sensor_->set_input(now_, timing->pin, !rest);
    wait(pulse);
    sensor_->set_input(now_, timing->pin, rest);
    wait(pause);
  }
  return warned() - before;
}

std::vector<CoreBench::Edge> CoreBench::edges(const std::string& output) const {
  return edges_[output_index(output)];
}

void CoreBench::clear_edges() {
  for (std::vector<Edge>& list : edges_) list.clear();
}

std::int64_t CoreBench::count(const std::string& diagnostic_id) {
  return sensor_->diagnostics().count(diagnostic_id);
}

std::vector<std::string> CoreBench::warnings() {
  std::vector<std::string> result;
  for (const Diagnostic& one : sensor_->diagnostics().all()) {
    if (one.severity != Severity::note) result.push_back(one.id + ": " + one.message);
  }
  return result;
}

}  // namespace vsensor::testing
