#pragma once

#include <array>
#include <cstdint>
#include <vector>

namespace vsensor::hispi {

inline constexpr int kWordBits = 12;
inline constexpr int kMaxLanes = 4;
inline constexpr std::uint16_t kIdle = 0xFFF;

// A sync code is all ones, zero, zero and one of these, on every lane at once.
inline constexpr int kSyncWords = 4;
inline constexpr std::uint16_t kStartOfLine = 0x001;
inline constexpr std::uint16_t kEndOfLine = 0x005;
inline constexpr std::uint16_t kStartOfBlanking = 0x009;
// Added to a code: SOF for SOL and EOF for EOL; a start code of embedded data.
inline constexpr std::uint16_t kFrameBoundary = 0x002;
inline constexpr std::uint16_t kEmbedded = 0x010;

// What the lanes carry in one word time.
using Beat = std::array<std::uint16_t, kMaxLanes>;

enum class Protocol { packetized_sp, streaming_sp };

struct Format {
  Protocol protocol = Protocol::packetized_sp;
  int lanes = 2;
  bool msb_first = false;
  bool checksum = false;  // Two words after each end code.
};

struct LineRole {
  bool first = false;
  bool last = false;
  bool embedded = false;
};

// x^16 + x^12 + x^5 + 1 over a lane's bits in wire order, as a right-shifting register.
class Checksum {
 public:
  void add(std::uint16_t word, bool msb_first);
  std::uint16_t value() const { return value_; }

 private:
  std::uint16_t value_ = 0xFFFF;
};

using LaneChecksums = std::array<Checksum, kMaxLanes>;

// Bit `position` of a word, counted in the order of sending.
constexpr unsigned wire_bit(std::uint16_t word, int position, bool msb_first) {
  return (word >> (msb_first ? kWordBits - 1 - position : position)) & 1U;
}

// Deals pixels out to the lanes in turn. Zero is reserved for sync codes, and is sent as 1.
std::vector<Beat> deal(const std::vector<std::uint16_t>& pixels, int lanes);

// From the start code to the last word before the lanes go idle.
std::vector<Beat> encode_line(const Format& format, LineRole role, const std::vector<Beat>& data);
std::vector<Beat> encode_blanking_line();
// How many word times encode_line() gives for a line of this many pixels.
int line_words(const Format& format, int pixels);

// Adds what a line's checksum covers: its data and its end code.
void add_line(LaneChecksums& sums, const Format& format, LineRole role,
              const std::vector<Beat>& data);

}  // namespace vsensor::hispi
