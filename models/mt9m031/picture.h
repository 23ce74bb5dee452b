#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "models/mt9m031/test_patterns.h"
#include "models/mt9m031/timing.h"
#include "pixelpipe/imager/imager.h"

namespace vsensor::mt9m031 {

// One frame's pixels through the digital path. Rows are worked out when asked for, and are the
// same whenever that is.
class Picture {
 public:
  // What the path is set to from a line on. The request's row is not used.
  struct Settings {
    int from_line;
    RowRequest request;
    TestPatterns patterns;
  };

  Picture(const Imager& imager, std::shared_ptr<const Readout> readout, Settings settings);

  const Readout& readout() const { return *readout_; }
  const RowRequest& first_request() const { return settings_.front().request; }
  // For a write that acts at once. No line from settings.from_line on may have been sent.
  void change(Settings settings);

  // A dark row or a row of the picture: Readout::line_length() values.
  void render_line(int line, std::uint16_t* dout) const;
  // Row `index` of Readout::rows as it enters the binner: a value for each of Readout::columns.
  void render_unbinned(int index, std::uint16_t* pixels) const;

 private:
  void render_row(int line, int row, std::uint16_t* pixels) const;

  const Imager& imager_;
  std::shared_ptr<const Readout> readout_;
  std::vector<Settings> settings_;
};

}  // namespace vsensor::mt9m031
