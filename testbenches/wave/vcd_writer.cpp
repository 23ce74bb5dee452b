#include "testbenches/wave/vcd_writer.h"

#include <fmt/format.h>

namespace vsensor {
namespace {

// Small enough to stay in the processor's cache until the kernel has copied it.
constexpr std::size_t kVcdBufferSize = 256 << 10;
constexpr std::size_t kLongestShortChange = 128;

// Printable characters, less '#' and '$', which careless readers take for a time or a keyword.
std::string identifier_code(std::size_t index) {
  constexpr char kFirst = '%';
  constexpr std::size_t kLetters = '~' - kFirst + 1;
  std::string code;
  do {
    code += static_cast<char>(kFirst + index % kLetters);
    index /= kLetters;
  } while (index > 0);
  return code;
}

}  // namespace

VcdWriter::VcdWriter(OutputFile& file, const WaveLayout& layout)
    : file_(file),
      layout_(layout),
      decimal_(10'000),
      buffer_(kVcdBufferSize + kLongestShortChange),
      cursor_(buffer_.data()),
      nearly_full_(buffer_.data() + kVcdBufferSize) {
  for (std::size_t i = 0; i < decimal_.size(); ++i) fmt::format_to(decimal_[i].data(), "{:04}", i);
  for (std::size_t i = 0; i < binary_.size(); ++i) fmt::format_to(binary_[i].data(), "{:08b}", i);
  for (std::size_t i = 0; i < layout.signals.size(); ++i) {
    codes_.push_back(text_of(identifier_code(i) + "\n"));
  }
  append("$version vsensor $end\n$timescale 1ps $end\n");
  layout.walk([&](const std::string& scope) { append("$scope module " + scope + " $end\n"); },
              [&] { append("$upscope $end\n"); },
              [&](const WaveLayout::Name& name) {
                const WaveLayout::Signal& signal = layout.signals[name.signal];
                append(fmt::format("$var {} {} {} {} $end\n", signal.real ? "real" : "wire",
                                   signal.width, identifier_code(name.signal), name.name));
              });
  append("$enddefinitions $end\n");
}

VcdWriter::Text VcdWriter::text_of(const std::string& text) {
  Text result;
  result.size = static_cast<std::uint8_t>(text.copy(result.letters.data(), result.letters.size()));
  return result;
}

bool VcdWriter::new_prefix(Time time) {
  if (time < kLowDigitsSpan) {
    cursor_ = fmt::format_to(cursor_, "#{}\n", time);
    return false;
  }
  prefix_ = text_of(fmt::format("#{}", time / kLowDigitsSpan));
  prefix_end_ = (time / kLowDigitsSpan + 1) * kLowDigitsSpan;
  return true;
}

void VcdWriter::words(int signal, const std::uint32_t* value) {
  if (cursor_ >= nearly_full_) flush();
  if (layout_.signals[signal].real) {
    double real = 0;
    std::memcpy(&real, value, sizeof real);
    cursor_ = fmt::format_to(cursor_, "r{}", real);
  } else {
    int top = words_for(layout_.signals[signal].width) - 1;
    while (top > 0 && value[top] == 0) --top;
    *cursor_++ = 'b';
    for (int i = top; i >= 0; --i) {
      if (cursor_ >= nearly_full_) flush();
      const int zeros = i == top ? __builtin_clz(value[i] | 1) : 0;
      put_bits(cursor_, value[i] << zeros, 32 - zeros);
      cursor_ += 32 - zeros;
    }
  }
  *cursor_ = ' ';
  cursor_ = put(cursor_ + 1, codes_[signal]);
}

void VcdWriter::fill(int signal, char level) {
  const WaveLayout::Signal& kind = layout_.signals[signal];
  if (kind.width == 1) {
    bit(signal, level);
  } else if (!kind.real) {
    // Readers extend a leading x or z to the left.
    append({'b', level, ' '});
    cursor_ = put(cursor_, codes_[signal]);
  }
}

void VcdWriter::append(const std::string& text) {
  if (static_cast<std::ptrdiff_t>(text.size()) < nearly_full_ - cursor_) {
    cursor_ += text.copy(cursor_, text.size());
  } else {
    flush();
    file_.write(text);
  }
}

void VcdWriter::flush() {
  file_.write({buffer_.data(), static_cast<std::size_t>(cursor_ - buffer_.data())});
  cursor_ = buffer_.data();
}

}  // namespace vsensor
