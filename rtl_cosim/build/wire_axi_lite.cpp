// The design file's `axi_lite`: joins the design to runtime/vsensor_axi_lite.sv.

#include <fmt/core.h>

#include "rtl_cosim/build/wiring_job.h"

namespace vsensor {

void wire_axi_lite(CameraJob& first) {
  WiringJob& job = first.job;
  const PortName& clock = job.file.axi_lite->clock;
  const std::string& prefix = job.file.axi_lite->prefix;
  Wrapper& wrapper = job.wrapper;
  const auto port = [&](const char* name) {
    return job.require_bus_port(prefix, name, clock.where);
  };
  const auto level = [&](const char* name) { return wrapper.read_bit(port(name), name); };
  const char* what = "the AXI4-Lite controller";

  wrapper.add_input("vs_axi_request");
  wrapper.add_input("vs_axi_address", 64);
  wrapper.add_input("vs_axi_data", 64);
  wrapper.drive(port("awaddr"), Wrapper::Signal{"vs_axi_address", 64}, what);
  wrapper.drive(port("wdata"), Wrapper::Signal{"vs_axi_data", 64}, what);
  job.wiring.axi_address_bits = wrapper.read(port("awaddr")).width;
  job.wiring.axi_data_bits = wrapper.read(port("wdata")).width;
  for (const char* name : {"awvalid", "wvalid", "bready"}) {
    wrapper.add_line(fmt::format("wire vs_axi_{};", name));
    wrapper.drive_bit(port(name), {fmt::format("vs_axi_{}", name)}, what);
  }
  if (const auto strobes = job.find_bus_port(prefix, "wstrb", clock.where)) {
    wrapper.drive(*strobes, std::vector(wrapper.read(*strobes).width, BitSource{"1'b1"}), what);
  }
  for (const char* name : {"awprot", "araddr", "arprot", "arvalid", "rready"}) {
    if (const auto idle = job.find_bus_port(prefix, name, clock.where)) {
      wrapper.drive(*idle, std::vector<BitSource>{}, what);
    }
  }

  const auto response = job.find_bus_port(prefix, "bresp", clock.where);
  wrapper.add_line("wire vs_axi_done;");
  wrapper.add_line("wire [1:0] vs_axi_response;");
  wrapper.add_line(fmt::format(
      "vsensor_axi_lite vs_axi (.clk({}), .request(vs_axi_request), .done(vs_axi_done), "
      ".response(vs_axi_response), .awvalid(vs_axi_awvalid), .awready({}), "
      ".wvalid(vs_axi_wvalid), .wready({}), .bvalid({}), .bresp({}), .bready(vs_axi_bready));",
      job.read_clock(clock), level("awready"), level("wready"), level("bvalid"),
      response ? wrapper.read(*response).expression : "2'b0"));
  first.set_control(kControlAxiDone, "vs_axi_done");
  first.set_control(1U << kControlAxiResponseShift, "vs_axi_response[0]");
  first.set_control(2U << kControlAxiResponseShift, "vs_axi_response[1]");
}

}  // namespace vsensor
