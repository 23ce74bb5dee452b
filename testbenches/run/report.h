#pragma once

#include <filesystem>
#include <nlohmann/json.hpp>
#include <string>

#include "testbenches/simulation/result.h"

namespace vsensor {

using Json = nlohmann::ordered_json;

// Bytes that are not UTF-8 are replaced. With no indent it is one line.
std::string json_text(const Json& json, int indent = -1);
Json text_or_null(const std::string& text);

// As in report.json.
Json frame_json(const CapturedFrame& frame);
Json diagnostic_json(const Diagnostic& diagnostic);

template <class Items, class ToJson>
Json json_array(const Items& items, ToJson to_json) {
  Json array = Json::array();
  for (const auto& item : items) array.push_back(to_json(item));
  return array;
}

// Throws InputError.
void write_report(const std::filesystem::path& path, const RunResult& result);

// One line each for a terminal, without the line end.
std::string describe(const Diagnostic& diagnostic);
std::string describe(const Failure& failure);

}  // namespace vsensor
