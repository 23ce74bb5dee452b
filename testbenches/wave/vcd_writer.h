#pragma once

#include <array>
#include <cstdint>
#include <cstring>
#include <vector>

#include "base/output_file.h"
#include "base/time.h"
#include "testbenches/wave/signals.h"

namespace vsensor {

// Writes a value change dump (IEEE 1364, section 18). A frame has millions of changes, so each is
// a few fixed-size copies from tables.
class VcdWriter {
 public:
  VcdWriter(OutputFile& file, const WaveLayout& layout);

  // Each later than the one before.
  void time(Time time) {
    if (cursor_ >= nearly_full_) flush();
    if (time >= prefix_end_ && !new_prefix(time)) return;
    const auto low = static_cast<std::uint32_t>(time - (prefix_end_ - kLowDigitsSpan));
    char* out = put(cursor_, prefix_);
    std::memcpy(out, &decimal_[low / 10'000], 4);
    std::memcpy(out + 4, &decimal_[low % 10'000], 4);
    out[8] = '\n';
    cursor_ = out + 9;
  }
  // '0', '1', 'x' or 'z'.
  void bit(int signal, char level) {
    if (cursor_ >= nearly_full_) flush();
    char* out = cursor_;
    *out = level;
    cursor_ = put(out + 1, codes_[signal]);
  }
  // For 2 to 32 bits.
  void word(int signal, std::uint32_t value) {
    if (cursor_ >= nearly_full_) flush();
    const int zeros = __builtin_clz(value | 1);
    char* out = cursor_;
    *out++ = 'b';
    put_bits(out, value << zeros, 32 - zeros);
    out += 32 - zeros;
    *out = ' ';
    cursor_ = put(out + 1, codes_[signal]);
  }
  // For wider signals and reals; the lowest word comes first.
  void words(int signal, const std::uint32_t* value);
  // Every bit 'x' or 'z'.
  void fill(int signal, char level);
  void finish() { flush(); }

 private:
  static constexpr Time kLowDigitsSpan = 100'000'000;

  struct Text {
    std::array<char, 15> letters{};
    std::uint8_t size = 0;
  };

  static char* put(char* out, const Text& text) {
    const std::size_t size = text.size;
    std::memcpy(out, &text, sizeof text);
    return out + size;
  }
  // The top `count` bits, and perhaps more.
  void put_bits(char* out, std::uint32_t value, int count) const {
    std::memcpy(out, &binary_[value >> 24], 8);
    std::memcpy(out + 8, &binary_[(value >> 16) & 0xFF], 8);
    if (count <= 16) return;
    std::memcpy(out + 16, &binary_[(value >> 8) & 0xFF], 8);
    std::memcpy(out + 24, &binary_[value & 0xFF], 8);
  }
  static Text text_of(const std::string& text);
  // Returns false if it has written the whole time itself.
  bool new_prefix(Time time);
  void append(const std::string& text);
  void flush();

  OutputFile& file_;
  const WaveLayout& layout_;
  std::vector<Text> codes_;  // Each with its line end.
  std::vector<std::array<char, 4>> decimal_;
  std::array<std::array<char, 8>, 256> binary_{};
  Text prefix_;  // '#' and all digits of the time but the last eight.
  Time prefix_end_ = 0;
  std::vector<char> buffer_;
  char* cursor_;
  char* nearly_full_;
};

}  // namespace vsensor
