#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "base/output_file.h"
#include "base/worker.h"
#include "models/core/sensor.h"
#include "testbenches/wave/batch.h"
#include "testbenches/wave/lane_tracer.h"
#include "testbenches/wave/signals.h"

namespace vsensor {

class WaveWeaver;

// Throws InputError unless the name ends in .vcd or .fst.
void check_wave_name(const std::filesystem::path& path);

// A VCD or FST file of a sensor's pins, and of a design's signals. The simulation only hands over
// spans and changes; a second thread makes edges and bytes of them. Members throw InputError when
// the file cannot be written.
class Waveform final : private SpanObserver, private InputListener {
 public:
  Waveform(const std::filesystem::path& path, const Part& part);
  ~Waveform() override;

  // Before the first settle(). Returns the signal's number; add_name() gives it a name.
  int add_signal(WaveLayout::Signal signal);
  void add_name(WaveLayout::Name name) { layout_.names.push_back(std::move(name)); }

  // Shows that sensor's pins, whoever drives them. Before its first input.
  void trace(Sensor& sensor);
  // For an added signal; the lowest word comes first.
  void set_signal(Time time, int signal, const std::uint32_t* value);

  bool recording() const { return recording_; }
  void start(Time time);
  void stop(Time time);
  // Promises that no change before `time` is still to come, so that memory can be let go.
  void settle(Time time);
  void finish(Time time);

 private:
  void observe(const Span& span) override;
  void input_changed(Time time, int pin, bool level) override;
  void extclk_changed(Time time, Frequency rate) override;
  void bus_changed(Time time, bool sclk, bool sdata) override;
  void add_pin(const std::string& name, int width = 1);
  void hand_over(Time time, bool last);

  OutputFile file_;
  bool fst_;
  int outputs_;
  WaveLayout layout_;
  std::vector<int> first_word_{0};  // By signal, and one more.
  std::optional<LaneTracer> lanes_;
  WaveBatch batch_;
  std::size_t batch_cycles_ = 0;
  std::optional<Span> last_cycle_;  // While not recording.
  bool recording_ = false;
  Time stopped_at_ = -1;
  std::unique_ptr<WaveWeaver> weaver_;
  Worker worker_{3};
};

}  // namespace vsensor
