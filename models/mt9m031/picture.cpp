#include "models/mt9m031/picture.h"

#include <algorithm>
#include <utility>

namespace vsensor::mt9m031 {

Picture::Picture(const Imager& imager, std::shared_ptr<const Readout> readout, Settings settings)
    : imager_(imager), readout_(std::move(readout)), settings_{std::move(settings)} {}

void Picture::change(Settings settings) {
  if (settings_.back().from_line == settings.from_line) settings_.pop_back();
  settings_.push_back(std::move(settings));
}

void Picture::render_row(int line, int row, std::uint16_t* pixels) const {
  const Settings& settings =
      *std::find_if(settings_.rbegin(), settings_.rend(),
                    [&](const Settings& candidate) { return candidate.from_line <= line; });
  if (!settings.patterns.replaces_picture()) {
    RowRequest request = settings.request;
    request.line = line - readout_->lines_above();
    request.row = row;
    imager_.render(request, pixels);
  }
  settings.patterns.draw(*readout_, row, settings.request.chain.digital_gain, pixels);
}

void Picture::render_unbinned(int index, std::uint16_t* pixels) const {
  const Binning& binning = readout_->row_binning;
  const int binned = index / (binning.factor * binning.step) * binning.step + index % binning.step;
  render_row(readout_->lines_above() + binned, readout_->rows.first[index], pixels);
}

void Picture::render_line(int line, std::uint16_t* dout) const {
  const Readout& readout = *readout_;
  const int index = line - readout.lines_above();
  const auto array_row = [&](int sample) {
    // Dark rows lie at negative addresses, in the Bayer phase that leads up to the picture's.
    if (index < 0) return index - (readout.rows.first.front() & 1);
    return readout.rows.first[readout.row_binning.source(index, sample, readout.rows_read())];
  };
  if (readout.column_binning.factor == 1) {
    render_row(line, array_row(0), dout);
    return;
  }

  const std::size_t size = readout.columns.first.size();
  std::vector<std::uint16_t> pair(2 * size);
  std::uint16_t* upper = pair.data();
  std::uint16_t* lower = readout.row_binning.factor == 1 ? upper : upper + size;
  render_row(line, array_row(0), upper);
  if (lower != upper) render_row(line, array_row(1), lower);
  const int dark = readout.dark_columns;
  for (int i = 0; i < dark; ++i) dout[i] = (upper[i] + lower[i] + 1) / 2;
  for (int i = 0, width = readout.picture_width(); i < width; ++i) {
    const int left = dark + readout.column_binning.source(i, 0, readout.window.width);
    const int right = dark + readout.column_binning.source(i, 1, readout.window.width);
    dout[dark + i] = (upper[left] + upper[right] + lower[left] + lower[right] + 2) / 4;
  }
}

}  // namespace vsensor::mt9m031
