// The JSON is written as text, since a build without the command has no JSON library.

#include <fmt/core.h>

#include <iomanip>
#include <set>
#include <sstream>

#include "base/text.h"
#include "bindings/generator/generator.h"

namespace vsensor::generator {
namespace {

using Lists = std::map<std::string, std::vector<std::string>>;

std::string json_strings(const std::vector<std::string>& texts) {
  std::ostringstream json;
  for (const std::string& text : texts) json << (json.tellp() > 0 ? ", " : "") << std::quoted(text);
  return json.str();
}

// What Part::parse_option takes.
std::string values_of(const Option& option) {
  if (option.type == Option::Type::word) {
    return fmt::format(R"({{"enum": [{}]}})", json_strings(option.words));
  }
  const std::string range = fmt::format(R"("minimum": {}, "maximum": {})", option.min, option.max);
  if (option.type == Option::Type::real) return fmt::format(R"({{"type": "number", {}}})", range);
  const char* const level = R"({"$ref": "common.schema.json#/definitions/switch"})";
  if (option.type == Option::Type::boolean) return level;
  const char* const digits = R"({"type": "string", "pattern": "^0[bxBX][0-9a-fA-F_]+$"})";
  return fmt::format(R"({{"type": "integer", {}}}, {})", range,
                     option.min == 0 && option.max <= 3 ? level : digits);
}

// Parts may give one name different meanings and ranges; the schema takes them all.
std::string option_properties() {
  std::map<std::string, Lists> parts_by_meaning;
  std::map<std::string, std::set<std::string>> values;
  for (const Part* part : all_parts()) {
    for (const Option& option : part->options) {
      const std::string name(option.name);
      parts_by_meaning[name][std::string(option.meaning)].push_back(to_upper(part->name));
      values[name].insert(values_of(option));
    }
  }
  std::vector<std::string> properties;
  for (const auto& [name, meanings] : parts_by_meaning) {
    std::vector<std::string> sentences;
    for (const auto& [meaning, parts] : meanings) {
      sentences.push_back(join(parts, ", ") + ": " + meaning);
    }
    properties.push_back(fmt::format(R"("{}": {{"description": {}, "anyOf": [{}]}})", name,
                                     json_strings({join(sentences, " ")}),
                                     join({values[name].begin(), values[name].end()}, ", ")));
  }
  return join(properties, ",\n        ");
}

// They only offer names to an editor; the schema that refers to them checks the values.
std::string pin_properties(const Lists& parts_by_pin) {
  std::vector<std::string> properties;
  for (const auto& [pin, parts] : parts_by_pin) {
    properties.push_back(fmt::format(R"("{}": {{"description": "{}"}})", pin, join(parts, ", ")));
  }
  return join(properties, ",\n        ");
}

}  // namespace

void write_schema(const Output& output) {
  Lists inputs;
  Lists outputs;
  for (const Part* part : all_parts()) {
    const std::string title = to_upper(part->name);
    for (const InputPin& pin : part->inputs) inputs[std::string(pin.name)].push_back(title);
    for (const std::string& pin : own_outputs(*part)) outputs[pin].push_back(title);
  }
  output.write("share/vsensor/schemas/parts.schema.json", "parts.schema.json.in",
               {{"NAMES", json_strings(part_names())},
                {"UPPER_CASE_NAMES", to_upper(join(part_names(), "|"))},
                {"OPTIONS", option_properties()},
                {"INPUTS", pin_properties(inputs)},
                {"OUTPUTS", pin_properties(outputs)}});
}

}  // namespace vsensor::generator
