#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "base/time.h"

namespace vsensor {

// What the pins cannot tell about a frame.
struct FrameInfo {
  std::uint64_t number = 0;  // Since power-up, masked frames too.
  // As planned.
  std::int64_t fv_clocks = 0;
  std::int64_t length_clocks = 0;  // To the next frame's start, if it follows at once.
  int lines = 0;
  int line_length = 0;
  // The size of the window on the array.
  int window_width = 0;
  int window_height = 0;
  // Lines and leading columns that are not picture: dark or embedded data.
  int lines_above = 0;
  int lines_below = 0;
  int columns_before = 0;
  // The colours of the output's first two pixels and the two below them, or "MONO".
  std::string bayer;
  int bits = 0;
  int pedestal = 0;
  int lowest_serial_pixel = 1;  // A serial interface reserves the values below, and sends this.
  std::array<float, 4> analog_gain{};  // By Channel.
  std::array<float, 4> digital_gain{};
  Time exposure = 0;
  bool bad = false;
  bool after_standby = false;  // The first frame on the pins since one.
  bool test_pattern = false;
};

// One row's DOUT values, worked out when first asked for.
class RowData {
 public:
  // Fills the row. It must depend only on what it has captured, as it may run late or never.
  using Painter = std::function<void(std::uint16_t*)>;

  void assign(std::size_t size, Painter painter) {
    values_.resize(size);
    painter_ = std::move(painter);
  }
  const std::uint16_t* values() const {
    if (painter_) {
      painter_(values_.data());
      painter_ = nullptr;
    }
    return values_.data();
  }

 private:
  mutable std::vector<std::uint16_t> values_;
  mutable Painter painter_;
};

// What PIXCLK does in each cycle.
enum class Pixclk : std::uint8_t { rises_first, falls_first, low, high };

// Bits of Span::floating.
inline constexpr std::uint8_t kFloatPixclk = 1;
inline constexpr std::uint8_t kFloatSync = 2;  // FV and LV
inline constexpr std::uint8_t kFloatDout = 4;
inline constexpr std::uint8_t kFloatFirstSignal = 8;  // Shifted left by the signal's index.
inline constexpr std::uint8_t kFloatAll = 0xFF;

class SerialLanes;

// A run of pixel clock cycles in which every output but PIXCLK and DOUT is constant. Spans follow
// each other without gaps, also while PIXCLK stands still. Pointers last until the sensor is next
// asked to go on.
//
// Cycle i is launched at launch(i): DOUT, FV, LV and the signals change then. PIXCLK's two edges
// come `pixclk_delay` after launch(i) and after the cycle's middle.
struct Span {
  Clock clock;
  std::int64_t first = 0;  // The first cycle's number on `clock`.
  std::int64_t count = 0;
  Pixclk pixclk = Pixclk::low;
  Time pixclk_delay = 0;  // Under half a cycle.
  bool frame_valid = false;
  bool line_valid = false;
  // Those two are the pins' levels. Where a pin is inverted, low means valid.
  bool frame_valid_inverted = false;
  bool line_valid_inverted = false;
  std::uint8_t signals = 0;  // Bit i is Part::outputs[i].
  // High-impedance outputs. The other members still say what would be driven.
  std::uint8_t floating = 0;
  std::uint16_t steady_dout = 0;  // DOUT when `row` is null.
  const RowData* row = nullptr;
  int row_offset = 0;
  bool in_reset = false;             // Also set in the first span after one.
  const FrameInfo* frame = nullptr;  // Set while a frame is being read out.
  SerialLanes* serial = nullptr;     // Set while a serial interface is sending.

  Time launch(std::int64_t cycle) const { return clock.edge(2 * (first + cycle)); }
  bool in_frame() const { return frame_valid != frame_valid_inverted; }
  bool in_line() const { return line_valid != line_valid_inverted; }
  bool pixclk_runs() const {
    return pixclk == Pixclk::rises_first || pixclk == Pixclk::falls_first;
  }
  // `count` values, or null for steady_dout.
  const std::uint16_t* dout() const {
    return row != nullptr ? row->values() + row_offset : nullptr;
  }
};

// Data lanes 0 to 3 and a clock lane whose edges are centred in the bits.
class SerialLanes {
 public:
  static constexpr int kLanes = 4;

  struct Timing {
    int bits_per_cycle = 0;
    int lanes = 0;  // Those in use; the others rest low.
    // In eighths of a bit; the last is the clock lane's.
    std::array<int, kLanes + 1> delay{};
  };

  virtual ~SerialLanes() = default;
  virtual Timing timing() const = 0;
  // Writes a byte for each bit time of `cycles` cycles from the span's cycle `from`: bit k is
  // lane k, and bit 4 is the level that the clock lane takes in the middle of that bit time.
  virtual void bits(const Span& span, std::int64_t from, std::int64_t cycles,
                    std::uint8_t* out) = 0;
};

class SpanObserver {
 public:
  virtual ~SpanObserver() = default;
  virtual void observe(const Span& span) = 0;
};

// Stands between the die and its pins, to inject faults.
class SpanFilter {
 public:
  virtual ~SpanFilter() = default;
  // May shorten the span and change its levels and data. May be asked about a span again.
  virtual void alter(Span& span) = 0;
  // The first cycles of the span last altered have passed; `original` is those, unaltered.
  virtual void passed(const Span& original) = 0;
};

}  // namespace vsensor
