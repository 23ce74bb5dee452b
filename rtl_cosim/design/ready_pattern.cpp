#include "rtl_cosim/design/ready_pattern.h"

namespace vsensor {

ReadyPattern read_ready_pattern(const Yaml& node) {
  ReadyPattern pattern;
  pattern.where = node.where();
  if (!node.is_map()) {
    pattern.share = node.real(kMinReadyShare, 1);
    return pattern;
  }
  node.allow_keys({"stall", "every"});
  pattern.stall = node.require("stall").duration();
  pattern.period = node.require("every").duration();
  if (pattern.stall <= 0 || pattern.stall >= pattern.period) {
    node.fail("`stall` must be longer than 0 and shorter than `every`");
  }
  return pattern;
}

}  // namespace vsensor
