// One evaluation for each edge of a 48 MHz pixel clock and a 150 MHz bus clock, and one for both
// where they meet. tready is high on four clocks in five.

#include "Vaxis_capture.h"
#include "raster.h"

int main(int /*argc*/, char* argv[]) {
  // In 1 / 2400 MHz.
  constexpr int kPixelHalfPeriod = 25;
  constexpr int kBusHalfPeriod = 8;
  const Raster raster(argv);
  Vaxis_capture design;
  design.aresetn = 1;
  std::uint64_t sum = 0;
  std::uint32_t random = 1;
  int until_bus_edge = kBusHalfPeriod;
  const auto evaluate = [&](bool bus_edge) {
    const bool rising = bus_edge && (design.aclk ^= 1) != 0;
    if (rising && design.m_axis_tvalid && design.m_axis_tready) sum += design.m_axis_tdata;
    design.eval();
    if (rising) design.m_axis_tready = (random = random * 1664525 + 1013904223) < 0xCCCCCCCC;
    if (bus_edge) until_bus_edge += kBusHalfPeriod;
  };
  const auto half_cycle = [&](bool level) {
    while (until_bus_edge < kPixelHalfPeriod) evaluate(true);
    until_bus_edge -= kPixelHalfPeriod;
    design.cam_pclk = level;
    evaluate(until_bus_edge == 0);
  };
  raster.play([&](bool frame_valid, bool line_valid, std::uint16_t dout) {
    half_cycle(true);
    design.cam_fv = frame_valid;
    design.cam_lv = line_valid;
    design.cam_d = dout;
    half_cycle(false);
  });
  return raster.status(sum);
}
