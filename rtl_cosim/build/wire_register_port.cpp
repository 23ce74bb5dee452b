// The design file's `register_port`. Port steps drive it; this tells them when a clock has passed.

#include <fmt/core.h>

#include "base/text.h"
#include "rtl_cosim/build/wiring_job.h"

namespace vsensor {

void wire_register_port(CameraJob& first, const RegisterPort& bus) {
  WiringJob& job = first.job;
  Wrapper& wrapper = job.wrapper;
  for (const std::optional<PortName>& port : {bus.address, bus.data}) {
    if (port) job.wiring.ports.find(*port);
  }
  std::vector<std::string> strobes;
  for (const PortName& strobe : bus.write) strobes.push_back(wrapper.read_bit(strobe, "write"));
  const std::string ready =
      bus.ack ? fmt::format("{} || !({})", wrapper.read_bit(*bus.ack, "ack"), join(strobes, " && "))
              : "1'b1";
  wrapper.add_input("vs_axi_request");
  wrapper.add_input("vs_axi_address", 64);
  wrapper.add_input("vs_axi_data", 64);
  wrapper.add_line("reg vs_axi_done = 0;");
  wrapper.add_line(fmt::format("wire vs_register_clock = {};", job.read_clock(bus.clock)));
  wrapper.add_line(fmt::format(
      "always @(posedge vs_register_clock) if ({}) vs_axi_done <= vs_axi_request;", ready));
  first.set_control(kControlAxiDone, "vs_axi_done");
}

}  // namespace vsensor
