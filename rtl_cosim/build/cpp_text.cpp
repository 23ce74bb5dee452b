#include "rtl_cosim/build/cpp_text.h"

#include <algorithm>
#include <cctype>
#include <set>

#include "base/text.h"

namespace vsensor::cpp {
namespace {

constexpr std::string_view kRootPrefix = "Vdesign___024root___";

bool is_word_character(char c) {
  return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_';
}

std::size_t token_length(std::string_view text) {
  std::size_t end = 1;
  if (text[0] == '"' || text[0] == '\'') {
    while (end < text.size() && text[end] != text[0]) end += text[end] == '\\' ? 2 : 1;
    return std::min(end + 1, text.size());
  }
  if (is_word_character(text[0])) {
    const bool number = !is_name(text);
    const auto goes_on = [&](char c) {
      return is_word_character(c) ||
             (number && (c == '.' || ((c == '-' || c == '+') && text[end - 1] == 'e')));
    };
    while (end < text.size() && goes_on(text[end])) ++end;
    return end;
  }
  for (const std::string_view sign :
       {"<<=", ">>=", "->", "::", "==", "!=", "<=", ">=", "<<", ">>", "&&",
        "||",  "++",  "--", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^="}) {
    if (starts_with(text, sign)) return sign.size();
  }
  return 1;
}

bool is_prologue(std::string_view line) {
  return starts_with(line, "VL_DEBUG_IF(") || starts_with(line, "if (false && vlSelf)") ||
         starts_with(line, "(void)vlSelf;") || starts_with(line, "auto& vlSelfRef =") ||
         starts_with(line, "auto &vlSelfRef =") || starts_with(line, "Vdesign__Syms* const");
}

}  // namespace

bool is_name(std::string_view token) {
  return is_word_character(token[0]) && std::isdigit(static_cast<unsigned char>(token[0])) == 0;
}

Tokens tokens_of(std::string_view text) {
  Tokens tokens;
  while (!text.empty()) {
    std::size_t length = 1;
    if (starts_with(text, "//")) {
      length = text.find('\n');
    } else if (starts_with(text, "/*")) {
      length = std::min(text.find("*/", 2), text.size()) + 2;
    } else if (std::isspace(static_cast<unsigned char>(text[0])) == 0) {
      length = token_length(text);
      if (text.substr(0, length) == "vlSelfRef" && text.substr(length, 1) == ".") {
        tokens.insert(tokens.end(), {"vlSelf", "->"});
        ++length;
      } else {
        tokens.push_back(text.substr(0, length));
      }
    }
    text.remove_prefix(std::min(length, text.size()));
  }
  return tokens;
}

std::string text_of(const Tokens& tokens) {
  std::string text;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    // "text"s is one literal.
    if (i > 0 && tokens[i] == "s" && tokens[i - 1][0] == '"') text.pop_back();
    text.append(tokens[i]) += tokens[i] == ";" ? '\n' : ' ';
  }
  return text;
}

std::vector<Tokens> statements_of(const Tokens& code) {
  std::vector<Tokens> statements(1);
  int depth = 0;
  for (std::size_t i = 0; i < code.size(); ++i) {
    const std::string_view token = code[i];
    Tokens& statement = statements.back();
    statement.push_back(token);
    if (token == "{" || token == "(") ++depth;
    if (token == "}" || token == ")") --depth;
    if (depth != 0 || (token != ";" && token != "}")) continue;
    const std::string_view next = i + 1 < code.size() ? code[i + 1] : "";
    const bool in_do = statement[0] == "do" || statement[0] == "VSENSOR_DO";
    if (next != "else" && (token == ";" || (next != ";" && !in_do))) statements.emplace_back();
  }
  if (statements.back().empty()) statements.pop_back();
  return statements;
}

Tokens inside_braces(const Tokens& statement) {
  return {std::find(statement.begin(), statement.end(), "{") + 1, statement.end() - 1};
}

RootFunctions::RootFunctions(const std::vector<std::string>& sources) {
  std::set<std::string_view> declared;
  for (const std::string& source : sources) {
    std::string* body = nullptr;
    bool debugging = false;
    for (const std::string_view line : split(source, '\n')) {
      if (debugging || line == "#ifdef VL_DEBUG") {
        debugging = !starts_with(line, "#endif");
      } else if (body != nullptr) {
        if (line == "}") body = nullptr;
        if (body != nullptr && !is_prologue(trim(line))) body->append(line) += '\n';
      } else if (starts_with(line, "#include") ||
                 ((starts_with(line, "extern ") || starts_with(line, "void Vdesign")) &&
                  ends_with(line, ";"))) {
        if (declared.insert(line).second) declarations_.append(line) += '\n';
      } else if (const std::size_t at = line.find(kRootPrefix);
                 at < line.find('(') && line[0] != ' ' && ends_with(line, ") {")) {
        const std::string_view name = line.substr(at + kRootPrefix.size());
        body = &bodies_[std::string(name.substr(0, name.find('(')))];
        declarations_.append(line.substr(0, line.size() - 2)) += ";\n";
      }
    }
  }
}

Tokens RootFunctions::tokens(std::string_view name) const {
  const auto found = bodies_.find(name);
  return found != bodies_.end() ? tokens_of(found->second) : Tokens();
}

std::string_view RootFunctions::called_by(const Tokens& statement) const {
  if (statement.size() != 5 || !starts_with(statement[0], kRootPrefix) || statement[2] != "vlSelf")
    return {};
  const std::string_view name = statement[0].substr(kRootPrefix.size());
  return bodies_.count(name) != 0 ? name : std::string_view();
}

}  // namespace vsensor::cpp
