#pragma once

#include <tlm_utils/multi_passthrough_initiator_socket.h>
#include <tlm_utils/multi_passthrough_target_socket.h>

#include <vector>

#include "transaction.h"

class Router : public sc_core::sc_module {
 public:
  tlm_utils::multi_passthrough_target_socket<Router> in{"in"};

  explicit Router(const sc_core::sc_module_name& name) : sc_module(name) {
    in.register_b_transport(this, &Router::route);
  }
  void map(uint64_t base, uint64_t size, tlm::tlm_target_socket<>& target) {
    out_.bind(target);
    ranges_.emplace_back(base, size);
  }

 private:
  void route(int, tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
    for (std::size_t i = 0; i < ranges_.size(); ++i) {
      const uint64_t offset = payload.get_address() - ranges_[i].first;
      if (offset >= ranges_[i].second) continue;
      payload.set_address(offset);
      return out_[i]->b_transport(payload, delay);
    }
    payload.set_response_status(tlm::TLM_ADDRESS_ERROR_RESPONSE);
  }

  tlm_utils::multi_passthrough_initiator_socket<Router> out_{"out"};
  std::vector<std::pair<uint64_t, uint64_t>> ranges_;
};

class Memory : public sc_core::sc_module {
 public:
  tlm_utils::simple_target_socket<Memory> socket{"socket"};

  Memory(const sc_core::sc_module_name& name, std::size_t size) : sc_module(name), bytes_(size) {
    socket.register_b_transport(this, &Memory::access);
  }

 private:
  void access(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
    if (!is_plain(payload)) return;
    const unsigned length = payload.get_data_length();
    if (payload.get_address() + length > bytes_.size()) {
      return payload.set_response_status(tlm::TLM_ADDRESS_ERROR_RESPONSE);
    }
    unsigned char* const place = &bytes_[payload.get_address()];
    if (payload.is_write()) std::memcpy(place, payload.get_data_ptr(), length);
    if (payload.is_read()) std::memcpy(payload.get_data_ptr(), place, length);
    delay += sc_core::sc_time(20 + length / 4.0, sc_core::SC_NS);
  }

  std::vector<unsigned char> bytes_;
};
