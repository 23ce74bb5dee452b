#include "sequences/c_declarations.h"

#include "base/text.h"
#include "sequences/lines.h"

namespace vsensor {
namespace {

// More than any row of a register table has.
constexpr std::size_t kMaxMembers = 16;

class DeclarationFinder {
 public:
  DeclarationFinder(const Tokens& tokens, SequenceBuilder& out) : tokens_(tokens), out_(out) {}

  CDeclarations find() {
    while (next_ < tokens_.size()) {
      const std::string_view word = tokens_[next_++].text;
      if (word == "struct" || word == "enum") {
        definition(word == "enum");
      } else if (word == "[" && next_ >= 2 && tokens_[next_ - 2].is_name()) {
        array();
      }
    }
    return std::move(found_);
  }

 private:
  std::string_view peek(std::size_t ahead = 0) const {
    return next_ + ahead < tokens_.size() ? tokens_[next_ + ahead].text : "";
  }

  void definition(bool is_enumeration) {
    const std::string_view tag = peek() == "{" ? "" : peek();
    if (!tag.empty() && peek(1) != "{") return;
    if (!tag.empty()) ++next_;
    if (peek() != "{") return;
    const std::vector<Tokens> items = bracketed_items(tokens_, next_, out_);
    if (is_enumeration) return enumerate(items);
    std::vector<std::string_view> members;
    for (const Tokens& item : items) {
      for (std::size_t i = 0; i < item.size() && members.size() < kMaxMembers; ++i) {
        const bool is_last_word =
            i + 1 == item.size() || is_one_of(item[i + 1].text, {";", ":", "["});
        if (item[i].is_name() && is_last_word) members.push_back(item[i].text);
      }
    }
    // By its tag, by its typedef, and for an array that is declared with it.
    for (const std::string_view name : {tag, peek(), std::string_view("}")})
      structs_[name] = members;
  }

  void enumerate(const std::vector<Tokens>& items) {
    std::int64_t value = 0;
    for (const Tokens& item : items) {
      if (item.empty()) return;
      if (item.size() > 2) {
        try {
          value = found_.value_of({item.begin() + 2, item.end()}, out_);
        } catch (const InputError&) {
          return;  // The rest stay undefined, which is an error only if a table uses them.
        }
      }
      found_.constants[item[0].text] = value++;
    }
  }

  // After "name [".
  void array() {
    const std::size_t name = next_ - 2;
    for (--next_; peek() == "[";) bracketed_items(tokens_, next_, out_);
    // Attributes, such as PROGMEM or __attribute__((aligned(4))).
    while (next_ < tokens_.size() && tokens_[next_].is_name()) {
      ++next_;
      if (peek() == "(") bracketed_items(tokens_, next_, out_);
    }
    if (peek() == "=") ++next_;
    if (peek() != "{") return;
    CArray array{
        tokens_[name].text, "", tokens_[name].line, {}, bracketed_items(tokens_, next_, out_)};
    std::size_t type = name;
    while (type > 0 && is_one_of(tokens_[type - 1].text, {"const", "PROGMEM"})) --type;
    if (type > 0) array.type = tokens_[type - 1].text;
    if (const auto known = structs_.find(array.type); known != structs_.end())
      array.members = known->second;
    // Tables of names, such as a driver's device ids, are not register tables.
    const auto is_text = [](const Token& token) { return token.text[0] == '"'; };
    const bool begins_with_text = !array.items.empty() &&
                                  array.items[0].size() > (array.has_rows() ? 1 : 0) &&
                                  is_text(array.items[0][array.has_rows() ? 1 : 0]);
    if (!begins_with_text) found_.arrays.push_back(std::move(array));
  }

  const Tokens& tokens_;
  SequenceBuilder& out_;
  std::size_t next_ = 0;
  std::map<std::string_view, std::vector<std::string_view>> structs_;
  CDeclarations found_;
};

}  // namespace

std::int64_t CDeclarations::value_of(const Tokens& expression, const SequenceBuilder& out) const {
  const auto lookup = [&](const Token& token) {
    const auto found = constants.find(token.text);
    if (found == constants.end()) {
      out.fail(in_quotes(token.text) +
               " is not defined in this file, and #include is not followed");
    }
    return found->second;
  };
  return evaluate(expression, lookup, out);
}

CDeclarations find_declarations(Tokens tokens, SequenceBuilder& out) {
  CDeclarations found = DeclarationFinder(tokens, out).find();
  if (!found.arrays.empty() || tokens.size() < 2 || tokens[0].text != "{") return found;
  if (tokens.back().text == ";") tokens.pop_back();
  const int line = tokens[0].line;
  if (tokens.size() < 2 || tokens[1].text != "{") {
    tokens.insert(tokens.begin(), {"{", line, {}});
    tokens.push_back({"}", tokens.back().line, {}});
  }
  std::size_t end = 0;
  found.arrays.push_back({"", "", line, {}, bracketed_items(tokens, end, out)});
  if (end != tokens.size()) {
    out.fail_at(tokens[end - 1].line, "this } closes nothing, or something follows the table");
  }
  return found;
}

}  // namespace vsensor
