// Bench: waiting, and giving up.

#include <fmt/core.h>

#include <algorithm>

#include "base/text.h"
#include "base/units.h"
#include "testbenches/bench/bench.h"
#include "testbenches/bench/diagnostic_kinds.h"
#include "testbenches/wave/waveform.h"

namespace vsensor {
namespace {

constexpr Time kUsualWaitLimit = 1000 * kSecond;
constexpr Time kUsualWaitLimitWithDesign = 100 * kSecond;
constexpr Time kLongestRun = kSecond * 3600 * 24 * 7;
constexpr Time kShortestStride = kMillisecond;
// Bounds what a waveform holds in memory.
constexpr Time kRecordingStride = 250 * kMicrosecond;
// No divider or PLL speeds the pixel clock up by more than this.
constexpr std::int64_t kLargestClockStep = 256;

}  // namespace

void Bench::go_towards(Time time, Time since) {
  if (now() > kLongestRun) {
    throw InputError(origin_, "the run has passed its limit of 7 days of simulated time");
  }
  // Strides grow with the wait, so that a long idle time takes few of them.
  Time stride = std::min(std::max((now() - since) / 8, kShortestStride), engine_->stride());
  if (waveform_ != nullptr && waveform_->recording()) stride = kRecordingStride;
  if (wave_window_)
    time = std::min(time, now() < wave_window_->from ? wave_window_->from : wave_window_->to);
  engine_->advance(std::min(time, now() + stride));
  keep_house();
}

void Bench::wait(Time duration) {
  const Time since = now();
  while (now() < since + duration) go_towards(since + duration, since);
}

void Bench::wait_clocks(std::int64_t clocks) {
  const Time since = now();
  const std::int64_t target = cycles_ + clocks;
  awaited_ = "pixel clocks";
  Time running_at = since;
  while (cycles_ < target) {
    if (!sensor().extclk().stopped()) {
      running_at = now();
    } else if (!design_powers_sensor() || now() - running_at >= design_timeout()) {
      return give_up(fmt::format("awaiting {} pixel clocks: EXTCLK is stopped", clocks));
    }
    // The clock may change on the way, so close in on the last cycle without overshooting it.
    const Time next = sensor().next_launch();
    const Time leap = cycle_rate_.periods((target - cycles_ - 1) / kLargestClockStep);
    go_towards(sensor().extclk().stopped() ? now() + kMicrosecond : next + leap, since);
  }
}

std::optional<std::string> Bench::await_frame(const FrameWait& wait) {
  const auto count = [&] {
    return wait.capture ? frames_.frames_captured() : frames_.frames_ended();
  };
  const std::int64_t before = count();
  const Time since = now();
  const std::optional<Time> stated = wait.limit ? wait.limit : scenario_.wait_limit;
  const Time limit =
      stated.value_or(design_ != nullptr ? kUsualWaitLimitWithDesign : kUsualWaitLimit);
  Time idle_since = since;
  while (count() == before) {
    const auto reason = sensor().why_no_frame();
    if (!reason) {
      idle_since = now();
    } else if (!design_steers_sensor()) {
      // A frame that has just been cut shows its end in the next cycle.
      const bool ending = frames_.in_frame() && now() < since + kShortestStride;
      if (!ending) return "no frame can come from the sensor, since " + *reason;
    } else if (!stated && now() - idle_since >= design_timeout()) {
      return fmt::format(
          "timed out: the design has not started the sensor within {} (`timeout` in "
          "the design file); {}",
          format_duration(design_timeout()), *reason);
    }
    if (now() >= since + limit) {
      return fmt::format("timed out: no frame ended within {} (`wait_limit` in the scenario){}",
                         format_duration(limit), reason ? "; " + *reason : "");
    }
    go_towards(since + limit, since);
  }
  return std::nullopt;
}

void Bench::wait_frames(const FrameWait& wait) {
  if (wait.capture) frames_.capture(wait.frames);
  awaited_ = "a frame from the sensor";
  std::optional<std::string> reason;
  std::int64_t done = 0;
  while (done < wait.frames && !(reason = await_frame(wait))) ++done;
  frames_.capture(0);
  if (!reason) {
    if (wait.fails) fail("the wait was expected to fail, but its frames came");
    return;
  }
  if (wait.fails && to_lower(*reason).find(to_lower(*wait.fails)) != std::string::npos) return;
  if (wait.fails) fail("the wait was expected to fail with " + in_quotes(*wait.fails));
  give_up(fmt::format("{} frame {} of {}: {}", wait.capture ? "capturing" : "awaiting", done + 1,
                      wait.frames, *reason));
}

void Bench::give_up(const std::string& message) {
  report(kWaitFailed, message);
  if (scenario_.expects_failed_wait) return;
  // Frames that did come are still judged.
  drain_design();
  throw EndOfRun{};
}

}  // namespace vsensor
