#pragma once

#include <string>
#include <utility>
#include <vector>

namespace vsensor {

// JSON is put together as text, a record to a line, so that a report of a million frames needs no
// tree. Values are JSON text already.
inline std::string json_object(const std::vector<std::pair<std::string, std::string>>& members,
                               bool line_each = false) {
  std::string text = line_each ? "{\n  " : "{";
  for (const auto& member : members) {
    if (&member != members.data()) text += line_each ? ",\n  " : ", ";
    text.append("\"").append(member.first).append("\": ").append(member.second);
  }
  return text + (line_each ? "\n}\n" : "}");
}

template <class Items, class ToJson>
std::string json_list(const Items& items, ToJson to_json, bool line_each = true) {
  std::string text = "[";
  for (const auto& item : items) {
    if (text.size() > 1) text += line_each ? "," : ", ";
    text.append(line_each ? "\n    " : "").append(to_json(item));
  }
  return text + (line_each && text.size() > 1 ? "\n  ]" : "]");
}

}  // namespace vsensor
