#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "pixelpipe/pixel/column_plan.h"
#include "pixelpipe/pixel/defects.h"
#include "pixelpipe/pixel/row_kernel.h"
#include "pixelpipe/row_request.h"

namespace vsensor {

// Adds the light on `count` pixels of an array row, from `column` on, to `photoelectrons`.
using RowLight = std::function<Upcoming(int row, int column, int count, float* photoelectrons)>;

// The way from light on a die's pixels to DOUT.
class Readout {
 public:
  Readout(const PixelArray& array, const ImagerSettings& settings);

  // Photoelectrons that fill the ADC's range at unity gain.
  double full_scale_electrons(const Effects& effects) const;

  void read(const RowRequest& request, const Effects& effects, const RowLight& light,
            std::uint16_t* dout);
  // The mean ADC value of `samples` black pixels of each colour in a row.
  EvenOdd black_level(const RowRequest& request, const Effects& effects, int row, int samples,
                      std::uint64_t key, float row_noise = 0);

 private:
  const ColumnRun& plan_for(const RowRequest& request);
  void reserve(const ColumnRun& run);
  double dark_seconds(const RowRequest& request) const;
  float row_noise(const RowRequest& request, const Effects& effects, int row) const;
  ExposeJob job_for(const RowRequest& request, const Effects& effects, int row,
                    const ColumnRun& run, std::uint64_t key, float row_noise);
  void apply_defects(const RowRequest& request, const Effects& effects, int row,
                     const ColumnRun& run);
  void expose_row(const RowRequest& request, const Effects& effects, const RowLight& light,
                  int row);

  PixelArray array_;
  ImagerSettings settings_;
  float full_scale_;
  double warmth_;  // Dark current, as a multiple of that at 25 degrees.
  double typical_dark_current_;
  PerChannel offset_shares_{};

  ColumnPlan plan_;
  ColumnRun black_run_;
  std::vector<Defect> defects_;
  RowBuffer<float> photoelectrons_;
  RowBuffer<float> codes_;
  RowBuffer<float> binned_;
  RowBuffer<std::uint16_t> values_;
};

}  // namespace vsensor
