#include "models/core/setting_checks.h"

#include <fmt/core.h>

#include "base/units.h"
#include "models/core/sensor.h"

namespace vsensor {
namespace {

constexpr double kFrequencySlack = 0.005;

// Whether the bits above a signed register's mask only repeat its sign.
bool extends_sign(const Register& reg, std::uint16_t word) {
  const std::uint16_t sign_and_above = ~(reg.writable >> 1);
  return reg.is_signed && (word & sign_and_above) == sign_and_above;
}

}  // namespace

void SettingChecks::written(const Register& reg, std::uint16_t word) {
  const std::uint16_t address = reg.address;
  if ((reg.writable | reg.self_clearing_mask) == 0) {
    sensor_.report(kReadOnlyRegister, address,
                   fmt::format("is read-only; 0x{:04X} is ignored", word));
    return;
  }
  const std::uint16_t known = reg.writable | reg.self_clearing_mask | reg.status_mask | reg.reset;
  if ((word & ~known) != 0 && !extends_sign(reg, word)) {
    sensor_.report(
        kValueTooWide, address,
        fmt::format("cannot hold 0x{0:04X} ({0}): its bits are 0x{1:04X}, so it keeps 0x{2:04X} "
                    "({2})",
                    word, reg.writable, word & reg.writable));
  }
  const std::uint16_t departs = (word ^ reg.reset) & (word ^ sensor_.pending().word(address));
  if (const int bits = departs & reg.reserved_mask; bits != 0) {
    sensor_.report(
        kReservedRegister, address,
        fmt::format("is written 0x{:04X}, which takes reserved bits 0x{:04X} from their reset "
                    "value in 0x{:04X}; the model stores them with no effect",
                    word, bits, reg.reset));
  }
  if (const int bits = departs & reg.not_modelled_mask; bits != 0) {
    sensor_.report(kNotModelled, address,
                   fmt::format("is written 0x{:04X}; the effect of bits 0x{:04X} is not modelled",
                               word, bits));
  }
}

void SettingChecks::range(const DiagnosticKind& kind, std::uint16_t address, std::string_view what,
                          std::int64_t value, std::int64_t min, std::int64_t max) {
  if (value >= min && value <= max) return;
  sensor_.diagnostics().report(
      kind, sensor_.time(),
      fmt::format("{}{}{} is {}; the {} is {}", sensor_.part().registers.label(address),
                  what.empty() ? "" : ": ", what, value, value < min ? "minimum" : "maximum",
                  value < min ? min : max),
      address_label(address) + std::string(what), sensor_.registers().origin(address));
}

void SettingChecks::frequency(const DiagnosticKind& kind, std::string_view what, double hertz,
                              double min, double max, std::optional<std::uint16_t> address) {
  if (sensor_.extclk().stopped()) return;
  if (hertz >= min * (1 - kFrequencySlack) && hertz <= max * (1 + kFrequencySlack)) return;
  const std::string prefix = address ? sensor_.part().registers.label(*address) + ": " : "";
  sensor_.diagnostics().report(
      kind, sensor_.time(),
      fmt::format("{}{} is {}; its range is {} to {}", prefix, what, format_frequency(hertz),
                  format_frequency(min), format_frequency(max)),
      what, address ? sensor_.registers().origin(*address) : SourceLocation{});
}

void SettingChecks::parity(std::uint16_t address, int wanted, std::string_view consequence) {
  const int word = sensor_.pending().word(address);
  if (word % 2 == wanted) return;
  sensor_.report(
      kWindowAlignment, address,
      fmt::format("is {}; it must be {}: {}", word, wanted == 0 ? "even" : "odd", consequence));
}

void SettingChecks::divider(Bits bits) {
  const int divide = sensor_.pending()[bits];
  if ((divide & (divide - 1)) == 0) return;
  sensor_.report(kValueOutOfRange, bits.address,
                 fmt::format("has the divider {}; it must be 0 or a power of 2", divide));
}

void SettingChecks::temperature(double min, double max) {
  const double celsius = sensor_.option("temperature");
  if (celsius >= min && celsius <= max) return;
  sensor_.report(
      kValueOutOfRange, "temperature",
      fmt::format("the temperature is {} degrees Celsius; the part is rated for {} to {}", celsius,
                  min, max));
}

void SettingChecks::early_trigger(std::string_view subject, std::string message) {
  if (const auto timing = sensor_.trigger_timing()) {
    const Time period = round_up_duration(timing->min_period);
    message += fmt::format(". The shortest trigger period is {} ({:.4g} Hz)",
                           format_duration(period), 1 / to_seconds(period));
  }
  sensor_.report(kTriggerTooEarly, subject, std::move(message));
}

void SettingChecks::note_idle(bool idle, Bits setting, const char* reason) {
  if (!idle) return;
  // By reason, as one register may hold several such settings.
  sensor_.diagnostics().report(kSettingWithoutEffect, sensor_.time(),
                               sensor_.part().registers.label(setting.address) + " " + reason, {},
                               sensor_.registers().origin(setting.address));
}

void SettingChecks::note_held_writes(Bits hold) {
  if (!sensor_.registers().held()) return;
  for (const Register& reg : sensor_.part().registers.all()) {
    const std::uint16_t word = sensor_.pending().word(reg.address);
    if (word == sensor_.upcoming().word(reg.address)) continue;
    sensor_.report(
        kSettingWithoutEffect, reg.address,
        fmt::format("is written 0x{:04X}, which waits until {}[{}] synchronize_changes is cleared",
                    word, address_label(hold.address), hold.low));
  }
}

void SettingChecks::note_guess(std::string_view what, std::string_view guess) {
  sensor_.report(kRestsOnAGuess, what,
                 fmt::format("no source documents {}; the model guesses that {}", what, guess));
}

}  // namespace vsensor
