#include "pixelpipe/pixel_array.h"

#include <algorithm>
#include <numeric>

namespace vsensor {

AxisMap AxisMap::window(int start, int count, int skip, int group) {
  AxisMap map;
  map.first.resize(std::max(count, 0));
  for (int i = 0; i < count; ++i) map.first[i] = start + i / group * group * skip + i % group;
  return map;
}

void AxisMap::mirror(int shift) {
  std::reverse(first.begin(), first.end());
  for (int& address : first) address += shift;
}

void AxisMap::prepend(int start, int count) {
  first.insert(first.begin(), count, 0);
  std::iota(first.begin(), first.begin() + count, start);
}

}  // namespace vsensor
