#include "rtl_cosim/scoreboard/picture_judge.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.h"
#include "rtl_cosim/scoreboard/comparison.h"
#include "rtl_cosim/scoreboard/difference.h"
#include "rtl_cosim/scoreboard/picture_faults.h"
#include "rtl_cosim/scoreboard/reference_model.h"

namespace vsensor {
namespace {

// One plane as a frame, with the times of the sensor's.
MeasuredFrame plane_as_frame(const Picture& picture, std::size_t plane,
                             const MeasuredFrame& sensor) {
  MeasuredFrame frame{picture.width, picture.height, sensor.pixclk_hz};
  frame.start = sensor.start;
  frame.end = sensor.end;
  frame.info.bits = picture.bits[plane];
  frame.pixels = picture.planes[plane];
  for (std::int64_t row = 0; row < picture.height; ++row) {
    frame.lines.push_back(
        {sensor.lines[row * sensor.height / picture.height].start, picture.width});
  }
  return frame;
}

// A display's frame, with this picture in place of its own.
DesignFrame showing(DesignFrame frame, const Picture& picture) {
  for (std::size_t plane = 0; plane < picture.planes.size(); ++plane)
    frame.channel(plane) = picture.planes[plane];
  frame.line_breaks.clear();
  for (std::size_t row = 1; row <= static_cast<std::size_t>(picture.height); ++row)
    frame.line_breaks.push_back(row * picture.width);
  return frame;
}

// The pixels between the longest pauses, if those are evenly spaced; else 0.
int length_between_pauses(const DesignFrame& frame) {
  constexpr std::size_t kMaxLength = 8'192;
  const std::size_t size = frame.pixels.size();
  const auto pause_before = [&](std::size_t i) {
    return frame.times.of(i) - frame.times.of(i - 1);
  };
  Time longest = 0;
  for (std::size_t i = 1; i < std::min(size, kMaxLength); ++i)
    longest = std::max(longest, pause_before(i));
  std::size_t length = 1;
  while (length < size && 2 * pause_before(length) <= longest) ++length;
  for (std::size_t i = length; i < size; i += length) {
    if (2 * pause_before(i) <= longest) return 0;
  }
  return length > 1 && length < size && size % length == 0 ? static_cast<int>(length) : 0;
}

}  // namespace

PictureJudge::PictureJudge(const MeasuredFrame& sensor, const TapFormat& format)
    : sensor_(sensor), format_(format) {
  const FrameView view{sensor.pixels.data(), sensor.width,      sensor.height,
                       sensor.info.bits,     sensor.info.bayer, sensor.info.pedestal};
  if (format.compare == Compare::model) {
    expected_ = run_model(view);
  } else if (format.compare == Compare::exact) {
    expected_ = {sensor.width, sensor.height, {sensor.pixels}, {format.bits}};
  } else if (format.size) {
    expected_ = {format.size->width, format.size->height};
  } else if (format.compare == Compare::geometry) {
    expected_ = {sensor.width, sensor.height};
  }
  if (format.compare == Compare::picture) {
    hiding_ = vsensor::why_scene_hides_faults(light_.emplace(view), format.channels > 1);
  }
}

Picture PictureJudge::run_model(const FrameView& view) const {
  Picture picture = format_.model->process(view);
  const std::size_t wanted = format_.channels == 1 ? 1 : 3;
  const auto is_whole = [&](const Picture::Samples& plane) {
    return static_cast<std::int64_t>(plane.size()) == picture.size();
  };
  if (picture.planes.size() != wanted || picture.size() < 1 ||
      !std::all_of(picture.planes.begin(), picture.planes.end(), is_whole)) {
    throw InputError(
        format_.model->where(),
        fmt::format("the reference model gave a picture with {}, but the design's output needs {}",
                    counted(static_cast<std::int64_t>(picture.planes.size()), "channel"),
                    wanted == 1 ? "1 (PGM)" : "3 (PPM)"));
  }
  if (format_.channels == 2) {
    for (std::size_t i = 0; i < picture.planes[1].size(); ++i) {
      if (i % picture.width % 2 != 0) picture.planes[1][i] = picture.planes[2][i];
    }
    picture.planes.pop_back();
  }
  for (std::size_t plane = 0; plane < picture.planes.size(); ++plane) {
    const int dropped = std::max(picture.bits[plane] - format_.channel_bits[plane], 0);
    for (std::uint16_t& value : picture.planes[plane]) value >>= dropped;
  }
  picture.bits = format_.channel_bits;
  if (format_.channels == 1 && format_.mosaic) picture.bayer = view.bayer;
  return picture;
}

// By the design's marks, or else by what else is known. 0 if nothing tells.
int PictureJudge::line_length(const DesignFrame& frame) const {
  const auto size = static_cast<std::int64_t>(frame.pixels.size());
  if (!frame.line_breaks.empty()) return static_cast<int>(frame.line_breaks[0]);
  if ((format_.has_x || format_.line_stride > 0) && frame.jumps.size() > 1)
    return static_cast<int>(frame.jumps[1].index);
  if (expected_.size() == size) return expected_.width;
  for (const int factor : {1, 2, 4}) {
    if (size == std::int64_t{sensor_.width / factor} * (sensor_.height / factor))
      return sensor_.width / factor;
  }
  if (const int length = length_between_pauses(frame)) return length;
  if (expected_.width > 0) return expected_.width;
  for (const int length : {sensor_.width, sensor_.width / 2}) {
    if (length > 0 && size % length == 0 &&
        size / length <= sensor_.height * length / sensor_.width)
      return length;
  }
  return 0;
}

// The last line is filled up with black.
Picture PictureJudge::picture_of(const DesignFrame& frame) const {
  const int length = line_length(frame);
  Picture picture{length > 0 ? length : sensor_.width};
  picture.height = static_cast<int>((frame.pixels.size() + picture.width - 1) / picture.width);
  picture.bits =
      format_.compare == Compare::exact ? std::array{format_.bits, 0, 0} : format_.channel_bits;
  if (format_.channels == 1 && format_.mosaic) picture.bayer = sensor_.info.bayer;
  for (int plane = 0; plane < format_.channels; ++plane)
    picture.planes.emplace_back(frame.channel(plane)).resize(picture.size());
  return picture;
}

Judgement PictureJudge::judge(const DesignFrame& frame, bool explain) const {
  Judgement result{picture_of(frame)};
  const Picture& picture = result.picture;
  // A display may show the picture on a black ground, and without `de` its own black edges are
  // lost.
  const bool trims = format_.video &&
                     picture.size() == static_cast<std::int64_t>(frame.pixels.size()) &&
                     (picture.width != expected_.width || picture.height != expected_.height);
  if (!expected_.planes.empty()) {
    compare_values(trims ? trim_black(expected_) : expected_,
                   trims ? showing(frame, trim_black(picture)) : frame, result);
    return result;
  }
  compare_size(frame, result);
  if (result.counts.wrong == 0) compare_look(frame, explain && !trims, result);
  if (result.counts.wrong == 0 || !trims) return result;
  Judgement trimmed{trim_black(picture)};
  const DesignFrame shown = showing(frame, trimmed.picture);
  compare_size(shown, trimmed);
  if (trimmed.counts.wrong == 0) compare_look(shown, explain, trimmed);
  result.counts = trimmed.counts;
  return result;
}

void PictureJudge::compare_values(const Picture& expected, const DesignFrame& frame,
                                  Judgement& result) const {
  PixelCounts& counts = result.counts;
  counts.compared = std::min(expected.size(), static_cast<std::int64_t>(frame.pixels.size()));
  DesignFrame actual = frame;
  for (std::size_t plane = 0; plane < expected.planes.size(); ++plane) {
    const MeasuredFrame wanted = plane_as_frame(expected, plane, sensor_);
    actual.pixels = frame.channel(plane);
    TapFormat format = format_;
    format.bits = expected.bits[plane];
    const Comparison comparison(wanted, actual, format);
    if (comparison.equal()) continue;
    Finding finding = comparison.finding();
    comparison.explain_counters(finding);
    const MeasuredFrame given = comparison.picture(finding);
    counts.wrong = comparison.count(given, counts.first);
    result.difference = difference_picture(wanted, given);
    // The diagnoses speak of the sensor, which here is one step further back.
    constexpr std::string_view kSensor = "the sensor";
    if (const std::size_t at = finding.explanation.find(kSensor);
        format_.model && at != std::string::npos && !frame.stalled) {
      finding.explanation.replace(at, kSensor.size(), "the reference model");
    }
    if (actual.pixels.size() == wanted.pixels.size() && actual.pixels != wanted.pixels) {
      finding.explanation.insert(0, channel_prefix(expected.planes.size(), plane));
    }
    if (expected.planes.size() == 3 && frame.channel(0) == expected.planes[2] &&
        frame.channel(2) == expected.planes[0]) {
      finding = {"red-blue-swapped", "red and blue are swapped"};
    }
    counts.first.fault = finding.fault;
    counts.first.explanation = finding.explanation;
    counts.first.hints = finding.hints;
    return;
  }
}

void PictureJudge::compare_size(const DesignFrame& frame, Judgement& result) const {
  const Picture& picture = result.picture;
  const auto size = static_cast<std::int64_t>(frame.pixels.size());
  const bool whole = size == picture.size() && line_length(frame) > 0;
  const std::string given =
      whole ? fmt::format("{} x {} pixels", picture.width, picture.height) : counted(size, "pixel");
  if (expected_.width > 0 &&
      (!whole || picture.width != expected_.width || picture.height != expected_.height)) {
    return fail(
        result, frame,
        {"wrong-size",
         fmt::format("the design put out {}, not {} x {}{}", given, expected_.width,
                     expected_.height,
                     whole && !format_.size ? " (if that is meant, set the output's `size`)" : "")},
        std::max<std::int64_t>(std::abs(size - expected_.size()), 1));
  }
  if (!whole) {
    const int length = line_length(frame);
    return fail(
        result, frame,
        {"wrong-size",
         length > 0
             ? fmt::format("the design put out {}, which do not fill lines of {}", given, length)
             : fmt::format("the design put out {} for the sensor's {} x {}, and nothing tells how "
                           "long its lines are (if none is lost, set the output's `size`)",
                           given, sensor_.width, sensor_.height)},
        std::max<std::int64_t>(picture.size() - size, 1));
  }
  // Held against its own values, only its marks can be wrong.
  Judgement marks;
  compare_values({picture.width, picture.height, {picture.planes[0]}, picture.bits}, frame, marks);
  if (marks.counts.wrong == 0) return;
  const Mismatch& first = marks.counts.first;
  const std::string_view text = first.explanation;
  constexpr std::string_view kLead = " is right, but ";
  const std::size_t lead = text.find(kLead);
  fail(result, frame,
       {first.fault,
        lead == text.npos ? first.explanation : "the size" + std::string(text.substr(lead)),
        true,
        {},
        first.hints},
       marks.counts.wrong, first.row, first.column);
}

void PictureJudge::compare_look(const DesignFrame& frame, bool explain, Judgement& result) const {
  if (!light_ || hiding_) return;
  const PictureOutcome outcome =
      compare_picture(*light_, result.picture, explain, format_.orientation);
  result.counts.compared = outcome.compared;
  if (outcome.wrong == 0) return;
  const auto axes = static_cast<unsigned>(format_.orientation);
  fail(result, frame, outcome.finding, outcome.wrong,
       (axes & 2) != 0 ? result.picture.height - 1 - outcome.row : outcome.row,
       (axes & 1) != 0 ? result.picture.width - 1 - outcome.column : outcome.column);
}

void PictureJudge::fail(Judgement& result, const DesignFrame& frame, const Finding& finding,
                        std::int64_t wrong, int row, int column) const {
  const Time time = frame.times.of(static_cast<std::size_t>(row) * result.picture.width + column);
  Mismatch& first = result.counts.first = pixel_outside_frame(sensor_, finding, time, 0);
  first.actual.reset();
  first.row = row;
  first.column = column;
  first.hints = finding.hints;
  result.counts.wrong = wrong;
}

}  // namespace vsensor
