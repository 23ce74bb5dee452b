#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/time.h"
#include "rtl_cosim/guess/design_draft.h"

namespace vsensor {

// A frequency from a constraint file.
struct KnownClock {
  std::string port;
  Frequency frequency;
  std::string source;
};

// A place where pixels can be read.
struct OutputChoice {
  struct Gate {
    std::string key;  // As `tie` would have it.
    int width = 1;
  };

  GuessedSection lines;  // Of `output`.
  std::string name;      // "the ports", or an instance's.
  bool at_pins = false;
  int steps = 0;          // How far it is from DOUT.
  bool computed = false;  // Arithmetic lies on the way.
  bool mirrored = false;  // A module on the way has a name that says so.
  int data_width = 0;
  int addresses_per_word = 1;  // Of one of the `memories`.
  std::string green;           // Its port, if there is one for each colour.
  std::string blank;           // A display's BLANK output, which may or may not mark its picture.
  std::string ready;  // An input that this output drives, and that is tied high for any other.
  // The inputs that can keep its pixels back, and the most that a counter on the way counts.
  std::vector<Gate> gates;
  long long longest_count = 0;

  bool is_in_memory() const { return lines.find("in") != nullptr; }
  bool is_video() const { return lines.value("kind") == "video"; }
};

// An input whose name says that it is told the frame's size.
struct SizeInput {
  enum class Meaning { width, height, pixels };

  std::string key;  // Of `tie`.
  Meaning meaning = Meaning::width;
  int bits = 0;
};

// What names and logic show of a design.
struct DesignGuess {
  // Takes that one of `outputs` for the draft's.
  void use_output(const OutputChoice& choice, DesignDraft& into) const;

  DesignDraft draft;
  std::vector<OutputChoice> outputs;  // The nearest to the sensor first.
  std::vector<SizeInput> size_inputs;
  // From parameters named like WIDTH and HEIGHT, outer ones first, and those names.
  std::vector<std::pair<int, std::string>> widths, heights;
  int dout_width = 0;
  long long count_before_i2c = 0;     // The most that a counter on the way to SCLK counts.
  Time slow_delay_before_i2c = 0;     // The same as a time, for counters on a slow clock.
  bool frame_valid_is_vsync = false;  // By its name, so it may be low during a frame.
  bool line_valid_is_hsync = false;
  std::vector<std::string> unknown_clocks;  // Keys of `clocks` whose frequencies are defaults.
};

}  // namespace vsensor
