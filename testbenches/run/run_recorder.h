#pragma once

#include <optional>

#include "testbenches/run/picture_writer.h"
#include "testbenches/simulation/observer.h"
#include "testbenches/wave/waveform.h"

namespace vsensor {

// Passes a simulation on to a run's pictures, waveform and listeners, and ends it on an interrupt.
class RunRecorder final : public SimulationObserver {
 public:
  struct Window {
    Time from = 0;
    Time to = 0;
  };

  // Either pointer may be null. With a window, the waveform has just that time, whatever the steps
  // say, and the run ends after it.
  RunRecorder(const Scenario& scenario, const RunOptions& options, PictureWriter* pictures,
              Waveform* waveform, std::optional<Window> window = {});

  void camera_added(Camera& camera) override;
  TraceSink* design_trace() override {
    return waveform_ != nullptr && waveform_->needs_design() ? waveform_ : nullptr;
  }
  void diagnosed(const Diagnostic& diagnostic) override;
  void failed(const Failure& failure) override;
  std::string frame_captured(Camera& camera, const MeasuredFrame& frame) override;
  void frame_judged(Camera& camera, const FrameVerdict& verdict) override;
  void reached(Simulation& simulation) override;
  Time next_stop(Time now) const override;
  void set_recording(Simulation& simulation, bool on) override;

 private:
  void record(Simulation& simulation, bool on);

  const RunOptions& options_;
  PictureWriter* pictures_;
  Waveform* waveform_;
  std::optional<Window> window_;
  bool wanted_;
  bool disk_full_ = false;
  std::vector<bool> has_mismatch_;  // By camera.
};

}  // namespace vsensor
