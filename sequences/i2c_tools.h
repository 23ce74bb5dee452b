#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sequences/builder.h"

namespace vsensor {

// Turns the arguments of i2cset, i2cget and i2ctransfer into the bytes that they would send.
class I2cTools {
 public:
  using Words = std::vector<std::string>;

  explicit I2cTools(SequenceBuilder& out) : out_(out) {}

  void set(Words arguments);
  void get(Words arguments);
  void transfer(Words arguments);
  // Refuses a script that addressed other devices only.
  void finish();

 private:
  // Takes the flags and the bus off the front; gives the value of -m.
  std::optional<std::int64_t> take_options(Words& arguments);
  std::int64_t number(const std::string& word, std::int64_t max, const char* what) const;
  std::uint8_t device(const std::string& word) const;
  void fill_message(const Words& arguments, std::size_t& next, I2cMessage& message) const;
  // Whether the command is for the sensor; if not, that is noted.
  bool accept(std::uint8_t device);

  SequenceBuilder& out_;
  std::string bus_;
  std::optional<std::string> sensor_bus_;
  std::optional<std::pair<std::uint8_t, int>> first_stranger_;  // With its line.
};

}  // namespace vsensor
