#include "testbenches/wave/design_trace.h"

#include <algorithm>
#include <cmath>
#include <cstring>

#include "base/units.h"

namespace vsensor {

void DesignTrace::declare(const std::vector<TracedSignal>& signals) {
  for (const TracedSignal& traced : signals) {
    const int width = traced.real ? 64 : traced.width;
    targets_.resize(std::max<std::size_t>(targets_.size(), traced.id + 1));
    words_.resize(std::max<std::size_t>(words_.size(), words_for(width)));
    Target& target = targets_[traced.id];
    if (target.signal < 0) target = {waveform_.add_signal({width, traced.real}), traced.real};
    std::vector<std::string> scope = traced.scope;
    // That scope is taken.
    if (scope.empty() || waveform_.is_sensor_scope(scope.front()))
      scope.insert(scope.begin(), "design");
    waveform_.add_name(
        {scope, traced.name + (traced.range.empty() ? "" : " ") + traced.range, target.signal});
  }
}

void DesignTrace::change(Time time, int id, std::string_view value) {
  const Target target = targets_[id];
  if (target.real) {
    const double real = parse_real(value).value_or(NAN);
    std::memcpy(words_.data(), &real, sizeof real);
  } else {
    for (std::size_t word = 0; !value.empty(); ++word) {
      const std::size_t count = std::min<std::size_t>(value.size(), 32);
      std::uint32_t bits = 0;
      for (const char digit : value.substr(value.size() - count)) bits = 2 * bits + (digit & 1);
      words_[word] = bits;
      value.remove_suffix(count);
    }
  }
  waveform_.set_signal(time, target.signal, words_.data());
}

}  // namespace vsensor
