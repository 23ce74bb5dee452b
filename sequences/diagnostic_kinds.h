#pragma once

#include <vector>

#include "models/core/diagnostics.h"

namespace vsensor {

inline constexpr DiagnosticKind kHostCommandSkipped{
    "host-command-skipped", Severity::note,
    "A line of a register file is for the host, and was left out."};
inline constexpr DiagnosticKind kOtherDeviceSkipped{
    "other-device-skipped", Severity::warning,
    "A script or capture addresses a device that is not this part, and the transfer was left out."};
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

inline constexpr DiagnosticKind kLineNotPlayed{
    "line-not-played", Severity::warning,
    "A line of a register file could hold a write, and was not played."};
inline constexpr DiagnosticKind kFileReadingGuessed{
    "file-reading-guessed", Severity::warning,
    "A register file could be read in two ways, and nothing in it says which is meant."};
inline constexpr DiagnosticKind kBytesLookSwapped{
    "bytes-look-swapped", Severity::warning,
    "An SMBus word, which goes low byte first, fits its register only with its bytes swapped."};
inline constexpr DiagnosticKind kFileNotAcknowledged{
    "file-not-acknowledged", Severity::error,
    "The sensor acknowledged no transfer of a register file, so the file had no effect."};
inline constexpr DiagnosticKind kDiffersFromCapture{
    "differs-from-capture", Severity::warning,
    "The model answered a transfer otherwise than the real part in an I2C capture."};
inline constexpr DiagnosticKind kCaptureCompared{
    "capture-compared", Severity::note,
    "Says how many reads of an I2C capture were compared with the model's answers, or that only "
    "acknowledges were."};
inline constexpr DiagnosticKind kCaptureNotCompared{
    "capture-not-compared", Severity::warning,
    "An I2C capture shows neither reads nor acknowledges to compare with the model's."};

inline std::vector<DiagnosticKind> sequence_diagnostics() {
  return {kHostCommandSkipped, kOtherDeviceSkipped,  kFileRuleApplied,     kLineNotPlayed,
          kFileReadingGuessed, kBytesLookSwapped,    kSizeDiffersFromFile, kClockDiffersFromFile,
          kPollTimedOut,       kFileNotAcknowledged, kDiffersFromCapture,  kCaptureCompared,
          kCaptureNotCompared};
}

}  // namespace vsensor
