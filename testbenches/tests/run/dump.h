#pragma once

#include <map>
#include <string>
#include <vector>

#include "base/time.h"

namespace vsensor::testing {

// A VCD file, read by the rules of IEEE 1364 and with none of the writer's code.
class Dump {
 public:
  struct Change {
    Time time = 0;
    std::string value;  // A letter for each bit, or a real number.

    bool operator==(const Change& other) const {
      return time == other.time && value == other.value;
    }
  };
  using Changes = std::vector<Change>;

  explicit Dump(const std::string& text);

  // By names such as "sensor.dout". Each change is to a new value, at a new time.
  const std::map<std::string, Changes>& signals() const { return signals_; }
  const Changes& of(const std::string& name) const { return signals_.at(name); }
  const std::string& at(const std::string& name, Time time) const;
  // When a one-bit signal goes to `level` from the other level.
  std::vector<Time> edges(const std::string& name, bool level) const;
  const std::string& timescale() const { return timescale_; }

 private:
  std::map<std::string, Changes> signals_;
  std::string timescale_;
};

// The first signal that differs and when, or nothing.
std::string first_difference(const Dump& one, const Dump& other);

}  // namespace vsensor::testing
