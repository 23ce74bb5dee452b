#include "bus/systemc/i2c_socket.h"

#include <algorithm>
#include <utility>

#include "bus/systemc/i2c_player.h"
#include "bus/systemc/turn.h"

namespace vsensor {
namespace {

constexpr std::uint64_t kLastDevice = 0x7F;
// Twice the largest register space.
constexpr unsigned kMaxTransfer = 1 << 17;

bool is_message(std::uint64_t address) { return address <= kLastDevice; }

bool is_register(std::uint64_t address, I2cDevice device) {
  const std::uint64_t addressed = address >> 16;
  const std::uint64_t last = device.register_address_bytes == 2 ? 0xFFFF : 0xFF;
  // With 16-bit addresses, which count bytes, registers begin at even ones.
  return addressed >= 1 && addressed <= kLastDevice && (address & 0xFFFF) <= last &&
         address % device.register_address_bytes == 0;
}

}  // namespace

I2cSocket::I2cSocket(const char* name, I2cWires& wires, DebugRegisters& registers)
    : socket_(name), wires_(wires), registers_(registers) {
  socket_.register_b_transport(this, &I2cSocket::transport);
  socket_.register_transport_dbg(this, &I2cSocket::debug);
}

tlm::tlm_response_status I2cSocket::judge(const tlm::tlm_generic_payload& payload) {
  const bool message = is_message(payload.get_address());
  if (!message && !is_register(payload.get_address(), registers_.device())) {
    return tlm::TLM_ADDRESS_ERROR_RESPONSE;
  }
  if (payload.get_command() == tlm::TLM_IGNORE_COMMAND) return tlm::TLM_OK_RESPONSE;
  if (payload.get_byte_enable_ptr() != nullptr) return tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE;
  const unsigned length = payload.get_data_length();
  // An address and nothing else, as in a scan of the bus.
  if (length == 0 && message) return tlm::TLM_OK_RESPONSE;
  if (length == 0 || length > kMaxTransfer || (!message && length % 2 != 0) ||
      payload.get_streaming_width() < length) {
    return tlm::TLM_BURST_ERROR_RESPONSE;
  }
  return payload.get_data_ptr() != nullptr ? tlm::TLM_OK_RESPONSE : tlm::TLM_GENERIC_ERROR_RESPONSE;
}

void I2cSocket::transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
  // Even the address is judged at the caller's time.
  if (delay != sc_core::SC_ZERO_TIME) sc_core::wait(std::exchange(delay, sc_core::SC_ZERO_TIME));
  payload.set_response_status(judge(payload));
  if (payload.is_response_error() || payload.get_command() == tlm::TLM_IGNORE_COMMAND) return;

  const Turn turn(turn_);
  const std::uint64_t address = payload.get_address();
  unsigned char* const data = payload.get_data_ptr();
  std::vector<std::uint8_t> bytes(payload.get_data_length());
  if (payload.is_write()) std::copy_n(data, bytes.size(), bytes.begin());
  const I2cDevice device{static_cast<std::uint8_t>(is_message(address) ? address : address >> 16),
                         registers_.device().register_address_bytes};
  last_result_ = play_transfer(
      wires_,
      is_message(address) ? I2cTransfer{{device.address, payload.is_read(), bytes}}
                          : register_transfer(device.address, device.register_address_bytes,
                                              address & 0xFFFF, payload.is_read(), bytes),
      clock_);

  if (last_result_.status == I2cStatus::done) {
    std::copy(last_result_.data.begin(), last_result_.data.end(), data);
  } else {
    payload.set_response_status(last_result_.status == I2cStatus::address_refused
                                    ? tlm::TLM_ADDRESS_ERROR_RESPONSE
                                    : tlm::TLM_GENERIC_ERROR_RESPONSE);
  }
}

unsigned I2cSocket::debug(tlm::tlm_generic_payload& payload) {
  const I2cDevice device = registers_.device();
  const bool full = payload.get_gp_option() != tlm::TLM_MIN_PAYLOAD;
  if (full) {
    // Only then do byte enables, the streaming width and the response mean anything.
    payload.set_gp_option(tlm::TLM_FULL_PAYLOAD_ACCEPTED);
    payload.set_response_status(payload.get_address() >> 16 == device.address
                                    ? judge(payload)
                                    : tlm::TLM_ADDRESS_ERROR_RESPONSE);
    if (payload.is_response_error()) return 0;
  }
  if (payload.get_command() == tlm::TLM_IGNORE_COMMAND) return 0;

  unsigned done = 0;
  for (std::uint64_t address = payload.get_address();
       done + 2 <= payload.get_data_length() && address >> 16 == device.address &&
       is_register(address, device);
       address += device.register_address_bytes, done += 2) {
    unsigned char* const word = payload.get_data_ptr() + done;
    if (payload.is_write()) {
      registers_.debug_write(address & 0xFFFF, word[0] << 8 | word[1]);
    } else {
      const std::uint16_t value = registers_.debug_read(address & 0xFFFF);
      word[0] = value >> 8;
      word[1] = value & 0xFF;
    }
  }
  return done;
}

}  // namespace vsensor
