#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "rtl_cosim/guess/flat_design.h"

namespace vsensor {

// Which nets depend on which, a whole net at a time.
class DataFlow {
 public:
  // How a net's value stems from the source's.
  struct Reach {
    int steps = 0;          // Assignments on the shortest way.
    bool computed = false;  // Some way leads through arithmetic or a table.
  };

  explicit DataFlow(const FlatDesign& design);

  // Whether any logic reads the net, at any level of the hierarchy.
  bool is_read(const std::string& net) const;
  // The nets that take the values of `sources`; a net that they only steer is not among them.
  std::map<std::string, Reach> carriers_of(const std::vector<std::string>& sources) const;
  // All that a net depends on, in any way.
  std::set<std::string> fan_in(const std::string& net) const;
  // The most that any of those nets is seen to count to: a constant that it is compared with, or
  // the weight of a bit that is tested.
  long long longest_count(const std::set<std::string>& nets) const;
  long long count_of(const std::string& net) const;

 private:
  enum class Way { port, copy, computed, control };

  void add_value(const NetlistNode& value, const FlatDesign::Drive& drive, Way way);
  void note_count(const NetlistNode& test, const std::string& scope);
  bool is_counter(const std::string& tested) const;
  void link(const std::string& from, const std::string& to, Way way);

  std::map<std::string, std::set<std::pair<std::string, Way>>> loads_;
  std::map<std::string, std::set<std::string>> sources_;
  std::map<std::string, long long> counts_;
};

}  // namespace vsensor
