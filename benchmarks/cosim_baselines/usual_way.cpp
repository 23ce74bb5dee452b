// A sensor as it is usually modelled: an SC_THREAD on an sc_clock. A sixth argument names a VCD.

#include <systemc>

#include "Vcapture.h"
#include "raster.h"

struct Testbench : sc_core::sc_module {
  SC_HAS_PROCESS(Testbench);
  Testbench(const sc_core::sc_module_name& name, const Raster& frames)
      : sc_core::sc_module(name), raster(frames) {
    design.rst_n(rst_n);
    design.cam_pclk(pixclk);
    design.cam_fv(frame_valid);
    design.cam_lv(line_valid);
    design.cam_d(dout);
    design.px_valid(valid);
    design.px_data(data);
    design.px_sof(frame_start);
    design.px_eol(line_end);
    SC_THREAD(send);
    sensitive << pixclk.posedge_event();
  }

  void send() {
    raster.play([this](bool frame, bool line, std::uint16_t value) {
      wait();
      frame_valid = frame;
      line_valid = line;
      dout = value;
      if (valid) sum += data;
    });
    sc_core::sc_pause();
  }

  const Raster& raster;
  sc_core::sc_clock pixclk{"pixclk", 20'834, sc_core::SC_PS};
  sc_core::sc_signal<bool> rst_n{"rst_n", true};
  sc_core::sc_signal<bool> frame_valid, line_valid, valid, frame_start, line_end;
  sc_core::sc_signal<std::uint32_t> dout, data;
  Vcapture design{"design"};
  std::uint64_t sum = 0;
};

int sc_main(int /*argc*/, char* argv[]) {
  const Raster raster(argv);
  Testbench bench("bench", raster);
  sc_core::sc_trace_file* vcd =
      *argv[6] != 0 ? sc_core::sc_create_vcd_trace_file(argv[6]) : nullptr;
  if (vcd != nullptr) {
    sc_core::sc_trace(vcd, bench.pixclk, "pixclk");
    sc_core::sc_trace(vcd, bench.frame_valid, "frame_valid");
    sc_core::sc_trace(vcd, bench.line_valid, "line_valid");
    sc_core::sc_trace(vcd, bench.dout, "dout");
  }
  sc_core::sc_start();
  if (vcd != nullptr) sc_core::sc_close_vcd_trace_file(vcd);
  return raster.status(bench.sum);
}
