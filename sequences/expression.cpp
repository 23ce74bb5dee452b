#include "sequences/expression.h"

#include <map>

#include "base/text.h"
#include "base/units.h"
#include "sequences/lines.h"

namespace vsensor {
namespace {

// Far above any register value, and low enough that sums cannot overflow.
constexpr std::int64_t kLargestOperand = std::int64_t{1} << 48;

int precedence_of(std::string_view sign) {
  static const std::map<std::string_view, int> levels{
      {"||", 1}, {"&&", 2}, {"|", 3},  {"^", 4},  {"&", 5},  {"==", 6},
      {"!=", 6}, {"<", 7},  {"<=", 7}, {">", 7},  {">=", 7}, {"<<", 8},
      {">>", 8}, {"+", 9},  {"-", 9},  {"*", 10}, {"/", 10}, {"%", 10}};
  const auto found = levels.find(sign);
  return found != levels.end() ? found->second : 0;
}

// The bits that a cast to this type keeps; nothing if it is not a type.
std::optional<std::int64_t> cast_mask(std::string_view name) {
  const std::string type = to_lower(name);
  if (is_one_of(type, {"uint8_t", "u8", "char"})) return 0xFF;
  if (is_one_of(type, {"uint16_t", "int16_t", "u16", "s16", "short"})) return 0xFFFF;
  if (is_one_of(type, {"uint32_t", "u32", "unsigned", "int", "long"})) return -1;
  return std::nullopt;
}

class Evaluator {
 public:
  Evaluator(const Tokens& tokens, const NameLookup& lookup, const SequenceBuilder& out)
      : tokens_(tokens), lookup_(lookup), out_(out) {}

  std::int64_t whole() {
    const std::int64_t value = binary(1);
    if (next_ < tokens_.size()) out_.fail("unexpected " + in_quotes(peek()) + " after a number");
    return value;
  }

 private:
  std::string_view peek() const { return next_ < tokens_.size() ? tokens_[next_].text : ""; }

  void close_bracket() {
    if (peek() != ")") out_.fail("a ) is missing");
    ++next_;
  }

  std::int64_t binary(int min_precedence) {
    std::int64_t left = operand();
    for (int level = 0; (level = precedence_of(peek())) >= min_precedence;) {
      const std::string_view sign = tokens_[next_++].text;
      left = apply(sign, left, binary(level + 1));
      if (std::abs(left) > kLargestOperand) out_.fail("the expression's value is too large");
    }
    return left;
  }

  std::int64_t product(std::int64_t a, std::int64_t b) const {
    if (b != 0 && std::abs(a) > kLargestOperand / std::abs(b))
      out_.fail("the expression's value is too large");
    return a * b;
  }

  std::int64_t apply(std::string_view sign, std::int64_t a, std::int64_t b) const {
    if ((sign == "/" || sign == "%") && b == 0) out_.fail("the expression divides by zero");
    if ((sign == "<<" || sign == ">>") && (b < 0 || b > 47))
      out_.fail("the shift is outside 0 to 47");
    if (sign == "<<") return product(a, std::int64_t{1} << b);
    if (sign == ">>") return a >> b;
    if (sign == "*") return product(a, b);
    if (sign == "/") return a / b;
    if (sign == "%") return a % b;
    if (sign == "+") return a + b;
    if (sign == "-") return a - b;
    if (sign == "&") return a & b;
    if (sign == "|") return a | b;
    if (sign == "^") return a ^ b;
    if (sign == "&&") return a != 0 && b != 0 ? 1 : 0;
    if (sign == "||") return a != 0 || b != 0 ? 1 : 0;
    const bool holds =
        a == b ? sign.size() == 2 && sign != "!=" : sign == "!=" || sign[0] == (a < b ? '<' : '>');
    return holds ? 1 : 0;
  }

  std::int64_t operand() {
    if (next_ == tokens_.size()) out_.fail("a number is missing");
    out_.check_nesting(++depth_, "the expression nests");
    const std::int64_t value = operand_from(tokens_[next_++]);
    --depth_;
    return value;
  }

  std::int64_t operand_from(const Token& token) {
    if (token.text == "-") return -operand();
    if (token.text == "+") return operand();
    if (token.text == "~") return ~operand();
    if (token.text == "!") return operand() == 0 ? 1 : 0;
    if (token.text == "BIT" && peek() == "(") return apply("<<", 1, operand());
    if (token.is_name()) return lookup_(token);
    if (token.text != "(") return c_number(token.text, out_);
    if (cast_mask(peek())) {
      std::int64_t mask = -1;
      while (const auto kept = cast_mask(peek())) {
        mask &= *kept;
        ++next_;
      }
      close_bracket();
      return operand() & mask;
    }
    const std::int64_t value = binary(1);
    close_bracket();
    return value;
  }

  const Tokens& tokens_;
  const NameLookup& lookup_;
  const SequenceBuilder& out_;
  std::size_t next_ = 0;
  std::size_t depth_ = 0;
};

std::size_t token_length(std::string_view text) {
  std::size_t length = 1;
  if (is_name_character(text[0])) {
    while (length < text.size() && is_name_character(text[length])) ++length;
  } else if (text[0] == '"' || text[0] == '\'') {
    while (length < text.size() && text[length] != text[0]) length += text[length] == '\\' ? 2 : 1;
    ++length;
  } else if (is_one_of(text.substr(0, 2), {"<<", ">>", "<=", ">=", "==", "!=", "&&", "||"})) {
    length = 2;
  } else {
    // A character outside ASCII stays whole, for messages.
    while (length < text.size() && (text[length] & 0xC0) == 0x80) ++length;
  }
  return std::min(length, text.size());
}

}  // namespace

bool Token::is_name() const { return is_name_character(text[0]) && !is_digit(text[0]); }

void tokenise(std::string_view text, int line, Tokens& tokens) {
  while (!text.empty()) {
    const bool blank = contains(" \t\n\f\v", text.substr(0, 1));
    const std::size_t length = blank ? 1 : token_length(text);
    if (!blank) tokens.push_back({text.substr(0, length), line, {}});
    text.remove_prefix(length);
  }
}

std::int64_t c_number(std::string_view text, const SequenceBuilder& out) {
  std::string digits = to_lower(text);
  while (ends_with(digits, "u") || ends_with(digits, "l")) digits.pop_back();
  const int base = starts_with(digits, "0x")   ? 16
                   : starts_with(digits, "0b") ? 2
                   : starts_with(digits, "0")  ? 8
                                               : 10;
  if (base == 16 || base == 2) digits.erase(0, 2);
  const std::int64_t value = parse_digits<std::int64_t>(digits, base).value_or(-1);
  if (value < 0 || value > kLargestOperand) {
    out.fail(in_quotes(text) + " is not a number" +
             (base == 8 ? "; a leading 0 means octal here, and hexadecimal needs 0x" : ""));
  }
  return value;
}

std::int64_t evaluate(const Tokens& tokens, const NameLookup& lookup, const SequenceBuilder& out) {
  return Evaluator(tokens, lookup, out).whole();
}

}  // namespace vsensor
