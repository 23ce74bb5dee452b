#include <png.h>

#include <algorithm>
#include <cmath>
#include <csetjmp>
#include <new>
#include <vector>

#include "pixelpipe/picture/decoder.h"

namespace vsensor {
namespace {

class PngDecoder : public PictureDecoder {
 public:
  explicit PngDecoder(const PictureFile& file) : PictureDecoder(file) {
    guarded([&] {
      reader_.png = png_create_read_struct(PNG_LIBPNG_VER_STRING, this, on_error, on_warning);
    });
    reader_.info = png_create_info_struct(reader_.png);
    if (reader_.info == nullptr) throw std::bad_alloc();
    png_structp png = reader_.png;
    png_infop info = reader_.info;
    guarded([&] {
      png_init_io(png, stream_.get());
      png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
      // Text and profiles are not used, and may unpack to gigabytes.
      png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, nullptr, -1);
      png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_AS_DEFAULT,
                                  reinterpret_cast<png_const_bytep>("eXIf\0gAMA\0sRGB"), 3);
      png_read_info(png, info);
    });
    set_size(png_get_image_width(png, info), png_get_image_height(png, info));
    guarded([&] {
      png_set_expand(png);
      passes_ = png_set_interlace_handling(png);
      png_read_update_info(png, info);
    });
    format_.channels = png_get_channels(png, info);
    format_.maxval = (1 << png_get_bit_depth(png, info)) - 1;
    row_bytes_ = png_get_rowbytes(png, info);
    if (passes_ > 1) need_memory(static_cast<double>(row_bytes_) * format_.height);
    read_orientation();
    // Writers put 1 / 2.2 for sRGB.
    if (double encoding = 0; png_get_gAMA(png, info, &encoding) != 0 && encoding > 0 &&
                             std::abs(encoding * 2.2 - 1) > 0.05) {
      format_.gamma = 1 / encoding;
    }
  }

 private:
  struct Reader {
    png_structp png = nullptr;
    png_infop info = nullptr;
    ~Reader() { png_destroy_read_struct(&png, &info, nullptr); }
  };

  static void on_error(png_structp png, png_const_charp message) {
    PngDecoder& self = *static_cast<PngDecoder*>(png_get_error_ptr(png));
    self.problem_ = std::feof(self.stream_.get()) != 0 ? "the file ends too soon" : message;
    std::longjmp(self.escape_, 1);
  }
  static void on_warning(png_structp /*png*/, png_const_charp /*message*/) {}

  void read_orientation() {
    png_uint_32 size = 0;
    png_bytep exif = nullptr;
    if (png_get_eXIf_1(reader_.png, reader_.info, &size, &exif) == 0) return;
    std::string block("Exif\0\0", 6);
    block.append(exif, exif + size);
    const auto* bytes = reinterpret_cast<const std::uint8_t*>(block.data());
    format_.orientation = std::max(exif_orientation(bytes, block.size()), 1);
  }

  // Rows are made as the file reaches them, so a header alone cannot claim the memory.
  void read_interlaced() {
    rows_.resize(format_.height);
    for (int pass = 0; pass < passes_; ++pass) {
      for (std::vector<png_byte>& row : rows_) {
        row.resize(row_bytes_);
        guarded([&] { png_read_row(reader_.png, row.data(), nullptr); });
      }
    }
  }

  void decode_row(int row, std::uint16_t* samples) override {
    if (passes_ == 1) {
      if (row == 0) rows_.emplace_back(row_bytes_);
      guarded([&] { png_read_row(reader_.png, rows_[0].data(), nullptr); });
    } else if (row == 0) {
      read_interlaced();
    }
    unpack_row(rows_[passes_ == 1 ? 0 : row].data(), samples);
  }

  void decode_end() override {
    guarded([&] { png_read_end(reader_.png, nullptr); });
  }

  Reader reader_;
  int passes_ = 1;
  std::size_t row_bytes_ = 0;
  std::vector<std::vector<png_byte>> rows_;
};

}  // namespace

std::unique_ptr<PictureDecoder> open_png(const PictureFile& file) {
  return std::make_unique<PngDecoder>(file);
}

}  // namespace vsensor
