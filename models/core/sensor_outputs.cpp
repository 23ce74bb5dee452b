// Sensor: from the sequencer and the part's pin control to spans.

#include <algorithm>

#include "models/core/sensor.h"

namespace vsensor {
namespace {

constexpr std::int64_t kFrozenSpan = std::int64_t{1} << 40;

}  // namespace

const PinControl& Sensor::control() {
  if (!control_) control_ = pin_control();
  return *control_;
}

void Sensor::describe_pixclk(const PinControl& control) {
  Span& span = own_span_;
  span.pixclk = control.pixclk;
  span.pixclk_delay = 0;
  if (!span.pixclk_runs()) return;
  if (extclk().stopped()) {
    span.pixclk = Pixclk::low;
  } else if (control.shift != 0) {
    // A shift of half a cycle is an inversion.
    const int divisor = control.shift_divisor;
    const int halves = (2 * control.shift % (2 * divisor) + 2 * divisor) % (2 * divisor);
    if (halves >= divisor) {
      span.pixclk = span.pixclk == Pixclk::rises_first ? Pixclk::falls_first : Pixclk::rises_first;
    }
    span.pixclk_delay = span.clock.frequency.periods(halves % divisor) / (2 * divisor);
  }
}

void Sensor::describe_span() {
  const auto frozen = [this] { return extclk().stopped() || control().frozen; };
  if (!frozen()) {
    time_ = next_launch();
    if (sequencer_.run_due_timers()) control_.reset();
  }
  const PinControl& pins = control();
  Span& span = own_span_;
  sequencer_.describe(pins.line_valid, span);
  span_frozen_ = frozen();
  span.steady_dout = 0;
  if (span_frozen_) {
    span.count = kFrozenSpan;
    if (span.row != nullptr && !pins.dout_low) span.steady_dout = *span.dout();
  }
  if (span_frozen_ || pins.dout_low) span.row = nullptr;
  if (pins.sync_low) span.frame_valid = span.line_valid = false;
  span.clock = clocks_.clock();
  span.first = clocks_.cycle();
  describe_pixclk(pins);
  span.signals = (signals_ & pins.signal_mask) ^ pins.signal_invert;
  span.floating = pins.floating;
  span.in_reset = in_reset() || reset_unseen_;
  span.frame = frame_on_pins();
  span.serial = extclk().stopped() ? nullptr : pins.serial;
}

const Span& Sensor::peek() {
  if (!span_valid_) {
    describe_span();
    pin_span_ = own_span_;
    if (filter_ != nullptr) filter_->alter(pin_span_);
    // After the faults, which think of high as valid.
    if ((pin_span_.floating & kFloatSync) == 0) {
      pin_span_.frame_valid ^= pin_span_.frame_valid_inverted = control().invert_frame_valid;
      pin_span_.line_valid ^= pin_span_.line_valid_inverted = control().invert_line_valid;
    }
    span_valid_ = true;
  }
  return pin_span_;
}

void Sensor::tell_imager_of_signals() {
  const std::uint8_t driven = own_span_.signals & ~(own_span_.floating / kFloatFirstSignal);
  for (std::size_t i = 0; driven != signals_on_pins_ && i < part_.outputs.size(); ++i) {
    if ((((driven ^ signals_on_pins_) >> i) & 1) != 0) {
      imager_.output_changed(part_.outputs[i].name, own_span_.launch(0), ((driven >> i) & 1) != 0);
    }
  }
  signals_on_pins_ = driven;
}

void Sensor::consume(std::int64_t cycles) {
  cycles = std::min(cycles, peek().count);
  if (cycles <= 0) return;
  own_span_.count = pin_span_.count = cycles;
  tell_imager_of_signals();
  // By index, since an observer may add or remove one.
  for (std::size_t i = 0; i < observers_.size(); ++i) {
    const auto [observer, probe] = observers_[i];
    observer->observe(probe == Probe::pins ? pin_span_ : own_span_);
  }
  if (filter_ != nullptr) filter_->passed(own_span_);
  on_cycles(own_span_);
  reset_unseen_ = false;
  clocks_.advance(cycles);
  if (!span_frozen_) sequencer_.advance(cycles);
  span_valid_ = false;
}

void Sensor::run_until(Time time) {
  time = std::min(time, kNever - 1);
  while (next_launch() <= time) {
    const Span& span = peek();
    consume((span.clock.first_edge_after(time) + 1) / 2 - span.first);
  }
}

void Sensor::add_observer(SpanObserver& observer, Probe probe) {
  observers_.emplace_back(&observer, probe);
}

void Sensor::remove_observer(SpanObserver& observer) {
  const auto is_it = [&](const auto& entry) { return entry.first == &observer; };
  observers_.erase(std::remove_if(observers_.begin(), observers_.end(), is_it), observers_.end());
}

void Sensor::set_filter(SpanFilter* filter) {
  filter_ = filter;
  span_valid_ = false;
}

void Sensor::set_signal(int index, bool level) {
  signals_ = static_cast<std::uint8_t>(level ? signals_ | 1 << index : signals_ & ~(1 << index));
}

}  // namespace vsensor
