#pragma once

#include <tlm_utils/simple_initiator_socket.h>
#include <vsensor/i2c.h>

#include <algorithm>
#include <vector>

#include "memory_map.h"
#include "transaction.h"

// A memory-mapped I2C controller. It knows bytes, and nothing of any device's registers.
class I2cPeripheral : public Peripheral {
 public:
  tlm_utils::simple_initiator_socket<I2cPeripheral> wires{"wires"};

  explicit I2cPeripheral(const sc_core::sc_module_name& name) : Peripheral(name) {
    sc_core::sc_spawn([this] { send_messages(); });
  }

 private:
  uint32_t read(uint32_t offset) override {
    if (offset == kI2cStatus) return status_;
    if (offset != kI2cData || status_ != 0 || bytes_.empty()) return 0;
    const uint8_t byte = bytes_.front();
    bytes_.erase(bytes_.begin());
    return byte;
  }

  void write(uint32_t offset, uint32_t value, const sc_core::sc_time& delay) override {
    if (status_ == kI2cBusy) return;
    if (offset == kI2cTarget) target_ = value & 0x7F;
    if (offset == kI2cData) bytes_.push_back(value);
    if (offset != kI2cStart) return;
    reading_ = value != 0;
    if (reading_) bytes_.resize(std::min(value, 256U));
    status_ = kI2cBusy;
    start_.notify(delay);
  }

  void send_messages() {
    for (;;) {
      wait(start_);
      sc_core::sc_time delay;
      const bool acknowledged =
          transact(wires, reading_ ? tlm::TLM_READ_COMMAND : tlm::TLM_WRITE_COMMAND,
                   vsensor::i2c_message_address(target_), bytes_.data(), bytes_.size(), delay);
      wait(delay);
      if (!reading_ || !acknowledged) bytes_.clear();
      status_ = acknowledged ? 0 : kI2cRefused;
    }
  }

  uint8_t target_ = 0;
  bool reading_ = false;
  uint32_t status_ = 0;
  std::vector<uint8_t> bytes_;
  sc_core::sc_event start_;
};
