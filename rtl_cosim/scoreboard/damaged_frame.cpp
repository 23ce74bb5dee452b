#include "rtl_cosim/scoreboard/damaged_frame.h"

#include <algorithm>

#include "rtl_cosim/scoreboard/comparison.h"

namespace vsensor {
namespace {

PixelCounts compare_values(const MeasuredFrame& expected, const DesignFrame& actual, int bits) {
  PixelCounts counts;
  counts.compared = static_cast<std::int64_t>(expected.pixels.size());
  if (expected.pixels == actual.pixels) return counts;
  TapFormat unmarked;
  unmarked.bits = bits;
  const Comparison comparison(expected, actual, unmarked);
  const Finding finding = comparison.finding();
  counts.first.fault = finding.fault;
  counts.first.explanation = finding.explanation + " (in lines that were whole on the pins)";
  counts.wrong = comparison.count(comparison.picture({}), counts.first);
  return counts;
}

bool is_whole(const MeasuredFrame::Line& line, const MeasuredFrame& frame) {
  return line.length == frame.info.line_length;
}

PixelCounts compare_leading_lines(MeasuredFrame expected, DesignFrame actual, int bits) {
  std::size_t size = 0;
  std::size_t rows = 0;
  for (MeasuredFrame::Line& line : expected.lines) {
    if (size == actual.pixels.size() || !is_whole(line, expected)) break;
    line.length = static_cast<int>(std::min<std::size_t>(line.length, actual.pixels.size() - size));
    size += line.length;
    ++rows;
  }
  expected.lines.resize(rows);
  expected.height = static_cast<int>(rows);
  expected.pixels.resize(size);
  actual.pixels.resize(size);
  return compare_values(expected, actual, bits);
}

bool follows_the_pins(const MeasuredFrame& expected, const DesignFrame& actual,
                      const TapFormat& format) {
  if (actual.pixels.size() != expected.pixels.size()) return false;
  if (format.marks_lines()) return Comparison(expected, actual, format).lines_equal();
  // The count proves nothing if padding to whole lines or words would give it too.
  return format.pixels_per_beat == 1 &&
         actual.pixels.size() % std::max(expected.info.line_length, 1) != 0;
}

}  // namespace

PixelCounts compare_undamaged_lines(const MeasuredFrame& expected, const DesignFrame& actual,
                                    const TapFormat& format) {
  PixelCounts counts = compare_leading_lines(expected, actual, format.bits);
  if (counts.wrong > 0 || !follows_the_pins(expected, actual, format)) return counts;
  DesignFrame masked = actual;
  std::int64_t damaged = 0;
  std::size_t at = 0;
  for (const MeasuredFrame::Line& line : expected.lines) {
    if (!is_whole(line, expected)) {
      std::copy_n(&expected.pixels[at], line.length, &masked.pixels[at]);
      damaged += line.length;
    }
    at += line.length;
  }
  counts = compare_values(expected, masked, format.bits);
  counts.compared -= damaged;
  return counts;
}

}  // namespace vsensor
