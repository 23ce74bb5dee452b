#pragma once

#include <optional>

#include "bus/i2c/bit_target.h"
#include "bus/i2c/stub_target.h"
#include "models/core/bus_watch.h"

namespace vsensor {

class Sensor;

// A sensor's two-wire port: its pins, address, log and faults. Turns bytes into register accesses.
class BusPort final : public I2cPins, private I2cTarget {
 public:
  explicit BusPort(Sensor& sensor);

  bool sense_i2c(Time time, bool scl, bool sda) override;
  // The 7-bit address that it answers to now: the one that straps and registers select, with the
  // option bus_address in place of the part's default.
  std::uint8_t address() const;
  std::uint8_t default_address() const { return default_address_; }
  std::int64_t messages_answered() const { return messages_answered_; }
  // Why it last gave no acknowledge.
  const std::string& last_refusal() const { return watch_.last_refusal(); }
  void listen(std::function<void(const BusLogEntry&)> listener) {
    watch_.listen(std::move(listener));
  }
  // While it is set, probes of other addresses and a read of one byte are not reported.
  void set_scanned(bool scanned) { watch_.set_scanned(scanned); }
  // Puts devices that only acknowledge on the sensor's wires, so that every level has them.
  void set_other_devices(std::vector<std::uint8_t> addresses) {
    others_.addresses = std::move(addresses);
  }
  // Faults. Holding SDATA shows in the next sense_i2c().
  void refuse_acknowledges(int count) { refusals_due_ = count; }
  void hold_sdata_low(bool held) { holding_sdata_ = held; }

 private:
  friend class Sensor;

  // A register's high byte, waiting for its low one.
  struct HalfWord {
    std::uint16_t address;
    std::uint8_t high;
  };

  bool start(Time time, std::uint8_t device, bool read) override;
  bool write(Time time, std::uint8_t byte) override;
  std::uint8_t read(Time time) override;
  void stop(Time time, bool repeated_start) override;

  void power_up();
  void reset();
  bool can_answer();
  bool counts_bytes() const;
  void write_to_word_address(std::uint8_t byte);
  void write_to_byte_address(std::uint8_t byte);
  void write_bytes(std::uint16_t address, std::optional<std::uint8_t> high,
                   std::optional<std::uint8_t> low);
  void step_pointer();
  void report_lost_half_word();

  Sensor& sensor_;
  I2cBitTarget bits_{*this};
  I2cStubTarget others_;
  I2cBitTarget others_bits_{others_};
  BusWatch watch_;
  std::uint8_t default_address_;
  std::int64_t messages_answered_ = 0;
  int refusals_due_ = 0;
  bool holding_sdata_ = false;
  bool reading_ = false;
  std::int64_t bytes_ = 0;  // Of this message, after the device address.
  std::uint16_t pointer_ = 0;
  std::uint16_t first_address_ = 0;  // Of this message, with 16-bit addresses.
  bool pointer_unused_ = false;
  std::optional<HalfWord> half_written_;
  std::uint16_t word_read_ = 0;
};

}  // namespace vsensor
