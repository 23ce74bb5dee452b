#include <algorithm>
#include <csetjmp>
#include <vector>

#include "pixelpipe/picture/decoder.h"

// These need FILE, and the second needs the first.
#include <jpeglib.h>
//
#include <jerror.h>

namespace vsensor {
namespace {

class JpegDecoder : public PictureDecoder {
 public:
  explicit JpegDecoder(const PictureFile& file) : PictureDecoder(file) {
    jpeg_.err = jpeg_std_error(&errors_);
    jpeg_.client_data = this;
    errors_.error_exit = on_error;
    errors_.emit_message = on_message;
    progress_.progress_monitor = on_progress;
    guarded([&] {
      jpeg_create_decompress(&jpeg_);
      jpeg_.progress = &progress_;
      jpeg_stdio_src(&jpeg_, stream_.get());
      jpeg_save_markers(&jpeg_, JPEG_APP0 + 1, 0xFFFF);
      jpeg_read_header(&jpeg_, TRUE);
    });
    set_size(jpeg_.image_width, jpeg_.image_height);
    if (jpeg_.out_color_space == JCS_UNKNOWN) damaged("its colours are of no known kind");
    if (jpeg_has_multiple_scans(&jpeg_) != 0) need_memory(coefficient_bytes());
    format_.channels = jpeg_.out_color_space == JCS_GRAYSCALE ? 1 : 3;
    for (auto* marker = jpeg_.marker_list; marker != nullptr; marker = marker->next) {
      if (const int orientation = exif_orientation(marker->data, marker->data_length)) {
        format_.orientation = orientation;
        break;
      }
    }
  }

  void allow_shrinking(double factor) override {
    jpeg_.scale_num = 1;
    jpeg_.scale_denom = factor >= 8 ? 8 : factor >= 4 ? 4 : factor >= 2 ? 2 : 1;
    guarded([&] { jpeg_calc_output_dimensions(&jpeg_); });
    set_size(jpeg_.output_width, jpeg_.output_height);
  }

 private:
  struct Decompressor : jpeg_decompress_struct {
    Decompressor() : jpeg_decompress_struct{} {}
    ~Decompressor() { jpeg_destroy_decompress(this); }
  };

  static JpegDecoder& owner(j_common_ptr jpeg) {
    return *static_cast<JpegDecoder*>(jpeg->client_data);
  }

  [[noreturn]] static void on_error(j_common_ptr jpeg) {
    char message[JMSG_LENGTH_MAX];
    jpeg->err->format_message(jpeg, message);
    owner(jpeg).problem_ =
        jpeg->err->msg_code == JWRN_JPEG_EOF ? "the file ends too soon" : message;
    std::longjmp(owner(jpeg).escape_, 1);
  }

  // libjpeg only warns of lost data, and paints grey in its place.
  static void on_message(j_common_ptr jpeg, int level) {
    constexpr int kMaxPadding = 16;
    const int code = jpeg->err->msg_code;
    const bool padding = code == JWRN_EXTRANEOUS_DATA &&
                         (owner(jpeg).bytes_.empty() || jpeg->err->msg_parm.i[0] <= kMaxPadding);
    const bool quirk =
        code == JWRN_JFIF_MAJOR || code == JWRN_ADOBE_XFORM || code == JWRN_NOT_SEQUENTIAL;
    if (level < 0 && !padding && !quirk) on_error(jpeg);
  }

  // Every scan walks the whole picture, and real files have about ten.
  static void on_progress(j_common_ptr jpeg) {
    constexpr int kMaxScans = 100;
    if (owner(jpeg).jpeg_.input_scan_number <= kMaxScans) return;
    owner(jpeg).problem_ = "it has more than " + std::to_string(kMaxScans) + " scans";
    std::longjmp(owner(jpeg).escape_, 1);
  }

  double coefficient_bytes() const {
    double blocks = 0;
    for (int i = 0; i < jpeg_.num_components; ++i) {
      const jpeg_component_info& component = jpeg_.comp_info[i];
      blocks += static_cast<double>(component.width_in_blocks) * component.height_in_blocks;
    }
    return blocks * sizeof(JBLOCK);
  }

  void decode_row(int row, std::uint16_t* samples) override {
    if (row == 0) {
      bytes_.resize(static_cast<std::size_t>(format_.width) * jpeg_.num_components);
      guarded([&] { jpeg_start_decompress(&jpeg_); });
    }
    JSAMPROW bytes = bytes_.data();
    guarded([&] { jpeg_read_scanlines(&jpeg_, &bytes, 1); });
    if (jpeg_.out_color_space != JCS_CMYK) {
      std::copy(bytes_.begin(), bytes_.end(), samples);
      return;
    }
    // Adobe's files hold inks inverted.
    const int flip = jpeg_.saw_Adobe_marker != 0 ? 0 : 255;
    for (int x = 0; x < format_.width; ++x) {
      const JSAMPLE* inks = &bytes_[4 * x];
      for (int c = 0; c < 3; ++c) samples[3 * x + c] = (inks[c] ^ flip) * (inks[3] ^ flip) / 255;
    }
  }

  void decode_end() override {
    guarded([&] { jpeg_finish_decompress(&jpeg_); });
  }

  jpeg_error_mgr errors_{};
  jpeg_progress_mgr progress_{};
  Decompressor jpeg_;
  std::vector<JSAMPLE> bytes_;  // Empty while the header is read.
};

}  // namespace

std::unique_ptr<PictureDecoder> open_jpeg(const PictureFile& file) {
  return std::make_unique<JpegDecoder>(file);
}

}  // namespace vsensor
