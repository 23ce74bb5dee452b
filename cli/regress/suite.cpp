#include "cli/regress/suite.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <map>
#include <set>

#include "base/hash.h"
#include "base/text.h"
#include "base/text_file.h"
#include "base/units.h"
#include "base/yaml/yaml.h"
#include "testbenches/scenario/scenario.h"

namespace vsensor {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kMaxNamesListed = 5;
constexpr std::size_t kLongestFolderName = 120;

bool is_yaml(const fs::path& file) {
  const std::string ending = to_lower(file.extension().string());
  return ending == ".yaml" || ending == ".yml";
}

class SuiteFinder {
 public:
  SuiteFinder(fs::path out, std::optional<std::string> design)
      : out_(std::move(out)), design_(std::move(design)) {
    if (design_) add_to_fingerprint(read_text_file(*design_));
  }

  void add(const fs::path& path) {
    std::error_code error;
    const fs::file_status status = fs::status(path, error);
    if (error) throw InputError({path.string()}, "cannot read it: " + error.message());
    if (fs::is_directory(status)) return add_folder(path);
    files_[path.lexically_normal().generic_string()] = true;
  }

  Suite finish() {
    std::set<fs::path> seen;
    for (const auto& [name, named_by_user] : files_) {
      std::error_code error;
      const fs::path real = fs::canonical(name, error);
      if (seen.insert(error ? fs::path(name) : real).second) add_file(name, named_by_user);
    }
    for (auto& [kind, names] : passed_over_) {
      const std::size_t count = names.size();
      std::sort(names.begin(), names.end());
      names.resize(std::min(count, kMaxNamesListed));
      suite_.passed_over.push_back(fmt::format("{} ({}): {}{}", kind, count, join(names, ", "),
                                               count > names.size() ? " ..." : ""));
    }
    suite_.fingerprint = fmt::format("{:016x}", fingerprint_);
    return std::move(suite_);
  }

 private:
  void add_folder(const fs::path& folder) {
    std::error_code error;
    if (!folders_.insert(fs::canonical(folder, error)).second) return;
    std::vector<fs::path> entries;
    for (fs::directory_iterator it(folder, error); !error && it != fs::directory_iterator();
         it.increment(error)) {
      entries.push_back(it->path().lexically_normal());
    }
    if (error) throw InputError({folder.string()}, "cannot list it: " + error.message());
    if (entries.empty()) passed_over_["empty folders"].push_back(folder.string());
    std::sort(entries.begin(), entries.end());
    for (const fs::path& entry : entries) {
      const bool is_folder = fs::is_directory(entry, error);
      if (starts_with(entry.filename().string(), ".")) {
        if (is_folder || is_yaml(entry))
          passed_over_["hidden files and folders"].push_back(entry.string());
      } else if (is_folder &&
                 (fs::equivalent(entry, out_, error) || entry.filename() == "vsensor-out")) {
        passed_over_["output folders"].push_back(entry.string());
      } else if (is_folder) {
        add_folder(entry);
      } else if (is_yaml(entry) && !fs::is_other(entry, error)) {
        files_.emplace(entry.generic_string(), false);
      } else {
        passed_over_["files that are not YAML"].push_back(entry.string());
      }
    }
  }

  void add_file(const std::string& name, bool named_by_user) {
    Case base{name, "", name};
    ScenarioVariants variants;
    try {
      const std::string text = read_text_file(name);
      const Yaml root = Yaml::parse(text, name);
      const bool is_scenario = root.is_map() && (root.find("steps") || root.find("sensor"));
      // A design file may name a sensor too.
      if (root.is_map() && !root.find("steps") && (root.find("top") || root.find("sources"))) {
        return passed_over_["design files"].push_back(name);
      }
      if (!is_scenario && root.is_map() && !named_by_user) {
        return passed_over_["YAML files with no sensor and no steps"].push_back(name);
      }
      add_to_fingerprint(text);
      if (const auto timeout = root.find("timeout"))
        base.timeout_s = to_seconds(timeout->duration());
      variants = scenario_variants(name);
    } catch (const InputError&) {
      // Its run will fail with the same message, and it alone.
    }
    base.design = variants.rtl;
    if (design_) base.design = *design_;
    if (base.design && designs_.insert(*base.design).second) add_design(*base.design);
    for (std::size_t part = 0; part < std::max<std::size_t>(1, variants.sensors.size()); ++part) {
      for (std::size_t seed = 0; seed < std::max<std::size_t>(1, variants.seeds.size()); ++seed) {
        Case variant = base;
        if (!variants.sensors.empty()) variant.sensor = variants.sensors[part];
        if (variants.sensors.size() > 1) variant.options = {"--sensor", variant.sensor};
        if (variants.seeds.size() > 1) {
          variant.options.insert(variant.options.end(),
                                 {"--seed", std::to_string(variants.seeds[seed])});
        }
        add_case(std::move(variant));
      }
    }
  }

  // Otherwise a shard that did not run this time could be filled in by one from before an edit.
  void add_design(const fs::path& file) {
    try {
      add_to_fingerprint(read_text_file(file));
      for (const fs::path& source : read_design_file(file).sources.files) {
        add_to_fingerprint(read_text_file(source));
      }
    } catch (const InputError&) {
      // Its runs will fail with the same message.
    }
  }

  void add_case(Case next) {
    if (suite_.cases.size() == kMaxCases) {
      throw InputError({next.name},
                       fmt::format("the suite passes the limit of {} runs", kMaxCases));
    }
    std::string folder = fs::path(next.file).replace_extension().string();
    for (std::size_t i = 0; i < next.options.size(); i += 2) {
      const std::string label = (next.options[i] == "--seed" ? "seed " : "") + next.options[i + 1];
      next.name += " [" + label + "]";
      folder += "-" + label;
    }
    for (char& c : folder) {
      if (std::isalnum(static_cast<unsigned char>(c)) == 0 && c != '_') c = '-';
    }
    if (folder.size() > kLongestFolderName) folder.erase(0, folder.size() - kLongestFolderName);
    folder.erase(0, folder.find_first_not_of('-'));
    // The dot keeps a numbered folder apart from any plain one; some file systems ignore case.
    const int uses = ++folder_uses_[to_lower(folder)];
    next.folder = folder.empty() || uses > 1
                      ? fmt::format("{}.{}", folder.empty() ? "run" : folder, uses)
                      : folder;
    // Machines may keep their checkouts in different places, so the folders stay out of it.
    add_to_fingerprint(next.file.filename().string());
    if (design_) next.options.push_back("--rtl=" + *design_);
    suite_.cases.push_back(std::move(next));
  }

  void add_to_fingerprint(std::string_view text) {
    for (const char c : text) fingerprint_ = mix(fingerprint_, static_cast<unsigned char>(c));
  }

  fs::path out_;
  std::optional<std::string> design_;
  std::map<std::string, bool> files_;  // And whether the user named each.
  std::set<fs::path> folders_;
  std::set<fs::path> designs_;
  std::map<std::string, std::vector<std::string>> passed_over_;
  std::map<std::string, int> folder_uses_;
  std::uint64_t fingerprint_ = 0;
  Suite suite_;
};

}  // namespace

Suite find_suite(const std::vector<std::string>& paths, const fs::path& out,
                 const std::optional<std::string>& design) {
  SuiteFinder finder(out, design);
  for (const std::string& path : paths) finder.add(path);
  Suite suite = finder.finish();
  if (suite.cases.empty()) {
    throw InputError(
        {join(paths, ", ")},
        "there is no scenario here" +
            (suite.passed_over.empty() ? "" : ", only " + join(suite.passed_over, "; ")));
  }
  return suite;
}

Shard parse_shard(const std::string& text) {
  const auto halves = split(text, '/');
  const std::int64_t index = parse_integer(halves.front()).value_or(0);
  const std::int64_t count = parse_integer(halves.back()).value_or(0);
  if (halves.size() != 2 || index < 1 || index > count || count > kMaxShards) {
    throw InputError({"--shard"}, fmt::format("{} is not I/N, with I from 1 to N and N up to {}",
                                              in_quotes(text), kMaxShards));
  }
  return {static_cast<int>(index), static_cast<int>(count)};
}

}  // namespace vsensor
