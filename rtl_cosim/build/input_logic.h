#pragma once

#include <cstdint>
#include <set>

#include "rtl_cosim/build/cpp_text.h"

namespace vsensor {

// The combinational logic that depends on a design's inputs. Verilator runs all of it in each
// eval(); this finds the statements that a change of certain inputs needs.
class InputLogic {
 public:
  using Names = std::set<std::string_view>;

  InputLogic(const cpp::RootFunctions& functions, const cpp::Tokens& logic);

  // False if a statement is not understood, or does not depend on variables alone.
  bool understood() const { return understood_; }
  // Marks the statements that `inputs` need with `mask`. Returns all that may then change.
  Names follow(const Names& inputs, std::uint32_t mask);
  // Whether the statements with that mask use no variable but these.
  bool reads_only(const Names& variables, std::uint32_t mask) const;
  // All the logic, in Verilator's order. A statement runs if `changed` has a bit of its mask.
  std::string guarded_text() const;

 private:
  struct Statement {
    cpp::Tokens tokens;
    bool always = false;  // A brace or a declaration.
    std::set<std::string> touches;
    std::set<std::string> writes;
    std::uint32_t mask = 0;
  };

  void flatten(const cpp::Tokens& code);
  void read_variables(Statement& statement);
  void read_simple_statement(const cpp::Tokens& tokens, Statement& statement);

  const cpp::RootFunctions& functions_;
  std::vector<Statement> statements_;
  Names used_whole_;  // Other variables only appear with a constant index; each word stands alone.
  std::map<std::string, std::vector<std::size_t>, std::less<>> users_;
  // Locals, and variables that several statements write. Whatever uses one needs all its writers.
  std::set<std::string> shared_;
  bool understood_ = true;
};

}  // namespace vsensor
