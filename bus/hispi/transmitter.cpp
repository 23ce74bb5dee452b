#include "bus/hispi/transmitter.h"

#include <algorithm>
#include <limits>
#include <utility>

#include "base/divide.h"

namespace vsensor::hispi {
namespace {

constexpr int kPn9Period = 511;

constexpr int modulo(std::int64_t value, int divisor) {
  return static_cast<int>(value - floor_divide(value, divisor) * divisor);
}

// x^9 + x^5 + 1 from 0x1FF.
constexpr std::array<bool, kPn9Period> kPn9 = [] {
  std::array<bool, kPn9Period> sequence{};
  for (int i = 0; i < kPn9Period; ++i) sequence[i] = i < 9 || sequence[i - 9] != sequence[i - 5];
  return sequence;
}();

LineRole role_of(const Frame& frame, int line) {
  return {line == 0, line == frame.lines - 1, frame.is_embedded(line)};
}

std::vector<Beat> line_data(const Link& link, const Frame& frame, int line) {
  if (link.test != TestMode::pn9_pixels) {
    std::vector<std::uint16_t> pixels(frame.line_length);
    frame.fetch(line, pixels.data());
    return deal(pixels, link.format.lanes);
  }
  std::vector<Beat> beats(ceil_divide(frame.line_length, link.format.lanes));
  std::size_t bit = line * beats.size() * kWordBits;
  for (Beat& beat : beats) {
    unsigned word = 0;
    for (int position = 0; position < kWordBits; ++position) {
      const int place = link.format.msb_first ? kWordBits - 1 - position : position;
      word |= (kPn9[bit++ % kPn9Period] ? 1U : 0U) << place;
    }
    beat.fill(word);
  }
  return beats;
}

}  // namespace

LaneChecksums frame_checksums(const Link& link, const Frame& frame, bool whole_frame) {
  LaneChecksums sums;
  for (int line = whole_frame ? 0 : std::max(frame.lines - 1, 0); line < frame.lines; ++line) {
    add_line(sums, link.format, role_of(frame, line), line_data(link, frame, line));
  }
  return sums;
}

void Transmitter::set_link(const Link& link) {
  link_ = link;
  burst_ = {};
}

void Transmitter::begin_frame(Frame frame) {
  previous_ = std::exchange(frame_, std::move(frame));
  burst_ = {};
}

void Transmitter::cut_frame(std::int64_t cycle) {
  if (frame_) frame_->end = std::min(frame_->end, cycle);
  burst_ = {};
}

std::int64_t Transmitter::word_from(std::int64_t cycle) const {
  return ceil_divide((cycle - link_.origin) * link_.bits_per_cycle, kWordBits);
}

void Transmitter::load_burst(std::int64_t word) {
  burst_ = {word, std::numeric_limits<std::int64_t>::max(), {}};
  // Rows that begin by this cycle have their start code at or before the word.
  const std::int64_t cycle = link_.origin + floor_divide(word * kWordBits, link_.bits_per_cycle);
  const bool streaming = link_.format.protocol == Protocol::streaming_sp;
  for (const std::optional<Frame>* candidate : {&frame_, &previous_}) {
    if (!*candidate) return;
    const Frame& frame = **candidate;
    const auto row_at = [&](std::int64_t at) {
      return floor_divide(at - frame.first_line, frame.line_clocks);
    };
    const auto first_word = [&](std::int64_t row) {
      return word_from(frame.first_line + row * frame.line_clocks);
    };
    const std::int64_t first = row_at(frame.start - 1) + 1;
    const std::int64_t last = row_at(frame.end - 1);
    const std::int64_t row = std::min(row_at(cycle), last);
    const std::int64_t next = std::max(row + 1, first);
    if (next <= last) burst_.end = std::min(burst_.end, first_word(next));
    if (row < first) continue;
    burst_.begin = first_word(row);
    if (row >= 0 && row < frame.lines) {
      const int line = static_cast<int>(row);
      burst_.beats = encode_line(link_.format, role_of(frame, line), line_data(link_, frame, line));
    } else if (streaming) {
      burst_.beats = encode_blanking_line();
    }
    return;
  }
}

Beat Transmitter::beat_at(std::int64_t word) {
  if (word < burst_.begin || word >= burst_.end) load_burst(word);
  const auto index = static_cast<std::size_t>(word - burst_.begin);
  return index < burst_.beats.size() ? burst_.beats[index] : Beat{kIdle, kIdle, kIdle, kIdle};
}

bool Transmitter::test_bit(std::int64_t bit) const {
  switch (link_.test) {
    case TestMode::ones:
      return true;
    case TestMode::half_bit_rate:
      return (bit & 1) == 0;
    case TestMode::pixel_rate:
      return 2 * modulo(bit, link_.bits_per_cycle) < link_.bits_per_cycle;
    case TestMode::endless_pn9:
      return kPn9[modulo(bit, kPn9Period)];
    default:
      return false;
  }
}

void Transmitter::bits(std::int64_t cycle, std::int64_t cycles, std::uint8_t* out) {
  std::int64_t bit = (cycle - link_.origin) * link_.bits_per_cycle;
  const std::int64_t end = bit + cycles * link_.bits_per_cycle;
  const unsigned in_use = (1U << link_.format.lanes) - 1;
  const auto put = [&](unsigned lanes) {
    *out++ = (lanes & in_use) | ((bit & 1) == 0 ? kClockBit : 0);
  };
  if (link_.test != TestMode::off && link_.test != TestMode::pn9_pixels) {
    for (; bit < end; ++bit) put(test_bit(bit) ? in_use : 0);
    return;
  }
  int position = modulo(bit, kWordBits);
  for (std::int64_t word = floor_divide(bit, kWordBits); bit < end; ++word, position = 0) {
    const Beat beat = beat_at(word);
    for (; position < kWordBits && bit < end; ++position, ++bit) {
      unsigned lanes = 0;
      for (int lane = 0; lane < kMaxLanes; ++lane) {
        lanes |= wire_bit(beat[lane], position, link_.format.msb_first) << lane;
      }
      put(lanes);
    }
  }
}

}  // namespace vsensor::hispi
