#include "rtl_cosim/guess/top_generics.h"

#include <algorithm>
#include <map>
#include <set>

#include "base/text.h"
#include "base/text_file.h"
#include "base/units.h"
#include "rtl_cosim/project/tcl.h"
#include "rtl_cosim/vhdl/source_file.h"

namespace vsensor {
namespace {

namespace fs = std::filesystem;

constexpr int kFoldersToComponent = 3;

struct Component {
  fs::path path;
  std::map<std::string, std::string> defaults;  // By the parameter's name in lower case.
};

// Empty unless the component lists `source`.
Component read_component(const fs::path& path, const fs::path& source) {
  Component component{path};
  bool lists_source = false;
  for (const TclCommand& command : tcl_commands(read_text_file(path))) {
    const std::vector<std::string>& words = command.words;
    if (words.size() >= 2 && (words[0] == "add_fileset_file" || words[0] == "add_file")) {
      lists_source = lists_source || fs::path(words[1]).filename() == source.filename();
    } else if (words.size() >= 4 &&
               (words[0] == "add_parameter" ||
                (words[0] == "set_parameter_property" && words[2] == "DEFAULT_VALUE"))) {
      component.defaults[to_lower(words[1])] = words[3];
    }
  }
  return lists_source ? component : Component{};
}

Component component_of(const fs::path& source) {
  fs::path folder = fs::absolute(source).lexically_normal();
  for (int up = 0; up < kFoldersToComponent; ++up) {
    folder = folder.parent_path();
    std::set<fs::path> paths;
    std::error_code ignored;
    for (const auto& entry : fs::directory_iterator(folder, ignored)) {
      if (ends_with(entry.path().string(), "_hw.tcl") && entry.is_regular_file(ignored))
        paths.insert(entry.path());
    }
    for (const fs::path& path : paths) {
      if (Component component = read_component(path, source); !component.path.empty())
        return component;
    }
  }
  return {};
}

}  // namespace

std::vector<std::pair<std::string, long long>> complete_generics(const Project& project,
                                                                 const std::string& top,
                                                                 FoundSources& found) {
  const std::vector<Project::Module>& modules = project.modules();
  const auto module = std::find_if(modules.begin(), modules.end(), [&](const auto& one) {
    return one.vhdl && to_lower(one.name) == to_lower(top);
  });
  if (module == modules.end()) return {};
  const vhdl::SourceFile file(module->file, "", read_text_file(module->file));
  std::optional<Component> component;
  std::vector<std::string> taken;
  std::vector<std::pair<std::string, long long>> integers;
  for (const vhdl::Unit& unit : file.units()) {
    if (unit.kind != vhdl::Unit::Kind::entity || unit.interface.name != to_lower(top)) continue;
    for (const vhdl::Object& generic : unit.interface.generics) {
      const std::string name = file.spelling(generic.token);
      std::string value(trim(file.text(generic.value)));
      for (const DesignSources::Setting& setting : found.parameters) {
        if (to_lower(setting.name) == generic.name) value = setting.value;
      }
      if (value.empty()) {
        if (!component) component = component_of(module->file);
        value = component->defaults[generic.name];
        if (value.empty()) continue;
        found.parameters.push_back({name, value, {component->path.string()}});
        taken.push_back(name);
      }
      value.erase(std::remove(value.begin(), value.end(), '_'), value.end());
      if (const auto number = parse_integer(value)) integers.emplace_back(name, *number);
    }
  }
  if (component && !taken.empty()) {
    found.notes.insert(found.notes.begin(),
                       "took the defaults in " + component->path.string() +
                           " for generics that have none: " + join(taken, ", "));
  }
  return integers;
}

}  // namespace vsensor
