#include "rtl_cosim/scoreboard/video_monitor.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/units.h"

namespace vsensor {

std::string VideoTiming::summary() const {
  const auto axis = [](const Axis& measured) {
    return fmt::format("{} active, {} front porch, {} sync ({}), {} back porch", measured.active,
                       measured.front_porch(), measured.sync, measured.sync_high ? "high" : "low",
                       measured.back_porch);
  };
  return fmt::format("{} x {} at {:.2f} Hz from {}; {} clocks a line: {}; {} lines: {}",
                     horizontal.active, vertical.active, frame_hz, format_frequency(clock_hz),
                     horizontal.total, axis(horizontal), vertical.total, axis(vertical));
}

void VideoMonitor::take(const Beat* beats, std::size_t count) {
  // A frame of 3840 x 2160 has 9.9 million.
  constexpr std::size_t kMaxClocks = std::size_t{12} << 20;
  for (const Beat* beat = beats; beat != beats + count; ++beat) {
    if (beat->lane == 0) {
      const bool vsync = (beat->position & Beat::kVsync) != 0;
      if (std::exchange(vsync_, vsync).value_or(vsync) != vsync) vsync_changed(beat->time);
      recording_ = recording_ && levels_.size() < kMaxClocks;
      if (recording_) levels_.push_back(beat->position);
    }
    if (recording_) samples_.push_back(beat->value);
  }
}

// The pulse is the shorter of vsync's two phases, and a frame runs from one pulse to the next.
void VideoMonitor::vsync_changed(Time time) {
  if (!std::exchange(recording_, true)) {
    edge_ = levels_.size();
    edge_time_ = time;
  } else if (edge_ > 0 && edge_ < levels_.size() - edge_) {
    end_frame(time);
  }
  levels_.erase(levels_.begin(), levels_.begin() + static_cast<std::ptrdiff_t>(edge_));
  samples_.erase(samples_.begin(), samples_.begin() + static_cast<std::ptrdiff_t>(edge_ * lanes()));
  start_ = std::exchange(edge_time_, time);
  edge_ = levels_.size();
}

std::vector<VideoMonitor::Line> VideoMonitor::find_lines(VideoTiming::Axis& horizontal) {
  const auto is_high = [](std::uint16_t levels) { return (levels & Beat::kHsync) != 0; };
  horizontal.sync_high =
      2 * static_cast<std::size_t>(std::count_if(levels_.begin(), levels_.end(), is_high)) <
      levels_.size();
  const auto in_sync = [&](std::size_t clock) {
    return is_high(levels_[clock]) == horizontal.sync_high;
  };
  std::vector<Line> lines;
  for (std::size_t clock = 1; clock < levels_.size(); ++clock) {
    if (in_sync(clock) && !in_sync(clock - 1)) lines.push_back({clock});
  }
  if (lines.size() < 2) return {};
  const std::size_t middle = (lines.size() - 1) / 2;
  horizontal.total = static_cast<int>(lines[middle + 1].start - lines[middle].start);
  while (in_sync(lines[middle].start + horizontal.sync)) ++horizontal.sync;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const bool last = i + 1 == lines.size();
    lines[i].active = {lines[i].start, last ? levels_.size() : lines[i + 1].start};
    const auto length = static_cast<int>(lines[i].active.end - lines[i].start);
    if (length == horizontal.total || (last && length < horizontal.total)) continue;
    diagnostics_.report(
        kVideoTiming, start_,
        fmt::format("the display's lines are not all as long: one has {} clocks, and another {}",
                    horizontal.total, length),
        "lines");
    break;
  }
  return lines;
}

// By de; or else the rectangle around all that is not black.
void VideoMonitor::keep_active(std::vector<Line>& lines) const {
  const auto is_active = [&](std::size_t clock) {
    if (format_.has_de) return (levels_[clock] & Beat::kDataEnable) != 0;
    const std::uint16_t* samples = &samples_[clock * lanes()];
    return std::any_of(samples, samples + lanes(), [](int sample) { return sample != 0; });
  };
  Run columns{levels_.size(), 0};
  for (Line& line : lines) {
    Run& run = line.active;
    while (run.first < run.end && !is_active(run.first)) ++run.first;
    while (run.first < run.end && !is_active(run.end - 1)) --run.end;
    if (run.first == run.end) continue;
    columns = {std::min(columns.first, run.first - line.start),
               std::max(columns.end, run.end - line.start)};
  }
  const auto is_empty = [](const Line& line) { return line.active.first == line.active.end; };
  lines.erase(std::find_if_not(lines.rbegin(), lines.rend(), is_empty).base(), lines.end());
  lines.erase(lines.begin(), std::find_if_not(lines.begin(), lines.end(), is_empty));
  if (format_.has_de) return;
  for (Line& line : lines) {
    line.active = {std::min(line.start + columns.first, levels_.size()),
                   std::min(line.start + columns.end, levels_.size())};
  }
}

void VideoMonitor::end_frame(Time time) {
  VideoTiming timing;
  std::vector<Line> lines = find_lines(timing.horizontal);
  if (lines.empty()) return;
  // The two syncs need not change in the same clock.
  const auto in_lines = [&](std::size_t clocks) {
    return static_cast<int>(std::lround(static_cast<double>(clocks) / timing.horizontal.total));
  };
  timing.vertical = {in_lines(levels_.size()), in_lines(edge_), 0, 0,
                     (levels_[0] & Beat::kVsync) != 0};
  timing.frame_hz = 1 / to_seconds(time - start_);
  timing.clock_hz = timing.frame_hz * static_cast<double>(levels_.size());
  timing.frames = timing_ ? timing_->frames + 1 : 1;
  keep_active(lines);
  if (!lines.empty()) {
    const Line& first = lines.front();
    const Line& middle = lines[lines.size() / 2];
    timing.horizontal.back_porch =
        static_cast<int>(middle.active.first - middle.start) - timing.horizontal.sync;
    timing.horizontal.active = static_cast<int>(middle.active.end - middle.active.first);
    timing.vertical.back_porch =
        static_cast<int>(first.active.first / timing.horizontal.total) - timing.vertical.sync;
    timing.vertical.active = static_cast<int>(lines.size());
    if (timing.horizontal.back_porch < 0 || timing.vertical.back_porch < 0) {
      diagnostics_.report(
          kVideoTiming, start_,
          format_.has_de ? "`de` is high during a sync pulse; if it is active low, invert it with ~"
                         : "the display's data is not black during a sync pulse; if a signal "
                           "blanks it, name that as `de`",
          "blanking");
    }
  }
  timing_ = timing;
  deliver(lines, time - start_);
}

void VideoMonitor::deliver(const std::vector<Line>& lines, Time period) {
  DesignFrame frame;
  const double clock_time = static_cast<double>(period) / static_cast<double>(levels_.size());
  const std::size_t lanes = this->lanes();
  const std::size_t channels = format_.channels;
  std::size_t size = 0;
  for (const Line& line : lines) size += (line.active.end - line.active.first) * lanes / channels;
  for (std::size_t channel = 0; channel < channels; ++channel) frame.channel(channel).reserve(size);
  std::vector<std::size_t> clocks;
  std::vector<Beat> times;
  for (const Line& line : lines) {
    clocks.clear();
    for (std::size_t clock = line.active.first; clock < line.active.end; ++clock) {
      if (!format_.has_de || (levels_[clock] & Beat::kDataEnable) != 0) clocks.push_back(clock);
    }
    if (clocks.empty()) continue;
    const std::size_t first = frame.pixels.size();
    const std::size_t pixels = lanes / channels;
    times.resize(clocks.size() * pixels);
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      std::vector<std::uint16_t>& values = frame.channel(lane % channels);
      values.resize(first + times.size());
      for (std::size_t i = 0, at = lane / channels; i < clocks.size(); ++i, at += pixels) {
        values[first + at] = samples_[clocks[i] * lanes + lane];
        if (lane % channels == 0)
          times[at].time = start_ + static_cast<Time>(clock_time * static_cast<double>(clocks[i]));
      }
    }
    frame.times.add(times.data(), times.size());
    frame.line_breaks.push_back(frame.pixels.size());
  }
  if (frame.pixels.empty()) return;
  frame.marked = true;
  frame.start = frame.times.of(0);
  frame.end = frame.times.of(frame.pixels.size());
  on_frame_(frame);
}

}  // namespace vsensor
