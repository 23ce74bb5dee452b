#pragma once

#include <tlm_utils/simple_initiator_socket.h>
#include <vsensor/line.h>

#include "memory_map.h"
#include "transaction.h"

// Once armed, stores the next whole frame in memory and raises its interrupt.
class CameraDma : public Peripheral {
 public:
  tlm_utils::simple_target_socket<CameraDma> lines{"lines"};
  tlm_utils::simple_initiator_socket<CameraDma> memory{"memory"};
  sc_core::sc_out<bool> interrupt{"interrupt"};

  explicit CameraDma(const sc_core::sc_module_name& name) : Peripheral(name) {
    lines.register_b_transport(this, &CameraDma::take_line);
    sc_core::sc_spawn([this] {
      for (;; wait(changed_)) interrupt.write(state_ == State::done);
    });
  }

 private:
  enum class State { idle, armed, storing, done };

  uint32_t read(uint32_t offset) override {
    if (offset == kDmaWidth) return width_;
    if (offset == kDmaHeight) return height_;
    return offset == kDmaOverflow && overflow_ ? 1 : 0;
  }

  void write(uint32_t offset, uint32_t value, const sc_core::sc_time& delay) override {
    if (offset == kDmaBuffer) buffer_ = value;
    if (offset == kDmaBufferSize) buffer_size_ = value;
    if (offset != kDmaArm) return;
    armed_at_ = sc_core::sc_time_stamp() + delay;
    overflow_ = false;
    state_ = State::armed;
    changed_.notify();
  }

  void take_line(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
    if (!is_plain(payload)) return;
    const auto* line = payload.get_extension<vsensor::LineExtension>();
    if (line == nullptr) return payload.set_response_status(tlm::TLM_GENERIC_ERROR_RESPONSE);
    if (state_ == State::armed && line->frame_start >= armed_at_) state_ = State::storing;
    if (state_ != State::storing) return;

    // A line's address is its offset in the frame.
    const unsigned length = payload.get_data_length();
    overflow_ = overflow_ || payload.get_address() + length > buffer_size_ ||
                !transact(memory, tlm::TLM_WRITE_COMMAND, buffer_ + payload.get_address(),
                          payload.get_data_ptr(), length, delay);
    if (!line->last) return;
    width_ = length / sizeof(uint16_t);
    height_ = line->row + 1;
    state_ = State::done;
    changed_.notify(delay);
  }

  State state_ = State::idle;
  uint32_t buffer_ = 0;
  uint32_t buffer_size_ = 0;
  uint32_t width_ = 0;
  uint32_t height_ = 0;
  bool overflow_ = false;
  sc_core::sc_time armed_at_;
  sc_core::sc_event changed_;
};
