#include "testbenches/check/start_probe.h"

#include <fmt/core.h>

#include <algorithm>

#include "rtl_cosim/lockstep/dut.h"
#include "testbenches/check/sizes.h"
#include "testbenches/simulation/simulation.h"

namespace vsensor {
namespace {

constexpr int kProbeWidth = 64;
constexpr int kProbeHeight = 32;
// A design may take two frames to obey a command, and is armed in every second one.
constexpr std::size_t kProbeFrames = 6;
constexpr std::size_t kSilentProbeFrames = 4;
constexpr Time kLongestProbe = 500 * kMillisecond;

class YieldMonitor final : public SimulationObserver, public BeatSink {
 public:
  explicit YieldMonitor(int bits) : seen_(std::size_t{1} << bits) {
    meter_.on_start = [this](Time time) {
      if (time >= since_) starts_.push_back(time);
      words_.resize(starts_.size());
      return false;
    };
  }

  void play(Simulation& simulation, const std::vector<DesignStep>& start,
            const std::vector<DesignStep>& arm) {
    since_ = simulation.now();
    for (const DesignStep& step : start) simulation.dut()->perform(step);
    for (std::size_t next_arm = 1; !is_over(simulation.now());) {
      simulation.wait(20 * kMicrosecond);
      if (starts_.size() < next_arm) continue;
      for (const DesignStep& step : arm) simulation.dut()->perform(step);
      next_arm += 2;
    }
  }

  StartProbe::Yield yield() const {
    constexpr int kPixels = kProbeWidth * kProbeHeight;
    constexpr int kMostPixelsInWord = 16;
    StartProbe::Yield yield;
    for (std::size_t i = 0; i + 1 < words_.size(); ++i) {
      if (words_[i] == 0) continue;
      ++yield.frames;
      if (kPixels % words_[i] == 0 && kPixels / words_[i] <= kMostPixelsInWord)
        ++yield.whole_frames;
    }
    yield.codes = static_cast<int>(std::count(seen_.begin(), seen_.end(), true));
    yield.nearly_all_codes = yield.codes > std::min<int>(seen_.size(), kPixels) * 3 / 4;
    return yield;
  }

 private:
  bool is_over(Time now) const {
    return starts_.size() > (last_word_ == kNever ? kSilentProbeFrames : kProbeFrames) ||
           now > since_ + kLongestProbe;
  }

  void camera_added(Camera& camera) override { camera.sensor().add_observer(meter_); }
  BeatSink* intercept_pixels(BeatSink* /*scoreboard*/) override { return this; }

  void take(const Beat* beats, std::size_t count) override {
    for (const Beat* beat = beats; beat != beats + count; ++beat) {
      const auto later = std::upper_bound(starts_.begin(), starts_.end(), beat->time);
      if (later == starts_.begin()) continue;
      if (std::exchange(last_word_, beat->time) != beat->time)
        ++words_[later - starts_.begin() - 1];
      if (beat->value < seen_.size()) seen_[beat->value] = true;
    }
  }

  FrameMeter meter_;
  Time since_ = kNever;
  Time last_word_ = kNever;
  std::vector<Time> starts_;
  std::vector<int> words_;  // By frame.
  std::vector<bool> seen_;  // By pixel value.
};

}  // namespace

StartProbe::StartProbe(const ChangeContext& context, DesignDraft draft,
                       const TrialOptions& options) {
  draft.start.clear();
  draft.settings.set({"size", fmt::format("{}x{}", kProbeWidth, kProbeHeight)});
  draft.settings.set({"scene", "{chart: codes}"});
  tell_size(context, kProbeWidth, kProbeHeight, draft);
  // The sensor runs at once, without waiting for the design to set it up.
  const std::size_t pins = draft.pins.size();
  for (const char* pin : {"sclk", "sdata"}) draft.pins.remove(pin);
  for (const auto& pin : context.part.inputs) draft.pins.remove(pin.name);
  if (draft.pins.size() != pins) draft.pins.remove("extclk");

  ScenarioRequest request;
  request.design = std::make_shared<DesignFile>(
      read_design_yaml(Yaml::parse(draft.text(), options.file.string()), options.file));
  request.open_ended = true;
  scenario_ = load_scenario(request);
  design_ = scenario_.build_design({false, options.on_compile});
}

std::vector<DesignStep> StartProbe::steps_of(const GuessedSection& lines) const {
  if (lines.empty()) return {};
  std::string text;
  for (const GuessedLine& line : lines) text += "- " + line.key + ": " + line.value + "\n";
  const DesignFile& file = design().file();
  return read_design_steps(Yaml::parse(text, file.path.string()), file.register_port);
}

StartProbe::Yield StartProbe::run(const GuessedSection& start, const GuessedSection& arm) const {
  SimulationSettings settings = scenario_.settings;
  settings.design = &design();
  settings.pixels = false;
  settings.quiet_design = true;
  YieldMonitor monitor(design().tap_format(0).bits);
  try {
    Simulation simulation(settings, monitor);
    simulation.run([&] { monitor.play(simulation, steps_of(start), steps_of(arm)); });
  } catch (const DesignStopped&) {
    return {};
  }
  return monitor.yield();
}

}  // namespace vsensor
