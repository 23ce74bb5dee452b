#include "models/systemc/pin_player.h"

#include <fmt/core.h>

#include "base/units.h"
#include "models/systemc/kernel_diagnostics.h"

namespace vsensor {

PinPlayer::PinPlayer(SensorHost& host, OutputSignals signals)
    : host_(host), out_(std::move(signals)), next_launch_(host.sensor().next_launch()) {
  if (out_.serial.any()) serial_ = std::make_unique<SerialPlayer>(out_.serial);
  host_.set_player(*this);
  spawn_method("play", {&wake_}, [this] { stream_ == Stream::off ? run() : stream(); });
}

void PinPlayer::catch_up(Time time) {
  if (next_launch_ <= time) end_stream();
  while (next_launch_ <= time) launch();
}

void PinPlayer::resume() {
  end_stream();
  span_.count = 0;
  played_ = 0;
  next_launch_ = host_.sensor().next_launch();
  // An earlier wake-up that is pending stays, and finds nothing to do.
  schedule();
}

// Signals are written here alone, since each may have only one writer.
void PinPlayer::run() {
  const Time now = host_.kernel().now();
  if (next_step_ == steps_.size() && next_launch_ <= now) {
    if (plain_cycles_ && played_ < span_.count) {
      // A stream does not look at the time, so no stray wake-up may be pending.
      wake_.cancel();
      stream_ = Stream::launch;
      return stream();
    }
    launch();
  }
  if (next_step_ < steps_.size() && steps_[next_step_].time <= now) {
    apply(steps_[next_step_]);
    if (++next_step_ == steps_.size()) {
      steps_.clear();
      next_step_ = 0;
    }
  }
  schedule();
}

void PinPlayer::stream() {
  if (stream_ == Stream::middle) {
    write_pixclk(second_half_);
    stream_ = played_ < span_.count ? Stream::launch : Stream::off;
    return wake_.notify(host_.kernel().until(next_launch_));
  }
  if (stream_ == Stream::launch) {
    edge_.next();
    middle_ = edge_.time();
    edge_.next();
    next_launch_ = edge_.time();
    write_pixclk(first_half_);
    const std::uint16_t dout = row_ != nullptr ? row_[played_] : span_.steady_dout;
    ++played_;
    if (std::exchange(dout_, dout) != dout && has_clocked_processes) {
      stream_ = Stream::dout;
      return wake_.notify(sc_core::SC_ZERO_TIME);
    }
  }
  if (row_ != nullptr) out_.dout->write(dout_);
  stream_ = Stream::middle;
  wake_.notify(host_.kernel().until(middle_));
}

// Queues what is left of the cycle. The wake-up that is pending suits it.
void PinPlayer::end_stream() {
  const Stream next = std::exchange(stream_, Stream::off);
  if (next == Stream::dout) steps_.push_back({host_.kernel().now(), Step::Kind::dout, dout_});
  if (next == Stream::dout || next == Stream::middle) {
    steps_.push_back({middle_, Step::Kind::pixclk, second_half_});
  }
}

void PinPlayer::schedule() {
  const Time next = next_step_ < steps_.size() ? steps_[next_step_].time : next_launch_;
  if (host_.kernel().reaches(next)) wake_.notify(host_.kernel().until(next));
}

void PinPlayer::launch() {
  if (played_ == span_.count) {
    begin_span();
  } else {
    queue_cycle(false);
  }
}

void PinPlayer::begin_span() {
  Sensor& sensor = host_.sensor();
  if (span_.count > 0) {
    sensor.consume(span_.count);
    span_.count = played_ = 0;
    // The next span may be on another clock.
    const Time expected = std::exchange(next_launch_, sensor.next_launch());
    if (next_launch_ > expected) return;
  }
  const bool frame_valid = span_.frame_valid;
  const bool line_valid = span_.line_valid;
  span_ = sensor.peek();
  if (on_span && !on_span(span_)) {
    span_.pixclk = pixclk_ ? Pixclk::high : Pixclk::low;
    span_.row = nullptr;
    span_.serial = nullptr;
  }

  const bool clock_driven = out_.pixclk != nullptr && (span_.floating & kFloatPixclk) == 0;
  const bool dout_driven = out_.dout != nullptr && (span_.floating & kFloatDout) == 0;
  const Pixclk pixclk = clock_driven ? span_.pixclk : Pixclk::low;
  first_half_ = pixclk == Pixclk::rises_first || pixclk == Pixclk::high;
  second_half_ = pixclk == Pixclk::falls_first || pixclk == Pixclk::high;
  row_ = dout_driven ? span_.dout() : nullptr;
  if (!dout_driven) span_.steady_dout = 0;
  const bool sends_lanes = serial_ && span_.serial != nullptr;
  every_cycle_ = first_half_ != second_half_ || row_ != nullptr || sends_lanes;
  plain_cycles_ = first_half_ != second_half_ && span_.pixclk_delay == 0 && !sends_lanes &&
                  host_.kernel().reaches(span_.launch(span_.count));
  if (first_half_ != second_half_) check_resolution();

  edge_ = EdgeWalker(span_.clock, 2 * span_.first);
  played_ = 0;
  queue_cycle(true);
  if (span_.frame_valid != frame_valid || (line_valid && !span_.line_valid)) {
    sensor.consume(1);
    span_.count = played_ = 0;
    next_launch_ = sensor.next_launch();
  } else if (!every_cycle_) {
    played_ = span_.count;
    next_launch_ = span_.launch(span_.count);
  }
}

void PinPlayer::queue_cycle(bool first) {
  const Time launch = edge_.time();
  edge_.next();
  const Time middle = edge_.time();
  edge_.next();
  next_launch_ = edge_.time();

  if (span_.pixclk_delay == 0) queue_pixclk(launch, first_half_);
  const std::uint16_t dout = row_ != nullptr ? row_[played_] : span_.steady_dout;
  if (first) {
    const bool sync = (span_.floating & kFloatSync) == 0;
    const auto signals =
        static_cast<std::uint8_t>(span_.signals & ~(span_.floating / kFloatFirstSignal));
    steps_.push_back(
        {launch,
         Step::Kind::all_data,
         dout,
         {sync && span_.frame_valid, sync && span_.line_valid, signals, span_.floating}});
  } else if (dout != dout_) {
    steps_.push_back({launch, Step::Kind::dout, dout});
  }
  dout_ = dout;
  queue_pixclk(launch + span_.pixclk_delay, first_half_);
  queue_pixclk(middle + span_.pixclk_delay, second_half_);
  if (serial_) serial_->launch(span_, played_);
  ++played_;
}

void PinPlayer::queue_pixclk(Time time, bool level) {
  if (std::exchange(pixclk_, level) != level) steps_.push_back({time, Step::Kind::pixclk, level});
}

void PinPlayer::apply(const Step& step) const {
  const auto drive = [](auto* signal, auto value) {
    if (signal != nullptr) signal->write(value);
  };
  if (step.kind == Step::Kind::pixclk) return write_pixclk(step.value != 0);
  drive(out_.dout, std::uint32_t{step.value});
  if (step.kind == Step::Kind::dout) return;
  drive(out_.frame_valid, step.levels.frame_valid);
  drive(out_.line_valid, step.levels.line_valid);
  for (std::size_t i = 0; i < out_.signals.size(); ++i) {
    drive(out_.signals[i], (step.levels.signals >> i & 1) != 0);
  }
  drive(out_.floating, std::uint32_t{step.levels.floating});
  drive(out_.dout_driven, (step.levels.floating & kFloatDout) == 0);
}

void PinPlayer::write_pixclk(bool level) const {
  if (on_pixclk) on_pixclk(level);
  out_.pixclk->write(level);
}

void PinPlayer::check_resolution() {
  const Frequency frequency = span_.clock.frequency;
  if (std::exchange(checked_frequency_, frequency) == frequency) return;
  const Time tick = host_.kernel().resolution();
  const Time period = frequency.periods(1);
  if (40 * tick <= period || period % (2 * tick) == 0) return;
  host_.sensor().diagnostics().report(
      kCoarseTimeResolution, span_.launch(0),
      fmt::format("the time resolution is {}, so the edges of a {} PIXCLK come up to that much "
                  "late; call sc_set_time_resolution(1, SC_PS) first in sc_main",
                  format_duration(tick), format_frequency(frequency.hertz())),
      "PIXCLK");
}

}  // namespace vsensor
