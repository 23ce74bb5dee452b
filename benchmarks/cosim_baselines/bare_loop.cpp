// Two evaluations a clock and nothing else: no sensor, no time, and a sum for a scoreboard.

#include "Vcapture.h"
#include "raster.h"

int main(int /*argc*/, char* argv[]) {
  const Raster raster(argv);
  Vcapture design;
  design.rst_n = 1;
  std::uint64_t sum = 0;
  raster.play([&](bool frame_valid, bool line_valid, std::uint16_t dout) {
    design.cam_fv = frame_valid;
    design.cam_lv = line_valid;
    design.cam_d = dout;
    design.cam_pclk = 1;
    design.eval();
    if (design.px_valid) sum += design.px_data;
    design.cam_pclk = 0;
    design.eval();
  });
  return raster.status(sum);
}
