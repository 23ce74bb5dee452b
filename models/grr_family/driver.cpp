#include "models/grr_family/driver.h"

#include <algorithm>

#include "models/grr_family/timing.h"

namespace vsensor::grr_family {
namespace {

RegisterWrite write_of(Bits bits, std::int64_t value, unsigned others = 0) {
  return {bits.address, static_cast<std::uint16_t>(bits.with(static_cast<int>(value)) | others)};
}

}  // namespace

WriteList FamilyDriver::change(const Mode& mode) const {
  WriteList writes{kPauseNow};
  append_mode(mode, writes);
  writes.push_back(kRestartNow);
  return writes;
}

WriteList FamilyDriver::shutter(std::int64_t lines) const {
  return {write_of(kShutterWidthUpper, lines >> 16), write_of(kShutterWidthLower, lines)};
}

WriteList FamilyDriver::window_and_blank(const Rect& window, std::int64_t horizontal_blank) {
  return {write_of(kRowStart, window.row), write_of(kColumnStart, window.column),
          write_of(kRowSize, window.height - 1), write_of(kColumnSize, window.width - 1),
          write_of(kHorizontalBlank, horizontal_blank)};
}

void FamilyDriver::append_mode(const Mode& mode, WriteList& writes) const {
  const auto append = [&](const WriteList& more) {
    writes.insert(writes.end(), more.begin(), more.end());
  };
  const std::int64_t lines =
      std::max<std::int64_t>(mode.frame_lines, mode.height + kMinVerticalBlank + 1);
  append(window_writes(mode));
  append({write_of(kVerticalBlank, lines - mode.height - 1)});
  append(shutter(mode.shutter_lines != 0 ? mode.shutter_lines : lines - 1));
  append({write_of(kInvertPixelClock, mode.invert_pixclk),
          write_of(kMirrorRow, mode.mirror_rows,
                   kMirrorColumn.with(mode.mirror_columns) | kRowBlc.mask()),
          write_of(kContinuousLineValid, mode.continuous_line_valid, continuous_mode_)});
}

}  // namespace vsensor::grr_family
