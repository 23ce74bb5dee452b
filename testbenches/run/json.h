#pragma once

#include <string>
#include <string_view>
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

// Passes the list to `put` in pieces.
template <class Items, class ToJson, class Put>
void put_json_list(const Items& items, ToJson to_json, bool line_each, Put put) {
  put("[");
  bool any = false;
  for (const auto& item : items) {
    if (std::exchange(any, true)) put(line_each ? "," : ", ");
    if (line_each) put("\n    ");
    put(to_json(item));
  }
  put(line_each && any ? "\n  ]" : "]");
}

template <class Items, class ToJson>
std::string json_list(const Items& items, ToJson to_json, bool line_each = true) {
  std::string text;
  put_json_list(items, to_json, line_each, [&](std::string_view piece) { text += piece; });
  return text;
}

}  // namespace vsensor
