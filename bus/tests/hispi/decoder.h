#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace vsensor::testing {

// A sync code, and all the words up to the next one, lane by lane within each word time.
struct SerialPacket {
  int code = 0;
  std::int64_t word = 0;  // When it began, in word times from the first code.
  std::vector<int> words;
};

// A receiver for tests, which shares nothing with the transmitter. `bits` has lane k in bit k. It
// finds the word boundary from the first sync code, and takes a code only if all lanes send it.
inline std::vector<SerialPacket> decode_lanes(const std::vector<std::uint8_t>& bits, int lanes,
                                              bool msb_first) {
  const int all = (1 << lanes) - 1;
  std::string levels(bits.size(), '?');
  for (std::size_t i = 0; i < bits.size(); ++i) {
    if ((bits[i] & all) == all || (bits[i] & all) == 0) levels[i] = (bits[i] & 1) != 0 ? '1' : '0';
  }
  const std::string sync = std::string(12, '1') + std::string(24, '0');
  const auto word_at = [&](std::size_t at, int lane) {
    int word = 0;
    for (int i = 0; i < 12; ++i) word |= (bits[at + i] >> lane & 1) << (msb_first ? 11 - i : i);
    return word;
  };
  std::vector<SerialPacket> packets;
  const std::size_t first = levels.find(sync);
  for (std::size_t at = first; at < bits.size() && at + 12 <= bits.size(); at += 12) {
    if (at + 48 <= bits.size() && levels.compare(at, sync.size(), sync) == 0) {
      packets.push_back({word_at(at + 36, 0), static_cast<std::int64_t>(at - first) / 12, {}});
      at += 36;
    } else if (!packets.empty()) {
      for (int lane = 0; lane < lanes; ++lane) packets.back().words.push_back(word_at(at, lane));
    }
  }
  return packets;
}

}  // namespace vsensor::testing
