#include "sequences/c_declarations.h"

#include <map>

#include "base/text.h"
#include "sequences/diagnostic_kinds.h"
#include "sequences/lines.h"

namespace vsensor {
namespace {

class Preprocessor {
 public:
  explicit Preprocessor(SequenceBuilder& out) : out_(out) {}

  Tokens run(std::string_view code) {
    Tokens line;
    std::size_t tokens = 0;
    for (const TextLine& text : lines_of(code, out_)) {
      out_.at_line(text.number);
      const std::size_t before = line.size();
      tokenise(text.text, text.number, line);
      if ((tokens += line.size() - before) > kMaxSourceTokens) {
        out_.fail("the file passes the limit of {} tokens", kMaxSourceTokens);
      }
      if (!line.empty() && line.back().text == "\\") {
        line.pop_back();
        continue;
      }
      if (!line.empty() && line[0].text == "#") {
        flush();
        out_.at_line(text.number);
        if (line.size() > 1)
          directive(to_lower(line[1].text), Tokens(line.begin() + 2, line.end()));
      } else if (active()) {
        pending_.insert(pending_.end(), line.begin(), line.end());
      }
      line.clear();
    }
    flush();
    if (!conditions_.empty()) {
      out_.fail_at(conditions_.back().line, "this #if has no #endif");
    }
    return std::move(result_);
  }

 private:
  struct Macro {
    std::optional<std::vector<std::string_view>> parameters;
    Tokens body;
  };
  struct Condition {
    int line = 0;
    bool active = false;
    bool settled = false;  // A branch was taken, or the whole is inside one that was not.
  };

  bool active() const { return conditions_.empty() || conditions_.back().active; }

  void flush() {
    expand(pending_, result_);
    pending_.clear();
  }

  void directive(const std::string& name, const Tokens& rest) {
    if (is_one_of(name, {"if", "ifdef", "ifndef"})) {
      conditions_.push_back({out_.where().line, false, !active()});
      branch(name, rest);
    } else if (is_one_of(name, {"elif", "else", "endif"})) {
      if (conditions_.empty()) out_.fail("this #" + name + " has no #if");
      if (name == "endif") return conditions_.pop_back();
      branch(name, rest);
    } else if (active() && name == "define" && !rest.empty()) {
      define(rest);
    } else if (active() && name == "undef" && !rest.empty()) {
      macros_.erase(rest[0].text);
    } else if (active() && name == "include") {
      // Harmless between declarations; inside a table it is refused, as rows would be missing.
      result_.push_back({"#include", out_.where().line, {}});
    }
  }

  void branch(const std::string& name, const Tokens& rest) {
    Condition& condition = conditions_.back();
    condition.active = !condition.settled && (name == "else" || holds(name, rest));
    condition.settled = condition.settled || condition.active;
  }

  bool is_defined(std::string_view name, bool may_be_guard) {
    if (macros_.count(name) != 0) return true;
    if (!may_be_guard && name != "__cplusplus") {
      out_.note(kFileRuleApplied,
                in_quotes(name) + " is not defined in this file, so it counts as undefined");
    }
    return false;
  }

  bool holds(const std::string& name, const Tokens& rest) {
    if (rest.empty()) out_.fail("#" + name + " has no condition");
    if (name == "ifdef") return is_defined(rest[0].text, false);
    if (name == "ifndef") return !is_defined(rest[0].text, result_.empty());
    Tokens condition;
    for (std::size_t i = 0; i < rest.size(); ++i) {
      condition.push_back(rest[i]);
      if (rest[i].text != "defined" || i + 1 == rest.size()) continue;
      const bool bracketed = rest[i + 1].text == "(" && i + 3 < rest.size();
      condition.back().text = is_defined(rest[i + (bracketed ? 2 : 1)].text, false) ? "1" : "0";
      i += bracketed ? 3 : 1;
    }
    Tokens expanded;
    expand(condition, expanded);
    const auto undefined = [&](const Token& token) {
      is_defined(token.text, false);
      return 0;
    };
    return evaluate(expanded, undefined, out_) != 0;
  }

  void define(const Tokens& rest) {
    Macro macro;
    std::size_t body = 1;
    const std::string_view name = rest[0].text;
    if (rest.size() > 1 && rest[1].text == "(" &&
        rest[1].text.data() == name.data() + name.size()) {
      macro.parameters.emplace();
      for (const Tokens& item : bracketed_items(rest, body, out_)) {
        macro.parameters->push_back(item.empty() ? "" : item[0].text);
      }
    }
    macro.body.assign(rest.begin() + static_cast<std::ptrdiff_t>(body), rest.end());
    macros_[name] = std::move(macro);
  }

  void expand(const Tokens& tokens, Tokens& result) {
    for (std::size_t i = 0; i < tokens.size();) {
      const Token& token = tokens[i++];
      out_.at_line(token.line);
      out_.count_text(0);
      const auto found = token.is_name() ? macros_.find(token.text) : macros_.end();
      const bool is_call = i < tokens.size() && tokens[i].text == "(";
      if (found == macros_.end() || (found->second.parameters && !is_call) ||
          std::count(expanding_.begin(), expanding_.end(), token.text) != 0) {
        result.push_back(token);
        continue;
      }
      out_.check_nesting(++depth_, "macros nest");
      const Macro& macro = found->second;
      const std::size_t opening = i;
      const auto arguments =
          macro.parameters ? bracketed_items(tokens, i, out_) : std::vector<Tokens>{};
      // A call inside a call is copied at each level.
      out_.count_text(8 * (i - opening));
      const Tokens body = substitute(macro, token, arguments);
      expanding_.push_back(token.text);
      expand(body, result);
      expanding_.pop_back();
      --depth_;
    }
  }

  Tokens substitute(const Macro& macro, const Token& use, const std::vector<Tokens>& arguments) {
    Tokens body;
    for (Token token : macro.body) {
      out_.count_text(arguments.size());
      std::size_t index = 0;
      const std::size_t count =
          macro.parameters ? std::min(macro.parameters->size(), arguments.size()) : 0;
      while (index < count && (*macro.parameters)[index] != token.text) ++index;
      if (index < count) {
        expand(arguments[index], body);
        continue;
      }
      token.line = use.line;
      token.macro = macro.parameters || !use.macro.empty() ? use.macro : use.text;
      body.push_back(token);
    }
    return body;
  }

  SequenceBuilder& out_;
  std::map<std::string_view, Macro> macros_;
  std::vector<Condition> conditions_;
  std::vector<std::string_view> expanding_;
  std::size_t depth_ = 0;
  Tokens pending_;
  Tokens result_;
};

}  // namespace

Tokens preprocess(std::string_view code, SequenceBuilder& out) {
  return Preprocessor(out).run(code);
}

std::vector<Tokens> bracketed_items(const Tokens& tokens, std::size_t& position,
                                    SequenceBuilder& out) {
  const Token& opening = tokens[position++];
  out.at_line(opening.line);
  std::vector<Tokens> items(1);
  for (int depth = 0; position < tokens.size();) {
    const Token& token = tokens[position++];
    if (is_one_of(token.text, {"(", "{", "["})) ++depth;
    if (is_one_of(token.text, {")", "}", "]"}) && --depth < 0) {
      if (items.back().empty()) items.pop_back();
      return items;
    }
    if (depth == 0 && token.text == ",") {
      items.emplace_back();
    } else {
      items.back().push_back(token);
    }
  }
  out.fail("this " + std::string(opening.text) + " is never closed");
}

}  // namespace vsensor
