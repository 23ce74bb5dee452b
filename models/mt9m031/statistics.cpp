#include "models/mt9m031/statistics.h"

#include <algorithm>
#include <utility>

namespace vsensor::mt9m031 {

Statistics::Statistics(std::shared_ptr<const Picture> picture, const RegisterValues& values)
    : picture_(std::move(picture)), after_binner_(values.is_set(kStatisticsAfterBinner)) {
  const Readout& readout = picture_->readout();
  const int width = after_binner_ ? readout.picture_width() : readout.window.width;
  const int height = after_binner_ ? readout.picture_height() : readout.rows_read();
  // Gr pixels have even addresses.
  region_.column = values[kRoiColumn] + (readout.columns.first[readout.dark_columns] & 1);
  region_.row = values[kRoiRow] + (readout.rows.first.front() & 1);
  region_.width =
      std::max(std::min(values[kRoiColumn] + values[kRoiWidth], width) - region_.column, 0);
  region_.height =
      std::max(std::min(values[kRoiRow] + values[kRoiHeight], height) - region_.row, 0);
}

const Statistics::Counts& Statistics::counts() const {
  if (counts_) return *counts_;
  Counts& counts = counts_.emplace(Counts{});
  if (region_is_empty()) return counts;
  const Readout& readout = picture_->readout();
  std::vector<std::uint16_t> row(readout.columns.first.size());
  const std::uint16_t* pixels = row.data() + readout.dark_columns + region_.column;
  std::int64_t sum = 0;
  for (int y = region_.row; y < region_.row + region_.height; y += 2) {
    if (after_binner_) {
      picture_->render_line(readout.lines_above() + y, row.data());
    } else {
      picture_->render_unbinned(y, row.data());
    }
    for (int x = 0; x < region_.width; x += 2) {
      sum += pixels[x];
      ++counts.histogram[pixels[x] / ((kFullScale + 1) / kBins)];
    }
  }
  counts.mean = static_cast<int>(sum / ((region_.width + 1) / 2 * ((region_.height + 1) / 2)));
  return counts;
}

}  // namespace vsensor::mt9m031
