#pragma once

#include <optional>

#include "bus/i2c/bit_engine.h"
#include "models/core/bus_watch.h"

namespace vsensor {

class Chip;

// A chip's two-wire port: turns bytes into register accesses.
class BusPort : public I2cPins, private I2cTarget {
 public:
  explicit BusPort(Chip& chip);

  bool sense_i2c(Time time, bool scl, bool sda) override;
  void reset();
  void refuse_acknowledges(int count) { refusals_due_ = count; }
  void hold_sdata_low(bool held) { holding_sdata_ = held; }
  BusWatch& watch() { return watch_; }

 private:
  // A register's high byte, waiting for its low one.
  struct HalfWord {
    std::uint16_t address;
    std::uint8_t high;
  };

  bool start(Time time, std::uint8_t address, bool read) override;
  bool write(Time time, std::uint8_t byte) override;
  std::uint8_t read(Time time) override;
  void stop(Time time, bool repeated_start) override;

  bool can_answer();
  bool counts_bytes() const;
  void write_to_word_address(std::uint8_t byte);
  void write_to_byte_address(std::uint8_t byte);
  void write_bytes(std::uint16_t address, std::optional<std::uint8_t> high,
                   std::optional<std::uint8_t> low);
  void step_pointer();
  void report_lost_half_word();

  Chip& chip_;
  I2cBitEngine engine_{*this};
  BusWatch watch_;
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
