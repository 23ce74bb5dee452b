#pragma once

#include <cstdint>

#include "models/core/span.h"

namespace vsensor {

// The levels of all the sensor's outputs in one word, so that a change is found by one comparison.
using PinWord = std::uint32_t;

inline constexpr PinWord kPinDout = 0xFFFF;
inline constexpr int kPinSignalsShift = 16;
inline constexpr PinWord kPinSignals = 0x7F << kPinSignalsShift;
// From here on, as DesignInputs::lanes.
inline constexpr int kPinLanesShift = 23;
inline constexpr PinWord kPinLaneData = 0xF << kPinLanesShift;
inline constexpr PinWord kPinLaneClock = 1U << 27;
inline constexpr PinWord kPinLanesOn = 1U << 28;
inline constexpr PinWord kPinLanes = kPinLaneData | kPinLaneClock | kPinLanesOn;
inline constexpr PinWord kPinPixclk = 1U << 29;
inline constexpr PinWord kPinFrameValid = 1U << 30;
inline constexpr PinWord kPinLineValid = 1U << 31;

// A span as the design receives it, with what floats reading 0.
struct SpanLevels {
  SpanLevels() = default;
  SpanLevels(const Span& span, bool with_dout) {
    if ((span.floating & kFloatPixclk) == 0) {
      clocked = span.pixclk_runs();
      if (span.pixclk == Pixclk::rises_first || span.pixclk == Pixclk::high) at_launch = kPinPixclk;
    }
    if ((span.floating & kFloatSync) == 0) {
      at_launch |= (span.frame_valid ? kPinFrameValid : 0) | (span.line_valid ? kPinLineValid : 0);
    }
    at_launch |= (span.signals & ~(span.floating / kFloatFirstSignal)) << kPinSignalsShift;
    if (with_dout && (span.floating & kFloatDout) == 0) {
      row = span.dout();
      if (row == nullptr) at_launch |= span.steady_dout;
    }
  }

  PinWord launched(std::int64_t cycle) const {
    return row != nullptr ? at_launch | row[cycle] : at_launch;
  }

  PinWord at_launch = 0;
  bool clocked = false;  // PIXCLK takes the other level in the middle of each cycle.
  const std::uint16_t* row = nullptr;
};

}  // namespace vsensor
