#pragma once

#include <tlm_utils/simple_target_socket.h>
#include <vsensor/i2c.h>

#include "bus/i2c/controller.h"

namespace vsensor {

// The registers behind an I2cSocket, as a debugger reaches them.
class DebugRegisters {
 public:
  virtual ~DebugRegisters() = default;
  virtual I2cDevice device() = 0;
  virtual std::uint16_t debug_read(std::uint16_t address) = 0;
  virtual void debug_write(std::uint16_t address, std::uint16_t value) = 0;
};

// A TLM-2.0 target that plays each transaction on `wires`; <vsensor/i2c.h> has the addresses.
// b_transport waits out the caller's delay and the transfer, so that a write lands on the same
// picosecond as it does on pins. Make it inside a module's constructor.
class I2cSocket {
 public:
  I2cSocket(const char* name, I2cWires& wires, DebugRegisters& registers);

  TargetSocket& socket() { return socket_; }
  void set_clock(Frequency clock) { clock_ = clock; }
  // How the last transaction that reached the wires went.
  const I2cResult& last_result() const { return last_result_; }

 private:
  void transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay);
  unsigned debug(tlm::tlm_generic_payload& payload);
  tlm::tlm_response_status judge(const tlm::tlm_generic_payload& payload);

  tlm_utils::simple_target_socket_optional<I2cSocket> socket_;
  I2cWires& wires_;
  DebugRegisters& registers_;
  Frequency clock_{400'000};
  sc_core::sc_mutex turn_;
  I2cResult last_result_;
};

}  // namespace vsensor
