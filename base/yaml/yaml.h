#pragma once

#include <fmt/core.h>

#include <cstdint>
#include <filesystem>
#include <functional>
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
  struct Node {
    enum class Kind { null, scalar, list, map };

    Kind kind = Kind::null;
    std::shared_ptr<const std::string> file;
    int line = 0;
    std::string text;
    // A map's keys and values in turn.
    std::vector<std::shared_ptr<const Node>> children;
    // This node and all below it, with aliases expanded.
    std::size_t size = 1;
  };
  using ItemReader = std::function<void(const Yaml&)>;

  explicit Yaml(std::shared_ptr<const Node> node) : node_(std::move(node)) {}

  static Yaml load(const std::filesystem::path& file, const SourceLocation& named_at = {});
  // The top-level `long_key` may hold a list too long to keep as a tree. Its items go to `take` as
  // they are read. Any that do not, as in a list with an anchor, stay in the result.
  static Yaml parse(const std::string& text, const std::string& file_name,
                    std::string_view long_key = {}, const ItemReader& take = nullptr);

  bool is_null() const { return node_->kind == Node::Kind::null; }
  bool is_scalar() const { return node_->kind == Node::Kind::scalar; }
  bool is_list() const { return node_->kind == Node::Kind::list; }
  bool is_map() const { return node_->kind == Node::Kind::map; }
  SourceLocation where() const { return {*node_->file, node_->line}; }
  [[noreturn]] void fail(const std::string& cause) const { throw InputError(where(), cause); }
  template <class First, class... More>
  [[noreturn]] void fail(fmt::format_string<const First&, const More&...> cause, const First& first,
                         const More&... more) const {
    fail(fmt::format(cause, first, more...));
  }

  const std::string& text() const;
  std::int64_t integer(std::int64_t min, std::int64_t max) const;
  double real(double min, double max) const;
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
  std::shared_ptr<const Node> node_;
};

struct Yaml::Entry {
  Yaml key;
  Yaml value;
};

}  // namespace vsensor
