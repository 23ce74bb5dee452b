#pragma once

#include <array>

#include "rtl_cosim/build/wiring.h"
#include "rtl_cosim/build/wrapper.h"

namespace vsensor {

// What the stages of wire_design() share.
struct WiringJob {
  BitSource add_clock(const Wiring::ClockInput& clock);
  // Throws InputError for an input that no clock drives.
  std::string read_clock(const PortName& name) const;
  // The port of a bus, whose names may be in capitals.
  std::optional<PortName> find_bus_port(const std::string& prefix, const std::string& signal,
                                        const SourceLocation& where) const;
  PortName require_bus_port(const std::string& prefix, const std::string& signal,
                            const SourceLocation& where) const;

  const DesignFile& file;
  Wiring& wiring;
  Wrapper wrapper;
};

// The same for the stages of one camera.
struct CameraJob {
  std::string net(std::string_view name) const { return camera_net(index, name); }
  void set_control(std::uint32_t bit, std::string expression) {
    control.at(__builtin_ctz(bit)) = std::move(expression);
  }

  WiringJob& job;
  std::size_t index;
  const Part& part;
  Wiring::Camera wired;
  std::array<std::string, 31> control;
  // The bits of DOUT that reach the design, and the width of the port that they go to.
  BitRange dout_bits{part.array.bits - 1, 0};
  int dout_port_width = part.array.bits;
};

void wire_pins(CameraJob& camera);
void wire_tap(CameraJob& camera);
void wire_memories(WiringJob& job);
// An output that is `in` a memory, as one with a write port, which the wrapper gets for it.
OutputTap with_memory_ports(CameraJob& camera, OutputTap output);
// Their answers go into the first camera's control word.
void wire_axi_lite(CameraJob& first);
void wire_register_port(CameraJob& first, const RegisterPort& bus);

}  // namespace vsensor
