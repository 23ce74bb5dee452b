#include "rtl_cosim/scoreboard/comparison.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/text.h"
#include "base/units.h"

namespace vsensor {
namespace {

// Of the short waveform, in pixel clocks: on either side, and the maximum from input to output.
constexpr int kWaveMargin = 200;
constexpr int kMaxWave = 5'000;
// A design's picture is folded at this width, so that a missing line end cannot make it huge.
constexpr int kMaxPictureWidth = 8'192;
constexpr std::size_t kMaxPictureRows = 4'096;

Time pixel_clocks(const MeasuredFrame& frame, int count) {
  return static_cast<Time>(count * static_cast<double>(kSecond) / frame.pixclk_hz);
}

std::vector<int> lengths_of(const MeasuredFrame& frame) {
  std::vector<int> lengths;
  lengths.reserve(frame.lines.size());
  for (const MeasuredFrame::Line& line : frame.lines) lengths.push_back(line.length);
  return lengths;
}

Time launch_of(const MeasuredFrame& frame, int row, int column) {
  if (row >= static_cast<int>(frame.lines.size())) return frame.end;
  return frame.lines[row].start + pixel_clocks(frame, column);
}

void set_times(Mismatch& mismatch, const MeasuredFrame& expected, Time output) {
  const Time input = launch_of(expected, mismatch.row, mismatch.column);
  mismatch.time = mismatch.actual ? output : input;
  const Time reach = pixel_clocks(expected, kMaxWave);
  const Time margin = pixel_clocks(expected, kWaveMargin);
  const Time from = std::max(std::min(input, output), mismatch.time - reach);
  mismatch.wave_from = std::max<Time>(0, from - margin);
  mismatch.wave_to = std::min(std::max(input, output), mismatch.time + reach) + margin;
}

std::string rates_of(const MeasuredFrame& frame) {
  const double mean =
      static_cast<double>(frame.pixels.size()) / to_seconds(frame.end - frame.start);
  return fmt::format(
      "the sensor cannot wait, and gives {:.1f} million pixels a second within a line, {:.1f} over "
      "the frame",
      frame.pixclk_hz / 1e6, mean / 1e6);
}

// What the design's counters read with a beat at that position.
int counter_reading(std::uint32_t value, const TapFormat::Counter& counter) {
  const int range = 1 << counter.bits;
  const int reading = (static_cast<int>(value) + counter.offset) & (range - 1);
  // One that starts just below 0 is more likely than one that starts at its top.
  return counter.bits >= 8 && reading >= range - 8 ? reading - range : reading;
}

int x_reading(std::uint32_t position, const TapFormat& format) {
  return counter_reading((position & 0xFFFF) / format.pixels_per_beat, format.x_counter);
}

int y_reading(std::uint32_t position, const TapFormat& format) {
  return counter_reading(position >> 16, format.y_counter);
}

}  // namespace

std::string Mismatch::message() const {
  const auto value = [](const std::optional<int>& pixel) {
    return pixel ? fmt::format("{0} (0x{0:03X})", *pixel) : "no pixel";
  };
  const std::string values =
      expected == actual ? ""
                         : fmt::format(": expected {}, got {}", value(expected), value(actual));
  return fmt::format("{} [{}]; first at frame {}, row {}, column {}, time {}{}", explanation, fault,
                     frame, row, column, format_duration(time), values);
}

void keep_design_bits(MeasuredFrame& frame, const TapFormat& format) {
  const int shift = format.dropped_bits;
  const auto mask = static_cast<std::uint16_t>((1U << format.bits) - 1);
  if (shift != 0 || format.bits < frame.info.bits || format.zero_reserved) {
    const std::uint16_t min = format.zero_reserved ? frame.info.lowest_serial_pixel : 0;
    // Blocks of a fixed size are vectorised at -O2.
    constexpr std::size_t kBlock = 16;
    const std::size_t size = frame.pixels.size();
    frame.pixels.resize((size + kBlock - 1) / kBlock * kBlock);
    for (std::size_t at = 0; at < size; at += kBlock) {
      std::uint16_t* block = &frame.pixels[at];
      for (std::size_t i = 0; i < kBlock; ++i) {
        block[i] = ((block[i] < min ? min : block[i]) >> (shift & 15)) & mask;
      }
    }
    frame.pixels.resize(size);
  }
  if (format.short_byte_bits > 0) {
    std::uint16_t* line = frame.pixels.data();
    for (const int length : lengths_of(frame)) {
      for (int i = format.short_byte; i < length; i += format.pixels_per_beat)
        line[i] &= (1U << format.short_byte_bits) - 1;
      line += length;
    }
  }
  frame.info.bits = format.bits;
  frame.info.pedestal >>= shift;
}

Mismatch absent_frame(const MeasuredFrame& expected, const Finding& finding) {
  Mismatch mismatch;
  mismatch.expected = expected.pixels[0];
  mismatch.fault = finding.fault;
  mismatch.explanation = finding.explanation;
  set_times(mismatch, expected, expected.start);
  return mismatch;
}

Finding no_output() {
  return {"no-output",
          "the design put out nothing; check its enables, and the polarity of its resets and of "
          "FRAME_VALID; if it skips its first frames, set `skip_frames`"};
}

Mismatch pixel_outside_frame(const MeasuredFrame& expected, const Finding& finding, Time time,
                             int value) {
  Mismatch mismatch = absent_frame(expected, finding);
  mismatch.expected.reset();
  mismatch.actual = value;
  set_times(mismatch, expected, time);
  return mismatch;
}

Comparison::Comparison(const MeasuredFrame& expected, const DesignFrame& actual,
                       const TapFormat& format)
    : expected_(expected), actual_(actual), format_(format) {
  if (format.pixels_per_beat > 1 && actual.pixels.size() > expected.pixels.size()) pad_to_words();
}

// A design that packs pixels may fill up the last word of each line, or of the frame, with
// anything.
void Comparison::pad_to_words() {
  const int word = format_.pixels_per_beat;
  const auto filler = [word](std::size_t size) {
    return static_cast<int>((word - size % word) % word);
  };
  const std::size_t extra = actual_.pixels.size() - expected_.pixels.size();
  std::size_t in_lines = 0;
  for (const MeasuredFrame::Line& line : expected_.lines) in_lines += filler(line.length);
  const bool each_line = extra == in_lines;
  if (!each_line && static_cast<int>(extra) != filler(expected_.pixels.size())) return;

  MeasuredFrame& padded = padded_.emplace(expected_);
  padded.pixels = actual_.pixels;
  auto from = expected_.pixels.begin();
  auto to = padded.pixels.begin();
  for (MeasuredFrame::Line& line : padded.lines) {
    std::copy_n(from, line.length, to);
    from += line.length;
    if (each_line) line.length += filler(line.length);
    to += line.length;
  }
  if (!each_line) padded.lines.back().length += static_cast<int>(extra);
}

std::vector<int> Comparison::marked_lengths() const {
  if (!format_.marks_lines()) return {};
  std::vector<int> lengths;
  std::size_t start = 0;
  for (const std::size_t end : actual_.line_breaks) {
    lengths.push_back(static_cast<int>(end - start));
    start = end;
  }
  if (!format_.line_ends) lengths.push_back(static_cast<int>(actual_.pixels.size() - start));
  return lengths;
}

bool Comparison::lines_equal() const {
  return !format_.marks_lines() || marked_lengths() == lengths_of(expected());
}

bool Comparison::equal() const {
  return expected().pixels == actual_.pixels && lines_equal() && !first_misplaced();
}

std::optional<Comparison::Misplaced> Comparison::first_misplaced() const {
  if (!format_.has_positions()) return std::nullopt;
  const std::uint32_t mask =
      format_.addressed ? ~0U : (format_.has_x ? 0xFFFFU : 0) | (format_.has_y ? 0xFFFF0000U : 0);
  std::optional<Misplaced> misplaced;
  auto jump = actual_.jumps.begin();
  std::size_t start = 0;
  int row = 0;
  for (const MeasuredFrame::Line& line : expected().lines) {
    std::size_t origin = static_cast<std::size_t>(row) << 16;
    if (format_.addressed) {
      origin =
          format_.line_stride > 0 ? static_cast<std::size_t>(row) * format_.line_stride : start;
    }
    const std::size_t end = start + line.length;
    for (std::size_t at = start; at < end;) {
      while (jump + 1 != actual_.jumps.end() && (jump + 1)->index <= at) ++jump;
      const std::size_t next =
          jump + 1 == actual_.jumps.end() ? end : std::min(end, (jump + 1)->index);
      const auto wanted = static_cast<std::uint32_t>(origin + at - start);
      const auto given = static_cast<std::uint32_t>(jump->position + at - jump->index);
      if (((wanted ^ given) & mask) != 0) {
        if (!misplaced) misplaced = Misplaced{at, row, static_cast<int>(at - start), wanted, given};
        misplaced->count += static_cast<std::int64_t>(next - at);
      }
      at = next;
    }
    start = end;
    ++row;
  }
  return misplaced;
}

Finding Comparison::describe(const Misplaced& misplaced) const {
  if (format_.addressed) {
    const bool strided =
        misplaced.row == 1 && misplaced.column == 0 && misplaced.given > misplaced.wanted;
    const bool stepped = misplaced.row == 0 && misplaced.column == format_.pixels_per_beat &&
                         misplaced.given > misplaced.wanted &&
                         misplaced.given % misplaced.wanted == 0;
    const char* advice = misplaced.index == 0
                             ? " (if the buffer is meant to begin there, set 'base')"
                         : stepped ? " (if addresses count bytes, set 'address_step')"
                         : strided ? " (if lines are meant to lie apart, set 'line_stride')"
                                   : "";
    return {"wrong-address",
            fmt::format(
                "every value is right, but a pixel is written {} pixels from the base, not {}{}",
                static_cast<std::int32_t>(misplaced.given), misplaced.wanted, advice)};
  }
  const auto place = [&](std::uint32_t position) {
    const std::string x = fmt::format("x = {}", x_reading(position, format_));
    const std::string y = fmt::format("y = {}", y_reading(position, format_));
    return !format_.has_y ? x : !format_.has_x ? y : x + ", " + y;
  };
  return {"wrong-coordinates",
          fmt::format("every value is right, but the pixel at {} comes with {}",
                      place(misplaced.wanted), place(misplaced.given))};
}

void Comparison::explain_counters(Finding& finding) const {
  const std::vector<DesignFrame::Jump>& jumps = actual_.jumps;
  if (!format_.has_x || (finding.fault != "wrong-coordinates" && finding.fault != "frame-split")) {
    return;
  }
  if (const std::uint32_t first = jumps[0].position; first != 0) {
    std::vector<std::string> keys;
    const auto hint = [&](const char* key, std::optional<int>& hinted, int reading, int offset) {
      if (reading == offset) return;
      hinted = reading;
      keys.push_back(fmt::format("`{}: {}`", key, reading));
    };
    hint("x_offset", finding.hints.x_offset, x_reading(first, format_), format_.x_counter.offset);
    hint("y_offset", finding.hints.y_offset, y_reading(first, format_), format_.y_counter.offset);
    if (keys.empty()) return;
    finding.explanation +=
        " (if the counters are meant to begin there, set " + join(keys, " and ") + ")";
    return;
  }
  // The counters of a design with a fixed width step to the next row after equally many pixels.
  const auto begins_row = [&](std::size_t row) {
    return jumps[row].position == row << 16 && jumps[row].index == row * jumps[1].index;
  };
  if (jumps.size() < 2 || !begins_row(1) || (jumps.size() > 2 && !begins_row(2))) return;
  const auto wrap = static_cast<int>(jumps[1].index);
  if (wrap == expected().width) return;
  finding.hints.line_length = wrap;
  const int word = format_.pixels_per_beat;
  finding.explanation = fmt::format("x wraps at {}{}, but the {} lines have {} pixels", wrap / word,
                                    word > 1 ? fmt::format(" words, which is {} pixels", wrap) : "",
                                    format_.compare != Compare::exact ? "picture's"
                                    : format_.window                  ? "window's"
                                                                      : "sensor's",
                                    expected().width);
}

Finding Comparison::finding() const {
  if (expected().pixels == actual_.pixels && lines_equal())
    return describe(first_misplaced().value());
  Finding finding = diagnose({expected().pixels, lengths_of(expected())},
                             {actual_.pixels, marked_lengths()}, format_.bits);
  if (!finding.fits) finding.explanation += format_.advice;
  if (format_.compare != Compare::exact) finding.hints.window.reset();
  if (std::optional<Rect>& crop = finding.hints.window) {
    const Rect outer = format_.window.value_or(Rect{});
    crop->column += outer.column;
    crop->row += outer.row;
    finding.explanation +=
        fmt::format(" (if that is meant, set `window: {{x: {}, y: {}, width: {}, height: {}}}`)",
                    crop->column, crop->row, crop->width, crop->height);
  }
  if (!actual_.stalled) return finding;
  // Back-pressure strikes at random, so a loss that is the same in every line has another cause.
  const auto lost = static_cast<std::int64_t>(expected().pixels.size() - actual_.pixels.size());
  const bool scattered = lost > 1 && (lost % expected().height != 0 || expected().height < 4);
  if (scattered && (finding.fault == "pixels-lost" || finding.fault == "wrong-size")) {
    finding.fault = "lost-under-back-pressure";
    finding.explanation =
        counted(lost, "pixel") + " are lost under back-pressure; " + rates_of(expected());
  } else if (!finding.fits || finding.fault == "pixels-lost" ||
             finding.fault == "pixels-repeated") {
    finding.explanation += " (the output was under back-pressure)";
  }
  return finding;
}

MeasuredFrame Comparison::picture(const Finding& finding) const {
  MeasuredFrame frame;
  frame.info = expected_.info;
  frame.pixclk_hz = expected_.pixclk_hz;
  frame.start = actual_.start;
  frame.end = actual_.end;
  std::vector<int> lengths = marked_lengths();
  if (!format_.marks_lines() && !finding.line_length) lengths = lengths_of(expected());
  const int default_length = finding.line_length.value_or(expected().width);
  std::size_t at = 0;
  for (std::size_t row = 0; at < actual_.pixels.size() && row < kMaxPictureRows; ++row) {
    const int wanted =
        std::min(row < lengths.size() ? lengths[row] : default_length, kMaxPictureWidth);
    const int length = static_cast<int>(std::min<std::size_t>(wanted, actual_.pixels.size() - at));
    frame.lines.push_back({actual_.times.of(at), length});
    frame.width = std::max(frame.width, length);
    at += length;
  }
  frame.height = static_cast<int>(frame.lines.size());
  frame.pixels.assign(actual_.pixels.begin(),
                      actual_.pixels.begin() + static_cast<std::ptrdiff_t>(at));
  return frame;
}

std::int64_t Comparison::count(const MeasuredFrame& picture, Mismatch& first) const {
  const MeasuredFrame& wanted = expected();
  const auto locate = [&](int row, int column, std::optional<int> want, std::optional<int> have,
                          std::size_t index) {
    first.row = row;
    first.column = column;
    first.expected = want;
    first.actual = have;
    set_times(first, wanted, actual_.times.of(index));
  };
  auto wrong = static_cast<std::int64_t>(actual_.pixels.size() - picture.pixels.size());
  bool located = false;
  std::size_t from = 0;
  std::size_t at = 0;
  for (int row = 0; row < std::max(wanted.height, picture.height); ++row) {
    const int want = row < wanted.height ? wanted.lines[row].length : 0;
    const int have = row < picture.height ? picture.lines[row].length : 0;
    for (int column = 0; column < std::max(want, have); ++column) {
      const int a = column < want ? wanted.pixels[from + column] : -1;
      const int b = column < have ? picture.pixels[at + column] : -1;
      if (a == b) continue;
      ++wrong;
      if (std::exchange(located, true)) continue;
      locate(row, column, a < 0 ? std::nullopt : std::optional(a),
             b < 0 ? std::nullopt : std::optional(b), at + std::min(column, have));
    }
    from += want;
    at += have;
  }
  if (located) return wrong;
  if (const std::optional<Misplaced> misplaced = first_misplaced()) {
    const int value = actual_.pixels[misplaced->index];
    locate(misplaced->row, misplaced->column, value, value, misplaced->index);
    return misplaced->count;
  }
  // Only a line's end is unmarked.
  const int row = std::min(static_cast<int>(actual_.line_breaks.size()), wanted.height - 1);
  std::size_t last = 0;
  for (int above = 0; above <= row; ++above) last += wanted.lines[above].length;
  locate(row, wanted.lines[row].length - 1, actual_.pixels[last - 1], actual_.pixels[last - 1],
         last - 1);
  return wanted.height - row;
}

}  // namespace vsensor
