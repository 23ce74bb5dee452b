#include "testbenches/run/picture_writer.h"

#include <fmt/core.h>

#include "base/text.h"
#include "pixelpipe/output/develop.h"
#include "pixelpipe/output/dng.h"
#include "pixelpipe/output/pgm.h"

namespace vsensor {
namespace {

// A frame's pixels, held until they are written.
struct HeldPicture {
  HeldPicture(const MeasuredFrame& frame, const Part& part)
      : pixels(frame.rectangle()), shape{nullptr, frame.width, frame.height, part.array.bits} {
    // A glitch on FV makes a frame of which the sensor knows nothing.
    if (frame.info.bits == 0) return;
    shape.bits = frame.info.bits;
    shape.bayer = frame.info.bayer;
    shape.black = frame.info.pedestal;
  }
  FrameView view() const {
    FrameView view = shape;
    view.pixels = pixels.data();
    return view;
  }

  std::vector<std::uint16_t> pixels;
  FrameView shape;
};

}  // namespace

PictureWriter::PictureWriter(OutputFolder& folder, const Part& part, Images images, bool dng)
    : folder_(folder), part_(part), images_(images), dng_(dng) {
  if (images_ != Images::none) folder_.check_free("frame_0000.pgm");
  if (images_ == Images::all) folder_.check_free("frame_0000.png");
}

std::string PictureWriter::write_sensor(std::int64_t index, const MeasuredFrame& frame) {
  if (images_ == Images::none && !dng_) return "";
  const auto claim_if = [&](bool wanted, const char* type) {
    return wanted ? folder_.claim(fmt::format("frame_{:04}.{}", index, type))
                  : std::filesystem::path();
  };
  const auto pgm = claim_if(images_ != Images::none, "pgm");
  const auto png = claim_if(images_ == Images::all, "png");
  const auto dng = claim_if(dng_ && frame.height > 0, "dng");
  worker_.submit([pgm, png, dng, picture = HeldPicture(frame, part_), camera = to_upper(part_.name),
                  exposure = to_seconds(frame.info.exposure)] {
    if (!pgm.empty()) write_pgm(pgm, picture.view());
    if (!png.empty()) write_png(png, develop(picture.view()));
    if (!dng.empty()) write_dng(dng, picture.view(), camera, exposure);
  });
  return pgm.filename().string();
}

std::string PictureWriter::write_design(std::int64_t index, const MeasuredFrame& frame) {
  if (images_ == Images::none) return "";
  const auto pgm = folder_.claim(fmt::format("rtl_{:04}.pgm", index));
  worker_.submit([pgm, picture = HeldPicture(frame, part_)] { write_pgm(pgm, picture.view()); });
  return pgm.filename().string();
}

std::string PictureWriter::write_difference(const DisplayImage& difference) {
  if (images_ == Images::none) return "";
  const auto png = folder_.claim("rtl_difference.png");
  worker_.submit([png, difference] { write_png(png, difference); });
  return png.filename().string();
}

}  // namespace vsensor
