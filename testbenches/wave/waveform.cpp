#include "testbenches/wave/waveform.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstdio>
#include <map>

#include "base/text.h"
#include "models/pins/pin_stream.h"
#include "rtl_cosim/lockstep/design_instance.h"
#include "testbenches/simulation/settings.h"
#include "testbenches/wave/fst_writer.h"
#include "testbenches/wave/vcd_writer.h"
#include "testbenches/wave/weaver.h"

namespace vsensor {
namespace {

// Enough work to be worth waking the other thread for.
constexpr std::size_t kBatchWork = 32'768;
// Their changes stay in the processor's first cache.
constexpr std::int64_t kCyclesAtATime = 256;
// These bound what is held in memory. A design has hundreds of changes where a sensor has one.
constexpr Time kStrideForPins = 250 * kMicrosecond;
constexpr Time kStrideForDesign = 10 * kMicrosecond;
// A pause on a clock edge could part it from a locked clock's edge; see kSameEdge.
constexpr Time kOffTheEdges = 137;

std::string extension_of(const std::filesystem::path& path) {
  return to_lower(path.extension().string());
}

std::string scope_of_camera(const std::string& name) { return name.empty() ? "sensor" : name; }

std::vector<std::string> scopes_of_cameras(const std::vector<CameraSettings>& cameras) {
  return strings_of(cameras,
                    [](const CameraSettings& camera) { return scope_of_camera(camera.name); });
}

WavePath path_of_signal(const TracedSignal& signal, const std::vector<std::string>& cameras) {
  WavePath path = signal.scope;
  if (std::count(cameras.begin(), cameras.end(), path.front()) != 0) {
    path.insert(path.begin(), "design");
  }
  path.push_back(signal.name);
  return path;
}

// A part's pins as signals. add(name, width) gives each its number, or -1 to leave it out.
struct SensorSignals {
  SensorSignals(const Part& part, const std::function<int(std::string_view, int)>& add) {
    const auto add_output = [&](std::string_view name, PinWord level, PinWord floating,
                                bool inverted = false) {
      const int signal = add(name, 1);
      if (signal >= 0) camera.outputs.push_back({signal, level, floating, inverted});
      return signal >= 0;
    };
    camera.pixclk = add("pixclk", 1);
    add_output("frame_valid", kPinFrameValid, floating_pins(kFloatSync));
    add_output("line_valid", kPinLineValid, floating_pins(kFloatSync));
    camera.dout = add("dout", part.array.bits);
    sclk = add("sclk", 1);
    sdata = add("sdata", 1);
    camera.extclk = add("extclk", 1);
    for (std::size_t i = 0; i < part.outputs.size(); ++i) {
      add_output(part.outputs[i].name, PinWord{1} << (kPinSignalsShift + i),
                 floating_pins(kFloatFirstSignal << i));
    }
    for (const InputPin& input : part.inputs) inputs.push_back(add(input.name, 1));
    wired = ~(kPinLanes | (camera.pixclk < 0 ? kPinPixclk : 0) | (camera.dout < 0 ? kPinDout : 0));
    for (const SerialPair& pair : part.serial_pairs) {
      const PinWord lane = PinWord{1} << (kPinLanesShift + pair.lane);
      if (add_output(pair.positive, lane, kPinLanesOn)) wired |= kPinLanes;
      if (add_output(pair.negative, lane, kPinLanesOn, true)) wired |= kPinLanes;
    }
  }

  CameraSignals camera;
  int sclk = 0;
  int sdata = 0;
  std::vector<int> inputs;
  PinWord wired = 0;  // Without the fast pins that are left out.
};

class SignalLister final : public TraceSink {
 public:
  bool wants(const TracedSignal& signal) override {
    signals.push_back(signal);
    return false;
  }
  void declare(const std::vector<TracedSignal>& /*wanted*/) override {}
  void change(Time /*time*/, const abi::TraceChange* /*begin*/,
              const abi::TraceChange* /*end*/) override {}

  std::vector<TracedSignal> signals;
};

}  // namespace

// Puts one sensor's pins in the batch.
class Waveform::Probe final : public SpanObserver, public InputListener {
 public:
  Probe(Waveform& wave, const Part& part)
      : signals(part, [&](std::string_view name, int width) { return add_pin(wave, name, width); }),
        wave_(wave),
        camera_(wave.probes_.size()),
        stream_(signals.wired) {
    bus_changed(0, true, true);
  }

  void observe(const Span& span) override {
    // While nothing is recorded, only the levels that it leaves matter.
    const bool wanted = wave_.recording_ || span.launch(0) <= wave_.stopped_at_;
    std::vector<PinSample>& samples = wave_.batch_.outputs[camera_];
    const bool steady = span.count > 1 && stream_.steady(span);
    if (wanted && steady) stream_.sample(span, 0, 1, samples);
    for (std::int64_t cycle = wanted && !steady ? 0 : span.count - 1; cycle < span.count;
         cycle += kCyclesAtATime) {
      stream_.sample(span, cycle, std::min(kCyclesAtATime, span.count - cycle), samples);
    }
  }

  void input_changed(Time time, int pin, bool level) override {
    set_input(time, signals.inputs[pin], level);
  }
  void bus_changed(Time time, bool sclk, bool sdata) override {
    set_input(time, signals.sclk, sclk);
    set_input(time, signals.sdata, sdata);
  }
  void extclk_changed(Time time, Frequency rate) override {
    if (signals.camera.extclk < 0) return;
    wave_.batch_.inputs.push_back({time, WaveChange::kNextExtclk, camera_});
    wave_.batch_.extclks.push_back({time, rate});
  }

  const SensorSignals signals;

 private:
  static int add_pin(Waveform& wave, std::string_view name, int width) {
    const std::string& scope = wave.cameras_.back();
    if (!wave.selection_.wants({scope, std::string(name)}, wave.cameras_)) return -1;
    const int signal = wave.layout_.pins++;
    wave.layout_.signals.push_back({width, false, signal});
    wave.layout_.names.push_back(
        {{scope},
         width > 1 ? fmt::format("{} [{}:0]", name, width - 1) : std::string(name),
         signal});
    return signal;
  }
  void set_input(Time time, int signal, bool level) {
    if (signal >= 0) wave_.batch_.inputs.push_back({time, signal, level});
  }

  Waveform& wave_;
  std::uint32_t camera_;
  PinStream stream_;
};

void check_wave_name(const std::filesystem::path& path) {
  if (extension_of(path) != ".vcd" && extension_of(path) != ".fst") {
    throw InputError({path.string()}, "a waveform's name must end in .vcd or .fst");
  }
}

bool wave_needs_design(const WaveSelection& selection, const std::vector<CameraSettings>& cameras) {
  return !selection.wants_only(scopes_of_cameras(cameras));
}

void check_wave_selection(const WaveSelection& selection,
                          const std::vector<CameraSettings>& cameras, const Design* design) {
  if (selection.scopes.empty()) return;
  const std::vector<std::string> scopes = scopes_of_cameras(cameras);
  std::vector<WavePath> paths;
  for (std::size_t i = 0; i < cameras.size(); ++i) {
    const SensorSignals listed(*cameras[i].part, [&](std::string_view name, int /*width*/) {
      paths.push_back({scopes[i], std::string(name)});
      return -1;
    });
  }
  if (design != nullptr) {
    SignalLister lister;
    Diagnostics ignored;
    DesignRunOptions options;
    options.trace = &lister;
    options.quiet = true;
    const DesignInstance never_run(*design, ignored, options);
    for (const TracedSignal& signal : lister.signals)
      paths.push_back(path_of_signal(signal, scopes));
  }
  selection.check(paths, scopes);
}

Waveform::Waveform(const std::filesystem::path& path, WaveSelection selection)
    : file_(path),
      fst_(extension_of(path) == ".fst"),
      disk_(fileno(file_.stream()), fst_),
      selection_(std::move(selection)) {}

Waveform::~Waveform() = default;

void Waveform::add_sensor(const std::string& camera, Sensor& sensor) {
  cameras_.push_back(scope_of_camera(camera));
  batch_.outputs.emplace_back();
  probes_.push_back(std::make_unique<Probe>(*this, sensor.part()));
  sensor.add_observer(*probes_.back());
  sensor.add_listener(*probes_.back());
}

bool Waveform::wants(const TracedSignal& signal) {
  return selection_.wants(path_of_signal(signal, cameras_), cameras_);
}

void Waveform::declare(const std::vector<TracedSignal>& wanted) {
  std::map<int, int> signal_of_word;
  for (const TracedSignal& traced : wanted) {
    const auto [entry, added] = signal_of_word.emplace(traced.word, layout_.signals.size());
    if (added) layout_.signals.push_back({traced.width, traced.real, layout_.pins + traced.word});
    WavePath scope = path_of_signal(traced, cameras_);
    scope.pop_back();
    layout_.names.push_back(
        {scope, traced.name + (traced.range.empty() ? "" : " ") + traced.range, entry->second});
  }
}

void Waveform::change(Time time, const abi::TraceChange* begin, const abi::TraceChange* end) {
  std::vector<DesignMoment>& moments = batch_.moments;
  if (moments.empty() || moments.back().time != time) moments.emplace_back().time = time;
  moments.back().changes += end - begin;
  batch_.design.insert(batch_.design.end(), begin, end);
}

void Waveform::start(Time time) {
  if (std::exchange(recording_, true)) return;
  started_at_ = time;
  batch_.inputs.push_back({time, WaveChange::kStart});
}

void Waveform::stop(Time time) {
  if (!std::exchange(recording_, false)) return;
  stopped_at_ = time;
  recorded_ += time - started_at_;
  batch_.inputs.push_back({time, WaveChange::kStop});
}

Time Waveform::next_settle(Time now) const {
  if (!recording_) return kNever;
  const bool has_design = static_cast<int>(layout_.signals.size()) > layout_.pins;
  const Time stride = has_design ? kStrideForDesign : kStrideForPins;
  return (now / stride + 1) * stride + kOffTheEdges;
}

void Waveform::settle(Time time) {
  std::size_t work = batch_.inputs.size() + batch_.design.size();
  for (const auto& samples : batch_.outputs) work += samples.size();
  if (work >= kBatchWork) hand_over(time, false);
}

void Waveform::finish(Time time) {
  hand_over(time, true);
  worker_.drain();
  file_.commit();
}

void Waveform::hand_over(Time time, bool last) {
  if (!weaver_) {
    std::vector<CameraSignals> cameras;
    cameras.reserve(probes_.size());
    for (const auto& probe : probes_) cameras.push_back(probe->signals.camera);
    if (fst_) {
      auto weaver = std::make_unique<WeaverFor<FstWriter>>(file_, layout_, cameras);
      weaver->writer().set_snapshot([source = weaver.get()] { return source->snapshot(); });
      weaver_ = std::move(weaver);
    } else {
      weaver_ = std::make_unique<WeaverFor<VcdWriter>>(file_, layout_, cameras);
    }
  }
  WaveBatch full = std::exchange(batch_, {});
  full.settled = time;
  full.last = last;
  batch_.moments.reserve(full.moments.size() * 5 / 4);
  batch_.design.reserve(full.design.size() * 5 / 4);
  for (const auto& samples : full.outputs) batch_.outputs.emplace_back().reserve(samples.size());
  const Time recorded = recorded_ + (recording_ ? time - started_at_ : 0);
  worker_.submit([this, recorded, batch = std::move(full)]() mutable {
    weaver_->weave(batch);
    disk_.grew_to(ftello(file_.stream()), recorded);
  });
}

}  // namespace vsensor
