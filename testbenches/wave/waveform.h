#pragma once

#include <filesystem>
#include <memory>

#include "base/output_file.h"
#include "base/worker.h"
#include "models/core/sensor.h"
#include "testbenches/wave/batch.h"
#include "testbenches/wave/signals.h"

namespace vsensor {

class WaveWeaver;

// Throws InputError unless the name ends in .vcd or .fst.
void check_wave_name(const std::filesystem::path& path);

// A VCD or FST file of sensors' pins, and of a design's signals. The simulation only hands over
// changes; a second thread merges them and makes the bytes. Members throw InputError when the file
// cannot be written.
class Waveform {
 public:
  explicit Waveform(const std::filesystem::path& path);
  ~Waveform();

  // Before any other signal, and before the sensor's first input.
  void add_sensor(const std::string& scope, Sensor& sensor);
  bool is_sensor_scope(const std::string& scope) const;
  // Before the first settle(). Returns the signal's number; add_name() gives it a name.
  int add_signal(WaveLayout::Signal signal);
  void add_name(WaveLayout::Name name) { layout_.names.push_back(std::move(name)); }
  // For an added signal; the lowest word comes first.
  void set_signal(Time time, int signal, const std::uint32_t* value);

  bool recording() const { return recording_; }
  void start(Time time);
  void stop(Time time);
  // Promises that no change before `time` is still to come, so that memory can be let go.
  void settle(Time time);
  void finish(Time time);

 private:
  class Probe;

  void hand_over(Time time, bool last);

  OutputFile file_;
  bool fst_;
  WaveLayout layout_;
  std::vector<int> first_word_{0};  // By signal, and one more.
  std::vector<std::unique_ptr<Probe>> probes_;
  WaveBatch batch_;
  bool recording_ = false;
  Time stopped_at_ = -1;
  std::unique_ptr<WaveWeaver> weaver_;
  Worker worker_{3};
};

}  // namespace vsensor
