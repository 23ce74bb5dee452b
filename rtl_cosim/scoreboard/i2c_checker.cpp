#include "rtl_cosim/scoreboard/i2c_checker.h"

#include <fmt/core.h>

#include <utility>

#include "base/units.h"

namespace vsensor {
namespace {

// I2C sets no limit. This is SMBus's, after which every device must have given the transfer up.
constexpr Time kMaxLowTime = 35 * kMillisecond;
// For a design that has made no transfer at all, so that a short run tells too: a byte at 9 kHz.
constexpr Time kMaxLowTimeIfUnused = kMillisecond;
constexpr int kClocksPerAddress = 9;

}  // namespace

void I2cChecker::sense(Time time, Levels bus, Levels others) {
  // While another device pulls a line low, what the design does to it cannot be seen.
  follow(lines_[0], time, !bus.scl && others.scl);
  follow(lines_[1], time, !bus.sda && others.sda);
  switch (decoder_.update(bus.scl, bus.sda)) {
    case I2cLineDecoder::Event::start:
      address_clocks_left_ = others.sda && !counted_ ? kClocksPerAddress : 0;
      break;
    case I2cLineDecoder::Event::stop:
      address_clocks_left_ = 0;
      counted_ = false;
      break;
    case I2cLineDecoder::Event::clock_fall:
      if (!others.scl) address_clocks_left_ = 0;
      break;
    case I2cLineDecoder::Event::clock_rise:
      if (address_clocks_left_ > 0 && --address_clocks_left_ == 0) {
        counted_ = true;
        ++transfers_;
      }
      break;
    case I2cLineDecoder::Event::none:
      break;
  }
}

void I2cChecker::follow(Line& line, Time time, bool held) {
  report_if_held(line, time, kMaxLowTime);
  if (!held) {
    line.held_since = kNever;
  } else if (line.held_since == kNever) {
    line.held_since = time;
  }
}

void I2cChecker::report_if_held(Line& line, Time now, Time limit) {
  if (line.reported || line.held_since == kNever || now - line.held_since <= limit) return;
  line.reported = true;
  diagnostics_.report(
      kI2cBusStuck, line.held_since + limit,
      fmt::format("the design has held {} low for more than {}, from {} on; between transfers "
                  "it must release both lines (is the polarity of its output enable right?)",
                  line.name, format_duration(limit), format_duration(line.held_since)),
      line.name, origin_);
}

void I2cChecker::check_stuck(Time now) {
  for (Line& line : lines_) {
    report_if_held(line, now, kMaxLowTime);
    if (transfers_ == 0) report_if_held(line, now, kMaxLowTimeIfUnused);
  }
}

void I2cChecker::check_used(Time now) {
  if (transfers_ > 0 || std::exchange(reported_unused_, true)) return;
  diagnostics_.report(kI2cUnused, now,
                      "the design is wired to SCLK and SDATA but has made no transfer, so it has "
                      "not set the sensor up; check its clock, its resets and its start-up delay",
                      {}, origin_);
}

}  // namespace vsensor
