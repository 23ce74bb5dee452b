#include "bus/hispi/protocol.h"

#include <algorithm>

namespace vsensor::hispi {
namespace {

constexpr std::uint16_t kReflectedPolynomial = 0x8408;
// Keeps a checksum byte from looking like the zero of a sync code.
constexpr std::uint16_t kChecksumMark = 0x100;
constexpr int kChecksumWords = 2;

constexpr Beat on_all_lanes(std::uint16_t word) { return {word, word, word, word}; }

std::vector<Beat> sync_code(std::uint16_t code) {
  return {on_all_lanes(kIdle), on_all_lanes(0), on_all_lanes(0), on_all_lanes(code)};
}

std::vector<Beat> end_code(const Format& format, LineRole role) {
  if (format.protocol == Protocol::streaming_sp) return {};
  return sync_code(kEndOfLine | (role.last ? kFrameBoundary : 0));
}

bool sends_checksum(const Format& format) {
  return format.checksum && format.protocol == Protocol::packetized_sp;
}

}  // namespace

void Checksum::add(std::uint16_t word, bool msb_first) {
  for (int position = 0; position < kWordBits; ++position) {
    const bool feedback = ((value_ ^ wire_bit(word, position, msb_first)) & 1U) != 0;
    value_ = (value_ >> 1) ^ (feedback ? kReflectedPolynomial : 0);
  }
}

std::vector<Beat> deal(const std::vector<std::uint16_t>& pixels, int lanes) {
  std::vector<Beat> beats((pixels.size() + lanes - 1) / lanes, on_all_lanes(kIdle));
  for (std::size_t i = 0; i < pixels.size(); ++i) {
    beats[i / lanes][i % lanes] = std::max<std::uint16_t>(pixels[i], 1);
  }
  return beats;
}

void add_line(LaneChecksums& sums, const Format& format, LineRole role,
              const std::vector<Beat>& data) {
  const auto add = [&](const std::vector<Beat>& beats) {
    for (const Beat& beat : beats) {
      for (int lane = 0; lane < format.lanes; ++lane) sums[lane].add(beat[lane], format.msb_first);
    }
  };
  add(data);
  add(end_code(format, role));
}

std::vector<Beat> encode_line(const Format& format, LineRole role, const std::vector<Beat>& data) {
  std::vector<Beat> line =
      sync_code(kStartOfLine | (role.first ? kFrameBoundary : 0) | (role.embedded ? kEmbedded : 0));
  line.insert(line.end(), data.begin(), data.end());
  const std::vector<Beat> end = end_code(format, role);
  line.insert(line.end(), end.begin(), end.end());
  if (sends_checksum(format)) {
    LaneChecksums sums;
    add_line(sums, format, role, data);
    for (const int shift : {8, 0}) {
      Beat& beat = line.emplace_back();
      for (int lane = 0; lane < kMaxLanes; ++lane) {
        beat[lane] = kChecksumMark | ((sums[lane].value() >> shift) & 0xFF);
      }
    }
  }
  return line;
}

std::vector<Beat> encode_blanking_line() { return sync_code(kStartOfBlanking); }

int line_words(const Format& format, int pixels) {
  return kSyncWords + (pixels + format.lanes - 1) / format.lanes +
         (format.protocol == Protocol::packetized_sp ? kSyncWords : 0) +
         (sends_checksum(format) ? kChecksumWords : 0);
}

}  // namespace vsensor::hispi
