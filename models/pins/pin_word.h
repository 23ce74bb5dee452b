#pragma once

#include <cstdint>

#include "models/core/span.h"

namespace vsensor {

// The levels of all the sensor's outputs in one word, so that a change is found by one comparison.
// An output that floats reads 0.
using PinWord = std::uint64_t;

inline constexpr PinWord kPinDout = 0xFFFF;
inline constexpr int kPinSignalsShift = 16;
inline constexpr PinWord kPinSignals = 0x7F << kPinSignalsShift;  // As Part::outputs.
// The positive wires of the serial pairs. Without kPinLanesOn, both wires of every pair rest.
inline constexpr int kPinLanesShift = 23;
inline constexpr PinWord kPinLaneData = 0xF << kPinLanesShift;
inline constexpr PinWord kPinLaneClock = 1U << 27;
inline constexpr PinWord kPinLanesOn = 1U << 28;
inline constexpr PinWord kPinLanes = kPinLaneData | kPinLaneClock | kPinLanesOn;
inline constexpr PinWord kPinPixclk = 1U << 29;
inline constexpr PinWord kPinFrameValid = 1U << 30;
inline constexpr PinWord kPinLineValid = 1U << 31;
inline constexpr int kPinFloatingShift = 32;
constexpr PinWord floating_pins(unsigned outputs) { return PinWord{outputs} << kPinFloatingShift; }
inline constexpr PinWord kPinFloating = floating_pins(kFloatAll);  // As Span::floating.

inline constexpr PinWord kPinClocks = kPinPixclk | kPinLaneClock;
inline constexpr PinWord kAllPins = ~PinWord{0};

struct PinSample {
  Time time = 0;
  PinWord pins = 0;
};

// The level of one wire of a serial pair; `lane` is SerialLanes::kLanes for the clock.
constexpr bool lane_level(PinWord pins, int lane, bool positive) {
  return (pins & kPinLanesOn) != 0 && ((pins >> (kPinLanesShift + lane) & 1) != 0) == positive;
}

// A span's parallel outputs as levels. Its row is rendered only if DOUT is among `wired`.
struct SpanLevels {
  SpanLevels(const Span& span, PinWord wired) {
    const auto driven = [&](int outputs) { return (span.floating & outputs) == 0; };
    if (driven(kFloatPixclk)) {
      clocked = span.pixclk_runs() && (wired & kPinPixclk) != 0;
      if (span.pixclk == Pixclk::rises_first || span.pixclk == Pixclk::high) at_launch = kPinPixclk;
    }
    if (driven(kFloatSync)) {
      at_launch |= (span.frame_valid ? kPinFrameValid : 0) | (span.line_valid ? kPinLineValid : 0);
    }
    if (driven(kFloatDout) && (wired & kPinDout) != 0) {
      row = span.dout();
      if (row == nullptr) at_launch |= span.steady_dout;
    }
    at_launch |= (span.signals & ~(span.floating / kFloatFirstSignal)) << kPinSignalsShift;
    at_launch = (at_launch | floating_pins(span.floating)) & wired;
  }

  PinWord launched(std::int64_t cycle) const {
    return row != nullptr ? at_launch | row[cycle] : at_launch;
  }

  PinWord at_launch = 0;
  bool clocked = false;  // PIXCLK takes the other level in the middle of each cycle.
  const std::uint16_t* row = nullptr;
};

}  // namespace vsensor
