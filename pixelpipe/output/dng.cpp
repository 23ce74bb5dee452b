// A DNG 1.4 file with one picture in one uncompressed strip, in the machine's byte order. It
// is laid out here because libtiff's arguments for the DNG tags differ between its versions.

#include "pixelpipe/output/dng.h"

#include <tiff.h>

#include <cmath>
#include <map>
#include <vector>

#include "base/output_file.h"

namespace vsensor {
namespace {

constexpr int kLinearRaw = 34892;
constexpr int kIlluminantD65 = 21;
constexpr std::int32_t kMillion = 1'000'000;

template <typename T>
std::string native_bytes(const std::vector<T>& values) {
  return {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(T)};
}

class TiffDirectory {
 public:
  void bytes(int tag, const std::vector<std::uint8_t>& values) { add(tag, TIFF_BYTE, values); }
  void shorts(int tag, const std::vector<std::uint16_t>& values) { add(tag, TIFF_SHORT, values); }
  void number(int tag, std::uint32_t value) { add(tag, TIFF_LONG, std::vector{value}); }
  void text(int tag, const std::string& value) {
    fields_[tag] = {TIFF_ASCII, value.size() + 1, value + '\0'};
  }
  void undefined(int tag, const std::string& value) {
    fields_[tag] = {TIFF_UNDEFINED, value.size(), value};
  }
  void fractions(int tag, TIFFDataType type, const std::vector<double>& values) {
    std::vector<std::int32_t> pairs;
    for (const double value : values) {
      const std::int32_t denominator = value < 2000 ? kMillion : 1;
      pairs.push_back(static_cast<std::int32_t>(std::lround(value * denominator)));
      pairs.push_back(denominator);
    }
    fields_[tag] = {type, values.size(), native_bytes(pairs)};
  }

  // The directory and its longer values, for a place `offset` bytes into the file.
  std::string encode(std::size_t offset) const {
    std::string table = native_bytes<std::uint16_t>({static_cast<std::uint16_t>(fields_.size())});
    std::string values;
    const std::size_t values_offset = offset + 2 + 12 * fields_.size() + 4;
    for (const auto& [tag, field] : fields_) {
      table += native_bytes<std::uint16_t>({tag, static_cast<std::uint16_t>(field.type)});
      table += word(field.count);
      if (field.data.size() <= 4) {
        table += field.data + std::string(4 - field.data.size(), '\0');
      } else {
        table += word(values_offset + values.size());
        values += field.data + std::string(field.data.size() % 2, '\0');
      }
    }
    return table + word(0) + values;
  }

  static std::string word(std::size_t value) {
    return native_bytes<std::uint32_t>({static_cast<std::uint32_t>(value)});
  }

 private:
  struct Field {
    TIFFDataType type = TIFF_BYTE;
    std::size_t count = 0;
    std::string data;
  };

  template <typename T>
  void add(int tag, TIFFDataType type, const std::vector<T>& values) {
    fields_[tag] = {type, values.size(), native_bytes(values)};
  }

  std::map<std::uint16_t, Field> fields_;
};

void describe_colour(const FrameView& frame, TiffDirectory& tags) {
  std::vector<std::uint8_t> pattern(4);
  for (int i = 0; i < 4; ++i) pattern[i] = frame.colour_at(i, i / 2);
  tags.shorts(TIFFTAG_PHOTOMETRIC, {PHOTOMETRIC_CFA});
  tags.shorts(TIFFTAG_CFAREPEATPATTERNDIM, {2, 2});
  tags.bytes(TIFFTAG_CFAPATTERN, pattern);
  // The modelled filters are sRGB's primaries, so this is its matrix from XYZ.
  tags.fractions(TIFFTAG_COLORMATRIX1, TIFF_SRATIONAL,
                 {3.2406, -1.5372, -0.4986, -0.9689, 1.8758, 0.0415, 0.0557, -0.2040, 1.0570});
  tags.shorts(TIFFTAG_CALIBRATIONILLUMINANT1, {kIlluminantD65});
  tags.fractions(TIFFTAG_ASSHOTNEUTRAL, TIFF_RATIONAL, {1, 1, 1});
}

}  // namespace

void write_dng(const std::filesystem::path& file, const FrameView& frame, const std::string& camera,
               double exposure_seconds) {
  constexpr std::size_t kHeaderBytes = 8;
  const std::size_t strip_bytes = std::size_t{2} * frame.width * frame.height;
  const std::size_t strip_end = kHeaderBytes + strip_bytes;
  TiffDirectory tags;
  tags.number(TIFFTAG_SUBFILETYPE, 0);
  tags.number(TIFFTAG_IMAGEWIDTH, frame.width);
  tags.number(TIFFTAG_IMAGELENGTH, frame.height);
  tags.shorts(TIFFTAG_BITSPERSAMPLE, {16});
  tags.shorts(TIFFTAG_COMPRESSION, {COMPRESSION_NONE});
  tags.shorts(TIFFTAG_PHOTOMETRIC, {kLinearRaw});
  tags.text(TIFFTAG_MAKE, "vsensor");
  tags.text(TIFFTAG_MODEL, camera);
  tags.number(TIFFTAG_STRIPOFFSETS, kHeaderBytes);
  tags.shorts(TIFFTAG_ORIENTATION, {ORIENTATION_TOPLEFT});
  tags.shorts(TIFFTAG_SAMPLESPERPIXEL, {1});
  tags.number(TIFFTAG_ROWSPERSTRIP, frame.height);
  tags.number(TIFFTAG_STRIPBYTECOUNTS, strip_bytes);
  tags.shorts(TIFFTAG_PLANARCONFIG, {PLANARCONFIG_CONTIG});
  tags.bytes(TIFFTAG_DNGVERSION, {1, 4, 0, 0});
  tags.bytes(TIFFTAG_DNGBACKWARDVERSION, {1, 1, 0, 0});
  tags.text(TIFFTAG_UNIQUECAMERAMODEL, "vsensor " + camera);
  tags.number(TIFFTAG_BLACKLEVEL, frame.black);
  tags.number(TIFFTAG_WHITELEVEL, (1 << frame.bits) - 1);
  std::string exif_bytes;
  if (exposure_seconds > 0) {
    TiffDirectory exif;
    exif.fractions(EXIFTAG_EXPOSURETIME, TIFF_RATIONAL, {exposure_seconds});
    exif.undefined(EXIFTAG_EXIFVERSION, "0230");
    exif_bytes = exif.encode(strip_end);
    tags.number(TIFFTAG_EXIFIFD, strip_end);
  }
  if (frame.has_colour()) describe_colour(frame, tags);

  constexpr std::uint16_t kByteOrder =
      __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? TIFF_LITTLEENDIAN : TIFF_BIGENDIAN;
  OutputFile output(file);
  output.write(native_bytes<std::uint16_t>({kByteOrder, TIFF_VERSION_CLASSIC}));
  output.write(TiffDirectory::word(strip_end + exif_bytes.size()));
  output.write({reinterpret_cast<const char*>(frame.pixels), strip_bytes});
  output.write(exif_bytes);
  output.write(tags.encode(strip_end + exif_bytes.size()));
  output.commit();
}

}  // namespace vsensor
