#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>

#include "models/core/span.h"

namespace vsensor {

// Pixel clock cycles since power-up, not counting those in which the part stood still.
using Cycle = std::int64_t;

// Where a frame's edges lie, in cycles from its frame start.
struct Raster {
  std::int64_t first_line = 0;   // The first LV rise.
  std::int64_t line_clocks = 1;  // From one LV rise to the next; more than line_length.
  int lines = 0;
  int line_length = 0;
  std::int64_t fv_rise = 0;  // 0 or more.
  std::int64_t fv_fall = 0;
  std::int64_t length = 1;  // To the next frame start; at least fv_fall and the last line's end.
  // Cycles before LV rises and after it falls in which DOUT carries the row's data too.
  int data_before = 0;
  int data_after = 0;
};

enum class LineValid { normal, continuous, continuous_xor_fv, normal_xor_fv };

// Counts cycles, runs timers, and walks a raster to say what FV, LV and DOUT do.
class Sequencer {
 public:
  // A frame's timers go when it is cut; the chip's go only at a reset.
  enum class Scope { frame, chip };
  // Called as a line's data begins. The painter fills data_before + line_length + data_after.
  using LineSource = std::function<RowData::Painter(int line)>;

  explicit Sequencer(LineSource source) : source_(std::move(source)) {}

  // The cycle that is launched next.
  Cycle now() const { return now_; }

  // Runs `action` just before cycle `when`, or before the next one if that has passed. Timers of
  // one cycle run in the order in which they were set.
  void at(Cycle when, Scope scope, std::function<void()> action);
  void cancel(Scope scope);

  // A masked frame keeps FV and the normal LV low.
  void start_raster(const Raster& raster, bool masked);
  void stop_raster() { raster_.reset(); }
  // The first cycle, from now on, that no line of the raster is in the middle of.
  Cycle end_of_line() const;

  // Returns whether there were any.
  bool run_due_timers();
  // Sets the span's count, FV, LV and data for the cycles from now().
  void describe(LineValid format, Span& span);
  void advance(std::int64_t cycles) { now_ += cycles; }

 private:
  struct Timer {
    Scope scope;
    std::function<void()> action;
  };

  // Where a cycle lies on the grid of lines, which runs on through vertical blanking.
  struct Place {
    std::int64_t line;
    std::int64_t column;  // From the LV rise; negative in the data before it.
  };
  Place place_of(std::int64_t position) const;

  LineSource source_;
  Cycle now_ = 0;
  std::multimap<Cycle, Timer> timers_;
  std::optional<Raster> raster_;
  Cycle raster_start_ = 0;
  bool masked_ = false;
  int loaded_line_ = -1;
  RowData row_;
};

}  // namespace vsensor
