#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "testbenches/bench/engine.h"
#include "testbenches/bench/frame_recorder.h"
#include "testbenches/run/run.h"

namespace vsensor {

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

// A sensor on a bench: all that a scenario's steps can do to it, the same at every level.
class Bench : private SpanObserver {
 public:
  // `pictures` and `waveform` may be null.
  Bench(const Scenario& scenario, const RunOptions& options, PictureWriter* pictures,
        Waveform* waveform);
  ~Bench() override;

  // Powers the part up and plays the steps. Call it once.
  RunResult run();

  const Part& part() const { return *scenario_.part; }
  const RunResult& result() const { return result_; }
  FrameRecorder& frames() { return frames_; }
  Sensor& sensor() { return engine_->sensor(); }
  Time now() const { return engine_->now(); }

  // The line that is to blame for what follows.
  void set_origin(const SourceLocation& origin);
  void report(const DiagnosticKind& kind, const std::string& message);
  void fail(const std::string& message);
  // A diagnostic with this id no longer fails the run.
  void excuse(const std::string& id) { excused_.insert(id); }

  // Without `device`, these go to wherever the sensor answers.
  void write(std::uint16_t address, const std::vector<std::uint16_t>& values,
             std::optional<std::uint8_t> device = {});
  std::optional<std::uint16_t> read(std::uint16_t address, std::optional<std::uint8_t> device = {});
  // Puts a read in the report.
  void list_read(std::uint16_t address, std::optional<std::uint16_t> value);
  // A failure is reported unless `may_fail`.
  I2cResult transfer(const I2cTransfer& transfer, bool may_fail = false);
  void start_up();

  void set_pin(int pin, bool level) { engine_->set_pin(pin, level); }
  // Each also waits as long as the data sheet asks.
  void assert_reset();
  void release_reset();

  void wait(Time duration);
  void wait_clocks(std::int64_t clocks);
  void wait_frames(const FrameWait& wait);
  void set_recording(bool on);

 private:
  // Thrown to leave out the remaining steps.
  struct EndOfRun {};

  void observe(const Span& span) override;
  void play();
  void conclude();
  // Goes on towards `time` by a stride that suits a wait that began at `since`.
  void go_towards(Time time, Time since);
  void keep_house();
  // Returns why the frame did not come, if it did not.
  std::optional<std::string> await_frame(const FrameWait& wait);

  const Scenario& scenario_;
  const RunOptions& options_;
  Waveform* waveform_;
  RunResult result_;
  std::unique_ptr<Sensor> sensor_;
  FrameRecorder frames_;
  std::unique_ptr<Engine> engine_;
  SourceLocation origin_;
  std::set<std::string> excused_;
  std::int64_t cycles_ = 0;
  Frequency cycle_rate_;
};

}  // namespace vsensor
