#include "rtl_cosim/scoreboard/diagnosis.h"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "base/text.h"

namespace vsensor {
namespace {

// The least and the most of some numbers.
struct Spread {
  int least = std::numeric_limits<int>::max();
  int most = std::numeric_limits<int>::min();

  void add(int value) {
    least = std::min(least, value);
    most = std::max(most, value);
  }
  bool single() const { return least == most; }
};

Finding misplaced_line_ends(const PixelLines& expected, const PixelLines& got) {
  const auto [want, have] = std::mismatch(expected.lengths.begin(), expected.lengths.end(),
                                          got.lengths.begin(), got.lengths.end());
  if (got.lengths.empty())
    return {"line-ends", "every pixel is right, but no line's end is marked"};
  if (want == expected.lengths.end() || have == got.lengths.end()) {
    return {"line-ends", "every pixel is right, but the last line's end is not marked"};
  }
  return {"line-ends",
          fmt::format("every pixel is right, but line ends are not: row {} ends after {}, not {}",
                      want - expected.lengths.begin(), counted(*have, "pixel"), *want)};
}

// Says what the wrong pixels have in common.
Finding wrong_values(const PixelLines& expected, const PixelLines& got) {
  Spread rows;
  Spread columns;
  Spread wanted;
  Spread given;
  Spread error;
  std::size_t wrong = 0;
  std::size_t index = 0;
  for (std::size_t row = 0; row < expected.lengths.size(); ++row) {
    for (int column = 0; column < expected.lengths[row]; ++column, ++index) {
      const int want = expected.pixels[index];
      const int have = got.pixels[index];
      if (want == have) continue;
      ++wrong;
      rows.add(static_cast<int>(row));
      columns.add(column);
      wanted.add(want);
      given.add(have);
      error.add(have - want);
    }
  }
  std::string text =
      fmt::format("{} of {} pixels {} wrong", wrong, index, wrong > 1 ? "are" : "is");
  const auto add_place = [&](const Spread& spread, int size, const char* noun) {
    if (spread.single() && size > 1) {
      text += fmt::format(", only in {} {}", noun, spread.least);
    } else if (spread.most - spread.least + 1 < size * 9 / 10) {
      text += fmt::format(", only in {}s {} to {}", noun, spread.least, spread.most);
    }
  };
  bool fits = wrong * 10 <= index;
  if (wrong > 1) {
    add_place(rows, static_cast<int>(expected.lengths.size()), "row");
    add_place(columns, expected.lengths[0], "column");
    if (wanted.single()) text += fmt::format(", all where the sensor gave {}", wanted.least);
    if (given.single()) {
      text += fmt::format(", and all read {}", given.least);
    } else if (error.single()) {
      text += fmt::format(", and all are off by {:+}", error.least);
      fits = true;
    }
  }
  return {"wrong-pixels", text, fits};
}

bool is_even(const std::vector<std::uint16_t>& pixels) {
  return std::equal(pixels.begin() + 1, pixels.end(), pixels.begin());
}

}  // namespace

Finding diagnose(const PixelLines& expected, const PixelLines& got, int bits) {
  if (expected.pixels.size() != got.pixels.size()) {
    if (auto finding = find_length_fault(expected, got)) return *finding;
    const auto [fewer, more] = std::minmax({got.pixels.size(), expected.pixels.size()});
    const bool packed = fewer > 0 && more % fewer == 0;
    return {"wrong-size",
            fmt::format("the design put out {} for the sensor's {}, and their values differ too{}",
                        counted(static_cast<std::int64_t>(got.pixels.size()), "pixel"),
                        expected.pixels.size(), packed ? " (is 'pixels_per_beat' right?)" : ""),
            false};
  }
  if (expected.pixels == got.pixels) return misplaced_line_ends(expected, got);
  if (is_even(got.pixels)) {
    // It does not fit, as a frame buffer that nothing has filled yet looks the same.
    const std::string wanted = is_even(expected.pixels)
                                   ? fmt::format(" where the sensor gave {}", expected.pixels[0])
                                   : "";
    return {"constant-data", fmt::format("every pixel reads {}{}", got.pixels[0], wanted), false};
  }
  if (auto finding = find_bit_fault(expected, got, bits)) return *finding;
  if (auto finding = find_misplacement(expected, got)) return *finding;
  return wrong_values(expected, got);
}

}  // namespace vsensor
