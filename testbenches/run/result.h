#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "models/core/frame_meter.h"
#include "models/core/sensor.h"
#include "pixelpipe/output/png.h"
#include "rtl_cosim/scoreboard/verdict.h"

namespace vsensor {

struct CapturedFrame {
  MeasuredFrame measured;  // Without its lines and pixels.
  std::string checksum;    // Empty in a run without pixels.
  std::string file;        // "frame_0000.pgm", or empty if none was written.
};

struct RegisterRead {
  std::uint16_t address = 0;
  std::uint16_t value = 0;
  bool acknowledged = true;
};

// Why a run failed: an expectation, a wait, the scoreboard or a diagnostic.
struct Failure {
  SourceLocation where;
  Time time = 0;
  std::string message;
};

struct TimeWindow {
  Time from = 0;
  Time to = 0;
};

struct RtlResult : Score {
  std::string top;
  bool has_output = false;
  std::optional<std::int64_t> i2c_transfers;  // The design's own, if it is wired as a controller.
  std::string fault;                          // That of the first mismatch, or empty.
  // Names in the output folder, or empty: the design's picture of the first wrong frame (else of
  // the last frame), the difference, and the waveform around the first wrong pixel.
  std::string file;
  std::string difference_file;
  std::string wave_file;
};

inline constexpr std::size_t kLongestBusLog = 2'000;

struct RunResult {
  const Part* part = nullptr;
  std::string scenario;  // The file, or empty.
  std::string level;
  Frequency extclk;
  std::uint64_t seed = 1;
  bool noise = true;
  Time simulated = 0;
  bool interrupted = false;
  std::deque<CapturedFrame> frames;
  std::vector<RegisterRead> reads;
  std::vector<RegisterRead> registers;      // Every register of the part, when the run ended.
  std::optional<std::string> why_no_frame;  // Likewise; see Sensor::why_no_frame.
  std::vector<Diagnostic> diagnostics;
  // The first kLongestBusLog transfers, and how many there were in all.
  std::vector<BusLogEntry> bus_log;
  std::int64_t bus_transfers = 0;
  std::optional<RtlResult> rtl;
  std::vector<Failure> failures;
  // The frame to show, with its pixels, and its index in `frames`: the first that the design got
  // wrong, else the last captured. `shown_rtl` is what the design made of it. Either may be empty.
  MeasuredFrame shown;
  std::size_t shown_index = 0;
  MeasuredFrame shown_rtl;
  DisplayImage shown_difference;  // Empty if nothing differs.
  std::string wave_file;          // As the user named it, or empty.

  bool passed() const { return failures.empty(); }
};

}  // namespace vsensor
