#include "testbenches/simulation/simulation.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "base/text.h"
#include "base/units.h"
#include "rtl_cosim/build/design.h"
#include "rtl_cosim/design/diagnostic_kinds.h"
#include "rtl_cosim/lockstep/dut.h"
#include "testbenches/simulation/diagnostic_kinds.h"

namespace vsensor {
namespace {

constexpr Time kDefaultWaitLimit = 1000 * kSecond;
constexpr Time kDefaultWaitLimitWithDesign = 100 * kSecond;
// A hundred million clocks at 50 MHz.
constexpr Time kDefaultTimeout = 2 * kSecond;
// Icarus takes minutes over the default timeout.
constexpr Time kPatience = 50 * kMillisecond;
constexpr Time kLongestRun = kSecond * 3600 * 24 * 7;
constexpr Time kShortestStride = kMillisecond;

}  // namespace

Simulation::Simulation(SimulationSettings settings, SimulationObserver& observer,
                       const MakeScheduler& make_scheduler)
    : settings_(std::move(settings)), observer_(observer) {
  log_.watch(diagnostics_, "");
  for (std::size_t index = 0; index < settings_.cameras.size(); ++index) {
    Camera& camera = *cameras_.emplace_back(std::make_unique<Camera>(*this, index));
    camera_list_.push_back(&camera);
    observer_.camera_added(camera);
    log_.watch(camera.sensor().diagnostics(), camera.name());
  }
  if (settings_.design != nullptr) dut_ = std::make_unique<DutDriver>(*this);
  scheduler_ = make_scheduler(camera_list_, dut_ ? &dut_->board() : nullptr);
  if (dut_) dut_->apply_file_timing();
}

Simulation::~Simulation() = default;

RunResult Simulation::run(const std::function<void()>& script) {
  RunResult result;
  scheduler_->run([&] {
    attempt([&] {
      power_up();
      script();
      set_origin({});
      drain(true);
    });
    result = finish();
  });
  return result;
}

bool Simulation::attempt(const std::function<void()>& steps) {
  try {
    steps();
    return true;
  } catch (const EndOfRun&) {
    // The reason has been recorded.
  } catch (const DesignStopped& stop) {
    diagnostics_.report(kDesignStopped, stop.time,
                        fmt::format("{}, while the run awaited {}", stop.what(), awaited_), {},
                        origin_);
  }
  cut_short_ = true;
  return false;
}

void Simulation::power_up() {
  awaited_ = "the sensor's power-up";
  observer_.reached(*this);
  // All at once, so that cameras of one kind begin in step.
  Time hold = 0;
  Time recovery = 0;
  for (Camera* camera : camera_list_) {
    if (!camera->is_powered_externally()) hold = std::max(hold, camera->reset_time());
  }
  wait(hold);
  for (Camera* camera : camera_list_) {
    if (camera->is_powered_externally()) continue;
    camera->set_pin(kResetBar, true);
    recovery = std::max(recovery, camera->recovery_time());
  }
  wait(recovery);
  // A design in reset is spared the frames of another size, unless it has a hand in the sensor.
  const auto set_sizes = [&](bool steered) {
    for (Camera* camera : camera_list_) {
      if ((dut_ && dut_->steers(*camera)) == steered) camera->set_size();
    }
  };
  set_sizes(false);
  if (dut_) dut_->release();
  for (Camera* camera : camera_list_) camera->i2c().set_powered_at(now());
  set_sizes(true);
}

void Simulation::drain(bool after_last_step) {
  for (Camera* camera : camera_list_) {
    if (after_last_step) camera->faults().finish();
  }
  for (Camera* camera : camera_list_) {
    if (camera->checker() != nullptr) camera->checker()->drain();
  }
}

RunResult Simulation::finish() {
  RunResult result;
  std::vector<Failure> failures;
  for (Camera* camera : camera_list_) {
    if (OutputChecker* checker = camera->checker()) {
      // Frames that a run cut short left inside the design are not judged.
      if (!cut_short_) checker->scoreboard().finish();
      if (const auto failure = checker->failure()) failures.push_back(*failure);
    }
    if (!interrupted_) camera->check_at_end({});
    (camera->index() == 0 ? result : result.more_cameras.emplace_back()) = camera->take_result();
  }
  if (dut_ != nullptr && !interrupted_) dut_->cross_check();
  result.simulated = now();
  result.interrupted = interrupted_;
  result.diagnostics = log_.all();

  const std::vector<Failure> logged =
      log_.failures(settings_.strict ? Severity::warning : Severity::error);
  failures.insert(failures.end(), logged.begin(), logged.end());
  std::stable_sort(failures.begin(), failures.end(),
                   [](const Failure& a, const Failure& b) { return a.time < b.time; });
  result.failures = failures_;
  result.failures.insert(result.failures.end(), failures.begin(), failures.end());
  return result;
}

void Simulation::advance(Time time, Time since) {
  if (now() > kLongestRun) {
    throw InputError(origin_, "the run has passed its limit of 7 days of simulated time");
  }
  // Strides grow with the wait, so that a long idle time takes few of them.
  const Time stride =
      std::min(std::max((now() - since) / 8, kShortestStride), scheduler_->stride());
  scheduler_->advance(std::min({time, now() + stride, observer_.next_stop(now())}));
  observer_.reached(*this);
}

void Simulation::poll(Time since) {
  advance(now() + std::max(kMicrosecond, (now() - since) / 64), since);
}

Time Simulation::timeout() const {
  return dut_ ? dut_->design().file().timeout.value_or(kDefaultTimeout) : kDefaultTimeout;
}

void Simulation::wait(Time duration) {
  const Time since = now();
  while (now() < since + duration) advance(since + duration, since);
}

std::optional<std::string> Simulation::await_frame(Camera& camera, const FrameWait& wait,
                                                   std::int64_t count) {
  const Time since = now();
  const std::optional<Time> stated = wait.limit ? wait.limit : settings_.wait_limit;
  const Time limit = stated.value_or(dut_ ? kDefaultWaitLimitWithDesign : kDefaultWaitLimit);
  const bool steered = settings_.hosted || (dut_ && dut_->steers(camera));
  Time idle_since = since;
  bool noted = false;
  while (camera.frames().count(wait.capture) <= count) {
    const auto reason = camera.sensor().why_no_frame();
    if (!reason) {
      idle_since = now();
    } else if (!steered) {
      // A frame that has just been cut shows its end in the next cycle.
      const bool ending = camera.frames().in_frame() && now() < since + kShortestStride;
      if (!ending) return "no frame can come from the sensor, since " + *reason;
    } else if (!stated && now() - idle_since >= timeout()) {
      return fmt::format("timed out: the {} has not started the sensor within {}{}; {}",
                         dut_ ? "design" : "testbench", format_duration(timeout()),
                         dut_ ? " (`timeout` in the design file)" : "", *reason);
    } else if (settings_.hosted && now() - idle_since >= kPatience && !std::exchange(noted, true)) {
      camera.report(kStillWaiting, "no frame is coming yet, since " + *reason);
    }
    if (now() >= since + limit) {
      return fmt::format("timed out: no frame ended within {} (`wait_limit` in the scenario){}",
                         format_duration(limit), reason ? "; " + *reason : "");
    }
    advance(since + limit, since);
  }
  return std::nullopt;
}

void Simulation::wait_frames(const FrameWait& wait, const std::vector<Camera*>& cameras) {
  if (wait.capture && dut_ && dut_->needs_arming()) {
    if (wait.frames > 1) {
      FrameWait one = wait;
      one.frames = 1;
      for (std::int64_t i = 0; i < wait.frames; ++i) wait_frames(one, cameras);
      return;
    }
    dut_->arm(*cameras.front());
  }
  awaited_ = "a frame from the sensor";
  std::vector<std::int64_t> before;
  for (Camera* camera : cameras) {
    before.push_back(camera->frames().count(wait.capture));
    if (wait.capture) camera->frames().capture(wait.frames);
  }
  for (std::size_t i = 0; i < cameras.size(); ++i) {
    Camera& camera = *cameras[i];
    std::optional<std::string> reason;
    std::int64_t done = 0;
    while (done < wait.frames && !(reason = await_frame(camera, wait, before[i] + done))) ++done;
    camera.frames().capture(0);

    if (!reason) {
      if (wait.fails) camera.fail("the wait was expected to fail, but its frames came");
    } else if (!wait.fails || to_lower(*reason).find(to_lower(*wait.fails)) == std::string::npos) {
      if (wait.fails) camera.fail("the wait was expected to fail with " + in_quotes(*wait.fails));
      give_up(camera, fmt::format("{} frame {} of {}: {}", wait.capture ? "capturing" : "awaiting",
                                  done + 1, wait.frames, *reason));
    }
  }
}

void Simulation::give_up(Camera& camera, const std::string& message) {
  camera.report(kWaitFailed, message);
  if (settings_.goes_on_after_failed_wait) return;
  // Frames that did come are still judged.
  drain();
  throw EndOfRun{};
}

void Simulation::set_origin(const SourceLocation& origin) {
  origin_ = origin;
  for (Camera* camera : camera_list_) {
    // Somebody else's transfers must not be blamed on the step that happens to be waiting.
    const bool shared = settings_.hosted || (dut_ && dut_->controls_bus(*camera));
    camera->sensor().set_origin(shared ? SourceLocation() : origin);
  }
}

void Simulation::report(const DiagnosticKind& kind, const std::string& message) {
  diagnostics_.report(kind, now(), message, {}, origin_);
}

void Simulation::fail(const std::string& message) {
  failures_.push_back({origin_, now(), message});
  observer_.failed(failures_.back());
}

void Simulation::interrupt() {
  interrupted_ = true;
  fail("the run was interrupted");
  throw EndOfRun{};
}

}  // namespace vsensor
