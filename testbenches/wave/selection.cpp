#include "testbenches/wave/selection.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "base/text.h"

namespace vsensor {
namespace {

constexpr std::size_t kMaxNamesOffered = 12;

// How many levels the signal lies below `scope`, if at all: 0 if it is the signal's own name. A
// name without an index stands for every element of an array or a generate loop.
std::optional<int> levels_below(const std::string& scope, WavePath::const_iterator piece,
                                WavePath::const_iterator end) {
  const std::string wanted = to_lower(scope);
  for (std::string name; piece != end && name.size() < wanted.size(); ++piece, name += '.') {
    name += to_lower(*piece);
    if (name == wanted || starts_with(name, wanted + "[")) return static_cast<int>(end - piece) - 1;
  }
  return std::nullopt;
}

bool begins_with_camera(std::string_view scope, const std::vector<std::string>& cameras) {
  const std::string first = to_lower(split(scope, '.').front());
  return std::any_of(cameras.begin(), cameras.end(),
                     [&](const std::string& camera) { return to_lower(camera) == first; });
}

std::optional<int> levels_below(const std::string& scope, const WavePath& path,
                                const std::vector<std::string>& cameras) {
  const bool is_pin = std::count(cameras.begin(), cameras.end(), path.front()) != 0;
  if (is_pin != begins_with_camera(scope, cameras)) return std::nullopt;
  const std::optional<int> levels = levels_below(scope, path.begin(), path.end());
  return levels || is_pin ? levels : levels_below(scope, path.begin() + 1, path.end());
}

std::string some_of(const std::set<std::string>& names) {
  std::vector<std::string> listed(names.begin(), names.end());
  listed.resize(std::min(listed.size(), kMaxNamesOffered));
  const std::size_t more = names.size() - listed.size();
  return join(listed, ", ") + (more == 0 ? "" : fmt::format(" and {} more", more));
}

// The end of the message about a scope that does not exist.
std::string nearest_names(const std::string& scope, const std::vector<WavePath>& paths) {
  const std::string last = to_lower(scope.substr(scope.find_last_of("./:") + 1));
  std::set<std::string> names;
  std::set<std::string> same_ending;
  std::set<std::string> upper_scopes;
  for (const WavePath& path : paths) {
    std::string name;
    for (std::size_t i = 0; i < path.size(); ++i, name += '.') {
      names.insert(name += path[i]);
      if (i > 0) names.insert(name.substr(path.front().size() + 1));
      if (to_lower(path[i]) == last) same_ending.insert(name);
      if (i < 2 && i + 1 < path.size()) upper_scopes.insert(name);
    }
  }
  if (!same_ending.empty()) return "; the nearest names are " + some_of(same_ending);
  const std::string near = suggest(scope, {names.begin(), names.end()});
  return near.empty() ? "; the scopes nearest the top are " + some_of(upper_scopes) : near;
}

}  // namespace

bool WaveSelection::wants(const WavePath& path, const std::vector<std::string>& cameras) const {
  const int max_levels = depth.value_or(kMaxWaveDepth);
  if (scopes.empty()) return static_cast<int>(path.size()) - 1 <= max_levels;
  return std::any_of(scopes.begin(), scopes.end(), [&](const Scope& scope) {
    const std::optional<int> levels = levels_below(scope.name, path, cameras);
    return levels && *levels <= max_levels;
  });
}

bool WaveSelection::wants_only(const std::vector<std::string>& cameras) const {
  return !scopes.empty() && std::all_of(scopes.begin(), scopes.end(), [&](const Scope& scope) {
    return begins_with_camera(scope.name, cameras);
  });
}

void WaveSelection::check(const std::vector<WavePath>& paths,
                          const std::vector<std::string>& cameras) const {
  for (const auto& [name, where] : scopes) {
    std::set<int> levels;
    for (const WavePath& path : paths) {
      if (const auto found = levels_below(name, path, cameras)) levels.insert(*found);
    }
    if (levels.empty()) {
      throw InputError(
          where, "there is no scope or signal " + in_quotes(name) + nearest_names(name, paths));
    }
    if (depth && *levels.begin() > *depth) {
      throw InputError(where, fmt::format("{} has no signal within a depth of {}; the first are at "
                                          "a depth of {}",
                                          in_quotes(name), *depth, *levels.begin()));
    }
  }
}

}  // namespace vsensor
