#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.h"
#include "base/time.h"

namespace vsensor {

// A node of a user's YAML file, read strictly: every accessor throws InputError with the node's
// file and line when the node is not what was asked for. Copies are cheap.
class Yaml {
 public:
  struct Entry;
  struct Node;

  static Yaml load(const std::filesystem::path& file, const SourceLocation& named_at = {});
  static Yaml parse(const std::string& text, const std::string& file_name);

  bool is_null() const;
  bool is_scalar() const;
  bool is_list() const;
  bool is_map() const;
  SourceLocation where() const;
  [[noreturn]] void fail(const std::string& cause) const;

  const std::string& text() const;
  std::int64_t integer(std::int64_t least, std::int64_t most) const;
  double real(double least, double most) const;
  bool boolean() const;
  Frequency frequency() const;
  Time duration() const;
  // Relative to the file that names it.
  std::filesystem::path path() const;
  // The index of the text among `words`, in any letter case.
  std::size_t choice(const std::vector<std::string>& words) const;

  // A list's items; nothing for null; the node itself for a scalar or a map.
  std::vector<Yaml> items() const;
  // A map's entries in file order, keys as written; nothing for null.
  std::vector<Entry> entries() const;
  // Refuses any other key, and a key given twice. Keys match in any letter case.
  const Yaml& allow_keys(const std::vector<std::string>& keys) const;
  std::optional<Yaml> find(std::string_view key) const;
  Yaml require(std::string_view key) const;

 private:
  explicit Yaml(std::shared_ptr<const Node> node) : node_(std::move(node)) {}

  std::shared_ptr<const Node> node_;
};

struct Yaml::Entry {
  Yaml key;
  Yaml value;
};

}  // namespace vsensor
