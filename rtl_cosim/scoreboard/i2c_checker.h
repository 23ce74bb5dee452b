#pragma once

#include <array>

#include "bus/i2c/line_decoder.h"
#include "models/core/diagnostics.h"

namespace vsensor {

inline constexpr DiagnosticKind kI2cBusStuck{
    "i2c-bus-stuck", Severity::warning,
    "A design holds SCLK or SDATA low for longer than any transfer could."};
inline constexpr DiagnosticKind kI2cUnused{
    "i2c-unused", Severity::warning,
    "A design is wired as the I2C controller, and no transfer came from it."};

// Watches what a design does as an I2C controller: counts its transfers, and reports a bus that it
// holds low or never uses.
class I2cChecker {
 public:
  struct Levels {
    bool scl = true;
    bool sda = true;
  };

  // `origin` is what the diagnostics point at.
  explicit I2cChecker(Diagnostics& diagnostics, SourceLocation origin = {})
      : diagnostics_(diagnostics), origin_(std::move(origin)) {}

  // Call on any change. `bus` is the resolved lines, and `others` is what they would be without
  // the design.
  void sense(Time time, Levels bus, Levels others);
  // These report what is wrong by `now`, each thing once. Call both at the end of a run.
  void check_stuck(Time now);
  void check_used(Time now);

  // Those that got as far as a whole address. A repeated start begins no new one.
  std::int64_t transfers() const { return transfers_; }

 private:
  struct Line {
    const char* name = "";
    Time held_since = kNever;
    bool reported = false;
  };

  void follow(Line& line, Time time, bool held);
  void report_if_held(Line& line, Time now, Time limit);

  Diagnostics& diagnostics_;
  SourceLocation origin_;
  std::array<Line, 2> lines_{{{"SCLK"}, {"SDATA"}}};
  I2cLineDecoder decoder_;
  int address_clocks_left_ = 0;
  bool counted_ = false;  // The transfer under way.
  bool reported_unused_ = false;
  std::int64_t transfers_ = 0;
};

}  // namespace vsensor
