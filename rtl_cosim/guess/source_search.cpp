#include "rtl_cosim/guess/source_search.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "base/text.h"
#include "rtl_cosim/build/verilog_text.h"
#include "rtl_cosim/guess/spelling.h"

namespace vsensor {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kMaxFolderEntries = 100'000;

bool is_verilog_file(const fs::path& file) {
  return is_among(to_lower(file.extension().string()), ".v .sv .vh .svh .h .inc");
}

class SourceSearch {
 public:
  void add_file(const fs::path& path, bool named) {
    File& file = files_.emplace_back(File{path, named});
    if (!is_verilog_file(path) || !fs::is_regular_file(path)) return;
    const std::vector<std::string> words = verilog_words(path);
    file.words.insert(words.begin(), words.end());
    file.includes = included_names(path);
    for (const char* keyword : {"module", "interface", "package"}) {
      for (const std::string& name : names_declared(words, keyword)) {
        declare(name);
        if (keyword == std::string_view("package")) packages_.insert(name);
      }
    }
  }

  void add_folder(const fs::path& folder) {
    std::vector<fs::path> paths;
    std::size_t entries = 0;
    std::error_code ignored;
    for (const auto& entry : fs::recursive_directory_iterator(
             folder, fs::directory_options::skip_permission_denied, ignored)) {
      if (++entries > kMaxFolderEntries) {
        throw InputError({folder.string()}, "it has over 100,000 files; name the sources instead");
      }
      if (is_verilog_file(entry.path())) paths.push_back(entry.path());
    }
    std::sort(paths.begin(), paths.end());
    for (const fs::path& path : paths) add_file(path, false);
  }

  FoundSources finish(const std::vector<std::string>& tops) {
    for (const std::string& top : tops) {
      if (declared_in_.count(top) != 0) need(declared_in_[top]);
    }
    for (std::size_t i = 0; i < files_.size(); ++i) {
      if (files_[i].named) need(i);
    }
    for (std::size_t i = 0; i < files_.size(); ++i) place(i);
    return found_;
  }

  std::vector<std::string> declared() const {
    std::vector<std::string> names;
    for (const auto& entry : declared_in_) names.push_back(entry.first);
    return names;
  }

 private:
  struct File {
    fs::path path;
    bool named = false;
    bool needed = false;
    bool included = false;
    bool placed = false;
    std::set<std::string> words;
    std::vector<std::string> includes;
  };

  // Of several files that have a module, one that was named wins, and then one named after it.
  void declare(const std::string& name) {
    const std::size_t last = files_.size() - 1;
    const auto claim = [&](std::size_t i) {
      return std::pair(files_[i].named, files_[i].path.stem() == name);
    };
    const auto entry = declared_in_.emplace(name, last).first;
    if (claim(last) > claim(entry->second)) entry->second = last;
  }

  void need(std::size_t index) {
    if (std::exchange(files_[index].needed, true)) return;
    for (const std::string& word : files_[index].words) {
      if (declared_in_.count(word) != 0) need(declared_in_[word]);
    }
    for (const std::string& name : files_[index].includes) need_included(name);
  }

  void need_included(const std::string& name) {
    for (std::size_t i = 0; i < files_.size(); ++i) {
      const std::string path = "./" + files_[i].path.string();
      if (!ends_with(path, "/" + name)) continue;
      files_[i].included = true;
      const fs::path folder =
          files_[i].path.string().substr(0, path.size() - name.size() - 2) + ".";
      auto& folders = found_.include_dirs;
      if (std::count(folders.begin(), folders.end(), folder) == 0) folders.push_back(folder);
      return need(i);
    }
  }

  // A package must be read before the files that use it.
  void place(std::size_t index) {
    File& file = files_[index];
    if (!file.needed || file.included || std::exchange(file.placed, true)) return;
    for (const std::string& package : packages_) {
      if (file.words.count(package) != 0) place(declared_in_[package]);
    }
    found_.files.push_back(file.path);
  }

  std::vector<File> files_;
  std::map<std::string, std::size_t> declared_in_;
  std::set<std::string> packages_;
  FoundSources found_;
};

}  // namespace

FoundSources find_sources(const std::vector<fs::path>& named,
                          const std::vector<std::string>& tops) {
  SourceSearch search;
  for (const fs::path& path : named) {
    if (std::error_code ignored; fs::is_directory(path, ignored)) {
      search.add_folder(path);
    } else {
      search.add_file(path, true);
    }
  }
  FoundSources found = search.finish(tops);
  if (found.files.empty()) {
    throw InputError({"--top"}, "no source has the top module " + in_quotes(tops.front()) +
                                    suggest(tops.front(), search.declared()));
  }
  return found;
}

}  // namespace vsensor
