#include <fmt/core.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <istream>
#include <map>
#include <set>
#include <streambuf>

#include "base/text.h"
#include "base/text_file.h"
#include "base/yaml/yaml.h"

namespace vsensor {
namespace {

constexpr std::size_t kMaxYamlNodes = 4'000'000;
constexpr std::size_t kDeepestYaml = 32;

std::string too_many_values() {
  return fmt::format("more than the limit of {} values, aliases expanded", kMaxYamlNodes);
}

std::string too_deep() { return fmt::format("nested deeper than the limit of {}", kDeepestYaml); }

// Builds the tree from the parser's events, so that the limits hold while it is being read.
class TreeBuilder : public YAML::EventHandler {
 public:
  using Node = Yaml::Node;

  TreeBuilder(const std::string& file, std::string_view long_key, Yaml::ItemReader take)
      : file_(std::make_shared<std::string>(file)), long_key_(long_key), take_(std::move(take)) {}

  std::shared_ptr<const Node> root() { return root_ ? root_ : make(Node::Kind::null, {}); }

  void OnDocumentStart(const YAML::Mark& mark) override {
    // yaml-cpp makes empty documents without end of some stray characters.
    if (mark.pos == document_position_) refuse(mark.line + 1, "this is not valid YAML");
    document_position_ = mark.pos;
  }
  void OnDocumentEnd() override {}
  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const auto node = make(Node::Kind::null, mark);
    // The mark of a missing value is that of the next token; its key's line is more use.
    if (!open_.empty() && !open_.back().first->children.empty()) {
      node->line = open_.back().first->children.back()->line;
    }
    add(node, anchor);
  }
  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const auto found = anchors_.find(anchor);
    if (found == anchors_.end()) refuse(mark.line + 1, "an alias refers to what contains it");
    count(found->second->size, mark);
    add(found->second, YAML::NullAnchor);
  }
  void OnScalar(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                const std::string& value) override {
    const auto node = make(Node::Kind::scalar, mark);
    node->text = value;
    // Long text weighs more, or a few aliases of it could fill the memory.
    node->size += value.size() / 64;
    add(node, anchor);
  }
  void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value /*style*/) override {
    open(Node::Kind::list, mark, anchor);
  }
  void OnSequenceEnd() override { close(); }
  void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value /*style*/) override {
    open(Node::Kind::map, mark, anchor);
  }
  void OnMapEnd() override {
    std::set<std::string_view> keys;
    const auto& children = open_.back().first->children;
    for (std::size_t i = 0; i < children.size(); i += 2) {
      const Node& key = *children[i];
      if (key.kind != Node::Kind::scalar) refuse(key.line, "a key must be a word");
      if (!keys.insert(key.text).second) {
        refuse(key.line, fmt::format("the key {} is given twice", in_quotes(key.text)));
      }
    }
    close();
  }

 private:
  [[noreturn]] void refuse(int line, const std::string& cause) const {
    throw InputError({*file_, line}, cause);
  }

  void count(std::size_t nodes, const YAML::Mark& mark) {
    nodes_ += nodes;
    if (nodes_ > kMaxYamlNodes) {
      refuse(mark.line + 1, too_many_values());
    }
  }

  std::shared_ptr<Node> make(Node::Kind kind, const YAML::Mark& mark) {
    count(1, mark);
    return std::make_shared<Node>(Node{kind, file_, mark.line + 1});
  }

  void open(Node::Kind kind, const YAML::Mark& mark, YAML::anchor_t anchor) {
    if (open_.size() == kDeepestYaml) {
      refuse(mark.line + 1, too_deep());
    }
    open_.emplace_back(make(kind, mark), anchor);
  }

  void close() {
    const auto [node, anchor] = open_.back();
    open_.pop_back();
    add(node, anchor);
  }

  bool in_long_list() const {
    if (!take_ || open_.size() != 2 || open_[1].second != YAML::NullAnchor) return false;
    const Node& top = *open_[0].first;
    return open_[1].first->kind == Node::Kind::list && top.kind == Node::Kind::map &&
           top.children.size() % 2 == 1 && to_lower(top.children.back()->text) == long_key_;
  }

  void add(const std::shared_ptr<const Node>& node, YAML::anchor_t anchor) {
    if (anchor != YAML::NullAnchor) anchors_[anchor] = node;
    if (in_long_list()) {
      take_(Yaml(node));
    } else if (!open_.empty()) {
      open_.back().first->children.push_back(node);
      open_.back().first->size += node->size;
    } else if (node->kind != Node::Kind::null) {
      if (root_) refuse(node->line, "a second YAML document begins here; a file holds one");
      root_ = node;
    }
  }

  std::shared_ptr<const std::string> file_;
  std::string_view long_key_;
  Yaml::ItemReader take_;
  std::vector<std::pair<std::shared_ptr<Node>, YAML::anchor_t>> open_;
  std::map<YAML::anchor_t, std::shared_ptr<const Node>> anchors_;
  std::shared_ptr<const Node> root_;
  std::size_t nodes_ = 0;
  int document_position_ = -1;
};

// yaml-cpp may scan the whole of a [...] before it reports any of it, which takes many seconds and
// gigabytes. So what is plainly past the limits is refused first, from its punctuation.
void refuse_excess(const std::string& text, const std::string& file) {
  // Brackets and spaces may also stand in quoted text, so this is generous.
  constexpr std::size_t kDeepestByEye = 1000;
  std::size_t values = 0;
  std::size_t depth = 0;
  SourceLocation where{file};
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view line = pop_line(rest);
    ++where.line;
    const std::string_view code = line.substr(0, line.find('#'));
    std::size_t deepest = code.empty() ? 0 : std::min(code.find_first_not_of(" \t"), code.size());
    for (const char c : code) {
      values += c == ':' ? 2 : c == ',' || c == '-' || c == '[' ? 1 : 0;
      if (c == '[' || c == '{') deepest = std::max(deepest, ++depth);
      if ((c == ']' || c == '}') && depth > 0) --depth;
    }
    // The # may have been quoted text, with the closing brackets behind it.
    if (line.find_first_of("]}", code.size()) != line.npos) depth = 0;
    if (deepest > kDeepestByEye) throw InputError(where, too_deep());
    if (values > kMaxYamlNodes) throw InputError(where, too_many_values());
  }
}

// YAML forbids tabs and no-break spaces in indentation, but editors and web pages put them there.
class PlainlySpaced : public std::streambuf {
 public:
  PlainlySpaced(std::string_view text, std::size_t tab_stop) : rest_(text), tab_stop_(tab_stop) {}

 private:
  int_type underflow() override {
    constexpr std::size_t kPiece = 4096;
    piece_.clear();
    while (!rest_.empty() && piece_.size() < kPiece) add_line();
    for (std::size_t at = 0; (at = piece_.find("\u00a0", at + 1)) != piece_.npos;) {
      if (piece_[at - 1] == ':' || piece_[at - 1] == '-') piece_[at] = piece_[at + 1] = ' ';
    }
    setg(piece_.data(), piece_.data(), piece_.data() + piece_.size());
    return piece_.empty() ? traits_type::eof() : traits_type::to_int_type(piece_.front());
  }

  void add_line() {
    std::string_view line = pop_line(rest_);
    std::size_t indent = 0;
    for (;;) {
      const std::size_t width = starts_with(line, "\u00a0") ? 2 : 1;
      if (width == 1 && !starts_with(line, " ") && !starts_with(line, "\t")) break;
      indent += line.front() == '\t' ? tab_stop_ - indent % tab_stop_ : 1;
      line.remove_prefix(width);
    }
    piece_.append(indent, ' ').append(trim(line)).push_back('\n');
  }

  std::string_view rest_;
  std::size_t tab_stop_;
  std::string piece_;
};

Yaml build_tree(PlainlySpaced text, TreeBuilder builder) {
  std::istream stream(&text);
  YAML::Parser parser(stream);
  while (parser.HandleNextDocument(builder)) {
  }
  return Yaml(builder.root());
}

}  // namespace

Yaml Yaml::load(const std::filesystem::path& file, const SourceLocation& named_at) {
  return parse(read_text_file(file, named_at), file.string());
}

Yaml Yaml::parse(const std::string& text, const std::string& file_name, std::string_view long_key,
                 const ItemReader& take) {
  refuse_excess(text, file_name);
  const bool has_tabs = starts_with(text, "\t") || text.find("\n\t") != text.npos;
  // Among lines that are indented with spaces, a tab is as wide as the author's editor showed it.
  for (std::size_t tab_stop = 8;; tab_stop /= 2) {
    try {
      // Items cannot be taken back, so the width is tried first.
      if (has_tabs && take) build_tree({text, tab_stop}, {file_name, long_key, [](const Yaml&) {}});
      return build_tree({text, tab_stop}, {file_name, long_key, take});
    } catch (const YAML::Exception& error) {
      if (has_tabs && tab_stop > 2) continue;
      const int lines = 1 + static_cast<int>(std::count(text.begin(), text.end(), '\n'));
      throw InputError({file_name, std::clamp(error.mark.line + 1, 1, lines)},
                       "this is not valid YAML: " + error.msg +
                           (has_tabs ? "; if the tabs are to blame, indent with spaces" : ""));
    }
  }
}

}  // namespace vsensor
