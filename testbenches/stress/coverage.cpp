#include "testbenches/stress/coverage.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.h"

namespace vsensor {

std::string why_not_judged(const Corner& corner, const RunResult& result) {
  const StressCase& stress_case = corner.run.value();
  const auto captured = static_cast<std::int64_t>(result.frames.size());
  const std::int64_t judged =
      result.rtl && result.rtl->pixels_compared > 0 ? result.rtl->frames : 0;
  if (judged < std::max<std::int64_t>(captured, stress_case.frames)) {
    return fmt::format("only {} of {} could be compared", judged, counted(captured, "frame"));
  }
  // A design that controls the sensor may undo what stress has set.
  for (auto at = result.frames.end() - stress_case.frames; at != result.frames.end(); ++at) {
    const MeasuredFrame& frame = at->measured;
    const FrameInfo& info = frame.info;
    if (!frame.complete) return "a frame was cut on the sensor's pins";
    const std::pair wanted{stress_case.mode.width, stress_case.mode.height};
    if (wanted != std::pair{frame.width, frame.height} &&
        wanted != std::pair{frame.width - info.columns_before,
                            frame.height - info.lines_above - info.lines_below}) {
      return fmt::format("the sensor put out {} x {} instead", frame.width, frame.height);
    }
    if (corner.tests_data && info.test_pattern)
      return "the sensor's test pattern replaced the data";
  }
  return "";
}

}  // namespace vsensor
