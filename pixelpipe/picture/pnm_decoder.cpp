#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "pixelpipe/picture/decoder.h"

namespace vsensor {
namespace {

class PnmDecoder : public PictureDecoder {
 public:
  explicit PnmDecoder(const PictureFile& file) : PictureDecoder(file) {
    while (next() != 'P') continue;  // An editor may have put a byte order mark first.
    const int kind = next();
    if (kind != '2' && kind != '3' && kind != '5' && kind != '6') damaged("it is not PGM or PPM");
    plain_ = kind < '4';
    format_.channels = kind == '3' || kind == '6' ? 3 : 1;
    const std::int64_t width = number();
    set_size(width, number());
    const std::int64_t maxval = number();
    if (maxval < 1 || maxval > 65'535) damaged("its maxval is not from 1 to 65535");
    format_.maxval = static_cast<int>(maxval);
    bytes_.resize(row_samples() * (maxval > 255 ? 2 : 1));
    if (!plain_) find_binary_samples();
  }

 private:
  int next() {
    const int byte = getc_unlocked(stream_.get());
    if (byte == EOF) damaged("the file ends too soon");
    return byte;
  }

  // The byte that ends the comment which `byte` begins, if it does begin one.
  int past_comment(int byte) {
    if (byte != '#') return byte;
    while (byte != '\n' && byte != '\r' && byte != EOF) byte = getc_unlocked(stream_.get());
    return byte;
  }

  static bool is_space(int byte) { return byte == ' ' || (byte >= '\t' && byte <= '\r'); }

  // Also takes the one white space character that ends it.
  std::int64_t number() {
    constexpr std::int64_t kBeyondAllLimits = 1'000'000'000'000;
    int byte = past_comment(next());
    while (is_space(byte) || byte == EOF) byte = past_comment(next());
    std::int64_t value = 0;
    for (; byte >= '0' && byte <= '9'; byte = getc_unlocked(stream_.get())) {
      value = std::min(value * 10 + (byte - '0'), kBeyondAllLimits);
    }
    separator_ = past_comment(byte);
    if (!is_space(separator_) && separator_ != EOF) damaged("it has text in place of a number");
    return value;
  }

  void find_binary_samples() {
    std::error_code error;
    const auto size = static_cast<std::int64_t>(std::filesystem::file_size(file_.path, error));
    const std::int64_t found = size - std::ftell(stream_.get());
    const auto needed = static_cast<std::int64_t>(bytes_.size()) * format_.height;
    if (found < needed) {
      damaged(fmt::format("the file ends too soon, after {} of {} bytes of pixels", found, needed));
    }
    // A header written with Windows line ends has one byte more than the format allows.
    if (separator_ == '\r' && found > needed) {
      const int byte = next();
      if (byte != '\n') std::ungetc(byte, stream_.get());
    }
  }

  void decode_row(int /*row*/, std::uint16_t* samples) override {
    const std::size_t count = row_samples();
    std::int64_t highest = 0;
    if (plain_) {
      for (std::size_t i = 0; i < count; ++i) {
        const std::int64_t value = number();
        highest = std::max(highest, value);
        samples[i] = static_cast<std::uint16_t>(value);
      }
    } else {
      if (std::fread(bytes_.data(), bytes_.size(), 1, stream_.get()) != 1) {
        damaged("the file ends too soon");
      }
      unpack_row(bytes_.data(), samples);
      std::uint16_t max = 0;
      for (std::size_t i = 0; i < count; ++i) max = std::max(max, samples[i]);
      highest = max;
    }
    if (highest > format_.maxval) {
      damaged(fmt::format("a sample is {}, above its maxval of {}", highest, format_.maxval));
    }
  }

  bool plain_ = false;
  int separator_ = 0;
  std::vector<std::uint8_t> bytes_;
};

}  // namespace

std::unique_ptr<PictureDecoder> open_pnm(const PictureFile& file) {
  return std::make_unique<PnmDecoder>(file);
}

}  // namespace vsensor
