#include "rtl_cosim/design/pin_timing.h"

#include "base/text.h"
#include "base/units.h"

namespace vsensor {
namespace {

constexpr Time kMaxPinDelay = kMicrosecond;

Time read_pin_delay(const Yaml& node, bool may_be_negative) {
  std::string_view text = trim(node.text());
  if (text == "0") return 0;
  const bool negative = starts_with(text, "-");
  if (negative && !may_be_negative) node.fail("this time cannot be negative");
  if (negative || starts_with(text, "+")) text.remove_prefix(1);
  const Time time = parse_duration(text, node.where());
  if (time > kMaxPinDelay) node.fail("a delay on the board can be 1 us at most");
  return negative ? -time : time;
}

}  // namespace

PinTiming read_pin_timing(const Yaml& node, PinTiming timing) {
  node.allow_keys({"output_delay", "skew", "setup", "hold", "jitter"});
  if (const auto delay = node.find("output_delay")) {
    timing.output_delay = static_cast<PinTiming::OutputDelay>(
        delay->choice({"none", "min", "typical", "max", "any"}));
  }
  if (const auto skew = node.find("skew")) timing.skew = read_pin_delay(*skew, true);
  if (const auto setup = node.find("setup")) timing.setup = read_pin_delay(*setup, false);
  if (const auto hold = node.find("hold")) timing.hold = read_pin_delay(*hold, false);
  if (const auto jitter = node.find("jitter")) timing.jitter = read_pin_delay(*jitter, false);
  return timing;
}

}  // namespace vsensor
