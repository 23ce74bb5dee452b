#include "models/core/black_level_loop.h"

#include <algorithm>
#include <cmath>

namespace vsensor {
namespace {

constexpr int kMaxOffset = 255;

// The move, in offset steps, that takes `level` towards the middle of the target.
int step_towards_target(float level, const BlackLevelSettings& settings) {
  const float error = (settings.target_low + settings.target_high) / 2 - level;
  const float steps = std::abs(error) / std::max(settings.codes_per_step, 1.0F / 256);
  const int wanted = std::max(static_cast<int>(std::lround(steps)) - settings.damping, 1);
  const int size = std::min(wanted, settings.max_step);
  return error < 0 ? -size : size;
}

}  // namespace

void BlackLevelLoop::reset(int offset) {
  offsets_.fill(offset);
  recalculate();
}

void BlackLevelLoop::recalculate() {
  means_.fill(0);
  searches_.fill({});
}

void BlackLevelLoop::run(const BlackLevelSettings& settings, const Measure& measure) {
  for (int draw = 0; draw < settings.samples_per_frame; ++draw) {
    const PerChannel levels = measure(offsets_, draw);
    for (int channel = 0; channel < 4; ++channel) {
      adjust(channel, levels[channel], draw == 0, settings);
    }
    if (settings.lock_greens) offsets_[kGreen2] = offsets_[kGreen1];
    if (settings.lock_red_blue) offsets_[kBlue] = offsets_[kRed];
    const auto active = [](const Search& search) { return search.active; };
    if (std::none_of(searches_.begin(), searches_.end(), active)) break;
  }
  for (Search& search : searches_) search.active = search.active && !search.stepping;
}

void BlackLevelLoop::adjust(int channel, float level, bool first_of_frame,
                            const BlackLevelSettings& settings) {
  Search& search = searches_[channel];
  int& offset = offsets_[channel];
  float& mean = means_[channel];
  const auto on_target = [&](float value) {
    return value >= settings.target_low && value <= settings.target_high;
  };
  const auto move = [&](int steps) {
    const int moved = std::clamp(offset + steps, -kMaxOffset, kMaxOffset) - offset;
    offset += moved;
    // The running mean would otherwise ask for the same step again.
    mean += static_cast<float>(moved) * settings.codes_per_step;
  };
  const bool near =
      on_target(level) || (level >= settings.coarse_low && level <= settings.coarse_high);
  if (!search.active && !near && first_of_frame) search = {};

  if (!search.active) {
    if (!first_of_frame) return;
    mean += std::ldexp(level - mean, -settings.averaging_shift);
    if (settings.fine_steps && !on_target(mean)) move(step_towards_target(mean, settings));
    return;
  }
  mean = level;
  if (on_target(level)) {
    search.active = false;
  } else if (near && settings.fast_steps) {
    move(step_towards_target(level, settings));
    search.stepping = true;
  } else if (!settings.binary_search) {
    move(step_towards_target(level, settings));
    search.active = !near;
  } else {
    if (!search.begun) search = {true, true, -kMaxOffset, kMaxOffset};
    (level < settings.target_low ? search.low : search.high) =
        offset + (level < settings.target_low ? 1 : -1);
    // Once the level is between the coarse thresholds, fine steps take over.
    search.active = search.low <= search.high && !(near && settings.fine_steps);
    if (search.active) offset = (search.low + search.high) / 2;
  }
}

}  // namespace vsensor
