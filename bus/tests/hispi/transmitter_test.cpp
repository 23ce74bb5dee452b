#include "bus/hispi/transmitter.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <rapidcheck.h>

#include "bus/tests/hispi/decoder.h"

namespace vsensor::testing {
namespace {

using namespace hispi;
using ::testing::Each;
using ::testing::ElementsAre;

// Three lines of four pixels, 0 to 3 plus 0x100 a line, in rows of 41 clocks from cycle 51.
Frame small_frame(int* fetches = nullptr) {
  Frame frame{0, 6 * 41, 51, 41, 3, 4, [](int line) { return line == 2; }};
  frame.fetch = [fetches](int line, std::uint16_t* pixels) {
    for (int x = 0; x < 4; ++x) pixels[x] = 0x100 * line + x;
    if (fetches != nullptr) ++*fetches;
  };
  return frame;
}

std::vector<std::uint8_t> sent(const Link& link, const Frame& frame = small_frame()) {
  Transmitter transmitter;
  transmitter.set_link(link);
  transmitter.begin_frame(frame);
  std::vector<std::uint8_t> bits(frame.end * link.bits_per_cycle);
  transmitter.bits(0, frame.end, bits.data());
  return bits;
}

std::vector<int> codes_of(const std::vector<SerialPacket>& packets) {
  std::vector<int> codes;
  codes.reserve(packets.size());
  for (const SerialPacket& packet : packets) codes.push_back(packet.code);
  return codes;
}

std::string lane_text(const std::vector<std::uint8_t>& bits, int lane, int from, int count) {
  std::string text;
  for (int i = from; i < from + count; ++i) text += (bits[i] >> lane & 1) != 0 ? '1' : '0';
  return text;
}

// Recorded from a sensor of the same family.
TEST(HispiChecksum, MatchesTheRecordedVectors) {
  const std::vector<std::tuple<int, bool, int, int>> vectors{{0xFFF, false, 0x1CF, 0x139},
                                                             {0xFFF, true, 0x1EC, 0x10A},
                                                             {0x001, false, 0x177, 0x1CA},
                                                             {0x001, true, 0x154, 0x1F9}};
  for (const auto& [pixel, last, high, low] : vectors) {
    const std::vector<Beat> line =
        encode_line({Protocol::packetized_sp, 2, false, true}, {false, last},
                    deal(std::vector<std::uint16_t>(1152, pixel), 2));
    ASSERT_EQ(line.size(), 4U + 576 + 4 + 2);
    EXPECT_EQ(line[584][1], high);
    EXPECT_EQ(line[585][1], low);
  }
}

TEST(HispiTransmitter, PacketizedLinesHaveStartAndEndCodesAndNoZero) {
  const std::vector<SerialPacket> packets = decode_lanes(sent({}), 2, false);
  ASSERT_THAT(codes_of(packets), ElementsAre(0x003, 0x005, 0x001, 0x005, 0x011, 0x007));
  EXPECT_THAT(packets[0].words, ElementsAre(1, 1, 2, 3));
  EXPECT_THAT(packets[2].words, ElementsAre(0x100, 0x101, 0x102, 0x103));
  EXPECT_THAT(packets[5].words, Each(0xFFF));
}

TEST(HispiTransmitter, StreamingMarksBlankingLinesAndSendsNoEndCodes) {
  EXPECT_THAT(codes_of(decode_lanes(sent({{Protocol::streaming_sp}}), 2, false)),
              ElementsAre(0x009, 0x003, 0x001, 0x011, 0x009, 0x009));
}

TEST(HispiTransmitter, ThreeLanesFillTheLastWordTimeWithIdleWords) {
  const std::vector<SerialPacket> packets =
      decode_lanes(sent({{Protocol::packetized_sp, 3}, 5}), 3, false);
  EXPECT_THAT(packets.at(2).words, ElementsAre(0x100, 0x101, 0x102, 0x103, 0xFFF, 0xFFF));
}

// Cycle 51 is in the middle of word 25, so the code begins with word 26.
TEST(HispiTransmitter, BitsLeaveInEitherOrderUnderAHalfRateClock) {
  EXPECT_EQ(lane_text(sent({}), 0, 27 * 12 - 1, 38), "1" + std::string(24, '0') + "1100000000001");
  EXPECT_EQ(lane_text(sent({{Protocol::packetized_sp, 2, true}}), 0, 29 * 12, 12), "000000000011");
  EXPECT_EQ(lane_text(sent({}), 4, 0, 6), "101010");
  EXPECT_EQ(lane_text(sent({}), 2, 0, 6), "000000");
}

TEST(HispiTransmitter, TestModesReplaceEverything) {
  const auto pattern = [](TestMode mode) { return lane_text(sent({{}, 6, mode}), 1, 0, 24); };
  EXPECT_EQ(pattern(TestMode::zeros), std::string(24, '0'));
  EXPECT_EQ(pattern(TestMode::ones), std::string(24, '1'));
  EXPECT_EQ(pattern(TestMode::half_bit_rate), "101010101010101010101010");
  EXPECT_EQ(pattern(TestMode::pixel_rate), "111000111000111000111000");
  // PRBS9 of ITU-T O.150 begins FF 83 DF.
  EXPECT_EQ(pattern(TestMode::endless_pn9), "111111111000001111011111");
}

TEST(HispiTransmitter, Pn9TakesThePixelsPlaceOnAllLanes) {
  const std::vector<std::uint8_t> bits = sent({{}, 6, TestMode::pn9_pixels});
  EXPECT_EQ(decode_lanes(bits, 2, false).size(), 6U);
  for (const int lane : {0, 1}) {
    EXPECT_EQ(lane_text(bits, lane, 30 * 12, 24), "111111111000001111011111");
  }
}

TEST(HispiTransmitter, ALineIsFinishedAfterACutAndIntoTheNextFrame) {
  Transmitter transmitter;
  transmitter.begin_frame(small_frame());
  transmitter.cut_frame(96);
  Frame next = small_frame();
  next.start = 96;
  next.first_line = 96 + 40;
  next.lines = 1;
  transmitter.begin_frame(next);
  std::vector<std::uint8_t> bits(200 * 6);
  transmitter.bits(0, 200, bits.data());
  EXPECT_THAT(codes_of(decode_lanes(bits, 2, false)), ElementsAre(3, 5, 1, 5, 3, 7));
}

TEST(HispiTransmitter, FetchesEachLineOnceAndOnlyWhenAsked) {
  int fetches = 0;
  Transmitter transmitter;
  transmitter.begin_frame(small_frame(&fetches));
  EXPECT_EQ(fetches, 0);
  std::array<std::uint8_t, 6> bits{};
  for (int cycle = 0; cycle < 246; ++cycle) transmitter.bits(cycle, 1, bits.data());
  EXPECT_EQ(fetches, 3);
}

TEST(HispiTransmitter, BitsDoNotDependOnHowTheyAreAskedFor) {
  EXPECT_TRUE(rc::check([](bool three, bool streaming) {
    const Link link{{streaming ? Protocol::streaming_sp : Protocol::packetized_sp, three ? 3 : 2},
                    three ? 5 : 6};
    const std::vector<std::uint8_t> whole = sent(link);
    Transmitter transmitter;
    transmitter.set_link(link);
    transmitter.begin_frame(small_frame());
    for (int i = 0; i < 10; ++i) {
      const int from = *rc::gen::resize(100, rc::gen::inRange(0, 220));
      const int cycles = *rc::gen::resize(100, rc::gen::inRange(1, 26));
      std::vector<std::uint8_t> piece(cycles * link.bits_per_cycle);
      transmitter.bits(from, cycles, piece.data());
      RC_ASSERT(std::equal(piece.begin(), piece.end(), whole.begin() + from * link.bits_per_cycle));
    }
  }));
}

}  // namespace
}  // namespace vsensor::testing
