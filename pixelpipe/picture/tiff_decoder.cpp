#include <tiffio.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <vector>

#include "pixelpipe/picture/decoder.h"

namespace vsensor {
namespace {

// Reads the first picture of a file, a band of strips or tiles at a time. Grey, RGB, palette and
// CMYK files keep their precision; the rest go through libtiff's 8-bit conversion.
class TiffDecoder : public PictureDecoder {
 public:
  explicit TiffDecoder(const PictureFile& file) : PictureDecoder(file), tiff_(open(), TIFFClose) {
    if (!tiff_) damaged(problem_);
    problem_.clear();
    if ((field<std::uint32_t>(TIFFTAG_SUBFILETYPE) & FILETYPE_REDUCEDIMAGE) != 0 ||
        field(TIFFTAG_PHOTOMETRIC) == PHOTOMETRIC_CFA) {
      file_.fail("this is a camera's raw file, or begins with a thumbnail; develop it first");
    }
    set_size(field<std::uint32_t>(TIFFTAG_IMAGEWIDTH), field<std::uint32_t>(TIFFTAG_IMAGELENGTH));
    format_.orientation = std::clamp<int>(field(TIFFTAG_ORIENTATION), 1, 8);
    tiled_ = TIFFIsTiled(tiff_.get()) != 0;
    block_width_ = tiled_ ? field<std::uint32_t>(TIFFTAG_TILEWIDTH) : format_.width;
    band_rows_ = std::min<std::uint32_t>(
        field<std::uint32_t>(tiled_ ? TIFFTAG_TILELENGTH : TIFFTAG_ROWSPERSTRIP), format_.height);
    block_bytes_ = tiled_ ? TIFFTileSize64(tiff_.get()) : TIFFStripSize64(tiff_.get());
    if (band_rows_ == 0 || block_width_ == 0 || block_bytes_ == 0) damaged("its layout is empty");
    choose_route();
    need_memory(static_cast<double>(block_bytes_) +
                (direct_ ? 2.0 * kept_ : 4.0) * format_.width * band_rows_);
  }

 private:
  TIFF* open() {
    TIFFOpenOptions* options = TIFFOpenOptionsAlloc();
    TIFFOpenOptionsSetMaxSingleMemAlloc(options, kMaxPictureMemory);
    TIFFOpenOptionsSetErrorHandlerExtR(options, on_error, this);
    TIFFOpenOptionsSetWarningHandlerExtR(options, on_warning, this);
    TIFF* tiff = TIFFOpenExt(file_.path.c_str(), "rm", options);
    TIFFOpenOptionsFree(options);
    return tiff;
  }

  static int on_error(TIFF* /*tiff*/, void* self, const char* /*module*/, const char* format,
                      va_list arguments) {
    std::array<char, 256> message{};
    std::vsnprintf(message.data(), message.size(), format, arguments);
    std::string& problem = static_cast<TiffDecoder*>(self)->problem_;
    if (problem.empty()) problem = message.data();
    return 1;
  }

  // Lost JPEG data is only a warning to libtiff.
  static int on_warning(TIFF* tiff, void* self, const char* module, const char* format,
                        va_list arguments) {
    const bool loss = module != nullptr && std::strcmp(module, "JPEGLib") == 0;
    return loss ? on_error(tiff, self, module, format, arguments) : 1;
  }

  template <typename T = std::uint16_t>
  T field(std::uint32_t tag, T value = 0) const {
    TIFFGetFieldDefaulted(tiff_.get(), tag, &value);
    return value;
  }

  void choose_route() {
    bits_ = field(TIFFTAG_BITSPERSAMPLE);
    samples_per_pixel_ = field(TIFFTAG_SAMPLESPERPIXEL);
    // Without the tag, as libtiff guesses it.
    photometric_ = field<std::uint16_t>(
        TIFFTAG_PHOTOMETRIC, samples_per_pixel_ < 3 ? PHOTOMETRIC_MINISBLACK : PHOTOMETRIC_RGB);
    planar_ = field(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE;
    const int sample_format = field(TIFFTAG_SAMPLEFORMAT);
    if ((sample_format != SAMPLEFORMAT_UINT && sample_format != SAMPLEFORMAT_VOID) || bits_ > 16) {
      file_.fail("TIFF samples must be unsigned integers of up to 16 bits");
    }
    const bool inks = photometric_ == PHOTOMETRIC_SEPARATED && field(TIFFTAG_INKSET) == INKSET_CMYK;
    colours_ = inks ? 4 : photometric_ == PHOTOMETRIC_RGB ? 3 : 1;
    direct_ = bits_ > 0 && (inks || photometric_ <= PHOTOMETRIC_PALETTE) &&
              samples_per_pixel_ >= colours_;
    if (!direct_) {
      std::array<char, 1024> reason{};
      if (TIFFRGBAImageOK(tiff_.get(), reason.data()) == 0) {
        file_.fail(std::string("this kind of TIFF cannot be read: ") + reason.data());
      }
      format_.channels = 3;
      return;
    }
    std::uint16_t extras = 0;
    const std::uint16_t* kinds = nullptr;
    TIFFGetFieldDefaulted(tiff_.get(), TIFFTAG_EXTRASAMPLES, &extras, &kinds);
    // Associated alpha is in the colours already.
    const bool alpha =
        extras > 0 && kinds[0] == EXTRASAMPLE_UNASSALPHA && samples_per_pixel_ > colours_;
    kept_ = colours_ + (alpha ? 1 : 0);
    format_.channels = (photometric_ < PHOTOMETRIC_RGB ? 1 : 3) + (alpha ? 1 : 0);
    format_.maxval = highest_ = (1 << bits_) - 1;
    if (photometric_ == PHOTOMETRIC_PALETTE) read_palette();
  }

  void read_palette() {
    if (TIFFGetField(tiff_.get(), TIFFTAG_COLORMAP, &palette_[0], &palette_[1], &palette_[2]) ==
        0) {
      damaged("its palette is missing");
    }
    // Some writers leave the entries at 8 bits, which libtiff's own tools allow for.
    const bool wide = std::any_of(palette_.begin(), palette_.end(), [&](const auto* entries) {
      return *std::max_element(entries, entries + highest_ + 1) > 255;
    });
    format_.maxval = wide ? 65'535 : 255;
  }

  void check(bool succeeded) const {
    if (!succeeded || !problem_.empty()) damaged(problem_.empty() ? "data is missing" : problem_);
  }

  void convert_band(int top, int rows) {
    std::array<char, 1024> reason{};
    TIFFRGBAImage image{};
    if (TIFFRGBAImageBegin(&image, tiff_.get(), 1, reason.data()) == 0) damaged(reason.data());
    image.req_orientation = image.orientation;
    image.row_offset = top;
    converted_.resize(static_cast<std::size_t>(format_.width) * rows);
    const int result = TIFFRGBAImageGet(&image, converted_.data(), format_.width, rows);
    TIFFRGBAImageEnd(&image);
    check(result != 0);
  }

  void read_block(std::uint32_t left, int top, int plane) {
    TIFF* tiff = tiff_.get();
    block_.resize(block_bytes_ / 2 + 2);  // sample_at() looks two bytes ahead.
    check((tiled_ ? TIFFReadTile(tiff, block_.data(), left, top, 0, plane)
                  : TIFFReadEncodedStrip(tiff, TIFFComputeStrip(tiff, top, plane), block_.data(),
                                         -1)) > 0);
  }

  // Samples that are not whole bytes are packed from the high bit down.
  std::uint16_t sample_at(const std::uint8_t* row, std::size_t index) const {
    if (bits_ == 8) return row[index];
    if (bits_ == 16) return reinterpret_cast<const std::uint16_t*>(row)[index];
    const std::size_t bit = index * bits_;
    const std::uint8_t* bytes = row + bit / 8;
    return (bytes[0] << 16 | bytes[1] << 8 | bytes[2]) >> (24 - bit % 8 - bits_) & highest_;
  }

  void read_band(int top, int rows) {
    const std::size_t width = format_.width;
    const std::size_t stride = planar_ ? 1 : samples_per_pixel_;
    const std::size_t row_bytes = (block_width_ * stride * bits_ + 7) / 8;
    for (std::size_t left = 0; left < width; left += block_width_) {
      const std::size_t columns = std::min<std::size_t>(block_width_, width - left);
      for (int c = 0; c < kept_; ++c) {
        if (planar_ || c == 0) read_block(left, top, c);
        band_.resize(width * rows * kept_);
        const auto* bytes = reinterpret_cast<const std::uint8_t*>(block_.data());
        for (std::size_t y = 0; y < static_cast<std::size_t>(rows); ++y, bytes += row_bytes) {
          std::uint16_t* out = &band_[(y * width + left) * kept_ + c];
          for (std::size_t x = 0; x < columns; ++x, out += kept_) {
            *out = sample_at(bytes, x * stride + (planar_ ? 0 : c));
          }
        }
      }
    }
  }

  void interpret(const std::uint16_t* stored, std::uint16_t* samples) const {
    const std::uint32_t highest = highest_;
    if (photometric_ == PHOTOMETRIC_PALETTE) {
      for (int c = 0; c < 3; ++c) samples[c] = palette_[c][stored[0]];
    } else if (photometric_ == PHOTOMETRIC_SEPARATED) {
      for (int c = 0; c < 3; ++c) {
        samples[c] = (highest - stored[c]) * (highest - stored[3]) / highest;
      }
    } else if (photometric_ == PHOTOMETRIC_MINISWHITE) {
      samples[0] = highest - stored[0];
    } else {
      for (int c = 0; c < colours_; ++c) samples[c] = stored[c];
    }
    if (kept_ > colours_) {
      samples[format_.channels - 1] = std::uint32_t{stored[colours_]} * format_.maxval / highest;
    }
  }

  void decode_row(int row, std::uint16_t* samples) override {
    const int in_band = row % static_cast<int>(band_rows_);
    if (in_band == 0) {
      const int rows = std::min<int>(band_rows_, format_.height - row);
      direct_ ? read_band(row, rows) : convert_band(row, rows);
    }
    const std::size_t first = static_cast<std::size_t>(in_band) * format_.width;
    for (std::size_t x = first; x < first + format_.width; ++x, samples += format_.channels) {
      if (direct_) {
        interpret(&band_[x * kept_], samples);
      } else {
        samples[0] = TIFFGetR(converted_[x]);
        samples[1] = TIFFGetG(converted_[x]);
        samples[2] = TIFFGetB(converted_[x]);
      }
    }
  }

  std::unique_ptr<TIFF, void (*)(TIFF*)> tiff_;
  bool tiled_ = false;
  bool planar_ = false;
  bool direct_ = false;
  int bits_ = 0;
  int highest_ = 0;  // Of a stored sample.
  int photometric_ = 0;
  int samples_per_pixel_ = 0;
  int colours_ = 0;
  int kept_ = 0;  // Samples of a pixel that are used: its colours, and alpha.
  std::uint32_t block_width_ = 0;
  std::uint32_t band_rows_ = 0;
  std::uint64_t block_bytes_ = 0;
  std::array<const std::uint16_t*, 3> palette_{};
  std::vector<std::uint16_t> block_;
  std::vector<std::uint16_t> band_;
  std::vector<std::uint32_t> converted_;
};

}  // namespace

std::unique_ptr<PictureDecoder> open_tiff(const PictureFile& file) {
  return std::make_unique<TiffDecoder>(file);
}

}  // namespace vsensor
