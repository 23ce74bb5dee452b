#include "testbenches/tests/run/dump.h"

#include <algorithm>
#include <sstream>
#include <stdexcept>

#include "base/text.h"

namespace vsensor::testing {
namespace {

struct Variable {
  std::size_t width = 0;
  Dump::Changes changes;

  void set(Time time, std::string value) {
    if (value.size() < width) {
      value.insert(0, width - value.size(), value.front() == '1' ? '0' : value.front());
    }
    if (!changes.empty() && changes.back().time == time) changes.pop_back();
    if (changes.empty() || changes.back().value != value) changes.push_back({time, value});
  }
};

std::vector<std::string> words_to_end(std::istream& in) {
  std::vector<std::string> words;
  for (std::string word; in >> word && word != "$end";) words.push_back(word);
  return words;
}

}  // namespace

Dump::Dump(const std::string& text) {
  std::istringstream in(text);
  std::map<std::string, Variable> by_code;
  std::map<std::string, std::string> codes;
  std::vector<std::string> scope;
  std::string word;
  while (in >> word && word != "$enddefinitions") {
    const std::vector<std::string> words = words_to_end(in);
    if (word == "$timescale") timescale_ = join(words, "");
    if (word == "$scope") scope.push_back(words.at(1));
    if (word == "$upscope") scope.pop_back();
    if (word != "$var") continue;
    by_code[words.at(2)].width = words[0] == "real" ? 0 : std::stoul(words[1]);
    codes[join(scope, ".") + "." + words.at(3)] = words[2];
  }
  Time now = 0;
  for (std::string code; in >> word;) {
    if (word[0] == '#') {
      const Time time = std::stoll(word.substr(1));
      if (time < now) throw std::runtime_error("time goes back at " + word);
      now = time;
    } else if (word[0] == 'b' || word[0] == 'r') {
      in >> code;
      by_code.at(code).set(now, word.substr(1));
    } else if (word[0] != '$') {
      by_code.at(word.substr(1)).set(now, word.substr(0, 1));
    }
  }
  for (const auto& [name, code] : codes) signals_[name] = by_code.at(code).changes;
}

const std::string& Dump::at(const std::string& name, Time time) const {
  const Changes& changes = of(name);
  const auto later = std::upper_bound(changes.begin(), changes.end(), time,
                                      [](Time t, const Change& change) { return t < change.time; });
  return changes.at(later - changes.begin() - 1).value;
}

std::vector<Time> Dump::edges(const std::string& name, bool level) const {
  const Changes& changes = of(name);
  std::vector<Time> times;
  for (std::size_t i = 1; i < changes.size(); ++i) {
    if (changes[i].value[0] == "01"[level] && changes[i - 1].value[0] == "10"[level]) {
      times.push_back(changes[i].time);
    }
  }
  return times;
}

std::string first_difference(const Dump& one, const Dump& other) {
  if (one.signals().size() != other.signals().size()) return "the number of signals";
  for (const auto& [name, changes] : one.signals()) {
    const Dump::Changes& others = other.of(name);
    const auto [mine, theirs] =
        std::mismatch(changes.begin(), changes.end(), others.begin(), others.end());
    if (mine != changes.end()) return name + " at " + std::to_string(mine->time);
    if (theirs != others.end()) return name + " at " + std::to_string(theirs->time);
  }
  return "";
}

}  // namespace vsensor::testing
