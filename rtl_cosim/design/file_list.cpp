#include <fmt/core.h>

#include <cctype>
#include <cstdlib>

#include "base/text.h"
#include "base/text_file.h"
#include "rtl_cosim/design/values.h"

namespace vsensor {
namespace {

namespace fs = std::filesystem;

constexpr int kMaxListLines = 100'000;
constexpr int kMaxFileLists = 1000;
constexpr int kMaxFileListDepth = 32;

struct ListWord {
  std::string text;
  SourceLocation where;
};

bool is_there(const fs::path& path) {
  std::error_code ignored;
  return fs::exists(path, ignored);
}

// $NAME, ${NAME} and $(NAME).
std::string with_variables(const ListWord& word) {
  std::string text = word.text;
  for (std::size_t at = 0; (at = text.find('$', at)) != text.npos;) {
    const bool bracketed = text[at + 1] == '{' || text[at + 1] == '(';
    const std::size_t begin = at + (bracketed ? 2 : 1);
    std::size_t end = begin;
    while (std::isalnum(static_cast<unsigned char>(text[end])) != 0 || text[end] == '_') ++end;
    const std::string name = text.substr(begin, end - begin);
    const char* value = std::getenv(name.c_str());
    if (value == nullptr) {
      throw InputError(word.where, "the environment variable " + in_quotes(name) + " is not set");
    }
    text.replace(at, end + (bracketed ? 1 : 0) - at, value);
    at += std::string_view(value).size();
  }
  return text;
}

void split_list_line(std::string_view line, const SourceLocation& where, bool& in_comment,
                     std::vector<ListWord>& words) {
  while (!(line = trim(line)).empty()) {
    if (in_comment || starts_with(line, "/*")) {
      const std::size_t close = line.find("*/");
      in_comment = close == line.npos;
      line = in_comment ? "" : line.substr(close + 2);
      continue;
    }
    if (starts_with(line, "//") || starts_with(line, "#")) return;
    std::string word;
    std::size_t used = 0;
    for (bool quoted = false; used < line.size(); ++used) {
      const char c = line[used];
      if (!quoted && (c == ' ' || c == '\t')) break;
      if (c == '"') quoted = !quoted;
      // A macro's value keeps its quotes.
      if (c != '"' || starts_with(word, "+define+") || starts_with(word, "-D")) word += c;
    }
    if (word != "\\") words.push_back({word, where});
    line.remove_prefix(used);
  }
}

class FileListReader {
 public:
  explicit FileListReader(DesignSources& sources) : sources_(sources) {}

  void read(const fs::path& list, const SourceLocation& named_at) {
    if (++lists_read_ > kMaxFileLists || open_.size() > kMaxFileListDepth) {
      throw InputError(
          named_at,
          fmt::format(
              "file lists name each other without end, or are more than {} or nested over {} deep",
              kMaxFileLists, kMaxFileListDepth));
    }
    const std::string text = read_text_file(list, named_at);
    std::vector<ListWord> words;
    SourceLocation where{list.string()};
    bool in_comment = false;
    for (const std::string_view line : split(text, '\n')) {
      if (++where.line > kMaxListLines) {
        throw InputError(where, "a file list may have 100,000 lines at most");
      }
      const std::string whole(trim(line));
      if (!in_comment && whole.find(' ') != whole.npos && is_there(path_beside(list, whole))) {
        words.push_back({whole, where});
      } else {
        split_list_line(line, where, in_comment, words);
      }
    }
    // The file that names the outermost list stands in for a simulator's working folder.
    if (open_.empty()) open_.emplace_back(named_at.file);
    open_.push_back(list);
    for (std::size_t i = 0; i < words.size(); ++i) take(words, i);
    open_.pop_back();
  }

 private:
  // Simulators differ on what a relative path starts from, so the lists around it are tried too.
  fs::path find(const ListWord& word) const {
    for (const bool expand : {false, true}) {
      for (auto list = open_.rbegin(); list != open_.rend(); ++list) {
        fs::path path = path_beside(*list, expand ? with_variables(word) : word.text);
        if (is_there(path)) return path;
      }
    }
    throw InputError(word.where, "cannot find " + in_quotes(word.text));
  }

  void define(std::string_view setting, const SourceLocation& where) {
    sources_.defines.push_back(parse_setting(setting, where));
  }

  void take(const std::vector<ListWord>& words, std::size_t& i) {
    const auto& [word, where] = words[i];
    const auto argument = [&]() -> const ListWord& {
      if (i + 1 == words.size()) throw InputError(words[i].where, words[i].text + " needs a name");
      return words[++i];
    };
    if (word == "-f" || word == "-F") {
      const ListWord& list = argument();
      read(find(list), list.where);
    } else if (word == "-y") {
      sources_.library_dirs.push_back(find(argument()));
    } else if (word == "-v") {
      sources_.library_files.push_back(find(argument()));
    } else if (word == "-I" || word == "-incdir") {
      sources_.include_dirs.push_back(find(argument()));
    } else if (starts_with(word, "-I")) {
      sources_.include_dirs.push_back(find({word.substr(2), where}));
    } else if (starts_with(word, "-D")) {
      define(word.substr(2), where);
    } else if (starts_with(word, "+incdir+") || starts_with(word, "+define+")) {
      for (const std::string_view piece : split(std::string_view(word).substr(8), '+')) {
        if (piece.empty()) continue;
        if (word[1] == 'd') define(piece, where);
        if (word[1] == 'i') sources_.include_dirs.push_back(find({std::string(piece), where}));
      }
    } else if (word == "-sv" || word == "-sverilog" || word == "+v2k" || starts_with(word, "-W") ||
               starts_with(word, "+libext+")) {
      // These ask for what is always done: both languages, both extensions, no lint.
    } else if (starts_with(word, "-") || starts_with(word, "+")) {
      throw InputError(where, "the option " + in_quotes(word) +
                                  " is not known; a file list may have +incdir+, +define+, -I, "
                                  "-D, -y, -v, -f and -F");
    } else if (ends_with(to_lower(word), ".f")) {
      read(find(words[i]), where);
    } else {
      sources_.add(find(words[i]), where);
    }
  }

  DesignSources& sources_;
  std::vector<fs::path> open_;
  int lists_read_ = 0;
};

}  // namespace

void read_file_list(const fs::path& list, const SourceLocation& named_at, DesignSources& sources) {
  FileListReader(sources).read(list, named_at);
}

}  // namespace vsensor
