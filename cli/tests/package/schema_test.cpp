// The JSON Schemas say what the readers do.

#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <set>

#include "base/tests/support/support.h"
#include "base/text.h"
#include "base/text_file.h"
#include "base/units.h"
#include "testbenches/scenario/scenario.h"
#include "testbenches/stress/limits.h"

namespace vsensor::testing {
namespace {

using nlohmann::json;
using Words = std::set<std::string>;

std::filesystem::path schema_file(const std::string& name) {
  return build_path("share/vsensor/schemas/" + name);
}

Words keys_in(const json& object) {
  Words keys;
  for (const auto& entry : object.items()) keys.insert(entry.key());
  return keys;
}

// Puts a nonsense word at each place where the schema has a list of keys or words, and a number
// just outside each range, and holds the reader's refusal against the schema.
class SchemaWalk {
 public:
  // Makes a whole file around a value.
  using Place = std::function<json(const json&)>;

  SchemaWalk(const std::string& file, std::function<void(const json&)> read)
      : read_(std::move(read)) {
    follow(file + "#", file, [](const json& whole) { return whole; });
  }
  int lists_checked() const { return lists_checked_; }

 private:
  static constexpr const char* kNonsense = "qqqqqqqqqqqq";

  void follow(const std::string& reference, std::string file, const Place& place) {
    // Switches have many spellings, and what differs between parts has a test of its own.
    if (ends_with(reference, "/switch") || starts_with(reference, "parts.")) return;
    const std::size_t hash = reference.find('#');
    if (hash > 0) file = reference.substr(0, hash);
    const json whole = json::parse(read_text_file(schema_file(file)));
    walk(whole.at(json::json_pointer(reference.substr(hash + 1))), file, place);
  }

  void walk(const json& node, const std::string& file, const Place& place) {
    if (node.contains("$ref")) return follow(node["$ref"], file, place);
    for (const json& option : node.value("anyOf", json::array())) walk(option, file, place);
    if (node.contains("enum") && node["enum"].back().is_string()) {
      expect_choices(place(kNonsense), node["enum"]);
    }
    if (node.contains("maximum")) {
      const json& most = node["maximum"];
      const json above = most.is_number_integer() ? json(most.get<std::int64_t>() + 1)
                                                  : json(1.01 * most.get<double>());
      EXPECT_NE(refusal(place(above)), refusal(place(most))) << place(above);
      EXPECT_THAT(refusal(place(most)), ::testing::Not(::testing::HasSubstr("outside the range")));
    }
    if (node.contains("items") && node["items"].is_object()) {
      walk(node["items"], file, [&](const json& item) {
        return place(std::vector<json>(node.value("minItems", 1), item));
      });
    }
    if (node.value("additionalProperties", json()) == false) walk_keys(node, file, place);
  }

  void walk_keys(const json& node, const std::string& file, const Place& place) {
    const auto with = [&](const std::string& key, const json& value) {
      json object = node.contains("examples") ? node["examples"][0] : json::object();
      object[key] = value;
      return place(in_context(object, key));
    };
    expect_choices(with(kNonsense, 1), keys_in(node["properties"]));
    for (const auto& entry : node["properties"].items()) {
      walk(entry.value(), file, [&](const json& value) { return with(entry.key(), value); });
    }
  }

  // Adds what the reader wants beside a key before it looks at its value.
  static json in_context(json object, const std::string& key) {
    if (key == "origin" || key == "black") object["raw"] = "golden.pgm";
    if (key == "value" || key == "mask")
      object.update(json{{"reg", 0}, {"value", object.value("value", json(0))}});
    if (key == "count") object["diagnostic"] = "wait-failed";
    if (key == "steps") {
      object["rtl"] = "design.yaml";
      object["steps"].insert(object["steps"].begin(), json::object({{"capture", 1}}));
    }
    return object;
  }

  std::string refusal(const json& file) const {
    return refusal_of([&] { read_(file); });
  }

  void expect_choices(const json& file, const Words& expected) {
    const std::string message = refusal(file);
    const std::string lead = "the choices are ";
    const std::size_t at = message.find(lead);
    ASSERT_NE(at, message.npos) << file << "\n" << message;
    Words choices;
    const std::string list = message.substr(at + lead.size());
    for (const std::string_view word : split(list, ',')) choices.emplace(trim(word));
    EXPECT_EQ(choices, expected) << file;
    ++lists_checked_;
  }

  std::function<void(const json&)> read_;
  int lists_checked_ = 0;
};

class Schemas : public ::testing::Test {
 protected:
  Schemas() {
    scratch_.write("capture.v", "");
    scratch_.write("golden.pgm", "P2 1 1 255 0\n");
    scratch_.write("design.yaml", "{top: capture, sources: capture.v, pins: {pixclk: clk}}");
  }

  // By python3-jsonschema, which Debian installs for its own Python.
  ProcessResult validate(const std::string& schema, const std::vector<Yaml>& files) const {
    std::vector<std::string> command{"/usr/bin/python3",
                                     "-m",
                                     "jsonschema",
                                     "--output",
                                     "pretty",
                                     "--base-uri",
                                     "file://" + schema_file("").string()};
    for (const Yaml& file : files) {
      const std::string name = "json/" + file.where().file;
      scratch_.write(name, as_an_editor_sees(file).dump());
      command.insert(command.end(), {"-i", name});
    }
    command.push_back(schema_file(schema));
    return scratch_.run(command);
  }

  static json as_an_editor_sees(const Yaml& node) {
    if (node.is_null()) return nullptr;
    json value = node.is_map() ? json::object() : json::array();
    if (node.is_map()) {
      for (const auto& entry : node.entries())
        value[entry.key.text()] = as_an_editor_sees(entry.value);
    } else if (node.is_list()) {
      for (const Yaml& item : node.items()) value.push_back(as_an_editor_sees(item));
    } else if (const auto whole = parse_integer(node.text())) {
      value = *whole;
    } else if (const auto real = parse_real(node.text())) {
      value = *real;
    } else {
      const std::string& text = node.text();
      value = text == "true" || text == "false" ? json(text == "true") : json(text);
    }
    return value;
  }

  Scratch scratch_;
};

TEST_F(Schemas, HaveTheScenarioReadersKeysWordsAndRanges) {
  const SchemaWalk walk("scenario.schema.json", [&](const json& file) {
    load_scenario({scratch_.path() / "scenario.yaml", file.dump()});
  });
  EXPECT_GT(walk.lists_checked(), 40);
}

TEST_F(Schemas, HaveTheDesignReadersKeysWordsAndRanges) {
  const SchemaWalk walk("design.schema.json", [&](const json& file) {
    read_stress_limits(read_design_file(scratch_.write("tried.yaml", file.dump())));
  });
  EXPECT_GT(walk.lists_checked(), 30);
}

TEST_F(Schemas, AcceptEveryPartsNamesOptionsAndPins) {
  std::vector<Yaml> files;
  for (const std::string& name : part_names()) {
    json file{{"sensor", {name, to_upper(name)}}};
    const Part& part = find_part(name);
    for (const Option& option : part.options) {
      file["options"][std::string(option.name)] =
          option.words.empty() ? json(option.max) : json(option.words.back());
    }
    for (const InputPin& pin : part.inputs) file["steps"].push_back({{"pin", {{pin.name, 1}}}});
    files.push_back(Yaml::parse(file.dump(), name));
  }
  const ProcessResult result = validate("scenario.schema.json", files);
  EXPECT_EQ(result.status, 0) << result.err;
}

TEST_F(Schemas, AcceptEveryFileOfTheProject) {
  std::map<std::string, std::vector<Yaml>> files;
  for (const char* folder : {"scenarios", "rtl_cosim"}) {
    for (const auto& entry : std::filesystem::recursive_directory_iterator(source_path(folder))) {
      if (entry.path().extension() != ".yaml") continue;
      const Yaml file = Yaml::load(entry.path());
      files[file.find("top") ? "design.schema.json" : "scenario.schema.json"].push_back(file);
    }
  }
  ASSERT_EQ(files.size(), 2U);
  for (const auto& [schema, of_its_kind] : files) {
    const ProcessResult result = validate(schema, of_its_kind);
    EXPECT_EQ(result.status, 0) << result.err;
  }
}

TEST_F(Schemas, RefuseMistakes) {
  std::vector<Yaml> files;
  for (const char* text :
       {"sensr: mt9t031", "extclk: fast", "steps: [{wait: 2}]", "steps: [{write: [4, 65536]}]",
        "steps: [{read: 0, capture: 1}]", "scene: {chart: color-bars}", "sensor: mt9t032",
        "options: {dye: 1}", "options: {temperature: 126}", "options: {hispi_bit_order: 1}",
        "steps: [{pin: {trigger: 2}}]"}) {
    files.push_back(Yaml::parse(text, std::to_string(files.size())));
  }
  const ProcessResult result = validate("scenario.schema.json", files);
  EXPECT_EQ(result.out, "") << "those were accepted";
  EXPECT_THAT(result.err, ::testing::HasSubstr("'sensr' was unexpected"));
}

}  // namespace
}  // namespace vsensor::testing
