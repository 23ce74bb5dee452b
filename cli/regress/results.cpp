#include "cli/regress/results.h"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/error.h"
#include "base/text.h"

namespace vsensor {

NLOHMANN_JSON_SERIALIZE_ENUM(Outcome, {{Outcome::error, "error"},
                                       {Outcome::failed, "failed"},
                                       {Outcome::passed, "passed"}})

static void to_json(nlohmann::json& json, const CaseResult& result) {
  json = {
      {"name", result.name},       {"outcome", result.outcome},   {"message", result.message},
      {"output", result.output},   {"command", result.command},   {"page", result.page},
      {"seconds", result.seconds}, {"warnings", result.warnings}, {"unchecked", result.unchecked}};
  if (result.pixels_compared) json["pixels_compared"] = *result.pixels_compared;
}

static void from_json(const nlohmann::json& json, CaseResult& result) {
  json.at("name").get_to(result.name);
  json.at("outcome").get_to(result.outcome);
  json.at("message").get_to(result.message);
  json.at("output").get_to(result.output);
  json.at("command").get_to(result.command);
  json.at("page").get_to(result.page);
  json.at("seconds").get_to(result.seconds);
  json.at("warnings").get_to(result.warnings);
  // The first release wrote neither.
  result.unchecked = json.value("unchecked", "");
  if (json.contains("pixels_compared"))
    result.pixels_compared = json["pixels_compared"].get<std::int64_t>();
}

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Shard, index, count)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(SuiteResults, shard, fingerprint, suite_size, cases, passed_over)

std::string CaseResult::coverage() const {
  std::vector<std::string> parts;
  if (pixels_compared) parts.push_back(counted(*pixels_compared, "pixel") + " compared");
  if (!unchecked.empty()) parts.push_back("warning: " + unchecked);
  return join(parts, "; ");
}

std::size_t SuiteResults::count(Outcome outcome) const {
  return static_cast<std::size_t>(
      std::count_if(cases.begin(), cases.end(),
                    [&](const CaseResult& result) { return result.outcome == outcome; }));
}

std::string SuiteResults::tally() const {
  const std::size_t errors = count(Outcome::error);
  std::string text =
      fmt::format("{} passed, {} failed", count(Outcome::passed), count(Outcome::failed) + errors);
  if (errors > 0) text += fmt::format(" ({} without a verdict)", errors);
  if (cases.empty())
    text += fmt::format("; this shard has none of the suite's {}",
                        counted(static_cast<std::int64_t>(suite_size), "run"));
  std::optional<std::uint64_t> pixels;
  std::int64_t unchecked = 0;
  for (const CaseResult& result : cases) {
    if (result.pixels_compared) pixels = pixels.value_or(0) + *result.pixels_compared;
    if (result.outcome == Outcome::passed && !result.unchecked.empty()) ++unchecked;
  }
  if (pixels) text += "; " + counted(static_cast<std::int64_t>(*pixels), "pixel") + " compared";
  if (unchecked > 0)
    text += fmt::format("; {} passed with a warning that nothing was checked", unchecked);
  return text;
}

std::string shard_file_name(Shard shard) {
  return fmt::format("shard-{}-of-{}.json", shard.index, shard.count);
}

std::string shard_json(const SuiteResults& results) {
  nlohmann::json json = results;
  json["format"] = 1;
  return json.dump(1, ' ', false, nlohmann::json::error_handler_t::replace) + "\n";
}

SuiteResults parse_shard_json(const std::string& text, const std::string& file_name) {
  const auto refusal = [&](const std::string& why) {
    return InputError({file_name}, "it is not the whole result of a shard: " + why);
  };
  SuiteResults results;
  try {
    const auto json = nlohmann::json::parse(text);
    if (json.at("format").get<int>() != 1) throw refusal("it has another format");
    json.get_to(results);
  } catch (const nlohmann::json::exception& error) {
    throw refusal(error.what());
  }
  const Shard shard = results.shard;
  if (shard.index < 1 || shard.index > shard.count || shard.count > kMaxShards ||
      results.suite_size == 0 || results.suite_size > kMaxCases) {
    throw refusal("its numbers are out of range");
  }
  const std::size_t share = (results.suite_size + shard.count - shard.index) / shard.count;
  if (results.cases.size() != share)
    throw refusal(fmt::format("it has {} of its {} runs", results.cases.size(), share));
  return results;
}

}  // namespace vsensor
