#pragma once

#include <cstdint>
#include <map>
#include <string_view>
#include <vector>

#include "sequences/expression.h"

namespace vsensor {

// The tokens of C source that has no comments, after #define and #if. #include is not followed.
Tokens preprocess(std::string_view code, SequenceBuilder& out);

// The items between the bracket at `position` and its partner, split at the commas of that level.
// `position` moves past the partner.
std::vector<Tokens> bracketed_items(const Tokens& tokens, std::size_t& position,
                                    SequenceBuilder& out);

struct CArray {
  std::string_view name;
  std::string_view type;
  int line = 0;
  std::vector<std::string_view> members;  // If its struct is declared in the file.
  std::vector<Tokens> items;

  // Whether its items are in braces.
  bool has_rows() const { return !items.empty() && !items[0].empty() && items[0][0].text == "{"; }
};

struct CDeclarations {
  std::vector<CArray> arrays;
  std::map<std::string_view, std::int64_t> constants;  // Of enumerations.

  // The value of an expression that may name the constants.
  std::int64_t value_of(const Tokens& expression, const SequenceBuilder& out) const;
};

// Picks initialised arrays, structs and enumerations out of preprocessed C. Rows that were pasted
// without a declaration make one array.
CDeclarations find_declarations(Tokens tokens, SequenceBuilder& out);

}  // namespace vsensor
