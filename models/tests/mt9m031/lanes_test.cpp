#include "bus/tests/hispi/decoder.h"
#include "models/tests/mt9m031/fixture.h"

namespace vsensor::testing {
namespace {

class Mt9m031Lanes : public Mt9m031, public SpanObserver {
 protected:
  static constexpr std::uint16_t kBoth = 0x00DC;
  static constexpr std::uint16_t kSerialOnly = 0x005C;

  // The developer guide's PLL settings for 74.25 MHz.
  void stream(std::uint16_t control, const WriteList& more = {}, std::uint16_t mode = kBoth) {
    WriteList writes = (control & 8) != 0 ? WriteList{{0x3030, 55}, {0x302C, 2}, {0x302A, 5}}
                                          : WriteList{{0x3030, 33}, {0x302A, 6}};
    writes.push_back({0x300A, 64});
    writes.push_back({0x31C6, control, kMillisecond});
    writes.insert(writes.end(), more.begin(), more.end());
    bits.clear();
    bench->sensor().add_observer(*this);
    small_window(writes, mode);
  }
  // Until the frame's last words have left.
  MeasuredFrame capture() {
    MeasuredFrame frame = bench->capture();
    bench->wait_clocks(100);
    return frame;
  }
  void observe(const Span& span) override {
    if (span.serial == nullptr) return;
    timing = span.serial->timing();
    const std::size_t before = bits.size();
    bits.resize(before + span.count * timing.bits_per_cycle);
    span.serial->bits(span, 0, span.count, bits.data() + before);
  }

  std::vector<std::uint8_t> bits;
  SerialLanes::Timing timing;
};

TEST_F(Mt9m031Lanes, CarryTheParallelFrameInEveryMode) {
  for (const std::uint16_t control : {0x0, 0x4, 0x8, 0xC}) {
    for (const bool msb_first : {false, true}) {
      power_up({{"hispi_bit_order", msb_first}}, true);
      stream(control, {{0x3064, 0x1982}});
      const MeasuredFrame frame = capture();
      EXPECT_EQ(frame.pixclk_hz, 74.25e6);
      EXPECT_EQ(timing.bits_per_cycle, control < 8 ? 6 : 5);
      std::vector<int> expected;
      for (const int pixel : frame.pixels) expected.push_back(std::max(pixel, 1));
      std::vector<int> received;
      std::vector<int> starts;
      for (const SerialPacket& packet : decode_lanes(bits, timing.lanes, msb_first)) {
        if ((packet.code & 0xC) != 0) continue;
        starts.push_back(packet.code);
        received.insert(received.end(), packet.words.begin(), packet.words.begin() + 64);
      }
      EXPECT_EQ(received, expected) << control;
      std::vector<int> codes(36, 0x001);
      codes[0] = 0x013;
      codes[1] = codes[34] = codes[35] = 0x011;
      EXPECT_EQ(starts, codes);
      EXPECT_THAT(bench->warnings(), IsEmpty());
      EXPECT_EQ(messages("assumed-behaviour").find("three lanes") != std::string::npos,
                control >= 8);
    }
  }
}

TEST_F(Mt9m031Lanes, StreamingKeepsTheRowTimeThroughBlanking) {
  stream(0x4, {}, kSerialOnly);
  capture();
  EXPECT_EQ(capture().period_clocks, 64 * kRow);
  const std::vector<SerialPacket> packets = decode_lanes(bits, 2, false);
  ASSERT_EQ(packets.size(), 18U + 64 + 32);
  for (std::size_t i = 1; i < packets.size(); ++i) {
    const std::size_t row = (i + 64 - 18) % 64;
    EXPECT_EQ(packets[i].code, row == 0 ? 0x003 : row < 32 ? 0x001 : 0x009) << i;
    EXPECT_EQ(packets[i].word - packets[i - 1].word, 825);
  }
}

// Two lanes of 576 words: the line lengths of the published checksums.
TEST_F(Mt9m031Lanes, ChecksumsFollowEachLineAndReadBack) {
  power_up({{"hispi_checksum", 1}});
  stream(0x0, {{0x3008, 1153}, {0x3006, 5}, {0x3070, 1}, {0x3074, 0xFFF}, {0x3076, 0xFFF}});
  capture();
  const std::vector<SerialPacket> packets = decode_lanes(bits, 2, false);
  ASSERT_EQ(packets.size(), 4U);
  const auto first_five = [&](int index) {
    return std::vector<int>(packets[index].words.begin(), packets[index].words.begin() + 5);
  };
  EXPECT_THAT(first_five(1), ElementsAre(0x1CF, 0x177, 0x139, 0x1CA, 0xFFF));
  EXPECT_THAT(first_five(3), ElementsAre(0x1EC, 0x154, 0x10A, 0x1F9, 0xFFF));
  EXPECT_EQ(bench->read(0x31C8), 0xEC0A);
  EXPECT_EQ(bench->read(0x31CA), 0x54F9);
  EXPECT_EQ(bench->read(0x31CC), 0xFFFF);
}

TEST_F(Mt9m031Lanes, TheFrameChecksumSeesEveryLine) {
  std::vector<int> sums;
  for (const std::uint16_t control : {0x000, 0x200}) {
    for (const std::uint16_t cursor_rows : {0, 2}) {
      power_up();
      stream(control, {{0x3070, 2}, {0x31E8, 10}, {0x31EC, cursor_rows}});
      capture();
      sums.push_back(bench->read(0x31C8));
    }
  }
  EXPECT_EQ(sums[0], sums[1]);
  EXPECT_NE(sums[2], sums[3]);
}

TEST_F(Mt9m031Lanes, ARestartFinishesTheLineAndSendsNoEndOfFrame) {
  stream(0x0);
  enter_frame();
  bench->write(0x301A, kBoth | 2);
  capture();
  std::string codes;
  for (const SerialPacket& packet : decode_lanes(bits, 2, false))
    codes += std::to_string(packet.code);
  EXPECT_THAT(codes, ::testing::MatchesRegex("35(15){2,6}35(15){30}17"));
}

TEST_F(Mt9m031Lanes, DelaysAndTestModesComeFromTheirRegisters) {
  stream(0x00A0, {{0x31C0, 0x58D1}}, kSerialOnly);
  bench->wait_clocks(1000);
  EXPECT_THAT(timing.delay, ElementsAre(1, 2, 3, 4, 5));
  EXPECT_THAT(std::vector(bits.begin(), bits.begin() + 4), ElementsAre(0x13, 0, 0x13, 0));
  EXPECT_THAT(why(), HasSubstr("test signal"));
  bench->wait(kMillisecond);
  EXPECT_THAT(messages("hispi-test-signal"), HasSubstr("test mode 2"));
}

TEST_F(Mt9m031Lanes, RestWhenTheClocksDoNotSuitThem) {
  const std::vector<std::pair<WriteList, std::string>> cases{
      {{{0x302A, 8, kMillisecond}}, "needs 6 in R0x302A"},
      {{{0x30B0, 0x4000}}, "bypasses the PLL"}};
  for (const auto& [writes, reason] : cases) {
    power_up();
    stream(0x0, writes, kSerialOnly);
    bench->wait(5 * kMillisecond);
    EXPECT_THAT(bits, IsEmpty());
    EXPECT_THAT(why(), HasSubstr(reason));
    EXPECT_THAT(messages("hispi-setup"), HasSubstr(reason));
  }
}

TEST_F(Mt9m031Lanes, RateAndRowTimeAreChecked) {
  stream(0x0, {{0x302C, 2, kMillisecond}, {0x300C, 78}}, kSerialOnly);
  bench->measure();
  EXPECT_THAT(messages("hispi-setup"), HasSubstr("222.75 Mb/s"));
  EXPECT_THAT(messages("hispi-setup"), HasSubstr("do not fit"));
}

}  // namespace
}  // namespace vsensor::testing
