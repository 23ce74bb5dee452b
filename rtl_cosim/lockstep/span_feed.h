#pragma once

#include <functional>

#include "models/core/sensor.h"
#include "rtl_cosim/lockstep/board.h"
#include "rtl_cosim/lockstep/pin_schedule.h"

namespace vsensor {

// Takes a sensor's spans a piece at a time and brings them to a board's pins.
//
// A piece is played first and consumed afterwards, so that an input in the middle of it can still
// cut it short. So the sensor lags the board until catch_up() is called.
class SpanFeed {
 public:
  // `board` may be null. `consumed` is called with the time up to which a piece has passed.
  SpanFeed(Sensor& sensor, Board* board, const Wiring* wiring, std::uint64_t seed,
           std::function<void(Time)> consumed);

  PinSchedule& schedule() { return schedule_; }
  // When feed() is due: the launch of the first cycle that has not been laid out.
  Time next_launch() const { return next_launch_; }
  // Consumes the last piece if all of it has been played; returns whether it did.
  bool end_piece();
  // Lays out more cycles, or plays them at once as far as `limit` where it can.
  void feed(Time limit);
  // Runs the sensor until `time`, ahead of an input. Call restart() after the input.
  void catch_up(Time time);
  void restart(Time time);

 private:
  void begin_piece();
  bool play_at_once(Time limit);

  Sensor& sensor_;
  Board* board_;
  bool plays_at_once_;
  bool takes_dout_;
  std::function<void(Time)> consumed_;
  PinSchedule schedule_;

  const Span* span_ = nullptr;  // Null between pieces.
  SpanLevels levels_;
  std::int64_t cycles_ = 0;
  std::int64_t fed_ = 0;
  EdgeWalker edges_;
  Time next_launch_ = 0;
  // FV as the observers last saw it.
  bool frame_valid_ = false;
};

}  // namespace vsensor
