#pragma once

#include <filesystem>
#include <memory>

#include "base/output_file.h"
#include "base/worker.h"
#include "models/core/sensor.h"
#include "rtl_cosim/lockstep/trace_sink.h"
#include "testbenches/wave/batch.h"
#include "testbenches/wave/signals.h"

namespace vsensor {

class WaveWeaver;

// Throws InputError unless the name ends in .vcd or .fst.
void check_wave_name(const std::filesystem::path& path);

// A VCD or FST file of sensors' pins, and of a design's signals. The simulation only hands over
// changes; a second thread merges them and makes the bytes. Members throw InputError when the file
// cannot be written.
class Waveform final : public TraceSink {
 public:
  explicit Waveform(const std::filesystem::path& path);
  ~Waveform() override;

  // Before any other signal, and before the sensor's first input.
  void add_sensor(const std::string& scope, Sensor& sensor);
  // Before the first settle().
  void declare(const std::vector<TracedSignal>& signals) override;
  void change(Time time, int id, std::string_view value) override;

  bool recording() const { return recording_; }
  void start(Time time);
  void stop(Time time);
  // Promises that no change before `time` is still to come, so that memory can be let go.
  void settle(Time time);
  void finish(Time time);

 private:
  class Probe;

  // Returns the signal's number.
  int add_signal(WaveLayout::Signal signal);
  void hand_over(Time time, bool last);

  OutputFile file_;
  bool fst_;
  WaveLayout layout_;
  std::vector<int> first_word_{0};   // By signal, and one more.
  std::vector<int> design_signals_;  // By TracedSignal::id.
  std::vector<std::unique_ptr<Probe>> probes_;
  WaveBatch batch_;
  bool recording_ = false;
  Time stopped_at_ = -1;
  std::unique_ptr<WaveWeaver> weaver_;
  Worker worker_{3};
};

}  // namespace vsensor
