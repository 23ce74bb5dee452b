// ScenarioDraft.
#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <set>
#include <utility>

#include "base/text.h"
#include "testbenches/scenario/steps.h"

namespace vsensor {

void ScenarioDraft::select_all() {
  selected.resize(scenario.settings.cameras.size());
  std::iota(selected.begin(), selected.end(), camera = 0);
}

void ScenarioDraft::select(const std::vector<std::string>& names, const SourceLocation& where) {
  std::vector<std::string> known;
  for (const CameraSettings& each : scenario.settings.cameras) known.push_back(to_lower(each.name));
  if (known.front().empty()) {
    throw InputError(where, "neither the scenario nor a design file names `cameras`");
  }
  if (names.empty()) throw InputError(where, "name a camera, a list of them, or `all`");
  std::set<std::uint32_t> chosen;
  for (const std::string& name : names) {
    if (to_lower(name) == "all") return select_all();
    const auto found = std::find(known.begin(), known.end(), to_lower(name));
    if (found == known.end()) {
      throw InputError(where, "there is no camera " + in_quotes(name) + suggest(name, known));
    }
    chosen.insert(found - known.begin());
  }
  selected.assign(chosen.begin(), chosen.end());
  camera = selected.front();
}

void ScenarioDraft::for_each_camera(const std::function<void()>& read) {
  for (const std::uint32_t index : selected) {
    camera = index;
    read();
  }
  camera = selected.front();
}

void ScenarioDraft::add(const SourceLocation& where, Action action, std::size_t weight) {
  weight_ += weight;
  if (weight_ > kMaxSteps) {
    throw InputError(where, fmt::format("a run may have at most {} steps, counting those of its "
                                        "register files",
                                        kMaxSteps));
  }
  scenario.steps.push_back({where.line, camera, std::move(action)});
}

std::deque<Step> ScenarioDraft::take_steps() {
  weight_ = 0;
  camera = selected.front();
  return std::exchange(scenario.steps, {});
}

}  // namespace vsensor
