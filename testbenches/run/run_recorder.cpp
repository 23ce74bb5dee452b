#include "testbenches/run/run_recorder.h"

#include "rtl_cosim/scoreboard/difference.h"
#include "testbenches/run/interrupt.h"
#include "testbenches/simulation/simulation.h"

namespace vsensor {

RunRecorder::RunRecorder(const Scenario& scenario, const RunOptions& options,
                         PictureWriter* pictures, Waveform* waveform, std::optional<Window> window)
    : options_(options),
      pictures_(pictures),
      waveform_(waveform),
      window_(window),
      wanted_(!scenario.has_wave_start),
      has_mismatch_(scenario.settings.cameras.size()) {}

void RunRecorder::camera_added(Camera& camera) {
  if (waveform_ == nullptr) return;
  waveform_->add_sensor(camera.name(), camera.sensor());
}

void RunRecorder::diagnosed(const Diagnostic& diagnostic) {
  if (options_.on_diagnostic) options_.on_diagnostic(diagnostic);
}

void RunRecorder::failed(const Failure& failure) {
  if (options_.on_failure) options_.on_failure(failure);
}

std::string RunRecorder::frame_captured(Camera& camera, const MeasuredFrame& frame) {
  if (options_.on_frame) options_.on_frame(frame);
  return pictures_ != nullptr ? pictures_->write_sensor(camera.result(), frame) : "";
}

// Keeps the first wrong frame, or else the last, for the page.
void RunRecorder::frame_judged(Camera& camera, const FrameVerdict& verdict) {
  if (options_.on_verdict) options_.on_verdict(verdict);
  if (pictures_ == nullptr) return;
  CameraResult& result = camera.result();
  const MeasuredFrame* actual = verdict.design;
  const std::string file = actual != nullptr
                               ? pictures_->write_design(result, verdict.frame, *actual)
                           : verdict.picture != nullptr
                               ? pictures_->write_design(result, verdict.frame, *verdict.picture)
                               : "";
  if (has_mismatch_[camera.index()]) return;
  result.rtl->file = file;
  result.shown_rtl = actual != nullptr ? *actual : MeasuredFrame();
  const auto copy_of = [](const Picture* picture) {
    return picture != nullptr ? std::optional(*picture) : std::nullopt;
  };
  result.shown_picture = copy_of(verdict.picture);
  result.shown_model = copy_of(verdict.model_picture);
  if (verdict.mismatch == nullptr) return;

  has_mismatch_[camera.index()] = true;
  result.shown = *verdict.expected;
  result.shown_index = verdict.frame;
  if (actual == nullptr && verdict.difference == nullptr) return;
  result.shown_difference =
      actual != nullptr ? difference_picture(*verdict.expected, *actual) : *verdict.difference;
  result.rtl->difference_file = pictures_->write_difference(result);
}

void RunRecorder::reached(Simulation& simulation) {
  const Time now = simulation.now();
  if (waveform_ != nullptr && !window_ && wanted_ && !disk_full_) {
    disk_full_ = !waveform_->has_room(now, simulation.diagnostics());
  }
  record(simulation, window_ ? now >= window_->from : wanted_ && !disk_full_);
  if (window_ && now >= window_->to) throw EndOfRun{};
  if (waveform_ != nullptr) waveform_->settle(now);
  if (options_.on_progress)
    options_.on_progress(now, simulation.cameras()[0]->frames().count(true));
  if (interrupt_signal() != 0) simulation.interrupt();
}

Time RunRecorder::next_stop(Time now) const {
  const Time stop = waveform_ != nullptr ? waveform_->next_settle(now) : kNever;
  return window_ ? std::min(stop, now < window_->from ? window_->from : window_->to) : stop;
}

void RunRecorder::set_recording(Simulation& simulation, bool on) {
  wanted_ = on;
  reached(simulation);
}

void RunRecorder::record(Simulation& simulation, bool on) {
  if (waveform_ == nullptr || waveform_->recording() == on) return;
  if (on) waveform_->start(simulation.now());
  if (simulation.dut() != nullptr) simulation.dut()->set_tracing(on);
  if (!on) waveform_->stop(simulation.now());
}

}  // namespace vsensor
