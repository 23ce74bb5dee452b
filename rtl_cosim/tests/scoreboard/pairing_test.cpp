// How the scoreboard finds each captured frame among all that a design puts out.

#include <gtest/gtest.h>

#include <deque>

#include "rtl_cosim/tests/scoreboard/feed.h"

namespace vsensor::testing {
namespace {

TEST(Pairing, FramesThatAreNotCapturedAreTheDesignsOwnAffair) {
  for (const TapFormat& format : every_kind_of_marks()) {
    Feed feed(format);
    Beats tail = feed.frame(false);
    tail.erase(tail.begin(), tail.begin() + 100);
    feed.give(tail);
    feed.frame(false);
    feed.give(feed.frame(true));
    Beats garbage = feed.frame(false);
    garbage.resize(50);
    garbage[7].value ^= 1;
    feed.give(garbage);
    feed.give(feed.frame(true));
    const Score& score = feed.drain(false);
    EXPECT_EQ(feed.fault(), "none");
    EXPECT_EQ(score.frames, 2);
    EXPECT_EQ(feed.judged, (std::vector<std::int64_t>{0, 1}));
  }
}

TEST(Pairing, ALineInTheBlankingBetweenTwoCapturedFramesFails) {
  for (const TapFormat& format : every_kind_of_marks()) {
    if (!format.marks_frames()) continue;
    Feed feed(format);
    const Beats first = feed.frame(true);
    feed.give(first);
    feed.give(Beats(first.begin(), first.begin() + Feed::kWidth),
              (Feed::kHeight + 1) * Feed::kLineClocks * Feed::kClock);
    feed.give(feed.frame(true));
    EXPECT_EQ(feed.drain().mismatches, Feed::kWidth);
    EXPECT_EQ(feed.fault(), "pixels-between-frames");
  }
}

TEST(Pairing, ADroppedFrameIsNamedEvenAmongIdenticalOnes) {
  for (const TapFormat& format : every_kind_of_marks()) {
    for (const int content : {-1, 7}) {
      Feed feed(format);
      for (int frame = 0; frame < 6; ++frame) {
        const Beats beats = feed.frame(frame < 3, content);
        if (frame != 1) feed.give(beats);
      }
      const Score& score = feed.drain();
      ASSERT_EQ(feed.fault(), "frame-dropped");
      EXPECT_EQ(score.first_mismatch->frame, 1);
      EXPECT_EQ(score.frames, 2);
      EXPECT_EQ(score.mismatches, Feed::kWidth * Feed::kHeight);
    }
  }
}

// Returns the fault, of a design that is `late` frames late and may damage the second captured.
std::string fault_when_late(int late, int declared, bool damaged) {
  TapFormat format = marked_stream();
  format.latency_frames = declared;
  Feed feed(format);
  std::deque<Beats> inside;
  for (int frame = 0; frame < late + 5; ++frame) {
    inside.push_back(feed.frame(frame < 3));
    for (Beat& beat : inside.back()) beat.value |= damaged && frame == 1 ? 4 : 0;
    if (frame < late) continue;
    feed.give(inside.front(), late * Feed::kPeriod);
    inside.pop_front();
  }
  EXPECT_EQ(feed.drain(false).frames, 3);
  return feed.fault();
}

TEST(Pairing, ADesignMayBeWholeFramesLate) {
  for (const auto& [late, declared] : {std::pair{1, 0}, {3, 0}, {2, 2}, {12, 12}}) {
    EXPECT_EQ(fault_when_late(late, declared, false), "none") << late;
    EXPECT_EQ(fault_when_late(late, declared, true), "stuck-bit") << late;
  }
}

TEST(Pairing, AnOldFrameInPlaceOfANewOneFails) {
  Feed feed;
  const Beats first = feed.frame(true);
  feed.give(first);
  feed.frame(true);
  feed.give(first, Feed::kPeriod);
  feed.drain();
  EXPECT_EQ(feed.fault(), "frame-repeated");
}

TEST(Pairing, AFrameThatComesOutTwiceIsAWarningUnlessThereIsAFrameBuffer) {
  for (const int latency : {0, 1}) {
    TapFormat format = marked_stream();
    format.latency_frames = latency;
    Feed feed(format);
    const Beats beats = feed.frame(true);
    feed.give(beats);
    feed.give(beats, (Feed::kHeight + 1) * Feed::kLineClocks * Feed::kClock);
    feed.give(feed.frame(false), Feed::kPeriod / 2);
    EXPECT_EQ(feed.drain().mismatches, 0);
    EXPECT_EQ(feed.diagnostics.count("duplicate-frame"), latency == 0 ? 1 : 0);
  }
}

TEST(Pairing, FramesOutOfOrderFail) {
  Feed feed;
  const Beats first = feed.frame(true);
  feed.give(feed.frame(true));
  feed.frame(false);
  feed.give(first, 2 * Feed::kPeriod);
  EXPECT_GT(feed.drain().mismatches, 0);
}

TEST(Pairing, AMissingFrameStartMergesFrames) {
  Feed feed;
  feed.give(feed.frame(true));
  Beats second = feed.frame(true);
  second[0].flags = 0;
  feed.give(second);
  feed.drain();
  EXPECT_EQ(feed.fault(), "frames-merged");
}

TEST(Pairing, FrameStartsThatStoppedLongAgoOrNeverCameAreNamed) {
  for (const bool once : {true, false}) {
    Feed feed;
    for (int frame = 0; frame < 16; ++frame) {
      Beats beats = feed.frame(frame == 8);
      if (frame > 0 || !once) beats[0].flags = 0;
      feed.give(beats);
    }
    feed.drain();
    EXPECT_EQ(feed.fault(), once ? "frames-merged" : "no-frame-start");
  }
}

TEST(Pairing, TheRestOfAFrameUnderAFrameStartIsAWarning) {
  for (const bool marked : {true, false}) {
    Feed feed;
    Beats rest = feed.frame(false);
    rest.erase(rest.begin(), rest.begin() + 100);
    if (marked) rest[0].flags |= Beat::kFrameStart;
    feed.give(rest);
    feed.give(feed.frame(true));
    EXPECT_EQ(feed.drain().mismatches, 0);
    EXPECT_EQ(feed.diagnostics.count("torn-frame"), marked ? 1 : 0);
  }
}

TEST(Pairing, AmongIdenticalFramesALaterOneDoesNotStandInForAWrongOne) {
  Feed feed;
  for (int frame = 0; frame < 12; ++frame) {
    Beats beats = feed.frame(frame == 2, 7);
    for (Beat& beat : beats) beat.value *= frame % 2;
    feed.give(beats);
  }
  feed.drain();
  EXPECT_EQ(feed.fault(), "constant-data");
}

TEST(Pairing, WholeFramesServeInPlaceOfBeats) {
  for (const TapFormat& format : every_kind_of_marks()) {
    Feed feed(format);
    feed.scoreboard().capture(0);
    feed.scoreboard().capture(0);
    for (const int error : {0, 1}) {
      const Beats beats = feed.frame(false);
      std::vector<std::uint16_t> pixels;
      for (const Beat& beat : beats) pixels.push_back(beat.value);
      pixels[2 * Feed::kWidth + 5] ^= error;
      feed.scoreboard().take_frame(pixels.data(), Feed::kWidth, Feed::kHeight, beats.back().time);
    }
    feed.scoreboard().finish();
    const Score& score = feed.scoreboard().score();
    EXPECT_EQ(score.pixels_compared, 2 * Feed::kWidth * Feed::kHeight);
    ASSERT_EQ(score.mismatches, 1);
    const Mismatch& first = *score.first_mismatch;
    EXPECT_EQ(std::tuple(first.frame, first.row, first.column), std::tuple(1, 2, 5));
  }
}

TEST(Pairing, AFormatOrAFrameWithNothingToCompareIsRefused) {
  EXPECT_THROW(Feed{TapFormat()}, InputError);
  const std::uint16_t pixel = 0;
  EXPECT_THROW(Feed().scoreboard().take_frame(&pixel, 1, 0, 0), InputError);
}

TEST(Pairing, ASilentDesignFails) {
  Feed feed;
  feed.frame(true);
  EXPECT_EQ(feed.drain(false).frames, 0);
  EXPECT_EQ(feed.fault(), "no-output");
}

TEST(Pairing, AFrameCutOnThePinsMayBePassedOnOrDiscarded) {
  for (const bool passed_on : {false, true}) {
    Feed feed;
    const Beats cut = feed.frame(true, -1, 4);
    if (passed_on) feed.give(cut);
    feed.give(feed.frame(true));
    EXPECT_EQ(feed.drain().frames, passed_on ? 2 : 1);
    EXPECT_EQ(feed.fault(), "none");
    EXPECT_EQ(feed.diagnostics.count("damaged-frame-not-judged"), passed_on ? 0 : 1);
  }
}

TEST(Pairing, APackedWordMayBeFilledUpAtTheEndOfALine) {
  for (const int fill : {1, 2}) {
    TapFormat format = marked_stream();
    format.pixels_per_beat = 5;
    Feed feed(format);
    Beats padded;
    for (Beat beat : feed.frame(true)) {
      const bool ends = (beat.flags & Beat::kLineEnd) != 0;
      beat.flags &= Beat::kFrameStart;
      padded.push_back(beat);
      if (!ends) continue;
      padded.insert(padded.end(), fill, {beat.time, 0, 0x2AA});
      padded.back().flags = Beat::kLineEnd;
    }
    feed.give(padded);
    feed.drain();
    EXPECT_EQ(feed.fault(), fill == 1 ? "none" : "lines-long");
  }
}

}  // namespace
}  // namespace vsensor::testing
