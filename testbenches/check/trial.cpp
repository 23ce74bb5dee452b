#include "testbenches/check/trial.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/text.h"
#include "base/units.h"
#include "rtl_cosim/lockstep/dut.h"
#include "testbenches/scenario/scenario.h"
#include "testbenches/simulation/simulation.h"

namespace vsensor {
namespace {

// A design's set-up is over once the bus has been still for this long. One that never stops, as for
// auto exposure, gets the second.
constexpr Time kStillBus = 25 * kMillisecond;
constexpr Time kLongestSetUp = 500 * kMillisecond;
constexpr int kUnansweredTransfers = 300;
constexpr Time kStartUpStep = 100 * kMicrosecond;
constexpr int kJudgedFrames = 2;
// An address that jumps further, or back, begins a frame.
constexpr std::uint32_t kLongestStride = 0x10000;
constexpr std::size_t kMostBases = 8;

// Watches the sensor's frames, the bus and the design's pixels, to tell when the design has
// started.
class StartMonitor final : public SimulationObserver, public BeatSink {
 public:
  StartMonitor(Trial& trial, const OutputTap& output, const TrialOptions& options)
      : trial_(trial), output_(output), options_(options) {
    meter_.on_start = [this](Time time) {
      frame_starts_.push_back(time);
      pixels_by_frame_.push_back(0);
      return false;
    };
    meter_.on_end = [this](MeasuredFrame& frame) {
      if (frame.complete)
        std::tie(trial_.width, trial_.height) = std::pair(frame.width, frame.height);
    };
  }

  // Returns once the design has started, or has had its time.
  void await_start(Simulation& simulation, const Patience& patience) {
    Camera& camera = *simulation.cameras().front();
    trial_.steers = simulation.dut()->steers(camera);
    trial_.programs = simulation.dut()->controls_bus(camera);
    released_ = simulation.now();
    first_pixel_ = kNever;
    transfers_ = answered_ = 0;
    armed_ = simulation.dut()->needs_arming();
    int next_arm = 1;
    while (!has_started(simulation.now(), patience) && !is_overdue(simulation.now(), patience)) {
      if (armed_ && frames_between(released_, simulation.now()) >= next_arm) {
        simulation.dut()->arm(camera);
        next_arm += 2;
      }
      simulation.advance(simulation.now() + kMillisecond, simulation.now());
    }
    trial_.flowed = first_pixel_ != kNever;
    trial_.skipped_frames =
        trial_.flowed ? std::max(frames_between(released_, first_pixel_) - 1, 0) : 0;
    // The frame in which it is armed is none that it skips, and it is busy with the present one.
    if (armed_ && trial_.skipped_frames == 1) trial_.skipped_frames = 0;
    if (armed_ && trial_.flowed) simulation.wait_frames({1}, {&camera});
    trial_.start_up = (simulation.now() - released_) / kStartUpStep * kStartUpStep + kStartUpStep;
    simulation.wait(released_ + trial_.start_up - simulation.now());
    if (transfers_ > 0) trial_.first_transfer = first_transfer_ - released_;
    if (answered_ > 0) trial_.unanswered_address.reset();
    trial_.shape = {};
  }

  // After the frames that were judged.
  void stop_counting() { counted_ = pixels_by_frame_; }

  // Once the trial has its result.
  void count_pixels() {
    if (!trial_.flowed || counted_.size() < 2) return;
    trial_.pixels_per_frame = counted_.end()[-2];
    if (armed_) {
      trial_.pixels_per_frame = *std::max_element(counted_.begin(), counted_.end());
      return;
    }
    // A design that starts in mid-frame has let that one go by too.
    // If later frames are wrong, a first one that lacks a little must not draw the verdict away.
    const int first = frames_between(0, first_pixel_) - 1;
    const std::int64_t enough = trial_.pixels_per_frame * (trial_.mismatch() ? 10 : 9) / 10;
    if (first >= 0 && first < static_cast<int>(counted_.size()) &&
        frame_starts_[first] >= released_ && counted_[first] < enough) {
      ++trial_.skipped_frames;
    }
  }

 private:
  void camera_added(Camera& camera) override { camera.sensor().add_observer(meter_); }
  BeatSink* intercept_pixels(BeatSink* scoreboard) override {
    scoreboard_ = scoreboard;
    return this;
  }

  void take(const Beat* beats, std::size_t count) override {
    const bool addressed = output_.kind == OutputTap::Kind::memory;
    for (const Beat* beat = beats; beat != beats + count; ++beat) {
      // A display runs whether or not it has anything to show.
      const bool shows = beat->value != std::exchange(last_value_, beat->value) || !is_video_;
      if (shows && beat->time >= released_) first_pixel_ = std::min(first_pixel_, beat->time);
      trial_.shape.add(*beat, addressed);
    }
    if (!pixels_by_frame_.empty()) pixels_by_frame_.back() += static_cast<std::int64_t>(count);
    scoreboard_->take(beats, count);
  }

  void reached(Simulation& simulation) override {
    const CameraResult& result = simulation.cameras().front()->result();
    for (; transfers_seen_ < result.bus_transfers; ++transfers_seen_) {
      const bool logged = static_cast<std::size_t>(transfers_seen_) < result.bus_log.size();
      if (trial_.programs)
        note_transfer(logged ? result.bus_log[transfers_seen_] : BusLogEntry{simulation.now()});
    }
    if (options_.on_progress) options_.on_progress(simulation.now(), result.frames.size());
  }

  void note_transfer(const BusLogEntry& entry) {
    if (transfers_++ == 0) first_transfer_ = entry.time;
    answered_ += entry.acknowledged ? 1 : 0;
    const bool counts = answered_ > 0 || transfers_ <= kUnansweredTransfers;
    if (counts && entry.time < first_transfer_ + kLongestSetUp) last_transfer_ = entry.time;
    if (!entry.acknowledged && !trial_.unanswered_address) {
      trial_.unanswered_address = parse_integer(entry.text.substr(0, entry.text.find(' ')));
    }
  }

  int frames_between(Time from, Time to) const {
    return static_cast<int>(
        std::count_if(frame_starts_.begin(), frame_starts_.end(),
                      [&](Time start) { return start >= from && start <= to; }));
  }

  // When the design will have done with the bus, as far as can be told.
  Time set_up_end(const Patience& patience) const {
    if (!trial_.programs) return released_;
    return transfers_ > 0 ? last_transfer_ + kStillBus : released_ + patience.first_transfer;
  }

  bool has_started(Time now, const Patience& patience) const {
    // Settings take a frame to show.
    return first_pixel_ != kNever && now >= set_up_end(patience) &&
           (transfers_ == 0 || frames_between(last_transfer_, now) > 0);
  }

  bool is_overdue(Time now, const Patience& patience) const {
    // A design whose address nothing answers has shown its fault.
    const bool unanswered = transfers_ > 0 && answered_ == 0;
    const Time from = std::max(unanswered ? 0 : released_ + patience.time, set_up_end(patience));
    if (now < from) return false;
    const Time last_frame = frame_starts_.empty() ? 0 : frame_starts_.back();
    return frames_between(from, now) > patience.frames ||
           now > std::max(from, last_frame) + kLongestSetUp;
  }

  Trial& trial_;
  const OutputTap& output_;
  const TrialOptions& options_;
  bool is_video_ = trial_.draft.output.value("kind") == "video";
  BeatSink* scoreboard_ = nullptr;
  FrameMeter meter_;
  std::vector<Time> frame_starts_;
  std::vector<std::int64_t> pixels_by_frame_;  // That came out from its start to the next one's.
  std::vector<std::int64_t> counted_;          // The same, until the judged frames had ended.
  bool armed_ = false;
  std::uint16_t last_value_ = 0;
  Time released_ = 0;
  Time first_pixel_ = kNever;
  Time first_transfer_ = 0;
  Time last_transfer_ = 0;
  std::int64_t transfers_seen_ = 0;
  std::int64_t transfers_ = 0;  // The design's own.
  std::int64_t answered_ = 0;
};

void simulate_trial(Trial& trial, const Patience& patience, const TrialOptions& options) {
  ScenarioRequest request;
  request.design = std::make_shared<DesignFile>(
      read_design_yaml(Yaml::parse(trial.draft.text(), options.file.string()), options.file));
  request.open_ended = true;
  const Scenario scenario = load_scenario(request);
  const Design design = scenario.build_design({false, options.on_compile}).value();
  trial.released = design.reset_time();
  trial.kept_bits = design.tap_format(0).bits;

  SimulationSettings settings = scenario.settings;
  settings.design = &design;
  settings.pixels = false;
  settings.quiet_design = true;
  StartMonitor monitor(trial, design.file().cameras[0].output.value(), options);
  Simulation simulation(settings, monitor);
  Camera& camera = *simulation.cameras().front();
  trial.result = simulation.run([&] {
    if (!camera.settings().size) camera.i2c().start_up();
    monitor.await_start(simulation, patience);
    if (trial.flowed) simulation.wait_frames({kJudgedFrames, true}, {&camera});
    monitor.stop_counting();
  });
  monitor.count_pixels();
}

}  // namespace

void OutputShape::add(const Beat& beat, bool addressed) {
  const bool restarts = addressed ? beat.position - last_.position > kLongestStride
                                  : (beat.flags & Beat::kFrameStart) != 0 || beat.y() < last_.y();
  if (restarts) {
    if (frame_start_ >= 0) frame_length = std::max(frame_length, pixels - frame_start_);
    frame_start_ = pixels;
    if (addressed && pixels > 0 && bases.size() < kMostBases) bases.insert(beat.position);
    frame_position_ = beat.position;
    line_stride = 0;
  }
  if (addressed && frame_start_ >= 0 && !restarts && beat.lane == 0) {
    const std::uint32_t step = beat.position - word_position_;
    if (position_step == 0) position_step = step;
    if (step != position_step && line_stride == 0) line_stride = beat.position - frame_position_;
  }
  if ((beat.flags & (Beat::kLineEnd | Beat::kLineStart)) != 0) {
    if (line_start_ >= 0) line_length = std::max(line_length, pixels - line_start_);
    line_start_ = pixels;
  }
  coloured = coloured || (beat.time == last_.time && beat.value != last_.value);
  last_ = beat;
  if (beat.lane == 0) word_position_ = beat.position;
  ++pixels;
}

const Mismatch* Trial::mismatch() const {
  return result.rtl && result.rtl->first_mismatch ? &*result.rtl->first_mismatch : nullptr;
}

const Diagnostic* Trial::diagnostic(const DiagnosticKind& kind) const {
  const auto found = std::find_if(result.diagnostics.begin(), result.diagnostics.end(),
                                  [&](const Diagnostic& one) { return one.id == kind.id; });
  return found != result.diagnostics.end() ? &*found : nullptr;
}

int Trial::pixels_per_word() const {
  const bool joins_bytes =
      draft.output.find("format") != nullptr && draft.output.find("compare") == nullptr;
  return joins_bytes
             ? 2
             : static_cast<int>(parse_integer(draft.output.value("pixels_per_beat")).value_or(1));
}

double Trial::share_wrong() const {
  const Score score = result.total_score();
  const double expected = static_cast<double>(width) * height * kJudgedFrames;
  return score.judged()
             ? std::min(static_cast<double>(score.mismatches) / std::max(expected, 1.0), 1.0)
             : 1;
}

std::string Trial::outcome() const {
  if (refusal) return *refusal;
  if (passed() && result.total_score().pixels_compared == 0) return "its size and marks are right";
  if (passed()) return counted(result.total_score().pixels_compared, "pixel") + " are right";
  if (mismatch() != nullptr) return mismatch()->explanation;
  if (!result.failures.empty()) return result.failures.front().message;
  return flowed ? "nothing could be compared" : "no pixel comes out";
}

Trial run_trial(DesignDraft draft, const Patience& patience, const TrialOptions& options) {
  Trial trial{std::move(draft)};
  try {
    simulate_trial(trial, patience, options);
  } catch (const InputError& error) {
    trial.refusal = error.what();
  } catch (const DesignStopped& stop) {
    trial.result.failures.emplace_back().message = stop.what();
  }
  return trial;
}

}  // namespace vsensor
