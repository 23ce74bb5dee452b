#include "testbenches/wave/waveform.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>

#include "base/text.h"
#include "base/units.h"
#include "models/pins/pin_stream.h"
#include "testbenches/wave/fst_writer.h"
#include "testbenches/wave/vcd_writer.h"
#include "testbenches/wave/weaver.h"

namespace vsensor {
namespace {

// Enough work to be worth waking the other thread for.
constexpr std::size_t kBatchWork = 32'768;
// Their changes stay in the processor's first cache.
constexpr std::int64_t kCyclesAtATime = 256;

std::string extension_of(const std::filesystem::path& path) {
  return to_lower(path.extension().string());
}

}  // namespace

// Puts one sensor's pins in the batch.
class Waveform::Probe final : public SpanObserver, public InputListener {
 public:
  Probe(Waveform& wave, std::string name, const Part& part)
      : scope(std::move(name)), wave_(wave), camera_(wave.probes_.size()) {
    signals.pixclk = add_pin("pixclk");
    add_output("frame_valid", kPinFrameValid, floating_pins(kFloatSync));
    add_output("line_valid", kPinLineValid, floating_pins(kFloatSync));
    signals.dout = add_pin(fmt::format("dout [{}:0]", part.array.bits - 1), part.array.bits);
    sclk_ = add_pin("sclk");
    add_pin("sdata");
    signals.extclk = add_pin("extclk");
    for (std::size_t i = 0; i < part.outputs.size(); ++i) {
      add_output(part.outputs[i].name, PinWord{1} << (kPinSignalsShift + i),
                 floating_pins(kFloatFirstSignal << i));
    }
    first_input_ = static_cast<int>(wave.layout_.signals.size());
    for (const InputPin& input : part.inputs) add_pin(input.name);
    for (const SerialPair& pair : part.serial_pairs) {
      const PinWord lane = PinWord{1} << (kPinLanesShift + pair.lane);
      add_output(pair.positive, lane, kPinLanesOn);
      add_output(pair.negative, lane, kPinLanesOn, true);
    }
    bus_changed(0, true, true);
  }

  void observe(const Span& span) override {
    // While nothing is recorded, only the levels that it leaves matter.
    const bool wanted = wave_.recording_ || span.launch(0) <= wave_.stopped_at_;
    std::vector<PinSample>& samples = wave_.batch_.outputs[camera_];
    for (std::int64_t cycle = wanted ? 0 : span.count - 1; cycle < span.count;
         cycle += kCyclesAtATime) {
      stream_.sample(span, cycle, std::min(kCyclesAtATime, span.count - cycle), samples);
    }
  }

  void input_changed(Time time, int pin, bool level) override {
    wave_.batch_.inputs.push_back({time, first_input_ + pin, level});
  }
  void bus_changed(Time time, bool sclk, bool sdata) override {
    wave_.batch_.inputs.push_back({time, sclk_, sclk});
    wave_.batch_.inputs.push_back({time, sclk_ + 1, sdata});
  }
  void extclk_changed(Time time, Frequency rate) override {
    wave_.batch_.inputs.push_back({time, WaveChange::kNextExtclk, camera_});
    wave_.batch_.extclks.push_back({time, rate});
  }

  const std::string scope;
  CameraSignals signals;

 private:
  int add_pin(std::string_view name, int width = 1) {
    const int signal = wave_.add_signal({width});
    wave_.layout_.names.push_back({{scope}, std::string(name), signal});
    return signal;
  }
  void add_output(std::string_view name, PinWord level, PinWord floating, bool inverted = false) {
    signals.outputs.push_back({add_pin(name), level, floating, inverted});
  }

  Waveform& wave_;
  std::uint32_t camera_;
  PinStream stream_{kAllPins};
  int sclk_ = 0;
  int first_input_ = 0;
};

void check_wave_name(const std::filesystem::path& path) {
  if (extension_of(path) != ".vcd" && extension_of(path) != ".fst") {
    throw InputError({path.string()}, "a waveform's name must end in .vcd or .fst");
  }
}

Waveform::Waveform(const std::filesystem::path& path)
    : file_(path), fst_(extension_of(path) == ".fst") {}

Waveform::~Waveform() = default;

void Waveform::add_sensor(const std::string& scope, Sensor& sensor) {
  batch_.outputs.emplace_back();
  probes_.push_back(std::make_unique<Probe>(*this, scope, sensor.part()));
  sensor.add_observer(*probes_.back());
  sensor.add_listener(*probes_.back());
}

int Waveform::add_signal(WaveLayout::Signal signal) {
  layout_.signals.push_back(signal);
  first_word_.push_back(first_word_.back() + words_for(signal.width));
  return static_cast<int>(layout_.signals.size()) - 1;
}

void Waveform::declare(const std::vector<TracedSignal>& signals) {
  const std::vector<std::string> taken = strings_of(probes_, &Probe::scope);
  for (const TracedSignal& traced : signals) {
    design_signals_.resize(std::max<std::size_t>(design_signals_.size(), traced.id + 1), -1);
    int& signal = design_signals_[traced.id];
    if (signal < 0) signal = add_signal({traced.real ? 64 : traced.width, traced.real});
    std::vector<std::string> scope = traced.scope;
    if (scope.empty() || std::count(taken.begin(), taken.end(), scope.front()) != 0)
      scope.insert(scope.begin(), "design");
    layout_.names.push_back(
        {scope, traced.name + (traced.range.empty() ? "" : " ") + traced.range, signal});
  }
}

// The lowest word comes first.
void Waveform::change(Time time, int id, std::string_view value) {
  const int signal = design_signals_[id];
  int word = first_word_[signal];
  if (layout_.signals[signal].real) {
    const double real = parse_real(value).value_or(NAN);
    std::array<std::uint32_t, 2> words{};
    std::memcpy(words.data(), &real, sizeof real);
    for (const std::uint32_t bits : words) batch_.design.push_back({time, word++, bits});
    return;
  }
  for (; word < first_word_[signal + 1]; ++word) {
    const std::size_t count = std::min<std::size_t>(value.size(), 32);
    std::uint32_t bits = 0;
    for (const char digit : value.substr(value.size() - count)) bits = 2 * bits + (digit & 1);
    batch_.design.push_back({time, word, bits});
    value.remove_suffix(count);
  }
}

void Waveform::start(Time time) {
  if (!std::exchange(recording_, true)) batch_.inputs.push_back({time, WaveChange::kStart});
}

void Waveform::stop(Time time) {
  if (!std::exchange(recording_, false)) return;
  stopped_at_ = time;
  batch_.inputs.push_back({time, WaveChange::kStop});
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
    for (const auto& probe : probes_) cameras.push_back(probe->signals);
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
  batch_.design.reserve(full.design.size());
  for (const auto& samples : full.outputs) batch_.outputs.emplace_back().reserve(samples.size());
  worker_.submit([this, batch = std::move(full)]() mutable { weaver_->weave(batch); });
}

}  // namespace vsensor
