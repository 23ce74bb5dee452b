#pragma once

#include <cstdint>
#include <vector>

#include "models/core/span.h"

namespace vsensor {

// Damage to one frame, placed by row and column of the sensor's undamaged output.
struct FrameFault {
  enum class Kind { cut_frame, short_line, long_line, frame_valid_glitch, line_valid_glitch };

  Kind kind = Kind::cut_frame;
  int row = 0;
  // Counts pixel clocks from the row's first pixel, on into the blanking that follows it.
  int column = 0;
  int clocks = 1;
  // Called if the next frame begins, or the run ends, without that place having come.
  std::function<void(Time)> on_miss;
};

// Damages FV, LV and DOUT on their way to the pins.
class PinFaults : public SpanFilter {
 public:
  // For the next frame whose FV rises.
  void add(FrameFault fault) { queued_.push_back(std::move(fault)); }
  void stick_bit(int bit, bool level);
  void clear();
  void end_run(Time now);
  // Tells a filter that is installed in mid-frame not to take that frame for a new one.
  void assume_frame_valid(bool level) { was_frame_valid_ = level; }

  void alter(Span& span) override;
  void passed(const Span& original) override;

 private:
  struct Armed {
    FrameFault fault;
    std::int64_t done = 0;  // Clocks of it that have passed.
  };
  // Where a span begins.
  struct Place {
    int row = -1;
    std::int64_t column = 0;
    int line_length = 0;
    bool new_frame = false;
  };

  Place place_of(const Span& span) const;
  // Clocks from the place to the fault's first; negative if that is not in this row, or has passed.
  static std::int64_t distance(const FrameFault& fault, const Place& place);
  static void apply(const Armed& armed, const Place& place, const Span& original, Span& span);
  void stick(Span& span);
  void arm_queued(Time now);

  std::vector<FrameFault> queued_;
  std::vector<Armed> armed_;
  Place place_;
  bool was_frame_valid_ = false;
  bool was_line_valid_ = false;
  std::uint16_t stuck_high_ = 0;
  std::uint16_t stuck_low_ = 0;
  RowData stuck_row_;
};

}  // namespace vsensor
