#pragma once

#include <cstdint>
#include <memory>

#include "pixelpipe/pixel/row_kernel.h"
#include "pixelpipe/pixel_array.h"

namespace vsensor {

// A run of array columns, and what is fixed about each on one die.
struct ColumnRun {
  ColumnRun() = default;
  // Rounds the first column down to an even address.
  ColumnRun(std::uint64_t die, int first_column, int end);

  int first = 0;
  int count = 0;
  // Padded for the kernels.
  RowBuffer<std::uint32_t> keys;
  RowBuffer<float> offsets;
};

// A row is worked out for every column between the first and the last that are read, and the
// outputs are then picked from it. So a pixel's value does not depend on the window.
class ColumnPlan {
 public:
  ColumnPlan() = default;
  ColumnPlan(std::shared_ptr<const AxisMap> map, std::uint64_t die);

  const AxisMap* map() const { return map_.get(); }
  const ColumnRun& run() const { return run_; }
  // `values` has one for each column of the run.
  void pick(const std::uint16_t* values, std::uint16_t* outputs) const;

 private:
  enum class Order { forwards, backwards, scattered };

  std::shared_ptr<const AxisMap> map_;
  ColumnRun run_;
  Order order_ = Order::scattered;
};

}  // namespace vsensor
