#include "rtl_cosim/faults/fault.h"

#include <fmt/core.h>

#include "base/text.h"
#include "base/units.h"
#include "rtl_cosim/faults/pin_faults.h"

namespace vsensor {
namespace {

using FaultAction = std::function<void(FaultInjector&)>;

constexpr DiagnosticKind kFaultMissed{
    "fault-missed", Severity::error,
    "A fault was never injected: its frame lacks that row or column, or the run ended first."};

constexpr int kMaxPlace = 1'000'000;

int read_count(const Yaml& node, const char* key, int min, int default_value) {
  const std::optional<Yaml> value = node.find(key);
  return value ? static_cast<int>(value->integer(min, kMaxPlace)) : default_value;
}

FaultAction read_frame_fault(const Yaml& node, FrameFault::Kind kind) {
  FrameFault fault;
  fault.kind = kind;
  fault.row = static_cast<int>(node.require("row").integer(0, kMaxPlace));
  fault.column = read_count(node, "column", 0, 0);
  fault.clocks = read_count(node, "clocks", 1, read_count(node, "pixels", 1, 1));
  return [fault, where = node.where()](FaultInjector& injector) {
    FrameFault placed = fault;
    placed.on_miss = [fault, where,
                      &diagnostics = injector.bench().sensor().diagnostics()](Time at) {
      diagnostics.report(
          kFaultMissed, at,
          fmt::format(
              "the fault was never injected: the next frame did not reach row {}, column {}",
              fault.row, fault.column),
          {}, where);
    };
    injector.pins().add(placed);
  };
}

FaultAction read_glitch(const Yaml& node) {
  node.allow_keys({"pin", "row", "column", "clocks"});
  const bool frame = node.require("pin").choice({"frame_valid", "line_valid"}) == 0;
  return read_frame_fault(
      node, frame ? FrameFault::Kind::frame_valid_glitch : FrameFault::Kind::line_valid_glitch);
}

FaultAction read_stuck_bit(const Yaml& node, const Part& part) {
  node.allow_keys({"bit", "level"});
  const int bit = static_cast<int>(node.require("bit").integer(0, part.array.bits - 1));
  const bool level = node.require("level").boolean();
  return [=](FaultInjector& injector) { injector.pins().stick_bit(bit, level); };
}

void hold_sdata(FaultBench& bench, bool held) {
  bench.sensor().bus().hold_sdata_low(held);
  bench.resolve_bus();
}

void gate_clock(FaultBench& bench, bool stopped) { bench.gate_extclk(stopped); }

// `on` or `off`, or a time that the step then takes.
FaultAction read_lasting(const Yaml& node, void (*set)(FaultBench&, bool)) {
  if (const std::optional<bool> on = parse_boolean(node.text())) {
    return [=](FaultInjector& injector) { set(injector.bench(), *on); };
  }
  return [set, duration = node.duration()](FaultInjector& injector) {
    set(injector.bench(), true);
    injector.bench().wait(duration);
    set(injector.bench(), false);
  };
}

FaultAction read_one_fault(const std::string& name, const Yaml& value, const Part& part) {
  if (name == "no_acknowledge") {
    const int count = static_cast<int>(value.integer(0, kMaxPlace));
    return [count](FaultInjector& injector) {
      injector.bench().sensor().bus().refuse_acknowledges(count);
    };
  }
  if (name == "sdata_low") return read_lasting(value, hold_sdata);
  if (name == "clock_stopped") return read_lasting(value, gate_clock);
  if (name == "glitch") return read_glitch(value);
  if (name == "stuck_bit") return read_stuck_bit(value, part);
  if (name == "cut_frame") {
    return read_frame_fault(value.allow_keys({"row", "column"}), FrameFault::Kind::cut_frame);
  }
  return read_frame_fault(value.allow_keys({"row", "pixels"}), name == "short_line"
                                                                   ? FrameFault::Kind::short_line
                                                                   : FrameFault::Kind::long_line);
}

void end_all_faults(FaultInjector& injector) {
  injector.pins().clear();
  injector.bench().sensor().bus().refuse_acknowledges(0);
  hold_sdata(injector.bench(), false);
  gate_clock(injector.bench(), false);
}

}  // namespace

std::vector<DiagnosticKind> fault_diagnostics() { return {kFaultMissed}; }

FaultInjector::FaultInjector(FaultBench& bench) : bench_(bench) {
  bench_.sensor().add_observer(*this, Sensor::Probe::before_faults);
}

FaultInjector::~FaultInjector() = default;

PinFaults& FaultInjector::pins() {
  if (!pins_) {
    pins_ = std::make_unique<PinFaults>();
    pins_->assume_frame_valid(frame_valid_);
  }
  // Setting it again drops a span that was altered before the coming change.
  bench_.sensor().set_filter(pins_.get());
  return *pins_;
}

void FaultInjector::finish() {
  if (pins_) pins_->end_run(bench_.now());
}

FaultStep read_fault(const Yaml& node, const Part& part) {
  if (node.is_scalar() && to_lower(node.text()) == "none") return {end_all_faults};
  if (!node.is_map() || node.entries().empty()) {
    node.fail("a fault is a map such as {cut_frame: {row: 10}}, or the word none");
  }
  for (const char* key : {"jitter", "skew", "output_delay"}) {
    if (const std::optional<Yaml> value = node.find(key)) {
      value->fail(fmt::format("{0} is set by a step of its own, 'timing: {{{0}: ...}}'", key));
    }
  }
  node.allow_keys({"no_acknowledge", "sdata_low", "clock_stopped", "cut_frame", "short_line",
                   "long_line", "glitch", "stuck_bit"});
  std::vector<FaultAction> actions;
  for (const Yaml::Entry& entry : node.entries()) {
    actions.push_back(read_one_fault(to_lower(entry.key.text()), entry.value, part));
  }
  return {[actions](FaultInjector& injector) {
    for (const FaultAction& action : actions) action(injector);
  }};
}

}  // namespace vsensor
