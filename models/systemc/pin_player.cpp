#include "models/systemc/pin_player.h"

#include <fmt/format.h>

#include <utility>

#include "base/units.h"
#include "models/systemc/kernel_diagnostics.h"

namespace vsensor {
namespace {

PinWord bound_pins(const OutputSignals& out) {
  const OutputSignals::Lanes none{};
  return (out.pixclk != nullptr ? kPinPixclk : 0) | (out.dout != nullptr ? kPinDout : 0) |
         (out.frame_valid != nullptr ? kPinFrameValid : 0) |
         (out.line_valid != nullptr ? kPinLineValid : 0) | (out.signals.empty() ? 0 : kPinSignals) |
         (out.dout_driven != nullptr ? kPinFloating : 0) |
         (out.positive != none || out.negative != none ? kPinLanes : 0);
}

}  // namespace

PinPlayer::PinPlayer(SensorHost& host, OutputSignals signals)
    : host_(host), out_(std::move(signals)), feed_(host.sensor(), bound_pins(out_)) {
  feed_.prompt_lines = true;
  feed_.on_span = [this](const Span& span) {
    if (out_.pixclk != nullptr && SpanLevels(span, kPinPixclk).clocked) check_resolution(span);
    return !on_span || on_span(span);
  };
  host_.set_player(*this);
  spawn_method("play", {&wake_}, [this] { run(); });
}

void PinPlayer::catch_up(Time time) {
  while (feed_.next_launch() <= time) {
    if (!feed_.end_piece()) feed_.feed(time);
  }
}

void PinPlayer::resume() {
  feed_.restart(host_.kernel().now());
  // An earlier wake-up that is pending stays, and finds nothing to do.
  schedule();
}

// Signals are written here alone, since each may have only one writer. Changes that a coarse
// resolution puts on one tick still get a delta cycle each.
void PinPlayer::run() {
  PinStream& stream = feed_.stream();
  if (std::exchange(data_due_, false)) {
    write_data(stream.pins());
    return schedule();
  }
  const Time now = host_.kernel().now();
  catch_up(now);
  if (stream.next_time() > now) return schedule();

  const PinWord pins = stream.take(stream.next_time());
  if (((pins ^ written_) & kPinPixclk) != 0) {
    written_ ^= kPinPixclk;
    if (on_pixclk) on_pixclk((pins & kPinPixclk) != 0);
    out_.pixclk->write((pins & kPinPixclk) != 0);
    data_due_ = ((pins ^ written_) & ~(has_clocked_processes ? 0 : kPinDout)) != 0;
  }
  if (data_due_) return wake_.notify(sc_core::SC_ZERO_TIME);
  write_data(pins);
  schedule();
}

void PinPlayer::schedule() {
  const Time next = std::min(feed_.stream().next_time(), feed_.next_launch());
  if (host_.kernel().reaches(next)) wake_.notify(host_.kernel().until(next));
}

void PinPlayer::write_data(PinWord pins) {
  const PinWord changed = pins ^ std::exchange(written_, pins);
  if ((changed & kPinDout) != 0) out_.dout->write(pins & kPinDout);
  if ((changed & ~kPinDout) == 0) return;
  const auto write = [](OutputSignals::Bit signal, bool level) {
    if (signal != nullptr) signal->write(level);
  };
  write(out_.frame_valid, (pins & kPinFrameValid) != 0);
  write(out_.line_valid, (pins & kPinLineValid) != 0);
  write(out_.dout_driven, (pins & floating_pins(kFloatDout)) == 0);
  for (std::size_t i = 0; i < out_.signals.size(); ++i) {
    write(out_.signals[i], (pins >> (kPinSignalsShift + i) & 1) != 0);
  }
  for (int lane = 0; lane <= SerialLanes::kLanes; ++lane) {
    write(out_.positive[lane], lane_level(pins, lane, true));
    write(out_.negative[lane], lane_level(pins, lane, false));
  }
}

void PinPlayer::check_resolution(const Span& span) {
  const Frequency frequency = span.clock.frequency;
  if (std::exchange(checked_frequency_, frequency) == frequency) return;
  const Time tick = host_.kernel().resolution();
  const Time period = frequency.periods(1);
  if (40 * tick <= period || period % (2 * tick) == 0) return;
  host_.sensor().diagnostics().report(
      kCoarseTimeResolution, span.launch(0),
      fmt::format("the time resolution is {}, so the edges of a {} PIXCLK come up to that much "
                  "late; call sc_set_time_resolution(1, SC_PS) first in sc_main",
                  format_duration(tick), format_frequency(frequency.hertz())),
      "PIXCLK");
}

}  // namespace vsensor
