#include "testbenches/simulation/design_summary.h"

#include <fmt/core.h>

#include <array>
#include <vector>

#include "base/text.h"

namespace vsensor {

namespace {

// By Compare.
constexpr std::array kRight{"with 0 wrong pixels",
                            "with the right size and marks, but values were not compared",
                            "with the sensor's picture, compared as a picture and not bit for bit",
                            "with 0 pixels that differ from the reference model's"};

std::string pixel_summary(const RtlResult& rtl) {
  const std::string compared = counted(rtl.pixels_compared, "pixel") + " compared";
  if (!rtl.has_output)
    return fmt::format("was not judged, as its file names no output: {}", compared);
  if (!rtl.judged() && rtl.frames > 0) {
    return fmt::format("was not judged, as the scene could hide a wrong picture: {}", compared);
  }
  if (!rtl.judged() && rtl.frames_excused == 0) {
    return fmt::format("was not judged, as no captured frame reached it: {}", compared);
  }
  std::vector<std::string> parts;
  if (rtl.mismatches > 0) {
    parts.push_back(fmt::format("put out {} with {} wrong, missing or extra",
                                counted(rtl.frames, "frame"), counted(rtl.mismatches, "pixel")));
  } else if (rtl.frames > 0) {
    parts.push_back(fmt::format("put out {} {}", counted(rtl.frames, "frame"),
                                kRight.at(static_cast<std::size_t>(rtl.compare))));
  }
  if (rtl.frames_excused > 0) {
    parts.push_back(fmt::format("was excused {} damaged on the sensor's pins",
                                counted(rtl.frames_excused, "frame")));
  }
  return join(parts, " and ") + ": " + compared;
}

}  // namespace

std::string design_summary(const CameraResult& camera) {
  const RtlResult& rtl = *camera.rtl;
  std::string text = (rtl.top.empty() ? "the design" : rtl.top) + " " + pixel_summary(rtl);
  if (rtl.i2c_transfers) text += "; it made " + counted(*rtl.i2c_transfers, "I2C transfer");
  if (rtl.mismatches > 0 || rtl.idle_bits.empty()) return text;
  std::vector<std::string> idle;
  for (const int bit : rtl.idle_bits) idle.push_back(std::to_string(bit));
  return text + "; data bits that never changed, and so are untested: " + join(idle, ", ");
}

}  // namespace vsensor
