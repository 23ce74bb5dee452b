#include "sequences/builder.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/text.h"
#include "base/units.h"

namespace vsensor {
namespace {

constexpr std::size_t kMaxNotes = 100;
constexpr std::size_t kMaxNesting = 64;

std::int64_t words_on_bus(const Sequence::Action& action) {
  if (const auto* write = std::get_if<Sequence::Write>(&action)) {
    return static_cast<std::int64_t>(write->values.size());
  }
  if (const auto* poll = std::get_if<Sequence::Poll>(&action)) return poll->tries;
  std::size_t bytes = 0;
  if (const auto* raw = std::get_if<Sequence::Raw>(&action)) {
    for (const I2cMessage& message : raw->transfer) bytes += message.bytes.size() + 1;
  }
  return std::max<std::int64_t>(1, static_cast<std::int64_t>(bytes / 2) - 1);
}

double longest_wait(const Sequence::Action& action) {
  if (const auto* delay = std::get_if<Sequence::Delay>(&action)) return to_seconds(delay->time);
  const auto* poll = std::get_if<Sequence::Poll>(&action);
  return poll != nullptr ? to_seconds(poll->interval) * poll->tries : 0;
}

}  // namespace

SequenceBuilder::SequenceBuilder(std::string file, const Part& part,
                                 std::optional<std::uint8_t> bus_address)
    : part_(part), bus_addresses_(part.bus_addresses), where_{std::move(file), 0} {
  if (bus_address && !is_sensor(*bus_address))
    bus_addresses_.insert(bus_addresses_.begin(), *bus_address);
}

void SequenceBuilder::check_nesting(std::size_t depth, std::string_view what_nests) const {
  if (depth > kMaxNesting) fail("{} deeper than the limit of {}", what_nests, kMaxNesting);
}

void SequenceBuilder::count_text(std::size_t characters) {
  // Even an empty line takes time, so a file cannot repeat one without end.
  constexpr std::size_t kLineCost = 8;
  text_ += characters + kLineCost;
  if (text_ > kMaxExpandedText) {
    fail("the file expands to more than the limit of {} MiB", kMaxExpandedText >> 20);
  }
}

std::int64_t SequenceBuilder::number(std::string_view text) const {
  text = trim(text);
  if (text.empty()) fail("a number is missing");
  // 0B10 is far likelier to be bare hexadecimal than binary.
  const auto value = starts_with(to_lower(text), "0b") ? std::nullopt : parse_integer(text);
  if (value) return *value;
  const bool bare_hex =
      text.size() <= 8 && text.find_first_not_of("0123456789abcdefABCDEF") == std::string::npos;
  fail(in_quotes(text) + " is not a number" +
       (bare_hex ? fmt::format("; bare digits are decimal here, so write 0x{}", text) : ""));
}

std::uint16_t SequenceBuilder::address(std::int64_t number) const {
  const int bits = 8 * part_.address_bytes;
  if (number < 0 || number >= (1 << bits)) {
    fail("the register address {:#x} does not fit the {}'s {} bits", number, part_.name, bits);
  }
  return static_cast<std::uint16_t>(number);
}

std::uint16_t SequenceBuilder::word(std::int64_t number) const {
  if (number < 0 || number > 0xFFFF) {
    fail("the value {0} ({0:#x}) does not fit a register's 16 bits", number);
  }
  return static_cast<std::uint16_t>(number);
}

Time SequenceBuilder::duration(std::string_view text, Time unit) const {
  const auto real = parse_real(text);
  const double count = real ? *real : static_cast<double>(number(text));
  const double time = count * static_cast<double>(unit);
  if (time < 0 || time > static_cast<double>(kLongestSequenceWait)) {
    fail("the delay {} is outside 0 to {}", in_quotes(trim(text)),
         format_duration(kLongestSequenceWait));
  }
  return std::llround(time);
}

void SequenceBuilder::require_first_page(std::int64_t page) const {
  if (page == 0) return;
  fail("this is for register page {}, and the {} has only page 0", page, part_.name);
}

bool SequenceBuilder::is_sensor(std::int64_t bus_address) const {
  return std::count(bus_addresses_.begin(), bus_addresses_.end(), bus_address) != 0;
}

std::string SequenceBuilder::sensor_addresses() const {
  std::vector<std::string> seven_bits;
  std::vector<std::string> eight_bits;
  for (const int device : bus_addresses_) {
    seven_bits.push_back(fmt::format("0x{:02X}", device));
    eight_bits.push_back(fmt::format("0x{:02X}", 2 * device));
  }
  return fmt::format("{} ({} in 8-bit form)", join(seven_bits, " or "), join(eight_bits, " or "));
}

void SequenceBuilder::write(std::int64_t address, std::int64_t value) {
  add(Sequence::Write{this->address(address), {word(value)}});
}

void SequenceBuilder::masked_write(std::int64_t address, std::int64_t mask, std::int64_t value) {
  add(Sequence::MaskedWrite{this->address(address), word(mask), word(word(value) & mask)});
}

void SequenceBuilder::raw_write(std::uint8_t device, std::int64_t address, int address_bytes,
                                std::int64_t value, int value_bytes) {
  I2cMessage message{device, false, {}};
  for (const auto& [field, bytes] : {std::pair{address, address_bytes}, {value, value_bytes}}) {
    if (field < 0 || field >> (8 * bytes) != 0) {
      fail("{:#x} does not fit {} bits", field, 8 * bytes);
    }
    for (int i = bytes - 1; i >= 0; --i) {
      message.bytes.push_back(static_cast<std::uint8_t>(field >> (8 * i)));
    }
  }
  add(Sequence::Raw{{message}});
}

void SequenceBuilder::delay(Time time) {
  if (time > 0) add(Sequence::Delay{time});
}

void SequenceBuilder::add(Sequence::Action action) {
  words_ += words_on_bus(action);
  if (words_ > kMaxSequenceWords) {
    fail("the sequence passes the limit of {} accesses", kMaxSequenceWords);
  }
  const double wait = longest_wait(action);
  if (wait > to_seconds(kLongestSequenceWait - waited_)) {
    fail("the sequence's waits add up to more than the limit of " +
         format_duration(kLongestSequenceWait));
  }
  waited_ += std::llround(wait * kSecond);
  sequence_.steps.push_back({std::move(action), where_});
}

void SequenceBuilder::expect_size(std::int64_t width, std::int64_t height) {
  if (std::min(width, height) < 1 || std::max(width, height) > 0xFFFF) {
    fail("{} x {} is not the size of a picture", width, height);
  }
  sequence_.expected_size = {static_cast<int>(width), static_cast<int>(height), where_};
}

void SequenceBuilder::set_extclk(Frequency frequency) {
  if (sequence_.extclk && sequence_.extclk->frequency != frequency) {
    fail("line {} set the input clock to {}, and a run has only one", sequence_.extclk->where.line,
         format_frequency(sequence_.extclk->frequency.hertz()));
  }
  sequence_.extclk = {frequency, where_};
}

void SequenceBuilder::set_device(std::uint8_t device) {
  if (sequence_.device.value_or(device) != device) {
    fail("the file addresses the sensor as both 0x{:02X} and 0x{:02X}", *sequence_.device, device);
  }
  sequence_.device = device;
}

void SequenceBuilder::note(const DiagnosticKind& kind, std::string text) {
  if (noted_.size() > kMaxNotes) return;
  if (noted_.size() == kMaxNotes) text = "further remarks on this file are not listed";
  if (noted_.insert(text).second) sequence_.notes.push_back({std::move(text), where_, kind});
}

Sequence SequenceBuilder::finish() {
  if (sequence_.steps.empty()) fail_at(0, "there is no register write in it");
  return std::move(sequence_);
}

}  // namespace vsensor
