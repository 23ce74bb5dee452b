// Arrays of register writes in C source.

#include <fmt/core.h>

#include <map>

#include "base/text.h"
#include "sequences/c_declarations.h"
#include "sequences/diagnostic_kinds.h"
#include "sequences/lines.h"
#include "sequences/readers.h"
#include "sequences/table.h"

namespace vsensor {
namespace {

// An address for a marker whose macro is defined in some other file.
constexpr std::int64_t kUndefinedMarker = 0x10000;

const CArray& choose_array(const std::vector<CArray>& arrays,
                           const std::optional<std::string>& wanted, SequenceBuilder& out) {
  out.at_line(0);
  const bool any_has_rows =
      std::any_of(arrays.begin(), arrays.end(), [](const CArray& a) { return a.has_rows(); });
  const CArray* only = nullptr;
  std::vector<std::string> names;
  for (const CArray& array : arrays) {
    if (wanted && to_lower(array.name) == to_lower(*wanted)) return array;
    if (any_has_rows && !array.has_rows()) continue;
    if (names.size() < 100) names.emplace_back(array.name.substr(0, 200));
    only = &array;
  }
  if (only == nullptr)
    out.fail("there is no array of {register, value} in it; function calls are not read");
  if (wanted) out.fail("there is no array " + in_quotes(*wanted) + suggest(*wanted, names));
  if (names.size() > 1) {
    out.fail(
        "it has several arrays; pick one with --preset, or preset: in a scenario; the choices "
        "are " +
        join(names, ", "));
  }
  return *only;
}

class CTableReader {
 public:
  CTableReader(const CDeclarations& declarations, const TableDirectives& directives,
               SequenceBuilder& out)
      : declarations_(declarations), directives_(directives), out_(out) {}

  void read(const CArray& array) {
    if (!array.has_rows()) return read_flat(array);
    std::vector<TableEntry> entries;
    for (const Tokens& item : array.items) {
      out_.at_line(item.empty() ? array.line : item[0].line);
      std::size_t end = 0;
      const bool is_row = !item.empty() && item[0].text == "{";
      const std::vector<Tokens> cells =
          is_row ? bracketed_items(item, end, out_) : std::vector<Tokens>{};
      if (!is_row || end != item.size()) {
        out_.fail("expected a row such as {register, value} and a comma, not " +
                  in_quotes(item.empty() ? "," : item[end].text));
      }
      entries.push_back(entry_of(cells, columns_of(array, cells)));
    }
    add_table(entries, directives_, out_);
  }

 private:
  // No braces: rows as the directive gives them, or else the words of a ROM.
  void read_flat(const CArray& array) {
    out_.at_line(array.line);
    if (const auto width = static_cast<std::ptrdiff_t>(directives_.columns.size()); width != 0) {
      if (array.items.size() % width != 0)
        out_.fail("the array does not hold a whole number of rows");
      std::vector<TableEntry> entries;
      for (auto row = array.items.begin(); row != array.items.end(); row += width) {
        entries.push_back(entry_of({row, row + width}, directives_.columns));
      }
      return add_table(entries, directives_, out_);
    }
    if (is_one_of(array.type, {"uint8_t", "u8", "char"}))
      out_.fail("an array of bytes cannot hold 16-bit values");
    std::vector<MemoryWord> words;
    std::map<int, int> words_on_line;
    bool packed = false;
    for (const Tokens& item : array.items) {
      const std::int64_t value = value_of(item);
      if (value < 0) out_.fail("the word is negative");
      packed = packed || value > 0xFFFF;
      words.push_back({static_cast<std::uint64_t>(value), out_.where().line});
      ++words_on_line[out_.where().line];
    }
    for (const auto& [line, count] : words_on_line) {
      out_.at_line(line);
      if (!packed && count > 1 && count % 2 != 0) fail_columns(static_cast<std::size_t>(count));
    }
    add_memory(words, packed ? 32 : 16, directives_, out_);
  }

  [[noreturn]] void fail_columns(std::size_t count) const {
    out_.fail(
        "the row has {}, and nothing says which is which; name them in a comment, like 'vsensor: "
        "columns register, value, delay_ms'",
        counted(count, "number"));
  }

  static bool is_designated(const Tokens& cell) {
    return cell.size() > 3 && cell[0].text == "." && cell[2].text == "=";
  }

  // From designators, a directive or the struct's members; two numbers need none of them.
  std::vector<Column> columns_of(const CArray& array, const std::vector<Tokens>& cells) const {
    const bool designated =
        !cells.empty() && std::all_of(cells.begin(), cells.end(), is_designated);
    if (!designated && !directives_.columns.empty()) return directives_.columns;
    std::vector<Column> columns;
    const std::size_t count =
        designated ? cells.size() : std::min(cells.size(), array.members.size());
    for (std::size_t i = 0; i < count; ++i) {
      const std::string_view name = designated ? cells[i][1].text : array.members[i];
      const auto column = column_named(name);
      if (designated && !column) out_.fail(unknown_column(name));
      if (column) columns.push_back(*column);
    }
    if (columns.size() == cells.size()) return columns;
    if (cells.size() > 2) fail_columns(cells.size());
    return {Column::address, Column::value};
  }

  TableEntry entry_of(const std::vector<Tokens>& cells, const std::vector<Column>& columns) {
    if (cells.size() > columns.size()) fail_columns(cells.size());
    TableEntry entry;
    entry.line = cells.empty() || cells[0].empty() ? out_.where().line : cells[0][0].line;
    bool has_value = false;
    for (std::size_t i = 0; i < cells.size(); ++i) {
      const Tokens cell(cells[i].begin() + (is_designated(cells[i]) ? 3 : 0), cells[i].end());
      if (columns[i] == Column::address) {
        set_address(cell, entry);
      } else if (columns[i] == Column::value) {
        const std::int64_t value = value_of(cell);
        // As C converts it for a 16-bit member.
        entry.value = value < 0 && value >= -0x10000 ? value & 0xFFFF : value;
        has_value = true;
      } else if (columns[i] == Column::mask) {
        entry.mask = value_of(cell);
      } else if (columns[i] == Column::page) {
        out_.require_first_page(value_of(cell));
      } else if (columns[i] == Column::width) {
        require_word_width(cell);
      } else if (const auto unit = delay_unit(columns[i])) {
        entry.delay_after = out_.duration(std::to_string(value_of(cell)), *unit);
      }
    }
    if (!has_value && entry.address != 0 && entry.macro.empty())
      out_.fail("the register has no value");
    return entry;
  }

  // The column may hold a poll code instead, which must not pass as a write.
  void require_word_width(const Tokens& cell) {
    const std::string name =
        cell.empty() ? "" : to_lower(cell[0].macro.empty() ? cell[0].text : cell[0].macro);
    if (!contains(name, "poll") && (contains(name, "word") || contains(name, "16"))) return;
    const std::int64_t width = value_of(cell);
    if (width != 2 && width != 16)
      out_.fail("only 16-bit writes are read, and the width here is " + in_quotes(name));
  }

  void set_address(const Tokens& cell, TableEntry& entry) {
    if (!cell.empty())
      entry.macro = cell.size() == 1 && cell[0].is_name() ? cell[0].text : cell[0].macro;
    if (cell.size() != 1 || !cell[0].is_name() ||
        declarations_.constants.count(cell[0].text) != 0) {
      entry.address = value_of(cell);
      return;
    }
    // A name from a header: the part's own name for a register, or a marker.
    std::string name = to_lower(cell[0].text);
    for (const std::string& prefix : {std::string(out_.part().name) + "_", std::string("reg_")}) {
      if (starts_with(name, prefix)) name.erase(0, prefix.size());
    }
    const Register* found = out_.part().registers.find(name);
    const bool is_marker = is_one_of(name, {"delay", "table_wait_ms", "table_end", "end", "null"});
    entry.address = found != nullptr ? found->address
                    : is_marker      ? kUndefinedMarker
                                     : value_of(cell);
  }

  std::int64_t value_of(Tokens cell) {
    if (!cell.empty()) out_.at_line(cell[0].line);
    if (cell.size() > 2 && cell.front().text == "{" && cell.back().text == "}") {
      cell = Tokens(cell.begin() + 1, cell.end() - 1);
    }
    for (const Token& token : cell) {
      if (token.text.size() < 3 || token.text[0] != '0' || !is_digit(token.text[1])) continue;
      if (const std::int64_t value = c_number(token.text, out_); value > 7) {
        out_.note(kFileRuleApplied, fmt::format("{} is octal in C, and so {}", token.text, value));
      }
    }

    return declarations_.value_of(cell, out_);
  }

  const CDeclarations& declarations_;
  const TableDirectives& directives_;
  SequenceBuilder& out_;
};

}  // namespace

void read_c_table(std::string_view text, const std::optional<std::string>& array,
                  SequenceBuilder& out) {
  const TableDirectives directives = find_directives(text, out);
  const std::string code = without_c_comments(text, out);
  const CDeclarations declarations = find_declarations(preprocess(code, out), out);
  CTableReader(declarations, directives, out).read(choose_array(declarations.arrays, array, out));
}

}  // namespace vsensor
