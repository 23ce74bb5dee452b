#include "cli/regress/results.h"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/error.h"

namespace vsensor {

NLOHMANN_JSON_SERIALIZE_ENUM(CaseResult::Outcome, {{CaseResult::Outcome::error, "error"},
                                                   {CaseResult::Outcome::failed, "failed"},
                                                   {CaseResult::Outcome::passed, "passed"}})
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(CaseResult, name, outcome, message, output, command, page,
                                   seconds, warnings)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Shard, index, count)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(SuiteResults, shard, fingerprint, suite_size, cases, passed_over)

std::size_t SuiteResults::count(CaseResult::Outcome outcome) const {
  return static_cast<std::size_t>(
      std::count_if(cases.begin(), cases.end(),
                    [&](const CaseResult& result) { return result.outcome == outcome; }));
}

std::string SuiteResults::tally() const {
  using Outcome = CaseResult::Outcome;
  const std::size_t errors = count(Outcome::error);
  return fmt::format("{} passed, {} failed", count(Outcome::passed),
                     count(Outcome::failed) + errors) +
         (errors == 0 ? "" : fmt::format(" ({} without a verdict)", errors));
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
  if (shard.index < 1 || shard.index > shard.count || shard.count > kMostShards ||
      results.suite_size > kMostCases) {
    throw refusal("its numbers are out of range");
  }
  const std::size_t share = (results.suite_size + shard.count - shard.index) / shard.count;
  if (results.cases.size() != share)
    throw refusal(fmt::format("it has {} of its {} runs", results.cases.size(), share));
  return results;
}

}  // namespace vsensor
