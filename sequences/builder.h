#pragma once

#include <fmt/core.h>

#include <cstdint>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "models/core/part.h"
#include "sequences/sequence.h"

namespace vsensor {

// Real files hold a few thousand writes and wait for a second or two.
inline constexpr std::int64_t kMaxSequenceWords = 1'000'000;
inline constexpr Time kLongestSequenceWait = 3600 * kSecond;
inline constexpr std::size_t kLongestSequenceLine = 1 << 16;
// Text that LOAD, functions and macros may add up to.
inline constexpr std::size_t kMaxExpandedText = std::size_t{32} << 20;

// Where every reader puts what it finds. It checks each number against the part and the whole
// against the limits, and throws InputError with the current line.
class SequenceBuilder {
 public:
  SequenceBuilder(std::string file, const Part& part, std::optional<std::uint8_t> bus_address);

  const Part& part() const { return part_; }
  const SourceLocation& where() const { return where_; }
  void at_line(int line) { where_.line = line; }
  [[noreturn]] void fail(const std::string& cause) const { throw InputError(where_, cause); }
  template <class First, class... More>
  [[noreturn]] void fail(fmt::format_string<const First&, const More&...> cause, const First& first,
                         const More&... more) const {
    fail(fmt::format(cause, first, more...));
  }
  [[noreturn]] void fail_at(int line, const std::string& cause) const {
    throw InputError({where_.file, line}, cause);
  }
  // `what_nests` is such as "macros nest".
  void check_nesting(std::size_t depth, std::string_view what_nests) const;
  // Counts text that is gone through, perhaps not for the first time.
  void count_text(std::size_t characters);

  // Decimal, with or without leading zeros, or 0x hexadecimal.
  std::int64_t number(std::string_view text) const;
  std::uint16_t address(std::int64_t number) const;
  std::uint16_t word(std::int64_t number) const;
  // A count of `unit`, which may have a fraction.
  Time duration(std::string_view text, Time unit) const;
  // None of the parts has pages, but files for them do name page 0.
  void require_first_page(std::int64_t page) const;
  std::uint8_t default_device() const { return bus_addresses_.front(); }
  bool is_sensor(std::int64_t bus_address) const;
  // "0x5D (0xBA with the read/write bit)"
  std::string sensor_addresses() const;

  void write(std::int64_t address, std::int64_t value);
  void masked_write(std::int64_t address, std::int64_t mask, std::int64_t value);
  // The low `bytes` bytes of each number, high byte first.
  void raw_write(std::uint8_t device, std::int64_t address, int address_bytes, std::int64_t value,
                 int value_bytes);
  void delay(Time time);
  void add(Sequence::Action action);
  void expect_size(std::int64_t width, std::int64_t height);
  void set_extclk(Frequency frequency);
  void set_device(std::uint8_t device);
  // A text that was noted before is not noted again.
  void note(const DiagnosticKind& kind, std::string text);

  // Refuses a sequence that does nothing.
  Sequence finish();

 private:
  const Part& part_;
  std::vector<std::uint8_t> bus_addresses_;
  SourceLocation where_;
  Sequence sequence_;
  std::set<std::string> noted_;
  std::int64_t words_ = 0;
  Time waited_ = 0;
  std::size_t text_ = 0;
};

}  // namespace vsensor
