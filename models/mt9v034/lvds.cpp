#include "models/mt9v034/lvds.h"

#include <algorithm>

#include "models/mt9v034/registers.h"

namespace vsensor::mt9v034 {
namespace {

constexpr int kPacketBits = 12;
// Table 12. Figure 35 sends the frame's mark between two words of all ones.
enum Mark { kFrameStartMark, kLineStartMark, kLineEndMark, kFrameEndMark, kAllOnes = 1023 };
// Six ones and six zeros, on which deserializers of this packet format lock.
constexpr unsigned kTrainingPacket = 0x03F;
// In slave mode: the row being read, the one before for its last mark, and the one that is due.
constexpr std::size_t kAnnouncementsKept = 3;

}  // namespace

void Lvds::configure(const RegisterValues& values) {
  ten_bits_ = values.is_set(kLvdsTenBits);
  sends_clock_ = !values.is_set(kLvdsClockPowerDown);
  trains_ = values.is_set(kLvdsSyncPattern);
}

void Lvds::announce(Cycle origin, const Raster& raster, bool open, bool close) {
  announced_.push_back({origin, raster, open, close});
  if (announced_.size() > kAnnouncementsKept) announced_.pop_front();
}

void Lvds::cut() {
  const Word last = word_at(now_() - 1);
  if (last.frame_valid) cut_at_ = now_();
  announced_.clear();
}

Lvds::Word Lvds::word_at(Cycle cycle) const {
  Word word;
  if (cycle == cut_at_) word.mark = kFrameEndMark;
  for (const auto& [origin, raster, open, close] : announced_) {
    const std::int64_t position = cycle - origin;
    const std::int64_t to_rise = raster.fv_rise - position;
    if (open && to_rise > 0 && to_rise <= 3) word.mark = to_rise == 2 ? kFrameStartMark : kAllOnes;
    if (to_rise > 0) continue;
    word.frame_valid = !close || position < raster.fv_fall;
    if (close && position == raster.fv_fall) word.mark = kFrameEndMark;
    if (position >= raster.fv_fall) continue;
    const std::int64_t column =
        -to_rise % raster.line_clocks - (raster.first_line - raster.fv_rise);
    word.line_valid = column >= 0 && column < raster.line_length;
    if (column == -1) word.mark = kLineStartMark;
    if (column == raster.line_length) word.mark = kLineEndMark;
  }
  return word;
}

// Table 10, with bit 0 the start bit. In blanking the pixel is 0, and so is sent as 4.
unsigned Lvds::packet(const Word& word, int pixel) const {
  if (trains_) return kTrainingPacket;
  if (ten_bits_) return 1U | word.mark.value_or(std::max(pixel, kLowestLvdsPixel)) << 1;
  const unsigned byte = word.mark.value_or(std::max(pixel >> 2, kLowestLvdsPixel)) & 0xFF;
  return 1U | byte << 1 | (word.line_valid ? 1U << 9 : 0) | (word.frame_valid ? 1U << 10 : 0);
}

// The clock has a whole period in each bit, so a bit takes two of the lanes' bit times, and the
// clock's edges move from their middles to their ends.
SerialLanes::Timing Lvds::timing() const {
  return {2 * kPacketBits * packets_, 1, {0, 0, 0, 0, 4}};
}

void Lvds::bits(const Span& span, std::int64_t from, std::int64_t cycles, std::uint8_t* out) {
  const std::uint16_t* const dout = span.dout();
  const std::uint8_t clock_high = sends_clock_ ? 1 << kLanes : 0;
  const Cycle first = now_();
  for (std::int64_t i = from; i < from + cycles; ++i) {
    const unsigned sent = packet(word_at(first + i), dout != nullptr ? dout[i] : 0);
    for (int bit = 0; bit < kPacketBits * packets_; ++bit) {
      const std::uint8_t level = sent >> (bit % kPacketBits) & 1;
      *out++ = level | clock_high;
      *out++ = level;
    }
  }
}

}  // namespace vsensor::mt9v034
