#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace vsensor {

inline constexpr int kPassed = 0;
inline constexpr int kFailed = 1;
inline constexpr int kUnusableInput = 2;

// A flag or a positional argument. The parser, --help and shell completion all read these.
struct Parameter {
  enum class Count { optional, required, any_number, one_or_more };

  std::string name;   // "--sensor", "-o,--output" or, for a positional argument, "SCENARIO".
  std::string value;  // "S", "FILE", "DIR" ...; empty for a switch or a positional argument.
  std::string help;
  Count count = Count::optional;
  // If not empty, the only values accepted; they arrive in lower case.
  std::vector<std::string> choices;
};

// What was given, by the last spelling in Parameter::name ("--output").
struct Arguments {
  std::map<std::string, std::vector<std::string>> values;

  bool has(const std::string& name) const { return values.count(name) != 0; }
  std::vector<std::string> all(const std::string& name) const {
    return has(name) ? values.at(name) : std::vector<std::string>{};
  }
  std::optional<std::string> get(const std::string& name) const {
    return all(name).empty() ? std::nullopt : std::optional(values.at(name).back());
  }
};

// commands/NAME.cpp defines `Command NAME_command()`, which is all it takes to add one.
struct Command {
  std::string name;
  std::string summary;
  std::vector<Parameter> parameters;
  std::vector<std::string> examples;
  // Returns kPassed or kFailed, or throws InputError.
  std::function<int(const Arguments&)> run;
};

}  // namespace vsensor
