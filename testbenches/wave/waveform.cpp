#include "testbenches/wave/waveform.h"

#include <fmt/core.h>

#include <utility>

#include "base/text.h"
#include "testbenches/wave/fst_writer.h"
#include "testbenches/wave/vcd_writer.h"
#include "testbenches/wave/weaver.h"

namespace vsensor {
namespace {

// Enough work to be worth waking the other thread for.
constexpr std::size_t kBatchWork = 32'768;

std::string extension_of(const std::filesystem::path& path) {
  return to_lower(path.extension().string());
}

}  // namespace

void check_wave_name(const std::filesystem::path& path) {
  if (extension_of(path) != ".vcd" && extension_of(path) != ".fst") {
    throw InputError({path.string()}, "a waveform's name must end in .vcd or .fst");
  }
}

Waveform::Waveform(const std::filesystem::path& path, const Part& part)
    : file_(path),
      fst_(extension_of(path) == ".fst"),
      outputs_(static_cast<int>(part.outputs.size())) {
  for (const char* name : {"pixclk", "frame_valid", "line_valid"}) add_pin(name);
  add_pin(fmt::format("dout [{}:0]", part.array.bits - 1), part.array.bits);
  for (const char* name : {"sclk", "sdata", "extclk"}) add_pin(name);
  for (const OutputPin& output : part.outputs) add_pin(std::string(output.name));
  for (const InputPin& input : part.inputs) add_pin(std::string(input.name));
  if (!part.serial_pairs.empty()) {
    lanes_.emplace(part.serial_pairs, static_cast<int>(layout_.signals.size()), batch_.lanes);
    for (const SerialPair& pair : part.serial_pairs) {
      add_pin(std::string(pair.positive));
      add_pin(std::string(pair.negative));
    }
  }
  bus_changed(0, true, true);
}

Waveform::~Waveform() = default;

void Waveform::add_pin(const std::string& name, int width) {
  add_name({{"sensor"}, name, add_signal({width})});
}

int Waveform::add_signal(WaveLayout::Signal signal) {
  layout_.signals.push_back(signal);
  first_word_.push_back(first_word_.back() + words_for(signal.width));
  return static_cast<int>(layout_.signals.size()) - 1;
}

void Waveform::trace(Sensor& sensor) {
  sensor.add_observer(*this);
  sensor.add_listener(*this);
}

void Waveform::observe(const Span& span) {
  const bool wanted = recording_ || span.launch(0) <= stopped_at_;
  const std::uint16_t* dout = (span.floating & kFloatDout) != 0 ? nullptr : span.dout();
  if (lanes_) lanes_->trace(span, wanted ? 0 : span.count - 1, batch_.lanes);
  if (wanted) {
    StoredSpan& stored = batch_.spans.emplace_back(StoredSpan{span, {}});
    if (dout != nullptr) stored.dout.assign(dout, dout + span.count);
    batch_cycles_ += span.count;
    return;
  }
  last_cycle_ = span;
  last_cycle_->first += span.count - 1;
  last_cycle_->count = 1;
  if (dout != nullptr) last_cycle_->steady_dout = dout[span.count - 1];
}

void Waveform::input_changed(Time time, int pin, bool level) {
  batch_.pins.push_back({time, kWaveFirstOutput + outputs_ + pin, level});
}

void Waveform::bus_changed(Time time, bool sclk, bool sdata) {
  batch_.pins.push_back({time, kWaveSclk, sclk});
  batch_.pins.push_back({time, kWaveSdata, sdata});
}

void Waveform::extclk_changed(Time time, Frequency rate) {
  batch_.pins.push_back({time, WaveChange::kNextExtclk});
  batch_.extclks.push_back({time, rate});
}

void Waveform::set_signal(Time time, int signal, const std::uint32_t* value) {
  for (int word = first_word_[signal]; word < first_word_[signal + 1]; ++word) {
    batch_.design.push_back({time, word, *value++});
  }
}

void Waveform::start(Time time) {
  if (std::exchange(recording_, true)) return;
  if (last_cycle_) batch_.spans.push_back({*std::exchange(last_cycle_, std::nullopt), {}});
  batch_.pins.push_back({time, WaveChange::kStart});
}

void Waveform::stop(Time time) {
  if (!std::exchange(recording_, false)) return;
  stopped_at_ = time;
  batch_.pins.push_back({time, WaveChange::kStop});
}

void Waveform::settle(Time time) {
  const std::size_t changes = batch_.pins.size() + batch_.lanes.size() + batch_.design.size();
  if (batch_cycles_ + changes >= kBatchWork) hand_over(time, false);
}

void Waveform::finish(Time time) {
  hand_over(time, true);
  worker_.drain();
  file_.commit();
}

void Waveform::hand_over(Time time, bool last) {
  if (!weaver_ && fst_) {
    auto weaver = std::make_unique<WeaverFor<FstWriter>>(file_, layout_, outputs_);
    weaver->writer().set_snapshot([source = weaver.get()] { return source->snapshot(); });
    weaver_ = std::move(weaver);
  } else if (!weaver_) {
    weaver_ = std::make_unique<WeaverFor<VcdWriter>>(file_, layout_, outputs_);
  }
  // Changes are played between cycles, so they need one to move on while nothing is recorded.
  if (last_cycle_) batch_.spans.push_back({*std::exchange(last_cycle_, std::nullopt), {}});
  batch_.settled = time;
  batch_.last = last;
  const std::size_t design_changes = batch_.design.size();
  worker_.submit([this, batch = std::exchange(batch_, {})]() mutable { weaver_->weave(batch); });
  batch_.design.reserve(design_changes);
  batch_cycles_ = 0;
}

}  // namespace vsensor
