#include "pixelpipe/pixel/column_plan.h"

#include <algorithm>

#include "pixelpipe/pixel/random.h"
#include "pixelpipe/pixel/row_kernel.h"

namespace vsensor {

ColumnRun::ColumnRun(std::uint64_t die, int first_column, int end)
    : first(first_column & ~1), count(end - first) {
  keys.resize((count + kKernelBlock - 1) / kKernelBlock * kKernelBlock);
  offsets.resize(keys.size());
  const std::uint64_t key_stream = random_key(die, Stream::column_key);
  const std::uint64_t offset_stream = random_key(die, Stream::column_offset);
  for (int i = 0; i < count; ++i) {
    keys[i] = static_cast<std::uint32_t>(mix(key_stream, first + i));
    offsets[i] = normal_from(mix(offset_stream, first + i));
  }
}

ColumnPlan::ColumnPlan(std::shared_ptr<const AxisMap> map, std::uint64_t die)
    : map_(std::move(map)) {
  // Same-colour neighbours stand in for a defect, even at the window's edge.
  constexpr int kMargin = 2;
  const std::vector<int>& columns = map_->first;
  const auto [lowest, highest] = std::minmax_element(columns.begin(), columns.end());
  const int bin_reach = (map_->bin - 1) * map_->bin_step;
  run_ = ColumnRun(die, *lowest + std::min(bin_reach, 0) - kMargin,
                   *highest + std::max(bin_reach, 0) + kMargin + 1);

  const auto steps_by = [&](int step) {
    return std::adjacent_find(columns.begin(), columns.end(),
                              [&](int a, int b) { return b - a != step; }) == columns.end();
  };
  order_ = steps_by(1) ? Order::forwards : steps_by(-1) ? Order::backwards : Order::scattered;
}

void ColumnPlan::pick(const std::uint16_t* values, std::uint16_t* outputs) const {
  const std::vector<int>& columns = map_->first;
  const int first = run_.first;
  if (order_ == Order::forwards) {
    std::copy_n(values + (columns.front() - first), columns.size(), outputs);
  } else if (order_ == Order::backwards) {
    const std::uint16_t* lowest = values + (columns.back() - first);
    std::reverse_copy(lowest, lowest + columns.size(), outputs);
  } else {
    for (const int column : columns) *outputs++ = values[column - first];
  }
}

}  // namespace vsensor
