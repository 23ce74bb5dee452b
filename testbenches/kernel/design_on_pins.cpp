#include "testbenches/kernel/design_on_pins.h"

#include <algorithm>

namespace vsensor {
namespace {

PinWord read_pins(const CameraSignals& signals) {
  PinWord pins = signals.dout.read() | (signals.pixclk.read() ? kPinPixclk : 0) |
                 (signals.frame_valid.read() ? kPinFrameValid : 0) |
                 (signals.line_valid.read() ? kPinLineValid : 0);
  for (std::size_t i = 0; i < signals.outputs.size(); ++i) {
    pins |= PinWord{signals.outputs[i].read()} << (kPinSignalsShift + i);
  }
  for (std::size_t i = 0; i < signals.lanes.size(); ++i) {
    pins |= PinWord{signals.lanes[i].read()} << (kPinLanesShift + i);
  }
  return signals.lanes.back().read() || signals.lane_clock_bar.read() ? pins | kPinLanesOn : pins;
}

}  // namespace

DesignOnPins::DesignOnPins(Dut& dut, std::vector<CameraSignals*> cameras)
    : dut_(dut), cameras_(std::move(cameras)), pins_(cameras_.size()) {
  // So that each is written once, whatever its level.
  for (std::size_t i = 0; i < cameras_.size(); ++i) input_levels_.push_back(~dut.outputs(i).inputs);
}

std::vector<const sc_core::sc_event*> DesignOnPins::events() const {
  std::vector<const sc_core::sc_event*> events{&due_, &late_};
  for (CameraSignals* camera : cameras_) {
    events.push_back(&camera->dout.value_changed_event());
    for (const auto* signal :
         {&camera->pixclk, &camera->frame_valid, &camera->line_valid, &camera->lane_clock_bar,
          &camera->bus.scl_pull, &camera->bus.sda_pull, &camera->sensor_sda_pull}) {
      events.push_back(&signal->value_changed_event());
    }
    for (const auto& signal : camera->outputs) events.push_back(&signal.value_changed_event());
    for (const auto& signal : camera->lanes) events.push_back(&signal.value_changed_event());
  }
  return events;
}

void DesignOnPins::advance() {
  dut_.enter();
  while (dut_.next_event() < kernel_.now()) dut_.advance(dut_.next_event(), pins_.data());
}

void DesignOnPins::evaluate() {
  // An edge of PIXCLK at the same time takes a delta cycle to show, and the two must act as one.
  if (due_.triggered()) return late_.notify(sc_core::SC_ZERO_TIME);
  advance();
  // Pins that wait for the design's own edge are read again then.
  const Time early = dut_.next_event() - kernel_.now();
  for (std::size_t i = 0; (early == 0 || early > kSameEdge) && i < cameras_.size(); ++i) {
    pins_[i] = read_pins(*cameras_[i]);
  }
  dut_.advance(kernel_.now(), pins_.data());

  for (std::size_t i = 0; i < cameras_.size(); ++i) {
    const BusSignals& bus = cameras_[i]->bus;
    const bool pulled = std::any_of(cameras_.begin(), cameras_.end(), [&](CameraSignals* camera) {
      return &camera->bus == &bus && camera->sensor_sda_pull.read();
    });
    dut_.set_bus(i, !bus.scl_pull.read(), !bus.sda_pull.read() && !pulled);
  }
  for (std::size_t i = 0; i < cameras_.size(); ++i) write_outputs(i);
  if (kernel_.reaches(dut_.next_event())) due_.notify(kernel_.until(dut_.next_event()));
}

void DesignOnPins::write_outputs(std::size_t camera) {
  CameraSignals& signals = *cameras_[camera];
  const Connection connection = dut_.connection(camera);
  const DutOutputs outputs = dut_.outputs(camera);
  if (connection.drives_scl) {
    signals.design_scl_pull.write(!outputs.scl);
    signals.design_sda_pull.write(!outputs.sda);
  }
  if (connection.drives_extclk) signals.extclk.write(outputs.extclk);
  // Only changes, so that a `pin` step holds until the design next moves that pin.
  const std::uint32_t changed =
      connection.drives_inputs &
      (outputs.inputs ^ std::exchange(input_levels_[camera], outputs.inputs));
  for (std::size_t pin = 0; (changed >> pin) != 0; ++pin) {
    if ((changed >> pin & 1) != 0) signals.inputs[pin].write((outputs.inputs >> pin & 1) != 0);
  }
}

void DesignOnPins::catch_up() {
  advance();
  dut_.idle_until(kernel_.now());
  for (std::size_t i = 0; i < cameras_.size(); ++i) dut_.flush(i);
}

}  // namespace vsensor
