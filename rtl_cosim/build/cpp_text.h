#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

// Reads the C++ that Verilator writes, as far as its functions, statements and names.
namespace vsensor::cpp {

// Names, numbers, quoted text and operators. Comments are left out.
using Tokens = std::vector<std::string_view>;

Tokens tokens_of(std::string_view text);
std::string text_of(const Tokens& tokens);
bool is_name(std::string_view token);

// The outermost statements. A block is one, and so is an `if` with all its branches.
std::vector<Tokens> statements_of(const Tokens& code);
// What is between the first { of a statement and its last token.
Tokens inside_braces(const Tokens& statement);

// The functions of the model's root module, without their debugging code. In their bodies the
// root is always `vlSelf->`.
class RootFunctions {
 public:
  explicit RootFunctions(const std::vector<std::string>& sources);

  // By what follows Vdesign___024root___ in the name.
  const std::map<std::string, std::string, std::less<>>& bodies() const { return bodies_; }
  // None if there is no such function.
  Tokens tokens(std::string_view name) const;
  // The function that a statement calls, if it does nothing else; otherwise empty.
  std::string_view called_by(const Tokens& statement) const;
  // The includes and declarations that a copy of any body needs.
  const std::string& declarations() const { return declarations_; }

 private:
  std::map<std::string, std::string, std::less<>> bodies_;
  std::string declarations_;
};

}  // namespace vsensor::cpp
