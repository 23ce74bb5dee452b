#pragma once

#include <tlm_utils/simple_initiator_socket.h>
#include <vsensor/line.h>

#include <deque>
#include <vector>

#include "bus/systemc/i2c_socket.h"
#include "models/systemc/sensor_host.h"

namespace vsensor {

// A sensor's two TLM-2.0 sockets; either may stay unbound. Make it inside a module's constructor,
// along with a PinPlayer to move the sensor.
class TlmFace : private DebugRegisters, private SpanObserver {
 public:
  explicit TlmFace(SensorHost& host);

  I2cSocket& i2c() { return i2c_; }
  // The bus behind that socket, for a probe or for play_transfer().
  I2cWires& wires() { return wires_; }
  // See <vsensor/line.h>. While it is unbound, no row is rendered for it.
  InitiatorSocket& lines() { return lines_; }

 private:
  struct Line {
    LineExtension timing;
    std::uint64_t address = 0;
    std::vector<std::uint16_t> pixels;
  };

  I2cDevice device() override;
  std::uint16_t debug_read(std::uint16_t address) override;
  void debug_write(std::uint16_t address, std::uint16_t value) override;

  void observe(const Span& span) override;
  void end_line(Time time);
  void send_lines();

  SensorHost& host_;
  I2cWires wires_;
  I2cSocket i2c_;
  tlm_utils::simple_initiator_socket_optional<TlmFace> lines_;

  bool in_frame_ = false;
  std::uint64_t frames_ = 0;
  Line line_;
  std::deque<Line> waiting_;
  std::vector<std::uint16_t> spare_;
  sc_core::sc_event line_ended_;
  tlm::tlm_generic_payload payload_;  // Not on the thread's stack, which is never unwound.
};

}  // namespace vsensor
