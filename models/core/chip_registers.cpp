// Chip: register writes, and the reports of what is wrong with them.

#include <fmt/core.h>

#include "base/units.h"
#include "models/core/chip.h"

namespace vsensor {
namespace {

constexpr double kFrequencySlack = 0.005;

// Whether the bits above a signed register's mask only repeat its sign.
bool extends_sign(const Register& reg, std::uint16_t word) {
  const std::uint16_t sign_and_above = ~(reg.writable >> 1);
  return reg.is_signed && (word & sign_and_above) == sign_and_above;
}

}  // namespace

void Chip::check_write(const Register& reg, std::uint16_t word) {
  const std::uint16_t address = reg.address;
  if ((reg.writable | reg.self_clearing_mask) == 0) {
    report(kReadOnlyRegister, address, fmt::format("is read-only; 0x{:04X} is ignored", word));
    return;
  }
  const std::uint16_t known = reg.writable | reg.self_clearing_mask | reg.status_mask | reg.reset;
  if ((word & ~known) != 0 && !extends_sign(reg, word)) {
    report(kValueTooWide, address,
           fmt::format("cannot hold 0x{0:04X} ({0}): its bits are 0x{1:04X}, so it keeps 0x{2:04X} "
                       "({2})",
                       word, reg.writable, word & reg.writable));
  }
  const std::uint16_t departs = (word ^ reg.reset) & (word ^ pending().word(address));
  if (const int bits = departs & reg.reserved_mask; bits != 0) {
    report(kReservedRegister, address,
           fmt::format("is written 0x{:04X}, which takes reserved bits 0x{:04X} from their reset "
                       "value in 0x{:04X}; the model stores them with no effect",
                       word, bits, reg.reset));
  }
  if (const int bits = departs & reg.not_modelled_mask; bits != 0) {
    report(kNotModelled, address,
           fmt::format("is written 0x{:04X}; the effect of bits 0x{:04X} is not modelled", word,
                       bits));
  }
}

void Chip::write_register(std::uint16_t address, std::uint16_t word) {
  if (soft_reset_register_ && address != *soft_reset_register_) {
    report(kAccessInReset, address_label(address),
           fmt::format("{} is written 0x{:04X} while {} holds the part in reset; the write is lost",
                       part_.registers.label(address), word,
                       part_.registers.label(*soft_reset_register_)));
    return;
  }
  registers_.note_origin(address, origin_);
  if (!accept_write(address, word)) return;
  const Register* reg = part_.registers.find(address);
  if (reg == nullptr) {
    report(kUnknownRegister, address_label(address),
           fmt::format("{} is not a register of the {}; 0x{:04X} is ignored",
                       address_label(address), part_.name, word));
    return;
  }
  check_write(*reg, word);
  const std::uint16_t before = pending().word(address);
  store(address, word);
  on_write(*reg, word, before);
}

void Chip::store(std::uint16_t address, std::uint16_t word) {
  registers_.write(address, word, origin_);
}

std::uint16_t Chip::debug_read(std::uint16_t address) { return read_word(address); }

void Chip::debug_write(Time time, std::uint16_t address, std::uint16_t value) {
  begin_input(time);
  if (inputs_[kResetBar]) {
    write_register(address, value);
  } else {
    report(kAccessInReset, "debug", "a debug write is lost: RESET_BAR is low");
  }
}

void Chip::report(const DiagnosticKind& kind, std::uint16_t address, const std::string& rest) {
  diagnostics_.report(kind, time_, part_.registers.label(address) + " " + rest,
                      address_label(address), registers_.origin(address));
}

void Chip::report(const DiagnosticKind& kind, std::string_view subject, std::string message) {
  // What a timer finds has nothing to do with the line being carried out.
  const bool from_input = time_ == input_time_;
  diagnostics_.report(kind, time_, std::move(message), subject,
                      from_input ? origin_ : SourceLocation{});
}

void Chip::check_range(const DiagnosticKind& kind, std::uint16_t address, std::string_view what,
                       std::int64_t value, std::int64_t least, std::int64_t most) {
  if (value >= least && value <= most) return;
  diagnostics_.report(
      kind, time_,
      fmt::format("{}{}{} is {}; the {} is {}", part_.registers.label(address),
                  what.empty() ? "" : ": ", what, value, value < least ? "minimum" : "maximum",
                  value < least ? least : most),
      address_label(address) + std::string(what), registers_.origin(address));
}

void Chip::check_frequency(const DiagnosticKind& kind, std::string_view what, double hertz,
                           double least, double most, std::optional<std::uint16_t> address) {
  if (extclk().stopped()) return;
  if (hertz >= least * (1 - kFrequencySlack) && hertz <= most * (1 + kFrequencySlack)) return;
  const std::string prefix = address ? part_.registers.label(*address) + ": " : "";
  diagnostics_.report(
      kind, time_,
      fmt::format("{}{} is {}; its range is {} to {}", prefix, what, format_frequency(hertz),
                  format_frequency(least), format_frequency(most)),
      what, address ? registers_.origin(*address) : SourceLocation{});
}

}  // namespace vsensor
