#include "base/yaml/yaml.h"

#include <algorithm>
#include <set>

#include "base/text.h"
#include "base/text_file.h"
#include "base/units.h"

namespace vsensor {
namespace {

std::string describe_node(const Yaml& node) {
  if (node.is_scalar()) return in_quotes(node.text());
  return node.is_null() ? "nothing" : node.is_list() ? "a list" : "a map";
}

}  // namespace

const std::string& Yaml::text() const {
  if (!is_scalar()) fail("expected a single value, found " + describe_node(*this));
  return node_->text;
}

std::int64_t Yaml::integer(std::int64_t min, std::int64_t max) const {
  const auto value = parse_integer(text());
  if (!value) fail("expected a whole number, found " + describe_node(*this));
  if (*value < min || *value > max) {
    fail("{} is outside the range {} to {}", text(), min, max);
  }
  return *value;
}

double Yaml::real(double min, double max) const {
  const auto value = parse_real(text());
  if (!value) fail("expected a number, found " + describe_node(*this));
  if (*value < min || *value > max) {
    fail("{} is outside the range {:g} to {:g}", text(), min, max);
  }
  return *value;
}

bool Yaml::boolean() const {
  const auto value = parse_boolean(text());
  if (!value) fail("expected true or false (or on or off), found " + describe_node(*this));
  return *value;
}

Frequency Yaml::frequency() const { return parse_frequency(text(), where()); }

Time Yaml::duration() const { return parse_duration(text(), where()); }

std::filesystem::path Yaml::path() const { return path_beside(*node_->file, text()); }

std::size_t Yaml::choice(const std::vector<std::string>& words) const {
  const auto found = std::find(words.begin(), words.end(), to_lower(text()));
  if (found == words.end()) fail(unknown_word("value", text(), words));
  return found - words.begin();
}

std::vector<Yaml> Yaml::items() const {
  if (is_scalar() || is_map()) return {*this};
  std::vector<Yaml> result;
  result.reserve(node_->children.size());
  for (const auto& child : node_->children) result.emplace_back(child);
  return result;
}

std::vector<Yaml::Entry> Yaml::entries() const {
  if (!is_map() && !is_null()) fail("expected keys with values, found " + describe_node(*this));
  std::vector<Entry> result;
  for (std::size_t i = 0; i + 1 < node_->children.size(); i += 2) {
    result.push_back({Yaml(node_->children[i]), Yaml(node_->children[i + 1])});
  }
  return result;
}

const Yaml& Yaml::allow_keys(const std::vector<std::string>& keys) const {
  std::set<std::string> seen;
  for (const Entry& entry : entries()) {
    const std::string& key = entry.key.text();
    if (std::find(keys.begin(), keys.end(), to_lower(key)) == keys.end()) {
      entry.key.fail(unknown_word("key", key, keys));
    }
    if (!seen.insert(to_lower(key)).second) {
      entry.key.fail("the key {} is given twice", in_quotes(key));
    }
  }
  return *this;
}

std::optional<Yaml> Yaml::find(std::string_view key) const {
  for (const Entry& entry : entries()) {
    if (to_lower(entry.key.text()) == key) return entry.value;
  }
  return std::nullopt;
}

Yaml Yaml::require(std::string_view key) const {
  if (auto value = find(key)) return *value;
  fail("the key {} is missing", in_quotes(key));
}

}  // namespace vsensor
