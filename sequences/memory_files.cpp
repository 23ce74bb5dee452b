// ROM images: Verilog's $readmemh files and Intel's .mif.

#include <fmt/core.h>

#include "base/text.h"
#include "base/units.h"
#include "sequences/lines.h"
#include "sequences/readers.h"
#include "sequences/table.h"

namespace vsensor {
namespace {

constexpr std::uint64_t kMaxMemoryWords = 2 * kMaxSequenceWords;

std::optional<std::uint64_t> parse_in_base(std::string_view text, int base) {
  std::string digits(text);
  digits.erase(std::remove(digits.begin(), digits.end(), '_'), digits.end());
  return parse_digits<std::uint64_t>(digits, base);
}

// A ROM as it is filled, in any order.
class MemoryImage {
 public:
  explicit MemoryImage(SequenceBuilder& out) : out_(out) {}

  void set(std::uint64_t index, std::uint64_t value) {
    if (index >= kMaxMemoryWords) {
      out_.fail("the word's index passes the limit of {}", kMaxMemoryWords);
    }
    out_.count_text(0);
    if (index >= words_.size()) words_.resize(index + 1);
    words_[index] = {value, out_.where().line};
  }

  // From the first word that was set. A gap would hold whatever the tools leave there.
  std::vector<MemoryWord> words() const {
    const auto is_set = [](const MemoryWord& word) { return word.line != 0; };
    const auto first = std::find_if(words_.begin(), words_.end(), is_set);
    const auto gap = std::find_if_not(first, words_.end(), is_set);
    const auto stray =
        std::find_if(gap, words_.end(), [](const MemoryWord& word) { return word.value != 0; });
    if (stray != words_.end()) {
      out_.fail_at(stray->line,
                   fmt::format("the word at index {:#x} is never set, and this one comes after it",
                               gap - words_.begin()));
    }
    return {first, gap};
  }

 private:
  SequenceBuilder& out_;
  std::vector<MemoryWord> words_;
};

std::uint64_t hexadecimal_word(std::string_view word, const SequenceBuilder& out) {
  if (const auto value = parse_in_base(word, 16)) return *value;
  const std::string lower = to_lower(word);
  std::string why;
  if (starts_with(lower, "0x")) {
    why = "; $readmemh takes no 0x, and would read the x as an unknown digit";
  } else if (starts_with(lower, ":")) {
    why = "; Intel HEX records are not read, so save the ROM as .mif";
  } else if (lower.find_first_not_of("0123456789abcdef_xz") == std::string::npos) {
    why = lower.find_first_of("xz") == std::string::npos ? " of at most 64 bits"
                                                         : "; x and z cannot be sent";
  }
  out.fail(in_quotes(word) + " is not a hexadecimal word" + why);
}

// .mif comments: "--" to the end of the line, and anything between two "%".
std::string without_mif_comments(std::string_view text, SequenceBuilder& out) {
  std::string result(text);
  int line = 1;
  char until = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    const bool inside = until != 0;
    if (!inside && (c == '%' || starts_with(text.substr(i), "--"))) {
      until = c == '%' ? '%' : '\n';
      out.at_line(line);
    } else if (c == until) {
      until = 0;
    }
    if (c == '\n') ++line;
    if (c != '\n' && (inside || until != 0)) result[i] = ' ';
  }
  if (until == '%') out.fail("this % comment is never closed");
  return result;
}

class MifReader {
 public:
  explicit MifReader(SequenceBuilder& out) : out_(out), image_(out) {}

  void read(std::string_view text, const TableDirectives& directives) {
    const std::string code = to_upper(without_mif_comments(text, out_));
    std::string pending;  // A row may span lines.
    for (const TextLine& line : lines_of(code, out_)) {
      if (pending.empty()) out_.at_line(line.number);
      const bool is_title = !has_header_ && !contains(line.text, "=") &&
                            !contains(line.text, ":") && !contains(line.text, "BEGIN");
      if (is_title) continue;
      const auto pieces = split(line.text, ';');
      for (std::size_t i = 0; i < pieces.size(); ++i) {
        if (!pending.empty()) pending += ' ';
        pending += trim(pieces[i]);
        if (pending.size() > kLongestSequenceLine) out_.fail("this row has no ; at its end");
        take_keywords(pending);
        if (i + 1 == pieces.size()) break;
        if (!pending.empty()) statement(pending);
        pending.clear();
        out_.at_line(line.number);
      }
    }
    if (pending == "END") statement(pending);
    if (!ended_) out_.fail("the file stops before CONTENT BEGIN ... END;");
    add_memory(image_.words(), static_cast<int>(width_), directives, out_);
  }

 private:
  // These have no semicolon of their own.
  void take_keywords(std::string& pending) {
    for (const std::string_view keyword : {"CONTENT", "BEGIN"}) {
      if (in_content_ || !starts_with(pending, keyword)) continue;
      pending = std::string(trim(std::string_view(pending).substr(keyword.size())));
      in_content_ = keyword == "BEGIN";
    }
    if (in_content_ && width_ == 0) out_.fail("CONTENT comes before WIDTH");
  }

  void statement(std::string_view text) {
    if (ended_) out_.fail(in_quotes(text) + " comes after END");
    if (!in_content_) return header(parse_assignment(text, out_));
    ended_ = trim(text) == "END";
    if (!ended_) row(text);
  }

  void header(const Assignment& setting) {
    has_header_ = true;
    if (setting.key == "WIDTH") {
      width_ = out_.number(setting.value);
      if (width_ < 1 || width_ > 48) out_.fail("WIDTH is outside 1 to 48");
    } else if (setting.key == "DEPTH") {
      depth_ = static_cast<std::uint64_t>(out_.number(setting.value));
    } else if (setting.key == "ADDRESS_RADIX") {
      address_base_ = base_named(setting.value);
    } else if (setting.key == "DATA_RADIX") {
      data_base_ = base_named(setting.value);
    } else {
      out_.fail(
          unknown_word("key", setting.key, {"WIDTH", "DEPTH", "ADDRESS_RADIX", "DATA_RADIX"}));
    }
  }

  int base_named(std::string_view name) const {
    if (name == "HEX") return 16;
    if (name == "DEC" || name == "UNS") return 10;
    if (name == "OCT") return 8;
    if (name == "BIN") return 2;
    out_.fail("unknown radix " + in_quotes(name) + "; the choices are BIN, OCT, DEC, UNS, HEX");
  }

  std::uint64_t number(std::string_view text, int base) const {
    const auto value = parse_in_base(trim(text), base);
    if (!value) out_.fail("{} is not a number in base {}", in_quotes(trim(text)), base);
    return *value;
  }

  std::uint64_t data_word(std::string_view text) const {
    const bool negative = data_base_ == 10 && starts_with(text, "-");
    const std::uint64_t size = std::uint64_t{1} << width_;
    const std::uint64_t value = number(text.substr(negative ? 1 : 0), data_base_);
    if (value >= size) out_.fail("{} does not fit WIDTH = {}", in_quotes(text), width_);
    return negative ? (size - value) % size : value;
  }

  // "index : word ...", or "[first..last] : word ...", whose words repeat to fill the range.
  void row(std::string_view text) {
    const auto halves = split(text, ':');
    const auto words = words_of(halves.back());
    if (halves.size() != 2 || words.empty())
      out_.fail(in_quotes(text) + " is not of the form index : word;");
    const std::string_view place = trim(halves[0]);
    const std::size_t dots = place.find("..");
    const bool range =
        starts_with(place, "[") && ends_with(place, "]") && dots != std::string_view::npos;
    const std::uint64_t first = number(range ? place.substr(1, dots - 1) : place, address_base_);
    const std::uint64_t last =
        range ? number(place.substr(dots + 2, place.size() - dots - 3), address_base_)
              : first + words.size() - 1;
    if (last < first) out_.fail("the range " + in_quotes(place) + " runs backwards");
    if (last >= depth_) out_.fail("index {} is past DEPTH = {}", last, depth_);
    std::vector<std::uint64_t> values;
    values.reserve(words.size());
    for (const std::string_view word : words) values.push_back(data_word(word));
    for (std::uint64_t i = first; i <= last; ++i)
      image_.set(i, values[(i - first) % values.size()]);
  }

  SequenceBuilder& out_;
  MemoryImage image_;
  std::int64_t width_ = 0;
  std::uint64_t depth_ = kMaxMemoryWords;
  int address_base_ = 16;
  int data_base_ = 16;
  bool has_header_ = false;
  bool in_content_ = false;
  bool ended_ = false;
};

}  // namespace

void read_readmemh(std::string_view text, SequenceBuilder& out) {
  const TableDirectives directives = find_directives(text, out);
  const std::string code = without_c_comments(text, out);
  MemoryImage image(out);
  std::uint64_t index = 0;
  int digits = 0;
  std::optional<TextLine> narrow;
  for (const TextLine& line : lines_of(code, out)) {
    out.at_line(line.number);
    for (const std::string_view word : words_of(line.text)) {
      if (word[0] == '@') {
        index = hexadecimal_word(word.substr(1), out);
        continue;
      }
      const std::uint64_t value = hexadecimal_word(word, out);
      image.set(index++, value);
      const auto length = static_cast<int>(word.size() - std::count(word.begin(), word.end(), '_'));
      digits = std::max(digits, length);
      if (length <= 4 && value != 0 && !narrow) narrow = {word, line.number};
    }
  }
  if (digits > 4 && narrow) {
    out.fail_at(
        narrow->number,
        fmt::format("{} is too short to hold an address and a value, as the words of {} digits do",
                    in_quotes(narrow->text), digits));
  }
  add_memory(image.words(), 4 * digits, directives, out);
}

void read_mif(std::string_view text, SequenceBuilder& out) {
  MifReader(out).read(text, find_directives(text, out));
}

}  // namespace vsensor
