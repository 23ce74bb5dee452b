#pragma once

#include <algorithm>
#include <deque>
#include <optional>
#include <string>
#include <utility>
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
      const WaveLayout::Signal& signal = layout.signals[i];
      const std::size_t end = signal.word + words_for(signal.width);
      endings_.resize(std::max(endings_.size(), end));
      endings_[end - 1] = {static_cast<int>(i), signal.width};
    }
    values_.resize(endings_.size());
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
      const std::uint32_t* value = &values_[layout_.signals[i].word];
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

  // The signal that a word is the last of. For other words the width is 0.
  struct Ending {
    int signal = 0;
    int width = 0;
  };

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

  // Drops what has been played. The last item only marks the end.
  template <class Item>
  static void refill(std::vector<Item>& queue, std::size_t& next, const std::vector<Item>& more) {
    queue.erase(queue.begin(), queue.begin() + std::exchange(next, 0));
    queue.insert(queue.end() - 1, more.begin(), more.end());
  }

  void take(WaveBatch& batch) {
    for (std::size_t i = 0; i < tracks_.size(); ++i) {
      refill(tracks_[i].samples, tracks_[i].next, batch.outputs[i]);
    }
    extclks_.insert(extclks_.end(), batch.extclks.begin(), batch.extclks.end());
    refill(changes_, next_change_, batch.inputs);
    const auto end = changes_.end() - 1;
    std::inplace_merge(changes_.begin(), end - batch.inputs.size(), end,
                       [](const WaveChange& a, const WaveChange& b) { return a.time < b.time; });
    refill(moments_, next_moment_, batch.moments);
    refill(design_, next_design_, batch.design);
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
    if (dout >= 0 && values_[dout] != value) {
      if (stamped()) value == kFloatingDout ? writer_.fill(dout, 'z') : writer_.word(dout, value);
      values_[dout] = value;
    }
    const int pixclk = track.signals.pixclk;
    if (pixclk >= 0) set_bit(pixclk, level(kPinPixclk, floating_pins(kFloatPixclk), false));
  }

  void play_other() {
    if (start_at_ < next_other_) {
      begin_recording();
    } else if (changes_[next_change_].time > next_other_) {
      play_design(moments_[next_moment_++]);
    } else {
      const WaveChange change = changes_[next_change_++];
      now_ = std::max(now_, change.time);
      if (change.signal >= 0) {
        set_bit(change.signal, change.value);
      } else {
        obey(change);
      }
    }
    find_next_change();
  }

  void play_design(const DesignMoment& moment) {
    now_ = std::max(now_, moment.time);
    const bool wanted = stamped();
    const abi::TraceChange* change = &design_[next_design_];
    const abi::TraceChange* const end = change + moment.changes;
    next_design_ += moment.changes;
    std::uint32_t* const values = values_.data() + layout_.pins;
    const Ending* const endings = endings_.data() + layout_.pins;
    for (; change != end; ++change) {
      const auto [word, value] = *change;
      const auto [signal, width] = endings[word];
      values[word] = value;
      if (!wanted || width == 0) continue;
      if (width == 1) {
        writer_.bit(signal, static_cast<char>('0' + (value & 1)));
      } else if (width <= 32) {
        writer_.word(signal, value);
      } else {
        write(signal);
      }
    }
  }

  void find_next_change() {
    next_other_ = std::min(changes_[next_change_].time, moments_[next_moment_].time);
    // The first values are written once everything at the starting time has been played.
    next_other_ = std::min(next_other_, start_at_ + 1);
  }

  void obey(const WaveChange& order) {
    if (order.signal == WaveChange::kNextExtclk) {
      tracks_[order.value].extclk = extclks_.front();
      extclks_.pop_front();
    } else if (order.signal == WaveChange::kStart) {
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
    const std::uint32_t value = values_[layout_.signals[signal].word];
    if (layout_.signals[signal].width == 1) return value == WaveChange::kFloating;
    return layout_.signals[signal].width < 32 && value == kFloatingDout;
  }

  void write(int signal) {
    const int width = layout_.signals[signal].width;
    const std::uint32_t* value = &values_[layout_.signals[signal].word];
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

  void set_bit(int signal, std::uint32_t level) {
    if (values_[signal] == level) return;
    if (stamped()) writer_.bit(signal, "01z"[level]);
    values_[signal] = level;
  }

  const WaveLayout& layout_;
  Writer writer_;
  // By word.
  std::vector<Ending> endings_;
  std::vector<std::uint32_t> values_;
  std::vector<Track> tracks_;
  std::vector<WaveChange> changes_{{kNever}};
  std::size_t next_change_ = 0;
  std::vector<DesignMoment> moments_{{kNever}};
  std::size_t next_moment_ = 0;
  std::vector<abi::TraceChange> design_{{0, 0}};
  std::size_t next_design_ = 0;
  std::deque<Clock> extclks_;
  Time next_other_ = kNever;
  Time now_ = 0;
  Time written_ = -1;
  Time start_at_ = kNever;
  Time stopped_at_ = 0;
  bool recording_ = false;
};

}  // namespace vsensor
