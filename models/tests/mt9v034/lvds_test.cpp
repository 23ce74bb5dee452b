// The stream is decoded from its two wires' edges, by tables 10 and 12 and figure 35 alone.

#include "models/pins/pin_stream.h"
#include "models/tests/mt9v034/fixture.h"

namespace vsensor::testing {
namespace {

using Rows = std::vector<std::vector<int>>;

// Samples SER_DATAOUT as SHFT_CLKOUT rises.
class Deserializer : public SpanObserver {
 public:
  void observe(const Span& span) override {
    if (span.serial == nullptr) return;
    stream_.add(span, 0, span.count);
    while (!stream_.empty()) {
      const Time time = stream_.next_time();
      const PinWord before = stream_.pins();
      if ((stream_.take(time) & ~before & kPinLaneClock) == 0) continue;
      bits.push_back(static_cast<int>(before >> kPinLanesShift & 1));
      times.push_back(time);
    }
  }

  // The 10 payload bits of each packet, in the one phase where all start and stop bits fit.
  std::vector<int> payloads() const {
    for (std::size_t phase = 0; phase < 12; ++phase) {
      std::vector<int> found;
      std::size_t at = phase;
      for (; at + 12 <= bits.size() && bits[at] == 1 && bits[at + 11] == 0; at += 12) {
        found.push_back(0);
        for (int bit = 0; bit < 10; ++bit) found.back() |= bits[at + 1 + bit] << bit;
      }
      if (at + 12 > bits.size()) return found;
    }
    return {};
  }

  std::vector<int> bits;
  std::vector<Time> times;

 private:
  PinStream stream_{kPinLanes};
};

// The rows of the first frame, from words that each come `repeats` times.
Rows frame_by_marks(const std::vector<int>& words, int all_ones, int repeats = 1) {
  std::vector<int> legacy;
  for (const int word : {all_ones, 0, all_ones}) legacy.insert(legacy.end(), repeats, word);
  Rows rows;
  bool in_line = false;
  for (auto word = std::search(words.begin(), words.end(), legacy.begin(), legacy.end());
       word < words.end(); ++word) {
    if (*word == 3) return rows;
    if (*word == 1 && !in_line) rows.emplace_back();
    if (*word == 1 || *word == 2) in_line = *word == 1;
    if (in_line && *word > 3) rows.back().push_back(*word);
  }
  return {};
}

class Mt9v034Lvds : public Mt9v034 {
 protected:
  // The parallel port's frame, as the stream is to carry it.
  Rows listen(const WriteList& more, int dropped_bits = 0, int repeats = 1) {
    show(Scene::chart("codes"));
    WriteList writes{{0xB1, 0}, {0xB2, 0}};
    writes.insert(writes.end(), more.begin(), more.end());
    start_small(writes);
    bench.sensor().add_observer(wires);
    const MeasuredFrame frame = bench.capture();
    bench.wait_clocks(10);
    bench.sensor().remove_observer(wires);
    Rows rows(frame.height);
    for (int i = 0; i < frame.width * frame.height; ++i) {
      std::vector<int>& row = rows[i / frame.width];
      row.insert(row.end(), repeats, std::max(frame.pixels[i] >> dropped_bits, 4));
    }
    return rows;
  }

  Deserializer wires;
};

TEST_F(Mt9v034Lvds, IsOffAfterResetAndItsClockHasItsOwnSwitch) {
  bench.sensor().add_observer(wires);
  EXPECT_EQ(bench.sensor().peek().serial, nullptr);
  bench.write(0xB1, 0);
  EXPECT_NE(bench.sensor().peek().serial, nullptr) << "table 13: R0xB3[4] does not matter";
  bench.wait_clocks(100);
  bench.sensor().remove_observer(wires);
  EXPECT_THAT(wires.bits, IsEmpty());
}

TEST_F(Mt9v034Lvds, CarriesTenBitPixelsBetweenItsMarksWithTheParallelPortOff) {
  const Rows expected = listen({{0xB6, 1}, {0x07, 0x0108}});
  ASSERT_EQ(expected.size(), 16U);
  EXPECT_EQ(frame_by_marks(wires.payloads(), 1023), expected);
  EXPECT_THAT(bench.warnings(), IsEmpty());
}

TEST_F(Mt9v034Lvds, CarriesEightBitPixelsWithLvAndFvBesideThem) {
  const Rows expected = listen({}, 2);
  std::vector<int> bytes;
  std::vector<int> valid;
  int frame_valid = 0;
  for (const int payload : wires.payloads()) {
    bytes.push_back(payload & 0xFF);
    if ((payload & 0x100) != 0) valid.push_back(payload & 0xFF);
    frame_valid += payload >> 9;
  }
  EXPECT_EQ(frame_by_marks(bytes, 255), expected);
  EXPECT_EQ(frame_valid, 16 * kRow);
  ASSERT_EQ(valid.size(), 64U * 16);
  EXPECT_EQ(std::vector(valid.end() - 64, valid.end()), expected.back());
}

TEST_F(Mt9v034Lvds, RepeatsBinnedPixelsAtAnUnchangedBitRate) {
  const Rows expected = listen({{0xB6, 1}, {0x0D, 0x0308}, {0x05, 643}}, 0, 4);
  EXPECT_EQ(frame_by_marks(wires.payloads(), 1023, 4), expected);
  for (std::size_t i = 1; i < wires.times.size(); ++i) {
    ASSERT_NEAR(wires.times[i] - wires.times[i - 1], 1e12 / (12 * 26.66e6), 3);
  }
}

TEST_F(Mt9v034Lvds, MarksASlavesRowsToo) {
  start_small({{0xB1, 0},
               {0xB2, 0},
               {0xB6, 1},
               {0x07, 0x0180},
               {0x03, 3},
               {0x04, 4},
               {0x05, 700},
               {0x7F, 0x2455}});
  bench.sensor().add_observer(wires);
  pulse("exposure", true, 10);
  pulse("stfrm_in", true, 10);
  for (int row = 0; row < 4 + 3; ++row) {
    pulse("stln_in", true, kRow + 40 * row);
    pins();
  }
  bench.sensor().remove_observer(wires);
  EXPECT_EQ(frame_by_marks(wires.payloads(), 1023), Rows(3, std::vector(4, 0x55)));
}

}  // namespace
}  // namespace vsensor::testing
