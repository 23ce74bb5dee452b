#pragma once

#include <string_view>

#include "sequences/expression.h"

namespace vsensor {

// The tokens of C source that has no comments, after #define and #if. #include is not followed.
Tokens preprocess(std::string_view code, SequenceBuilder& out);

// The items between the bracket at `position` and its partner, split at the commas of that level.
// `position` moves past the partner.
std::vector<Tokens> bracketed_items(const Tokens& tokens, std::size_t& position,
                                    SequenceBuilder& out);

}  // namespace vsensor
