#pragma once

#include <filesystem>
#include <memory>

#include "base/output_file.h"
#include "base/worker.h"
#include "models/core/sensor.h"
#include "rtl_cosim/lockstep/trace_sink.h"
#include "testbenches/wave/batch.h"
#include "testbenches/wave/disk_guard.h"
#include "testbenches/wave/selection.h"
#include "testbenches/wave/signals.h"

namespace vsensor {

class Design;
class WaveWeaver;
struct CameraSettings;

// Throws InputError unless the name ends in .vcd or .fst.
void check_wave_name(const std::filesystem::path& path);
// Whether a waveform with that selection may hold signals of a design.
bool wave_needs_design(const WaveSelection& selection, const std::vector<CameraSettings>& cameras);
// Throws InputError for a scope that is not there. `design` is null, or built with tracing.
void check_wave_selection(const WaveSelection& selection,
                          const std::vector<CameraSettings>& cameras, const Design* design);

// A VCD or FST file of sensors' pins, and of a design's signals. The simulation only hands over
// changes; a second thread merges them and makes the bytes. Members throw InputError when the file
// cannot be written.
class Waveform final : public TraceSink {
 public:
  explicit Waveform(const std::filesystem::path& path, WaveSelection selection = {});
  ~Waveform() override;

  // Before any other signal, and before the sensor's first input.
  void add_sensor(const std::string& camera, Sensor& sensor);
  // After every sensor has been added.
  bool needs_design() const { return !selection_.wants_only(cameras_); }
  bool wants(const TracedSignal& signal) override;
  // Before the first settle().
  void declare(const std::vector<TracedSignal>& wanted) override;
  void change(Time time, const abi::TraceChange* begin, const abi::TraceChange* end) override;

  bool recording() const { return recording_; }
  void start(Time time);
  void stop(Time time);
  // Promises that no change before `time` is still to come, so that memory can be let go.
  void settle(Time time);
  // When it next needs that promise, or kNever.
  Time next_settle(Time now) const;
  // Reports that the disk is filling up. Once it has returned false, recording must stop for good.
  bool has_room(Time now, Diagnostics& diagnostics) { return disk_.may_go_on(now, diagnostics); }
  void finish(Time time);

 private:
  class Probe;

  void hand_over(Time time, bool last);

  OutputFile file_;
  bool fst_;
  DiskGuard disk_;
  WaveSelection selection_;
  std::vector<std::string> cameras_;  // Their scopes.
  WaveLayout layout_;
  std::vector<std::unique_ptr<Probe>> probes_;
  WaveBatch batch_;
  bool recording_ = false;
  Time started_at_ = 0;
  Time stopped_at_ = -1;
  Time recorded_ = 0;  // Before started_at_.
  std::unique_ptr<WaveWeaver> weaver_;
  Worker worker_{3};
};

}  // namespace vsensor
