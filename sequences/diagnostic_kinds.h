#pragma once

#include <vector>

#include "models/core/diagnostics.h"

namespace vsensor {

inline constexpr DiagnosticKind kHostCommandSkipped{
    "host-command-skipped", Severity::note,
    "A line of a register file is for the host, and was left out."};
inline constexpr DiagnosticKind kOtherDeviceSkipped{
    "other-device-skipped", Severity::warning,
    "A script addresses a device that is not this part, and the transfer was left out."};
inline constexpr DiagnosticKind kFileRuleApplied{
    "file-rule-applied", Severity::note,
    "A line of a register file could mean two things, and the format's rule settled it."};
inline constexpr DiagnosticKind kSizeDiffersFromFile{
    "size-differs-from-file", Severity::warning,
    "The frame on the pins is not the size that the register file's IMAGE or SIZE line gives."};
inline constexpr DiagnosticKind kClockDiffersFromFile{
    "clock-differs-from-file", Severity::warning,
    "The run's input clock is not the one that the register file names."};
inline constexpr DiagnosticKind kPollTimedOut{"poll-timed-out", Severity::error,
                                              "A poll in a register file used up its tries."};

inline std::vector<DiagnosticKind> sequence_diagnostics() {
  return {kHostCommandSkipped,  kOtherDeviceSkipped,   kFileRuleApplied,
          kSizeDiffersFromFile, kClockDiffersFromFile, kPollTimedOut};
}

}  // namespace vsensor
