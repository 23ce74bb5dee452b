#include "testbenches/kernel/design_on_pins.h"

#include "models/lanes/lane_shifter.h"

namespace vsensor {

DesignOnPins::DesignOnPins(const Design& design, Sensor& sensor, const DesignRunOptions& options,
                           BenchSignals& signals)
    : design_(design),
      signals_(signals),
      running_(design, sensor.diagnostics(), sensor.extclk(), options),
      has_lanes_(!sensor.part().serial_pairs.empty()) {
  for (std::size_t pin = 0; pin < signals.inputs.size(); ++pin) {
    if (design.drives_input(static_cast<int>(pin))) driven_inputs_ |= 1U << pin;
  }
}

std::vector<const sc_core::sc_event*> DesignOnPins::events() const {
  std::vector<const sc_core::sc_event*> events{&due_, &late_, &signals_.dout.value_changed_event()};
  for (const auto* signal : {&signals_.pixclk, &signals_.frame_valid, &signals_.line_valid,
                             &signals_.scl_pull, &signals_.sda_pull, &signals_.sensor_sda_pull}) {
    events.push_back(&signal->value_changed_event());
  }
  for (const auto& signal : signals_.outputs) events.push_back(&signal.value_changed_event());
  for (const auto& signal : signals_.lanes) events.push_back(&signal.value_changed_event());
  events.push_back(&signals_.lane_clock_bar.value_changed_event());
  return events;
}

DesignInputs DesignOnPins::read_inputs() const {
  DesignInputs inputs{signals_.pixclk.read(), signals_.frame_valid.read(),
                      signals_.line_valid.read(), static_cast<std::uint16_t>(signals_.dout.read())};
  for (std::size_t i = 0; i < signals_.outputs.size(); ++i) {
    if (signals_.outputs[i].read()) inputs.signals |= 1 << i;
  }
  for (std::size_t i = 0; has_lanes_ && i < signals_.lanes.size(); ++i) {
    if (signals_.lanes[i].read()) inputs.lanes |= 1 << i;
  }
  if (signals_.lanes.back().read() || signals_.lane_clock_bar.read()) {
    inputs.lanes |= LaneShifter::kDriven;
  }
  inputs.scl = !signals_.scl_pull.read();
  inputs.sda = !signals_.sda_pull.read() && !signals_.sensor_sda_pull.read();
  return inputs;
}

void DesignOnPins::evaluate() {
  // An edge of PIXCLK at the same time takes a delta cycle to show, and the two must act as one.
  if (due_.triggered()) return late_.notify(sc_core::SC_ZERO_TIME);
  applied_ = read_inputs();
  running_.advance(kernel_.now(), applied_);
  const DesignOutputs outputs = running_.outputs();
  if (design_.is_i2c_controller()) {
    signals_.design_scl_pull.write(!outputs.scl);
    signals_.design_sda_pull.write(!outputs.sda);
  }
  if (design_.drives_extclk()) signals_.extclk.write(outputs.extclk);
  // Only changes, so that a `pin` step holds until the design next moves that pin.
  const std::uint32_t changed =
      driven_inputs_ & (outputs.inputs ^ input_levels_.value_or(~outputs.inputs));
  for (std::size_t pin = 0; (changed >> pin) != 0; ++pin) {
    if (((changed >> pin) & 1) != 0) signals_.inputs[pin].write(((outputs.inputs >> pin) & 1) != 0);
  }
  input_levels_ = outputs.inputs;
  if (kernel_.reaches(running_.next_event())) due_.notify(kernel_.until(running_.next_event()));
}

void DesignOnPins::catch_up() {
  running_.advance(kernel_.now(), applied_);
  running_.flush();
}

void DesignOnPins::control(const std::function<void(DesignControls&)>& action) {
  catch_up();
  action(running_.controls());
  due_.notify(sc_core::SC_ZERO_TIME);
}

}  // namespace vsensor
