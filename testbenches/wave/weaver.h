#pragma once

#include <algorithm>
#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "base/output_file.h"
#include "testbenches/wave/batch.h"
#include "testbenches/wave/signals.h"

namespace vsensor {

class WaveWeaver {
 public:
  virtual ~WaveWeaver() = default;
  virtual void weave(WaveBatch& batch) = 0;
};

// Merges the cameras' outputs, their EXTCLKs' edges and every other change into one stream in order
// of time. A template, so that the writer's few instructions a change are inlined.
template <class Writer>
class WeaverFor final : public WaveWeaver {
 public:
  WeaverFor(OutputFile& file, const WaveLayout& layout, const std::vector<CameraSignals>& cameras)
      : layout_(layout), writer_(file, layout) {
    for (const CameraSignals& signals : cameras) tracks_.push_back({signals});
    for (std::size_t i = 0; i < layout.signals.size(); ++i) {
      first_word_.push_back(static_cast<int>(ending_signal_.size()));
      ending_signal_.resize(ending_signal_.size() + words_for(layout.signals[i].width), -1);
      ending_signal_.back() = static_cast<int>(i);
    }
    values_.resize(ending_signal_.size());
  }

  Writer& writer() { return writer_; }

  void weave(WaveBatch& batch) override {
    take(batch);
    play_until(batch.last ? batch.settled : batch.settled - 1);
    if (!batch.last) return;
    now_ = std::max(now_, batch.settled);
    if (start_at_ != kNever) begin_recording();
    if (recording_ || written_ < 0) stamp();
    writer_.finish();
  }

  // Every signal's value, a letter for each bit; a real is its eight bytes.
  std::string snapshot() const {
    std::string text;
    for (std::size_t i = 0; i < layout_.signals.size(); ++i) {
      const std::uint32_t* value = &values_[first_word_[i]];
      const int width = layout_.signals[i].width;
      if (layout_.signals[i].real) {
        text.append(reinterpret_cast<const char*>(value), sizeof(double));
      } else if (!recording_ || floats(static_cast<int>(i))) {
        text.append(width, recording_ ? 'z' : 'x');
      } else {
        for (int bit = width - 1; bit >= 0; --bit) text += "01"[(value[bit / 32] >> bit % 32) & 1];
      }
    }
    return text;
  }

 private:
  static constexpr std::uint32_t kFloatingDout = ~0U;

  struct Track {
    CameraSignals signals;
    std::vector<PinSample> samples{{kNever}};  // Always ends with kNever.
    std::size_t next = 0;
    std::optional<PinWord> pins;
    Clock extclk;
    EdgeWalker extclk_edge;
    Time next_extclk = kNever;

    Time next_time() const { return std::min(next_extclk, samples[next].time); }
  };

  void take(WaveBatch& batch) {
    for (std::size_t i = 0; i < tracks_.size(); ++i) {
      std::vector<PinSample>& samples = tracks_[i].samples;
      samples.erase(samples.begin(), samples.begin() + std::exchange(tracks_[i].next, 0));
      samples.insert(samples.end() - 1, batch.outputs[i].begin(), batch.outputs[i].end());
    }
    extclks_.insert(extclks_.end(), batch.extclks.begin(), batch.extclks.end());
    changes_.erase(changes_.begin(), changes_.begin() + next_change_);
    next_change_ = 0;
    for (const auto* list : {&batch.inputs, &batch.design}) {
      const auto middle = changes_.insert(changes_.end(), list->begin(), list->end());
      std::inplace_merge(changes_.begin(), middle, changes_.end(),
                         [](const WaveChange& a, const WaveChange& b) { return a.time < b.time; });
    }
    find_next_change();
  }

  void play_until(Time end) {
    for (;;) {
      Track* first = &tracks_.front();
      Time until = std::min(end, next_other_ - 1);
      for (std::size_t i = 1; i < tracks_.size(); ++i) {
        Track* later = &tracks_[i];
        if (later->next_time() < first->next_time()) std::swap(first, later);
        until = std::min(until, later->next_time());
      }
      if (first->next_time() <= until) {
        play_track(*first, until);
      } else if (next_other_ <= end) {
        play_other();
      } else {
        return;
      }
    }
  }

  // Nearly all of a waveform's time goes here.
  void play_track(Track& track, Time until) {
    const PinSample* sample = &track.samples[track.next];
    for (;; ++sample) {
      const Time time = sample->time;
      while (track.next_extclk <= std::min(time, until)) {
        now_ = std::max(now_, track.next_extclk);
        set_bit(track.signals.extclk, values_[track.signals.extclk] ^ 1);
        track.extclk_edge.next();
        track.next_extclk = track.extclk_edge.time();
      }
      if (time > until) break;
      now_ = std::max(now_, time);
      set_outputs(track, sample->pins ^ kPinLanesOn);
    }
    track.next = sample - track.samples.data();
  }

  void set_outputs(Track& track, PinWord pins) {
    const PinWord changed = pins ^ track.pins.value_or(~pins);
    track.pins = pins;
    const auto level = [&](PinWord bit, PinWord floating, bool inverted) -> std::uint32_t {
      return (pins & floating) != 0 ? WaveChange::kFloating : ((pins & bit) != 0) != inverted;
    };
    if ((changed & ~(kPinDout | kPinPixclk)) != 0) {
      for (const CameraSignals::Output& output : track.signals.outputs) {
        set_bit(output.signal, level(output.level, output.floating, output.inverted));
      }
    }
    const int dout = track.signals.dout;
    const std::uint32_t value =
        (pins & floating_pins(kFloatDout)) != 0 ? kFloatingDout : pins & kPinDout;
    if (values_[dout] != value) {
      if (stamped()) value == kFloatingDout ? writer_.fill(dout, 'z') : writer_.word(dout, value);
      values_[dout] = value;
    }
    set_bit(track.signals.pixclk, level(kPinPixclk, floating_pins(kFloatPixclk), false));
  }

  void play_other() {
    if (start_at_ < next_other_) {
      begin_recording();
    } else {
      const WaveChange change = changes_[next_change_++];
      now_ = std::max(now_, change.time);
      if (change.word >= 0) {
        set_word(change);
      } else {
        obey(change);
      }
    }
    find_next_change();
  }

  void find_next_change() {
    next_other_ = next_change_ < changes_.size() ? changes_[next_change_].time : kNever;
    // The first values are written once everything at the starting time has been played.
    next_other_ = std::min(next_other_, start_at_ + 1);
  }

  void obey(const WaveChange& order) {
    if (order.word == WaveChange::kNextExtclk) {
      tracks_[order.value].extclk = extclks_.front();
      extclks_.pop_front();
    } else if (order.word == WaveChange::kStart) {
      if (!recording_) start_at_ = now_;
    } else {
      if (start_at_ != kNever) begin_recording();
      if (stamped()) stopped_at_ = now_;
      recording_ = false;
    }
    follow_extclks();
  }

  void follow_extclks() {
    for (Track& track : tracks_) {
      track.next_extclk = kNever;
      if (track.extclk.frequency.stopped()) continue;
      const std::int64_t next = track.extclk.first_edge_after(now_);
      set_bit(track.signals.extclk, static_cast<std::uint32_t>(next & 1));
      if (!recording_) continue;
      track.extclk_edge = EdgeWalker(track.extclk, next);
      track.next_extclk = track.extclk_edge.time();
    }
  }

  void begin_recording() {
    const int count = static_cast<int>(layout_.signals.size());
    // Between two recordings nothing is known.
    if (written_ >= 0 && stopped_at_ < start_at_) {
      for (int i = 0; i < count; ++i) writer_.fill(i, 'x');
    }
    now_ = std::max(now_, start_at_);
    start_at_ = kNever;
    follow_extclks();
    recording_ = true;
    follow_extclks();
    stamp();
    for (int i = 0; i < count; ++i) write(i);
  }

  bool floats(int signal) const {
    const std::uint32_t value = values_[first_word_[signal]];
    if (layout_.signals[signal].width == 1) return value == WaveChange::kFloating;
    return layout_.signals[signal].width < 32 && value == kFloatingDout;
  }

  void write(int signal) {
    const int width = layout_.signals[signal].width;
    const std::uint32_t* value = &values_[first_word_[signal]];
    if (width == 1) {
      writer_.bit(signal, "01z"[*value]);
    } else if (floats(signal)) {
      writer_.fill(signal, 'z');
    } else if (width <= 32) {
      writer_.word(signal, *value);
    } else {
      writer_.words(signal, value);
    }
  }

  void stamp() {
    if (now_ == written_) return;
    writer_.time(now_);
    written_ = now_;
  }
  // Whether to write a change now; if so, its time has been written.
  bool stamped() {
    if (recording_) stamp();
    return recording_;
  }

  // The sensor's signals take a word each, so their two numbers are the same.
  void set_bit(int signal, std::uint32_t level) {
    if (values_[signal] == level) return;
    if (stamped()) writer_.bit(signal, "01z"[level]);
    values_[signal] = level;
  }
  void set_word(const WaveChange& change) {
    const int signal = ending_signal_[change.word];
    if (signal >= 0 && first_word_[signal] == change.word && values_[change.word] == change.value) {
      return;
    }
    const bool wanted = stamped();
    values_[change.word] = change.value;
    if (wanted && signal >= 0) write(signal);
  }

  const WaveLayout& layout_;
  Writer writer_;
  std::vector<int> first_word_;     // By signal.
  std::vector<int> ending_signal_;  // By word: the signal that it is the last of, or -1.
  std::vector<std::uint32_t> values_;
  std::vector<Track> tracks_;
  std::vector<WaveChange> changes_;
  std::size_t next_change_ = 0;
  std::deque<Clock> extclks_;
  Time next_other_ = kNever;
  Time now_ = 0;
  Time written_ = -1;
  Time start_at_ = kNever;
  Time stopped_at_ = 0;
  bool recording_ = false;
};

}  // namespace vsensor
