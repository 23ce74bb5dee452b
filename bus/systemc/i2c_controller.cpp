#include <fmt/core.h>
#include <tlm_utils/simple_initiator_socket.h>
#include <vsensor/i2c.h>

#include <cmath>
#include <optional>
#include <stdexcept>

#include "bus/systemc/i2c_player.h"
#include "bus/systemc/kernel.h"
#include "bus/systemc/turn.h"

namespace vsensor {

struct I2cController::State {
  // Both return why it failed, or "". A read fills `bytes`.
  std::string over_pins(const I2cTransfer& transfer, std::vector<std::uint8_t>& bytes) {
    const I2cResult result = pins->transfer(transfer, clock);
    if (result.status == I2cStatus::address_refused) return "no device acknowledges the address";
    if (result.status == I2cStatus::data_refused) return "a byte was not acknowledged";
    if (result.status == I2cStatus::sda_stuck_low) return "SDA is held low";
    if (!result.data.empty()) bytes = result.data;
    return "";
  }

  std::string over_socket(std::uint64_t address, bool read, std::vector<std::uint8_t>& bytes) {
    tlm::tlm_generic_payload payload;
    payload.set_command(read ? tlm::TLM_READ_COMMAND : tlm::TLM_WRITE_COMMAND);
    payload.set_address(address);
    payload.set_data_ptr(bytes.data());
    payload.set_data_length(bytes.size());
    payload.set_streaming_width(bytes.size());
    sc_core::sc_time delay;
    socket->b_transport(payload, delay);
    if (delay != sc_core::SC_ZERO_TIME) sc_core::wait(delay);
    return payload.is_response_ok() ? "" : "the target answers " + payload.get_response_string();
  }

  // With no register, a bare message.
  std::string attempt(I2cDevice device, std::optional<std::uint16_t> address, bool read,
                      std::vector<std::uint8_t>& bytes) {
    if (pins.has_value() == (socket.size() > 0)) {
      throw std::logic_error(name + ": either call connect() or bind the socket");
    }
    if (device.address == 0 || device.address > 0x7F) {
      throw std::invalid_argument(fmt::format(
          "{}: 0x{:02X} is not a device's 7-bit address; halve a data sheet's 8-bit one", name,
          device.address));
    }
    if (device.register_address_bytes != 2 && address.value_or(0) > 0xFF) {
      return "the register's address does not fit in one byte";
    }
    if (bytes.empty()) return "";
    const Turn turn(mutex);
    if (pins) {
      return over_pins(address ? register_transfer(device.address, device.register_address_bytes,
                                                   *address, read, bytes)
                               : I2cTransfer{{device.address, read, bytes}},
                       bytes);
    }
    return over_socket(address ? i2c_register_address(device.address, *address)
                               : i2c_message_address(device.address),
                       read, bytes);
  }

  void access(I2cDevice device, std::uint16_t address, bool read,
              std::vector<std::uint8_t>& bytes) {
    const std::string failure = attempt(device, address, read, bytes);
    if (failure.empty()) return;
    const std::string text = fmt::format(
        "{}: {} R0x{:02X} of device 0x{:02X} (0x{:02X} in 8 bits): {}", name,
        read ? "reading" : "writing", address, device.address, 2 * device.address, failure);
    SC_REPORT_ERROR(message_type("i2c-transfer-failed").c_str(), text.c_str());
  }

  std::string name;
  Frequency clock;
  tlm_utils::simple_initiator_socket_optional<State> socket{"inner_socket"};
  std::optional<I2cPinDriver> pins;
  sc_core::sc_mutex mutex;
};

I2cController::I2cController(const sc_core::sc_module_name& name, double hertz)
    : sc_module(name), state_(std::make_unique<State>()) {
  state_->name = this->name();
  if (!(hertz >= 1 && hertz <= 1e9)) {
    throw std::invalid_argument(state_->name + ": the I2C clock must be from 1 Hz to 1 GHz");
  }
  state_->clock = Frequency(std::llround(hertz));
  state_->socket.bind(socket);
}

I2cController::~I2cController() = default;

void I2cController::connect(I2cBus& bus) {
  if (state_->pins) throw std::logic_error(state_->name + " is connected to a bus already");
  state_->pins.emplace(bus);
}

void I2cController::write(I2cDevice device, std::uint16_t address, std::uint16_t value) {
  write_burst(device, address, {value});
}

void I2cController::write_burst(I2cDevice device, std::uint16_t first,
                                const std::vector<std::uint16_t>& values) {
  std::vector<std::uint8_t> bytes = register_bytes(values);
  state_->access(device, first, false, bytes);
}

std::uint16_t I2cController::read(I2cDevice device, std::uint16_t address) {
  return read_burst(device, address, 1).front();
}

std::vector<std::uint16_t> I2cController::read_burst(I2cDevice device, std::uint16_t first,
                                                     int count) {
  std::vector<std::uint16_t> values(count);
  // What the pull-up gives if the transfer fails.
  std::vector<std::uint8_t> bytes(2 * values.size(), 0xFF);
  state_->access(device, first, true, bytes);
  for (std::size_t i = 0; i < values.size(); ++i) values[i] = bytes[2 * i] << 8 | bytes[2 * i + 1];
  return values;
}

bool I2cController::probe(std::uint8_t address) {
  std::vector<std::uint8_t> bytes(2);
  return state_->attempt({address}, std::nullopt, true, bytes).empty();
}

}  // namespace vsensor
