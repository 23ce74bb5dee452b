#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "base/error.h"
#include "base/time.h"
#include "bus/i2c/transfer.h"
#include "models/core/diagnostics.h"

namespace vsensor {

// A register file of any format, reduced to what it does to the sensor. Masks and values are in
// place, whatever the file's own convention.
struct Sequence {
  // One transfer; with several values, the address increments itself.
  struct Write {
    std::uint16_t address = 0;
    std::vector<std::uint16_t> values;
  };
  // Reads the register, replaces the bits of `mask` and writes it back.
  struct MaskedWrite {
    std::uint16_t address = 0;
    std::uint16_t mask = 0;
    std::uint16_t value = 0;
  };
  // Bytes as the file gives them, with their own bus addresses.
  struct Raw {
    I2cTransfer transfer;
  };
  // A transfer that a logic analyser saw. Its reads hold the bytes that the real part gave.
  struct Captured {
    I2cTransfer transfer;
    Time after = 0;  // From the start of the one before.
    bool acknowledged = true;
    bool shows_acknowledge = true;  // If the export has none, `acknowledged` is a guess.
  };
  struct Delay {
    Time time = 0;
  };
  // Reads up to `tries` times, `interval` apart; the run fails if it is still waiting then.
  struct Poll {
    enum class While { equal, not_equal, less, less_or_equal, greater, greater_or_equal };

    std::uint16_t address = 0;
    std::uint16_t mask = 0;
    While condition = While::equal;
    std::uint16_t value = 0;
    Time interval = 0;
    int tries = 1;

    bool still_waiting(std::uint16_t word) const {
      const int field = word & mask;
      switch (condition) {
        case While::equal:
          return field == value;
        case While::not_equal:
          return field != value;
        case While::less:
          return field < value;
        case While::less_or_equal:
          return field <= value;
        case While::greater:
          return field > value;
        case While::greater_or_equal:
          return field >= value;
      }
      return false;
    }
  };
  // RESET_BAR goes low and stays so for at least Part::reset_time; or it is released, and the next
  // step waits for Part::extclks_after_reset.
  struct HardwareReset {
    bool asserted = false;
  };

  using Action = std::variant<Write, MaskedWrite, Raw, Captured, Delay, Poll, HardwareReset>;

  struct Step {
    Action action;
    SourceLocation where;
  };
  struct Size {
    int width = 0;
    int height = 0;
    SourceLocation where;
  };
  struct InputClock {
    Frequency frequency;
    SourceLocation where;
  };
  struct Note {
    std::string text;
    SourceLocation where;
    DiagnosticKind kind;
  };

  // A line of the file, and what was made of it.
  struct Line {
    SourceLocation where;
    std::string text;
    std::string reading;
  };

  std::vector<Step> steps;
  // The 7-bit address that the file names; without one, wherever the sensor answers.
  std::optional<std::uint8_t> device;
  // The size on the pins that the file's author expects once it has run.
  std::optional<Size> expected_size;
  // The input clock that the file was written for.
  std::optional<InputClock> extclk;
  // What was left out as being for the host or another device, and rules that were applied.
  std::vector<Note> notes;
  // The rate of SCLK in a capture.
  std::optional<Frequency> bus_clock;
  // The files that it includes.
  std::vector<std::filesystem::path> headers;
  // Only if they were asked for.
  std::vector<Line> lines;
};

}  // namespace vsensor
