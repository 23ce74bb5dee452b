#pragma once

#include <tlm_utils/simple_target_socket.h>

#include <cstring>

// Makes one blocking transaction; returns whether it succeeded.
template <typename Socket>
bool transact(Socket& socket, tlm::tlm_command command, uint64_t address, void* data,
              unsigned length, sc_core::sc_time& delay) {
  tlm::tlm_generic_payload payload;
  payload.set_command(command);
  payload.set_address(address);
  payload.set_data_ptr(static_cast<unsigned char*>(data));
  payload.set_data_length(length);
  payload.set_streaming_width(length);
  socket->b_transport(payload, delay);
  return payload.is_response_ok();
}

// Sets an error response for byte enables or streaming; returns whether there are none.
inline bool is_plain(tlm::tlm_generic_payload& payload) {
  payload.set_response_status(
      payload.get_byte_enable_ptr() != nullptr ? tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE
      : payload.get_streaming_width() < payload.get_data_length() ? tlm::TLM_BURST_ERROR_RESPONSE
                                                                  : tlm::TLM_OK_RESPONSE);
  return payload.is_response_ok();
}

// A module with 32-bit registers.
class Peripheral : public sc_core::sc_module {
 public:
  tlm_utils::simple_target_socket<Peripheral> registers{"registers"};

 protected:
  explicit Peripheral(const sc_core::sc_module_name& name) : sc_module(name) {
    registers.register_b_transport(this, &Peripheral::access);
  }
  virtual uint32_t read(uint32_t offset) = 0;
  // `delay` is how far the caller is ahead of the kernel.
  virtual void write(uint32_t offset, uint32_t value, const sc_core::sc_time& delay) = 0;

 private:
  void access(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
    if (!is_plain(payload)) return;
    uint32_t value = 0;
    if (payload.get_data_length() != sizeof value) {
      return payload.set_response_status(tlm::TLM_BURST_ERROR_RESPONSE);
    }
    delay += sc_core::sc_time(100, sc_core::SC_NS);
    if (payload.is_write()) {
      std::memcpy(&value, payload.get_data_ptr(), sizeof value);
      write(payload.get_address(), value, delay);
    } else if (payload.is_read()) {
      value = read(payload.get_address());
      std::memcpy(payload.get_data_ptr(), &value, sizeof value);
    }
  }
};
