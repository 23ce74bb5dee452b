#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "rtl_cosim/faults/fault.h"
#include "testbenches/bench/engine.h"
#include "testbenches/bench/frame_recorder.h"
#include "testbenches/run/run.h"

namespace vsensor {

class DesignJudge;
class PictureWriter;
class Waveform;

// How a step waits for frames.
struct FrameWait {
  std::int64_t frames = 1;
  bool capture = false;
  std::optional<Time> limit;  // For each frame.
  // If set, the wait is to fail, with this text in its reason.
  std::optional<std::string> fails;
};

// What stands on a bench beside the sensor. Any may be left out.
struct BenchEquipment {
  const Design* design = nullptr;
  PictureWriter* pictures = nullptr;
  Waveform* waveform = nullptr;
  // Records just this time, whatever the steps say, and ends the run after it.
  std::optional<TimeWindow> wave_window;
};

// A sensor on a bench: all that a scenario's steps can do to it, the same at every level.
class Bench final : public FaultBench, private SpanObserver {
 public:
  Bench(const Scenario& scenario, const RunOptions& options, const BenchEquipment& equipment);
  ~Bench() override;

  // Powers the part up and plays the steps. Call it once.
  RunResult run();

  const Part& part() const { return *scenario_.part; }
  const RunResult& result() const { return result_; }
  FrameRecorder& frames() { return frames_; }
  FaultInjector& faults() { return *faults_; }
  Sensor& sensor() override { return engine_->sensor(); }
  Time now() const override { return engine_->now(); }

  // The line that is to blame for what follows.
  void set_origin(const SourceLocation& origin);
  void report(const DiagnosticKind& kind, const std::string& message);
  void fail(const std::string& message);
  // The occurrences so far of this entry of Diagnostics::all() no longer fail the run.
  void excuse(std::size_t index);
  // Some diagnostics come only when the design has drained, or the run ends. This makes the check
  // behind `id` now, if it is one of those.
  void check_now(std::string_view id);
  bool has_judged_design() const;

  // Without `device`, these go to wherever the sensor answers.
  void write(std::uint16_t address, const std::vector<std::uint16_t>& values,
             std::optional<std::uint8_t> device = {});
  std::optional<std::uint16_t> read(std::uint16_t address, std::optional<std::uint8_t> device = {});
  // Puts a read in the report.
  void list_read(std::uint16_t address, std::optional<std::uint16_t> value);
  // A failure is reported unless `may_fail`.
  I2cResult transfer(const I2cTransfer& transfer, bool may_fail = false);
  void resolve_bus() override { engine_->resolve_bus(); }
  void start_up();

  void set_pin(int pin, bool level) { engine_->set_pin(pin, level); }
  void gate_extclk(bool stopped) override;
  // Each also waits as long as the data sheet asks.
  void assert_reset();
  void release_reset();

  void wait(Time duration) override;
  void wait_clocks(std::int64_t clocks);
  void wait_frames(const FrameWait& wait);
  void set_recording(bool on);

  void perform(const DesignStep& step);
  // A release also plays the design file's `start` steps.
  void reset_design(bool active);
  void set_ready(const ReadyPattern& pattern);
  void change_pin_timing(const std::function<PinTiming(const PinTiming&)>& change);
  // Runs on until the scoreboard has judged every frame captured so far.
  void drain_design();

 private:
  // Thrown to leave out the remaining steps.
  struct EndOfRun {};

  void observe(const Span& span) override;
  std::unique_ptr<Sensor> new_sensor() const;
  void play();
  void conclude();
  void record(bool on);
  // Goes on towards `time` by a stride that suits a wait that began at `since`.
  void go_towards(Time time, Time since);
  void keep_house();
  // Returns why the frame did not come, if it did not.
  std::optional<std::string> await_frame(const FrameWait& wait);
  // Ends the run, unless the scenario expects a wait to fail.
  void give_up(const std::string& message);

  bool design_powers_sensor() const;
  bool design_steers_sensor() const;
  Time design_timeout() const;
  void release_design();
  void check_pixels_were_compared();
  void conclude_design();
  void finish_design_steps();
  // For a design that powers the sensor: waits until it can take a transfer.
  void await_power();
  Time last_design_bus_clock();
  // For a design that is an I2C controller too: waits for a pause in its transfers.
  void await_free_bus();

  const Scenario& scenario_;
  const RunOptions& options_;
  const Design* design_;
  Waveform* waveform_;
  std::optional<TimeWindow> wave_window_;
  RunResult result_;
  std::unique_ptr<Sensor> sensor_;
  FrameRecorder frames_;
  std::unique_ptr<DesignJudge> judge_;
  std::optional<I2cChecker> i2c_checker_;
  std::unique_ptr<TraceSink> trace_;
  std::unique_ptr<Engine> engine_;
  std::optional<FaultInjector> faults_;
  SourceLocation origin_;
  std::string awaited_;                          // For a design that stops.
  std::map<std::size_t, std::int64_t> excused_;  // How many occurrences of each diagnostic.
  std::int64_t cycles_ = 0;
  Frequency cycle_rate_;
  std::optional<Frequency> gated_extclk_;
  Time powered_at_ = 0;  // When the bus could first be used.
  bool has_used_bus_ = false;
  bool drained_ = false;
};

}  // namespace vsensor
