#include "testbenches/run/design_summary.h"

#include <fmt/core.h>

#include <vector>

#include "base/text.h"

namespace vsensor {

std::string design_summary(const RunResult& result) {
  const RtlResult& rtl = *result.rtl;
  if (!rtl.judged) return rtl.top + " ran without a scoreboard, as its file names no output";
  if (result.frames.empty()) return rtl.top + " was not judged, as no frame was captured";
  const std::string frames = fmt::format("{} put out {}", rtl.top, counted(rtl.frames, "frame"));
  if (rtl.mismatches > 0) {
    return fmt::format("{} with {} wrong, missing or extra", frames,
                       counted(rtl.mismatches, "pixel"));
  }
  std::vector<std::string> idle;
  for (const int bit : rtl.idle_bits) idle.push_back(std::to_string(bit));
  return frames + " with 0 wrong pixels" +
         (idle.empty()
              ? ""
              : "; data bits that never changed, and so are untested: " + join(idle, ", "));
}

}  // namespace vsensor
