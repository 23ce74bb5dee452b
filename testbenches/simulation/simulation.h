#pragma once

#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "testbenches/simulation/camera.h"
#include "testbenches/simulation/diagnostic_log.h"
#include "testbenches/simulation/dut_driver.h"
#include "testbenches/simulation/scheduler.h"

namespace vsensor {

// Thrown by a step that cannot go on, once the reason has been recorded.
struct EndOfRun {};

// How a step waits for frames.
struct FrameWait {
  std::int64_t frames = 1;
  bool capture = false;
  std::optional<Time> limit;  // For each frame.
  // If set, the wait is to fail, with this text in its reason.
  std::optional<std::string> fails;
};

// Any number of cameras, their I2C buses and at most one design, on one clock. Its members and
// theirs are the steps, which every face offers. It knows no kernel, file or terminal.
class Simulation {
 public:
  // The observer must outlive it. May throw InputError or DesignStopped.
  Simulation(SimulationSettings settings, SimulationObserver& observer,
             const MakeScheduler& make_scheduler = make_lockstep_scheduler);
  ~Simulation();
  Simulation(const Simulation&) = delete;
  Simulation& operator=(const Simulation&) = delete;

  // A whole run: power_up(), the steps of `script`, drain() and finish().
  RunResult run(const std::function<void()>& script);
  // Returns false if the steps ended the run, by EndOfRun or as the design stopped.
  bool attempt(const std::function<void()>& steps);
  // Takes the sensors and the design through their resets.
  void power_up();
  // Runs on until every frame captured so far has its verdict. After the last step, faults that
  // are still waiting for their place are reported first.
  void drain(bool after_last_step = false);
  // Makes the last checks. Call it once.
  RunResult finish();

  const SimulationSettings& settings() const { return settings_; }
  void set_strict(bool strict) { settings_.strict = strict; }
  const std::vector<Camera*>& cameras() { return camera_list_; }
  // Null without a design.
  DutDriver* dut() { return dut_.get(); }
  Scheduler& scheduler() { return *scheduler_; }
  SimulationObserver& observer() { return observer_; }
  DiagnosticLog& log() { return log_; }
  // For what is about no one camera.
  Diagnostics& diagnostics() { return diagnostics_; }

  Time now() const { return scheduler_->now(); }
  void wait(Time duration);
  // For each of those cameras, all at once.
  void wait_frames(const FrameWait& wait, const std::vector<Camera*>& cameras);
  // Goes on towards `time` by a stride that suits a wait that began at `since`.
  void advance(Time time, Time since);
  // One stride of a wait for something that a design or a user's testbench does.
  void poll(Time since);
  // How long they may take to power or start a sensor.
  Time timeout() const;
  // For the message, should the design stop meanwhile. Returns what was awaited before.
  std::string awaiting(std::string what) { return std::exchange(awaited_, std::move(what)); }

  // The user's line that is to blame for what follows.
  void set_origin(const SourceLocation& origin);
  const SourceLocation& origin() const { return origin_; }
  void report(const DiagnosticKind& kind, const std::string& message);
  void fail(const std::string& message);
  // Reports a wait that failed, and ends the run unless the settings say otherwise.
  void give_up(Camera& camera, const std::string& message);
  [[noreturn]] void interrupt();

 private:
  // Returns why the camera's count of frames did not pass `count`, if it did not.
  std::optional<std::string> await_frame(Camera& camera, const FrameWait& wait, std::int64_t count);

  SimulationSettings settings_;
  SimulationObserver& observer_;
  Diagnostics diagnostics_;
  DiagnosticLog log_{observer_};
  std::vector<std::unique_ptr<Camera>> cameras_;
  std::vector<Camera*> camera_list_;
  std::unique_ptr<DutDriver> dut_;
  std::unique_ptr<Scheduler> scheduler_;
  std::vector<Failure> failures_;
  SourceLocation origin_;
  std::string awaited_;
  bool cut_short_ = false;
  bool interrupted_ = false;
};

}  // namespace vsensor
