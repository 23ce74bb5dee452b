#include "rtl_cosim/tests/scoreboard/feed.h"

#include <algorithm>

#include "base/hash.h"

namespace vsensor::testing {

TapFormat marked_stream() {
  TapFormat format;
  format.bits = 10;
  format.frame_starts = format.line_ends = true;
  return format;
}

std::vector<TapFormat> every_kind_of_marks() {
  std::vector<TapFormat> formats(6);
  formats[0].frame_starts = formats[0].line_ends = true;
  formats[1].frame_starts = formats[1].line_starts = true;
  formats[2].has_x = formats[2].has_y = true;
  formats[3].addressed = true;
  formats[4].line_ends = true;
  for (TapFormat& format : formats) {
    format.bits = 8;
    format.dropped_bits = 2;
  }
  return formats;
}

Feed::Feed(const TapFormat& format) : format_(format), scoreboard_(format, diagnostics) {
  scoreboard_.on_verdict = [this](const FrameVerdict& verdict) { judged.push_back(verdict.frame); };
  info_.bits = 10;
  info_.line_length = kWidth;
  info_.fv_clocks = kHeight * kLineClocks;
  emit(kLineClocks, false);
}

void Feed::emit(int clocks, bool frame_valid, const std::vector<std::uint16_t>* line) {
  Span span;
  span.clock = {0, Frequency(kSecond / kClock)};
  span.first = clocks_;
  span.count = clocks;
  span.pixclk = Pixclk::rises_first;
  span.frame_valid = frame_valid;
  span.frame = &info_;
  RowData row;
  if (line != nullptr) {
    row.assign(line->size(), [&](std::uint16_t* out) { std::copy_n(line->data(), clocks, out); });
    span.line_valid = true;
    span.row = &row;
  }
  scoreboard_.observe(span);
  clocks_ += clocks;
}

Beats Feed::frame(bool captured, int content, int rows) {
  return frame_of(std::vector<int>(rows, kWidth), captured, content);
}

Beats Feed::frame_of(const std::vector<int>& lengths, bool captured, int content) {
  const int rows = static_cast<int>(lengths.size());
  const std::uint64_t seed = content < 0 ? 1000 + frames_++ : content;
  if (captured) scoreboard_.capture(clocks_ * kClock);
  Beats beats;
  for (int row = 0; row < rows; ++row) {
    std::vector<std::uint16_t> line;
    for (int column = 0; column < lengths[row]; ++column) {
      line.push_back(mix(seed, beats.size()) & 0x3FF);
      Beat beat;
      beat.time = (clocks_ + column + 2) * kClock;
      beat.position = format_.addressed ? beats.size() : format_.has_x ? row << 16 | column : 0;
      beat.value = line.back() >> format_.dropped_bits;
      if (format_.frame_starts && beats.empty()) beat.flags |= Beat::kFrameStart;
      if (format_.line_starts && column == 0) beat.flags |= Beat::kLineStart;
      if (format_.line_ends && column == lengths[row] - 1) beat.flags |= Beat::kLineEnd;
      beats.push_back(beat);
    }
    emit(lengths[row], true, &line);
    emit(kLineClocks - lengths[row], true);
  }
  emit(static_cast<int>(kPeriod / kClock) - rows * kLineClocks, false);
  return beats;
}

void Feed::give(Beats beats, Time delay) {
  for (Beat& beat : beats) beat.time += delay;
  if (!beats.empty()) scoreboard_.take(beats.data(), beats.size());
}

const Score& Feed::drain(bool design_works) {
  while (scoreboard_.awaited(clocks_ * kClock)) {
    const Beats beats = frame(false);
    if (design_works) give(beats);
  }
  return scoreboard_.score();
}

std::string Feed::fault() const {
  const std::optional<Mismatch>& first = scoreboard_.score().first_mismatch;
  return first ? first->fault : "none";
}

}  // namespace vsensor::testing
