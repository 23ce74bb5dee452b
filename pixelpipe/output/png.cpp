// Written with libdeflate, as libpng's zlib would take longer than simulating the frame.

#include "pixelpipe/output/png.h"

#include <libdeflate.h>

#include <memory>
#include <new>

#include "base/output_file.h"

namespace vsensor {
namespace {

std::string big_endian(std::uint32_t value) {
  return {static_cast<char>(value >> 24), static_cast<char>(value >> 16),
          static_cast<char>(value >> 8), static_cast<char>(value)};
}

void append_chunk(std::string& png, std::string_view type, std::string_view data) {
  png += big_endian(data.size());
  const std::size_t start = png.size();
  png.append(type).append(data);
  png += big_endian(libdeflate_crc32(0, &png[start], png.size() - start));
}

// Each row as its difference from the one above.
std::vector<std::uint8_t> filtered_rows(const DisplayImage& image) {
  constexpr std::uint8_t kUpFilter = 2;
  const std::size_t length = static_cast<std::size_t>(image.width) * image.channels;
  const std::vector<std::uint8_t> blank(length);
  std::vector<std::uint8_t> rows((length + 1) * image.height);
  for (int y = 0; y < image.height; ++y) {
    const std::uint8_t* row = &image.samples[y * length];
    const std::uint8_t* above = y > 0 ? row - length : blank.data();
    std::uint8_t* out = &rows[y * (length + 1)];
    *out++ = kUpFilter;
    for (std::size_t i = 0; i < length; ++i) out[i] = row[i] - above[i];
  }
  return rows;
}

std::string deflated(const std::vector<std::uint8_t>& bytes) {
  const std::unique_ptr<libdeflate_compressor, decltype(&libdeflate_free_compressor)> compressor(
      libdeflate_alloc_compressor(1), libdeflate_free_compressor);
  if (!compressor) throw std::bad_alloc();
  std::string out(libdeflate_zlib_compress_bound(compressor.get(), bytes.size()), '\0');
  out.resize(libdeflate_zlib_compress(compressor.get(), bytes.data(), bytes.size(), out.data(),
                                      out.size()));
  return out;
}

}  // namespace

std::string encode_png(const DisplayImage& image) {
  if (image.samples.empty()) return encode_png({1, 1, 1, {0}});
  const char colour_type = image.channels == 3 ? 2 : 0;
  const std::string data = deflated(filtered_rows(image));
  std::string png = "\x89PNG\r\n\x1A\n";
  png.reserve(data.size() + 128);
  append_chunk(
      png, "IHDR",
      big_endian(image.width) + big_endian(image.height) + std::string{8, colour_type, 0, 0, 0});
  append_chunk(png, "IDAT", data);
  append_chunk(png, "IEND", "");
  return png;
}

void write_png(const std::filesystem::path& file, const DisplayImage& image) {
  write_file(file, encode_png(image));
}

}  // namespace vsensor
