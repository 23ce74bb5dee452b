#include "rtl_cosim/guess/data_flow.h"

#include <algorithm>
#include <deque>

namespace vsensor {
namespace {

constexpr int kLongestCounter = 32;
constexpr int kMostCopiesOfCounter = 3;
constexpr std::size_t kMostNetsOfCounter = 32;

bool is_comparison(const NetlistNode& node) {
  return node.is_one_of({"eq", "neq", "eqcase", "neqcase", "lt", "lte", "gt", "gte", "lts", "ltes",
                         "gts", "gtes", "redand", "redor", "lognot", "logand", "logor"});
}

}  // namespace

DataFlow::DataFlow(const FlatDesign& design) {
  for (const FlatDesign::Instance& instance : design.instances()) {
    // C++ drives the outputs of a PLL, so the netlist does not show what they depend on.
    if (instance.module != kPllModule) continue;
    for (const FlatDesign::Net& net : instance.nets) {
      if (net.direction != DesignPort::Direction::output) continue;
      for (const char* input : {"clk_in", "reset"})
        link(instance.scope + input, instance.scope + net.name, Way::control);
    }
  }
  for (const auto& [net, drive] : design.drives()) {
    const Way way = drive.kind == FlatDesign::Drive::Kind::port ? Way::port : Way::copy;
    if (drive.value != nullptr) add_value(*drive.value, drive, way);
    if (drive.value == nullptr) link(drive.inner, net, way);
    for (const NetlistNode* control : drive.controls) {
      // A `case` on a pixel is a table, such as a gamma curve.
      const bool table = control->is("varref") && design.netlist().width_of(*control) >= 8;
      add_value(*control, drive, table ? Way::computed : Way::control);
    }
  }
}

void DataFlow::add_value(const NetlistNode& value, const FlatDesign::Drive& drive, Way way) {
  // A hierarchical name mostly leads into a generate block, whose nets count as the module's.
  if (value.is_one_of({"varref", "varxref"})) return link(drive.scope + value.name, drive.net, way);
  if (value.is("funcref")) link(drive.scope + value.name, drive.net, way);
  note_count(value, drive.scope);
  if (is_comparison(value)) way = Way::control;
  if (way != Way::control &&
      value.is_one_of({"add", "sub", "mul", "muls", "div", "divs", "funcref"})) {
    way = Way::computed;
  }
  for (const NetlistNode& part : value.children) {
    const bool first = &part == value.children.data();
    Way own = way;
    if (value.is("cond") ? first : value.is("sel") && !first) own = Way::control;
    if (value.is("arraysel") && !first && way != Way::control) own = Way::computed;
    add_value(part, drive, own);
  }
}

void DataFlow::note_count(const NetlistNode& test, const std::string& scope) {
  const std::vector<NetlistNode>& parts = test.children;
  const auto note = [&](const NetlistNode& counter, long long count) {
    const NetlistNode& net = counter.is("extend") ? counter.children.at(0) : counter;
    if (!net.is("varref") || count >= 1LL << kLongestCounter) return;
    long long& longest = counts_[scope + net.name];
    longest = std::max(longest, count);
  };
  if (is_comparison(test) && parts.size() == 2) {
    if (parts[0].is("const")) note(parts[1], parts[0].constant());
    if (parts[1].is("const")) note(parts[0], parts[1].constant());
  } else if (test.is("sel") && parts.size() == 3 && parts[1].is("const") &&
             parts[2].constant() == 1 && parts[1].constant() < kLongestCounter) {
    note(parts[0], 1LL << parts[1].constant());
  }
}

void DataFlow::link(const std::string& from, const std::string& to, Way way) {
  loads_[from].emplace(to, way);
  sources_[to].insert(from);
}

bool DataFlow::is_read(const std::string& net) const {
  std::set<std::string> seen{net};
  for (std::deque<std::string> queue{net}; !queue.empty(); queue.pop_front()) {
    const auto loads = loads_.find(queue.front());
    if (loads == loads_.end()) continue;
    for (const auto& [to, way] : loads->second) {
      if (way != Way::port) return true;
      if (seen.insert(to).second) queue.push_back(to);
    }
  }
  return false;
}

std::map<std::string, DataFlow::Reach> DataFlow::carriers_of(
    const std::vector<std::string>& sources) const {
  std::map<std::string, Reach> reached;
  for (const std::string& source : sources) reached[source] = {};
  for (std::deque<std::string> queue(sources.begin(), sources.end()); !queue.empty();
       queue.pop_front()) {
    const auto loads = loads_.find(queue.front());
    if (loads == loads_.end()) continue;
    const Reach from = reached[queue.front()];
    for (const auto& [to, way] : loads->second) {
      if (way == Way::control) continue;
      const Reach next{from.steps + (way == Way::port ? 0 : 1),
                       from.computed || way == Way::computed};
      const auto [at, added] = reached.emplace(to, next);
      Reach& known = at->second;
      if (!added && known.steps <= next.steps && (known.computed || !next.computed)) continue;
      known = {std::min(known.steps, next.steps), known.computed || next.computed};
      queue.push_back(to);
    }
  }
  return reached;
}

std::set<std::string> DataFlow::fan_in(const std::string& net) const {
  std::set<std::string> seen{net};
  for (std::deque<std::string> queue{net}; !queue.empty(); queue.pop_front()) {
    const auto sources = sources_.find(queue.front());
    if (sources == sources_.end()) continue;
    for (const std::string& source : sources->second) {
      if (seen.insert(source).second) queue.push_back(source);
    }
  }
  return seen;
}

// A counter depends on itself by arithmetic, within a few assignments. What is tested may be a
// copy.
bool DataFlow::is_counter(const std::string& tested) const {
  std::string net = tested;
  for (int copies = 0; copies < kMostCopiesOfCounter; ++copies) {
    std::set<std::pair<std::string, bool>> seen;
    for (std::deque<std::pair<std::string, bool>> queue{{net, false}};
         !queue.empty() && seen.size() < kMostNetsOfCounter; queue.pop_front()) {
      const auto loads = loads_.find(queue.front().first);
      if (loads == loads_.end()) continue;
      for (const auto& [to, way] : loads->second) {
        const bool computed = queue.front().second || way == Way::computed;
        if (way == Way::control) continue;
        if (to == net && computed) return true;
        if (seen.emplace(to, computed).second) queue.emplace_back(to, computed);
      }
    }
    const auto sources = sources_.find(net);
    if (sources == sources_.end() || sources->second.size() != 1) break;
    net = *sources->second.begin();
  }
  return false;
}

long long DataFlow::count_of(const std::string& net) const {
  const auto found = counts_.find(net);
  return found != counts_.end() && is_counter(net) ? found->second : 0;
}

long long DataFlow::longest_count(const std::set<std::string>& nets) const {
  long long longest = 0;
  for (const std::string& net : nets) longest = std::max(longest, count_of(net));
  return longest;
}

}  // namespace vsensor
