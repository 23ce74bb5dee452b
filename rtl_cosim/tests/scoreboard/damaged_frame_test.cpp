// Frames that are cut or ragged before they reach the design.

#include <gtest/gtest.h>

#include <algorithm>

#include "rtl_cosim/tests/scoreboard/feed.h"

namespace vsensor::testing {
namespace {

constexpr int kWidth = Feed::kWidth;
constexpr int kWholeLines = 3;
constexpr int kWholePixels = kWholeLines * kWidth;

// The lengths of lines; the damage begins in row 3.
std::vector<std::vector<int>> damaged_frames() {
  std::vector<std::vector<int>> frames;
  for (const std::vector<int>& rest : {std::vector<int>{},
                                       {5},
                                       {19, 24, 24, 24, 24, 24, 24},
                                       {29, 24, 24, 24, 24, 24, 24},
                                       {22, 26, 24, 24, 24, 24, 24},
                                       {9, 13, 24, 24, 24, 24, 24, 24}}) {
    std::vector<int>& lengths = frames.emplace_back(kWholeLines, kWidth);
    lengths.insert(lengths.end(), rest.begin(), rest.end());
  }
  return frames;
}

// What a design that counts pixels does: marks and positions as if every line were whole.
void mark_by_counting(Beats& beats, const TapFormat& format) {
  for (std::size_t i = 0; i < beats.size(); ++i) {
    beats[i].flags &= Beat::kFrameStart;
    if (format.line_starts && i % kWidth == 0) beats[i].flags |= Beat::kLineStart;
    if (format.line_ends && i % kWidth == kWidth - 1) beats[i].flags |= Beat::kLineEnd;
    beats[i].position = format.has_x ? (i / kWidth) << 16 | i % kWidth : i;
  }
}

Beats with_whole_lines(const Beats& beats, const std::vector<int>& lengths) {
  Beats whole;
  auto from = beats.begin();
  for (const int length : lengths) {
    whole.insert(whole.end(), from, from + std::min(length, kWidth));
    whole.insert(whole.end(), std::max(kWidth - length, 0), {whole.back().time});
    from += length;
  }
  return whole;
}

enum class Policy { pass_on, discard, stop, count, pad_and_trim };

Beats put_out(Policy policy, Beats beats, const std::vector<int>& lengths,
              const TapFormat& format) {
  if (policy == Policy::discard) beats.clear();
  if (policy == Policy::stop) beats.resize(kWholePixels);
  if (policy == Policy::pad_and_trim) beats = with_whole_lines(beats, lengths);
  if (policy >= Policy::count) mark_by_counting(beats, format);
  return beats;
}

TEST(DamagedFrame, AnySoundDesignPassesAndOneWrongPixelBeforeTheDamageFails) {
  for (const TapFormat& format : every_kind_of_marks()) {
    for (const std::vector<int>& lengths : damaged_frames()) {
      for (const Policy policy :
           {Policy::pass_on, Policy::discard, Policy::stop, Policy::count, Policy::pad_and_trim}) {
        for (const int error : {0, 1}) {
          SCOPED_TRACE(
              ::testing::PrintToString(std::tuple(lengths, static_cast<int>(policy), error)));
          Feed feed(format);
          feed.give(feed.frame(false));
          Beats beats = put_out(policy, feed.frame_of(lengths), lengths, format);
          if (!beats.empty()) beats[kWholePixels - 1].value ^= error;
          feed.give(beats);
          const Score& score = feed.drain();
          EXPECT_EQ(score.mismatches, beats.empty() ? 0 : error);
          EXPECT_EQ(score.frames + score.frames_excused, 1);
          EXPECT_EQ(score.judged(), !beats.empty());
          EXPECT_GE(score.pixels_compared, beats.empty() ? 0 : kWholePixels);
          EXPECT_LE(score.pixels_compared, static_cast<std::int64_t>(beats.size()));
        }
      }
    }
  }
}

TEST(DamagedFrame, LinesAfterTheDamageCountIfTheDesignFollowsThePins) {
  std::vector<int> lengths(Feed::kHeight, kWidth);
  lengths[0] = 20;
  // The first pixel is in the damaged line, and the last in a whole one.
  for (const bool last : {false, true}) {
    Feed feed;
    Beats beats = feed.frame_of(lengths);
    (last ? beats.back() : beats.front()).value ^= 1;
    feed.give(beats);
    const Score& score = feed.drain();
    EXPECT_EQ(score.pixels_compared, (Feed::kHeight - 1) * kWidth);
    EXPECT_EQ(score.mismatches, last ? 1 : 0);
    EXPECT_EQ(score.frames, last ? 1 : 0);
    EXPECT_EQ(score.frames_excused, last ? 0 : 1);
  }
}

TEST(DamagedFrame, ALateDesignIsNotJudgedByItsBuffersFirstContents) {
  Feed feed;
  Beats damaged = feed.frame_of(damaged_frames()[2]);
  Beats empty_buffer = damaged;
  for (Beat& beat : empty_buffer) beat.value = 0;
  feed.give(empty_buffer);
  feed.frame(false);
  damaged.resize(kWholePixels);
  feed.give(damaged, Feed::kPeriod);
  const Score& score = feed.drain(false);
  EXPECT_EQ(score.mismatches, 0);
  EXPECT_EQ(score.pixels_compared, kWholePixels);
}

TEST(DamagedFrame, OneWithNoLinesProvesNothing) {
  Feed feed;
  feed.scoreboard().capture(0);
  feed.pulse_frame_valid();
  const Score& score = feed.drain();
  EXPECT_FALSE(score.judged());
  EXPECT_EQ(score.frames_excused, 1);
}

}  // namespace
}  // namespace vsensor::testing
