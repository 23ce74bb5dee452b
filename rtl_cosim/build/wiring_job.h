#pragma once

#include <array>

#include "rtl_cosim/build/wiring.h"
#include "rtl_cosim/build/wrapper.h"

namespace vsensor {

// What the stages of wire_design() share.
struct WiringJob {
  void set_control(std::uint32_t bit, std::string expression) {
    control.at(__builtin_ctz(bit)) = std::move(expression);
  }
  BitSource add_clock(Wiring::ClockRate rate);
  // Throws InputError for an input that no clock drives.
  std::string read_clock(const PortName& name) const;
  // The port of a bus, whose names may be in capitals.
  std::optional<PortName> find_bus_port(const std::string& prefix, const std::string& signal,
                                        const SourceLocation& where) const;
  PortName require_bus_port(const std::string& prefix, const std::string& signal,
                            const SourceLocation& where) const;

  const DesignFile& file;
  const Part& part;
  Wiring& wiring;
  Wrapper wrapper;
  std::array<std::string, 31> control;
  // The bits of DOUT that reach the design, and the width of the port that they go to.
  BitRange dout_bits;
  int dout_port_width = 0;
};

void wire_pins(WiringJob& job);
void wire_tap(WiringJob& job);
void wire_axi_lite(WiringJob& job);

}  // namespace vsensor
