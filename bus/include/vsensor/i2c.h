#pragma once

#include <cstdint>
#include <memory>
#include <systemc>
#include <tlm>
#include <vector>

namespace vsensor {

// Ports and sockets that may be left unbound.
template <typename T>
using Input = sc_core::sc_port<sc_core::sc_signal_in_if<T>, 1, sc_core::SC_ZERO_OR_MORE_BOUND>;
template <typename T>
using Output = sc_core::sc_port<sc_core::sc_signal_inout_if<T>, 1, sc_core::SC_ZERO_OR_MORE_BOUND>;
using TargetSocket =
    tlm::tlm_target_socket<32, tlm::tlm_base_protocol_types, 1, sc_core::SC_ZERO_OR_MORE_BOUND>;
using InitiatorSocket =
    tlm::tlm_initiator_socket<32, tlm::tlm_base_protocol_types, 1, sc_core::SC_ZERO_OR_MORE_BOUND>;

// Generic payload addresses for I2C; `device` has 7 bits. Data is in the order of the wire, so a
// register's high byte comes first.

// One message: a start, the device's address, the data and a stop.
constexpr std::uint64_t i2c_message_address(std::uint8_t device) { return device; }
// Whole 16-bit registers from `first` on. A read sends the address and then a repeated start.
constexpr std::uint64_t i2c_register_address(std::uint8_t device, std::uint16_t first) {
  return std::uint64_t{device} << 16 | first;
}

// A device with 16-bit registers.
struct I2cDevice {
  std::uint8_t address = 0;  // 7 bits
  int register_address_bytes = 1;
};

// Two open-drain lines with pull-ups: each is low while any of its pulls is true.
class I2cBus : public sc_core::sc_module {
 public:
  explicit I2cBus(const sc_core::sc_module_name& name);
  ~I2cBus() override;

  // The resolved lines, for input ports.
  sc_core::sc_signal_in_if<bool>& scl();
  sc_core::sc_signal_in_if<bool>& sda();
  // A signal for one more output port. Call during elaboration.
  sc_core::sc_signal<bool>& add_scl_pull();
  sc_core::sc_signal<bool>& add_sda_pull();

 private:
  void end_of_elaboration() override;

  struct State;
  std::unique_ptr<State> state_;
};

// A bus controller for testbenches. Either connect it to an I2cBus or bind its socket. Call it
// from threads: each transfer takes its real time, and callers take turns. A transfer that fails
// is reported as an error of type /vsensor/i2c-transfer-failed, which by default throws.
class I2cController : public sc_core::sc_module {
 public:
  InitiatorSocket socket{"socket"};

  // Through the socket it is the target that sets the rate.
  explicit I2cController(const sc_core::sc_module_name& name, double hertz = 400e3);
  ~I2cController() override;

  void connect(I2cBus& bus);

  void write(I2cDevice device, std::uint16_t address, std::uint16_t value);
  // One transfer; the address increments itself.
  void write_burst(I2cDevice device, std::uint16_t first, const std::vector<std::uint16_t>& values);
  std::uint16_t read(I2cDevice device, std::uint16_t address);
  std::vector<std::uint16_t> read_burst(I2cDevice device, std::uint16_t first, int count);
  // Whether a device acknowledges this 7-bit address. Reads one register.
  bool probe(std::uint8_t address);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace vsensor
