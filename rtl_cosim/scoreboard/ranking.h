#pragma once

#include <vector>

namespace vsensor {

// Undoes a tone curve: gives each of some `actual` values the expected value that has the same
// rank. A value takes up as much of the ranking as its weight.
class Ranking {
 public:
  Ranking(const std::vector<double>& actual, std::vector<double> weights);

  // Of equal actual values, the one that is expected to be less comes first.
  std::vector<double> match(const std::vector<double>& expected) const;

 private:
  std::vector<double> weights_;
  std::vector<int> first_place_;  // Of each actual value and those that equal it.
};

}  // namespace vsensor
