#include "models/core/bus_port.h"

#include <fmt/core.h>

#include <utility>

#include "base/units.h"
#include "models/core/sensor.h"

namespace vsensor {

BusPort::BusPort(Sensor& sensor)
    : sensor_(sensor),
      watch_(sensor, sensor.origin_),
      default_address_(static_cast<std::uint8_t>(sensor.option("bus_address"))) {}

bool BusPort::sense_i2c(Time time, bool scl, bool sda) {
  const bool pulling = bits_.sense_i2c(time, scl, sda);
  watch_.sense(time, scl, sda);
  const bool low = others_bits_.sense_i2c(time, scl, sda) || pulling || holding_sdata_;
  for (InputListener* listener : sensor_.listeners_) listener->bus_changed(time, scl, sda && !low);
  return low;
}

std::uint8_t BusPort::address() const {
  const std::uint8_t selected = sensor_.selected_address();
  return selected == sensor_.part().bus_addresses.front() ? default_address_ : selected;
}

void BusPort::power_up() {
  if (default_address_ == sensor_.part().bus_addresses.front() || default_address_ == address())
    return;
  sensor_.report(kSettingWithoutEffect, "bus_address",
                 fmt::format("the option bus_address is 0x{:02X}, but the straps select 0x{:02X}",
                             default_address_, address()));
}

void BusPort::reset() {
  bits_.abandon();
  pointer_ = 0;
  pointer_unused_ = false;
  half_written_.reset();
}

bool BusPort::counts_bytes() const { return sensor_.part().address_bytes == 2; }

bool BusPort::can_answer() {
  const auto refuse = [&](const DiagnosticKind& kind, const std::string& reason) {
    sensor_.report(kind, "bus", "the part is addressed but gives no acknowledge: " + reason);
    watch_.refused(reason);
    return false;
  };
  if (!sensor_.input(kResetBar)) return refuse(kAccessInReset, "RESET_BAR is low");
  if (sensor_.extclk().stopped()) {
    return refuse(kAccessWithoutClock, "EXTCLK is not running, and the bus logic needs it");
  }
  if (const auto reason = sensor_.why_bus_sleeps()) return refuse(kAccessInStandby, *reason);
  if (refusals_due_ > 0) {
    --refusals_due_;
    watch_.refused("a fault was injected");
    return false;
  }
  return true;
}

bool BusPort::start(Time time, std::uint8_t device, bool read) {
  sensor_.begin_input(time);
  if (device != address() || !can_answer()) return false;
  if (time < sensor_.ready_at_) {
    sensor_.report(
        kAccessInReset, "early",
        fmt::format("the part is addressed {} before its initialisation ends: wait {} "
                    "EXTCLK periods after reset",
                    format_duration(sensor_.ready_at_ - time), sensor_.part().extclks_after_reset));
  }
  if (std::exchange(pointer_unused_, false) && !read) {
    sensor_.report(
        kTransferCut, "pointer",
        fmt::format("{} was addressed, but neither data nor a read followed; a register's "
                    "address and its data must go in one transfer",
                    sensor_.part().registers.label(pointer_)));
  }
  first_address_ = pointer_ & 0xFFFE;
  ++messages_answered_;
  reading_ = read;
  bytes_ = 0;
  return true;
}

bool BusPort::write(Time time, std::uint8_t byte) {
  sensor_.begin_input(time);
  if (!can_answer()) return false;
  if (bytes_++ < sensor_.part().address_bytes) {
    pointer_ = static_cast<std::uint16_t>(bytes_ == 1 ? byte : pointer_ << 8 | byte);
    first_address_ = pointer_ & 0xFFFE;
    if (pointer_ != sensor_.low_byte_register()) report_lost_half_word();
  } else if (counts_bytes()) {
    write_to_byte_address(byte);
  } else {
    write_to_word_address(byte);
  }
  return true;
}

void BusPort::step_pointer() {
  if (!counts_bytes()) {
    pointer_ = (pointer_ + 1) & 0xFF;
  } else if (pointer_ == first_address_ + 1 && sensor_.is_data_port(first_address_)) {
    --pointer_;
  } else {
    ++pointer_;
  }
}

void BusPort::report_lost_half_word() {
  if (!half_written_) return;
  sensor_.report(
      kTransferCut, address_label(half_written_->address),
      fmt::format("{} got its high byte 0x{:02X} but no low byte, so it is unchanged; "
                  "registers have 16 bits",
                  sensor_.part().registers.label(half_written_->address), half_written_->high));
  half_written_.reset();
}

void BusPort::write_to_word_address(std::uint8_t byte) {
  const bool is_high_byte = bytes_ % 2 == 0;
  const bool completes_split = bytes_ == 2 && pointer_ == sensor_.low_byte_register();
  if (is_high_byte && !completes_split) {
    half_written_ = {pointer_, byte};
  } else if (const auto half = std::exchange(half_written_, std::nullopt)) {
    sensor_.write_register(half->address, static_cast<std::uint16_t>(half->high << 8 | byte));
    if (!completes_split) step_pointer();
  } else {
    sensor_.report(
        kTransferCut, address_label(pointer_),
        fmt::format("{} got the low byte 0x{:02X}, but no register got a high byte first",
                    sensor_.part().registers.label(pointer_), byte));
  }
}

void BusPort::write_bytes(std::uint16_t address, std::optional<std::uint8_t> high,
                          std::optional<std::uint8_t> low) {
  const std::uint16_t old = sensor_.pending().word(address);
  sensor_.write_register(
      address, static_cast<std::uint16_t>(high.value_or(old >> 8) << 8 | low.value_or(old & 0xFF)));
  if (high) sensor_.on_byte_written(address, *high);
  if (low) sensor_.on_byte_written(address + 1, *low);
}

void BusPort::write_to_byte_address(std::uint8_t byte) {
  if (pointer_ % 2 == 0) {
    half_written_ = {pointer_, byte};
  } else {
    const auto half = std::exchange(half_written_, std::nullopt);
    write_bytes(pointer_ - 1, half ? std::optional(half->high) : std::nullopt, byte);
  }
  step_pointer();
}

std::uint8_t BusPort::read(Time time) {
  sensor_.begin_input(time);
  const bool first = bytes_++ == 0;
  if (first && pointer_ == sensor_.low_byte_register()) return word_read_ & 0xFF;
  const bool is_low_byte = counts_bytes() ? pointer_ % 2 == 1 : bytes_ % 2 == 0;
  const std::uint16_t address = counts_bytes() ? pointer_ & 0xFFFE : pointer_;
  // Both bytes come from one reading, so that a live value does not tear.
  if (first || !is_low_byte) word_read_ = sensor_.read_word(address);
  if (is_low_byte) sensor_.on_read(address);
  if (is_low_byte || counts_bytes()) step_pointer();
  return is_low_byte ? word_read_ & 0xFF : word_read_ >> 8;
}

void BusPort::stop(Time time, bool /*repeated_start*/) {
  sensor_.begin_input(time);
  const bool splits_words = sensor_.low_byte_register().has_value();
  if (reading_) {
    if (bytes_ % 2 == 1 && !counts_bytes() && !splits_words && !watch_.scanned()) {
      sensor_.report(kTransferCut, "read",
                     fmt::format("a read of {} ended after its high byte; registers have 16 bits",
                                 sensor_.part().registers.label(pointer_)));
    }
    return;
  }
  pointer_unused_ = bytes_ == sensor_.part().address_bytes;
  if (bytes_ > 0 && bytes_ < sensor_.part().address_bytes) {
    sensor_.report(
        kTransferCut, "address",
        fmt::format("a transfer ended after 0x{:02X}, one byte of a 16-bit register address",
                    pointer_));
  } else if (counts_bytes()) {
    if (const auto half = std::exchange(half_written_, std::nullopt)) {
      write_bytes(half->address, half->high, std::nullopt);
    }
  } else if (!splits_words) {
    report_lost_half_word();
  }
}

}  // namespace vsensor
