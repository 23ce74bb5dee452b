#pragma once

#include <functional>

#include "models/pins/pin_stream.h"

namespace vsensor {

// Takes a sensor's spans a piece at a time, and lays them out in a PinStream.
//
// A piece is played first and consumed afterwards, so that an input in the middle of it can still
// cut it short. So the sensor lags its pins until catch_up() is called. Its observers hear at once
// when FV changes or the outputs begin to float, so that they can stop the run there.
class SpanFeed {
 public:
  SpanFeed(Sensor& sensor, PinWord wired)
      : sensor_(sensor), stream_(wired), next_launch_(sensor.next_launch()) {}

  // Called as each piece begins. If it returns false, PIXCLK, DOUT and the lanes rest during it.
  std::function<bool(const Span&)> on_span;
  // If set, plays cycles whose changes all lie on the clock's edges, past the stream, as far as it
  // likes. It moves `edges` on, and returns by how many.
  std::function<std::int64_t(const SpanLevels&, std::int64_t first, std::int64_t cycles,
                             EdgeWalker& edges)>
      play_burst;
  bool prompt_lines = false;  // Observers also hear at once when LV falls.
  bool short_pieces = false;  // Even while the pins are steady.

  PinStream& stream() { return stream_; }

  // When feed() is due: the launch of the first cycle that has not been laid out.
  Time next_launch() const { return next_launch_; }
  // When the span last begun ends, if no input comes.
  Time span_end() const { return span_.count > 0 ? span_.launch(span_.count) : next_launch_; }
  // Consumes the last piece if all of it has been laid out; returns whether it did.
  bool end_piece();
  // Lays out more cycles, or plays a burst that ends by `limit`.
  void feed(Time limit);

  // Runs the sensor until `time`, ahead of an input. Call restart() after the input.
  void catch_up(Time time);
  void restart(Time time);

 private:
  void begin_piece();
  bool try_burst(Time limit);

  Sensor& sensor_;
  PinStream stream_;
  Span span_;
  std::int64_t cycles_ = 0;  // Of the piece; 0 between pieces.
  std::int64_t fed_ = 0;
  std::int64_t batch_ = 1;
  bool steady_ = false;
  bool urgent_ = false;
  Time next_launch_ = 0;
};

}  // namespace vsensor
