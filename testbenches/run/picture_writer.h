#pragma once

#include <cstdint>
#include <string>

#include "base/worker.h"
#include "models/core/frame_meter.h"
#include "testbenches/run/output_folder.h"
#include "testbenches/run/run.h"

namespace vsensor {

// Writes a run's pictures on a second thread. Members return the file's name, or nothing if no
// such file is asked for, and throw InputError.
class PictureWriter {
 public:
  PictureWriter(OutputFolder& folder, const Part& part, Images images, bool dng);

  std::string write_sensor(std::int64_t index, const MeasuredFrame& frame);
  std::string write_design(std::int64_t index, const MeasuredFrame& frame);
  std::string write_difference(const DisplayImage& difference);
  void finish() { worker_.drain(); }

 private:
  OutputFolder& folder_;
  const Part& part_;
  Images images_;
  bool dng_;
  Worker worker_{2};
};

}  // namespace vsensor
