#include "rtl_cosim/build/input_logic.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "base/text.h"

namespace vsensor {
namespace {

bool starts_with_any(std::string_view name, std::initializer_list<std::string_view> prefixes) {
  return std::any_of(prefixes.begin(), prefixes.end(),
                     [&](std::string_view prefix) { return starts_with(name, prefix); });
}

bool has_token(const cpp::Tokens& tokens, std::string_view wanted) {
  return std::find(tokens.begin(), tokens.end(), wanted) != tokens.end();
}

// Whether what stands before a ( depends on nothing but what is inside.
bool is_pure_call(std::string_view name) {
  return name == "if" || name == "while" ||
         starts_with_any(
             name,
             {"VSENSOR_WHILE", "assertOn",  "VL_UNLIKELY", "VL_LIKELY",    "VL_ADD",  "VL_AND",
              "VL_ASSIGN",     "VL_BIT",    "VL_CLOG2",    "VL_CONCAT",    "VL_COND", "VL_CONST",
              "VL_COUNT",      "VL_DIV",    "VL_EQ",       "VL_EXTEND",    "VL_GT",   "VL_LT",
              "VL_MODDIV",     "VL_MUL",    "VL_NEGATE",   "VL_NEQ",       "VL_NOT",  "VL_ONEHOT",
              "VL_OR",         "VL_POW",    "VL_RED",      "VL_REPLICATE", "VL_SEL",  "VL_SET_",
              "VL_SHIFT",      "VL_STREAM", "VL_SUB",      "VL_XOR",       "VL_ZERO_"});
}

// Messages and checks change no variable.
bool only_reports(std::string_view name) {
  return starts_with_any(name, {"VL_WRITEF", "VL_STOP_MT", "vsensor_sample"});
}

bool is_type(std::string_view name) {
  return name == "CData" || name == "SData" || name == "IData" || name == "QData" ||
         name == "VlWide" || name == "VlUnpacked";
}

bool is_declaration(const cpp::Tokens& statement) {
  return is_type(statement[0]) && !has_token(statement, "=");
}

bool is_member(const cpp::Tokens& tokens, std::size_t i) {
  return i > 0 && (tokens[i - 1] == "->" || tokens[i - 1] == ".");
}

// A member of the design, or a local.
bool is_variable(const cpp::Tokens& tokens, std::size_t i) {
  const std::string_view name = tokens[i];
  if (!cpp::is_name(name) || (i + 1 < tokens.size() && tokens[i + 1] == "(")) return false;
  return is_member(tokens, i) || (!is_type(name) && name != "vlSelf" && name != "vlSymsp" &&
                                  name != "else" && name != "goto");
}

bool has_constant_index(const cpp::Tokens& tokens, std::size_t i) {
  return i + 3 < tokens.size() && tokens[i + 1] == "[" && tokens[i + 3] == "]" &&
         std::isdigit(static_cast<unsigned char>(tokens[i + 2][0])) != 0;
}

}  // namespace

InputLogic::InputLogic(const cpp::RootFunctions& functions, const cpp::Tokens& logic)
    : functions_(functions) {
  flatten(logic);
  for (const Statement& statement : statements_) {
    for (std::size_t i = 0; !statement.always && i < statement.tokens.size(); ++i) {
      if (!has_constant_index(statement.tokens, i)) used_whole_.insert(statement.tokens[i]);
    }
  }
  std::set<std::string> written;
  for (std::size_t i = 0; i < statements_.size(); ++i) {
    if (!statements_[i].always) read_variables(statements_[i]);
    for (const std::string& name : statements_[i].touches) users_[name].push_back(i);
    for (const std::string& name : statements_[i].writes) {
      if (!written.insert(name).second) shared_.insert(name);
    }
  }
}

void InputLogic::flatten(const cpp::Tokens& code) {
  statements_.push_back({{"{"}, true});
  for (const cpp::Tokens& statement : cpp::statements_of(code)) {
    const auto brace = std::find(statement.begin(), statement.end(), "{");
    const bool triggered = statement[0] == "if" && statement.back() == "}" &&
                           std::find(statement.begin(), brace, "__VicoTriggered") != brace;
    if (const std::string_view called = functions_.called_by(statement); !called.empty()) {
      flatten(functions_.tokens(called));
    } else if (triggered || (statement[0] == "{" && !has_token(statement, "goto"))) {
      // With an `else`, the braces do not pair up.
      const cpp::Tokens inside = cpp::inside_braces(statement);
      int depth = 0;
      for (const std::string_view token : inside) {
        depth += token == "{" ? 1 : token == "}" ? -1 : 0;
        understood_ = understood_ && depth >= 0;
      }
      if (understood_) flatten(inside);
    } else {
      statements_.push_back({statement, is_declaration(statement)});
    }
  }
  statements_.push_back({{"}"}, true});
}

void InputLogic::read_variables(Statement& statement) {
  cpp::Tokens simple;
  for (const std::string_view token : statement.tokens) {
    if (token != ";" && token != "{" && token != "}") {
      simple.push_back(token);
    } else if (!simple.empty()) {
      read_simple_statement(simple, statement);
      simple.clear();
    }
  }
}

// An assignment, a call, or what comes before a brace.
void InputLogic::read_simple_statement(const cpp::Tokens& tokens, Statement& statement) {
  const bool reports = only_reports(tokens[0]);
  // A wide operation has its result among its arguments.
  const bool writes_any = !reports && starts_with(tokens[0], "VL_");
  bool in_target = has_token(tokens, "=");
  // Two names in a row declare a variable of a type that is not known.
  const bool declares =
      tokens.size() > 1 && is_variable(tokens, 0) && (cpp::is_name(tokens[1]) || tokens[1] == "::");
  if (declares || std::count(tokens.begin(), tokens.end(), "=") > 1 ||
      (in_target && tokens[0] != "vlSelf" && tokens[0] != "vlSymsp" && !is_variable(tokens, 0))) {
    understood_ = false;
  }
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    const std::string_view token = tokens[i];
    const std::string_view next = i + 1 < tokens.size() ? tokens[i + 1] : "";
    const bool changes = token == "++" || token == "--" ||
                         (token.size() > 1 && token.back() == '=' && token != "==" &&
                          token != "!=" && token != "<=" && token != ">=");
    if (changes || token == "return" || token == "__VicoTriggered" ||
        (cpp::is_name(token) && next == "(" && !reports && !is_pure_call(token))) {
      understood_ = false;
    }
    if (token == "=") in_target = false;
    if (!is_variable(tokens, i)) continue;
    std::string name(token);
    if (used_whole_.count(token) == 0) {
      name += fmt::format("[{}]", std::stoull(std::string(tokens[i + 2]), nullptr, 0));
    }
    if (!is_member(tokens, i)) shared_.insert(name);
    if (in_target || writes_any) statement.writes.insert(name);
    statement.touches.insert(std::move(name));
  }
}

InputLogic::Names InputLogic::follow(const Names& inputs, std::uint32_t mask) {
  Names changed = inputs;
  std::set<std::string_view> seen;
  std::vector<std::string_view> pending;
  const auto add = [&](std::string_view name) {
    if (seen.insert(name).second) pending.push_back(name);
  };
  const auto whole = [](std::string_view name) { return name.substr(0, name.find('[')); };
  for (const auto& [name, users] : users_) {
    if (inputs.count(whole(name)) != 0) add(name);
  }
  std::vector<std::size_t> marked;
  const auto mark = [&](std::size_t index) {
    const bool is_new = (statements_[index].mask & mask) == 0;
    statements_[index].mask |= mask;
    if (is_new) marked.push_back(index);
    return is_new;
  };
  while (!pending.empty()) {
    const std::vector<std::size_t>& users = users_.find(pending.back())->second;
    pending.pop_back();
    for (const std::size_t user : users) {
      if (!mark(user)) continue;
      for (const std::string& name : statements_[user].writes) {
        changed.insert(whole(name));
        add(name);
      }
    }
  }
  // What these need worked out again comes out as it was, so nothing else need follow it.
  for (std::size_t i = 0; i < marked.size(); ++i) {  // NOLINT(modernize-loop-convert): it grows
    for (const std::string& name : statements_[marked[i]].touches) {
      if (shared_.count(name) == 0 || !seen.insert(name).second) continue;
      for (const std::size_t user : users_.find(name)->second) {
        if (statements_[user].writes.count(name) != 0) mark(user);
      }
    }
  }
  return changed;
}

bool InputLogic::reads_only(const Names& variables, std::uint32_t mask) const {
  return std::all_of(statements_.begin(), statements_.end(), [&](const Statement& statement) {
    // "vlSelf->x = ...;", as a latch or a partial assignment depends on what was there before.
    return (statement.mask & mask) == 0 ||
           (statement.tokens.size() > 4 && statement.tokens[3] == "=" &&
            std::count(statement.tokens.begin(), statement.tokens.end(), statement.tokens[2]) ==
                1 &&
            shared_.count(std::string(statement.tokens[2])) == 0 &&
            std::all_of(statement.touches.begin(), statement.touches.end(),
                        [&](const std::string& name) { return variables.count(name) != 0; }));
  });
}

std::string InputLogic::guarded_text() const {
  std::string text;
  std::uint32_t open = 0;
  for (const Statement& statement : statements_) {
    if (!statement.always && statement.mask == 0) continue;
    if (statement.mask != open) {
      if (open != 0) text += "}\n";
      open = statement.mask;
      if (open != 0) text += fmt::format("if (changed & {:#x}U) {{\n", open);
    }
    text += cpp::text_of(statement.tokens);
  }
  return text;
}

}  // namespace vsensor
