#pragma once

#include <vector>

#include "models/core/diagnostics.h"

namespace vsensor {

inline constexpr DiagnosticKind kHostCommandSkipped{
    "host-command-skipped", Severity::note,
    "A line of a register file is for the host or for another device, and was left out."};
inline constexpr DiagnosticKind kSizeDiffersFromFile{
    "size-differs-from-file", Severity::warning,
    "The frame on the pins is not the size that the register file's IMAGE or SIZE line gives."};
inline constexpr DiagnosticKind kClockDiffersFromFile{
    "clock-differs-from-file", Severity::warning,
    "The run's input clock is not the one that the register file names."};
inline constexpr DiagnosticKind kPollTimedOut{"poll-timed-out", Severity::error,
                                              "A poll in a register file used up its tries."};

inline std::vector<DiagnosticKind> sequence_diagnostics() {
  return {kHostCommandSkipped, kSizeDiffersFromFile, kClockDiffersFromFile, kPollTimedOut};
}

}  // namespace vsensor
