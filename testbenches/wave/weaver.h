#pragma once

#include <algorithm>
#include <deque>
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

// Turns spans into edges, and merges them with EXTCLK's and with every other change into one
// stream in order of time. A template, so that the writer's few instructions a change are inlined.
template <class Writer>
class WeaverFor final : public WaveWeaver {
 public:
  WeaverFor(OutputFile& file, const WaveLayout& layout, int outputs)
      : layout_(layout), writer_(file, layout), outputs_(outputs) {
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
    for (; !spans_.empty() && play(spans_.front(), batch); spans_.pop_front()) {
    }
    if (!batch.last) return;
    catch_up(batch.settled);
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

  void take(WaveBatch& batch) {
    std::move(batch.spans.begin(), batch.spans.end(), std::back_inserter(spans_));
    extclks_.insert(extclks_.end(), batch.extclks.begin(), batch.extclks.end());
    changes_.erase(changes_.begin(), changes_.begin() + next_change_);
    next_change_ = 0;
    for (const auto* list : {&batch.pins, &batch.lanes, &batch.design}) {
      const auto middle = changes_.insert(changes_.end(), list->begin(), list->end());
      std::inplace_merge(changes_.begin(), middle, changes_.end(),
                         [](const WaveChange& a, const WaveChange& b) { return a.time < b.time; });
    }
    find_next_change();
  }

  // Plays the cycles that nothing more can come between; returns whether that was all of them.
  bool play(StoredSpan& stored, const WaveBatch& batch) {
    Span& span = stored.span;
    const Time end = batch.settled;
    const std::int64_t begun = (span.clock.first_edge_after(end) + 1) / 2 - span.first;
    const std::int64_t cycles = std::min(span.count, batch.last ? begun : begun - 1);
    if (cycles <= 0) return false;
    const std::uint16_t* dout =
        stored.dout.empty() ? nullptr : stored.dout.data() + stored.dout.size() - span.count;

    catch_up(span.launch(0));
    set_levels(span, dout);
    const bool toggles = span.pixclk_runs() && (span.floating & kFloatPixclk) == 0;
    if (toggles || dout != nullptr) {
      const std::uint32_t first_level = span.pixclk == Pixclk::rises_first ? 1 : 0;
      const Time delay = span.pixclk_delay;
      EdgeWalker edge(span.clock, 2 * span.first);
      for (std::int64_t i = 0; i < cycles; ++i) {
        if (dout != nullptr) {
          catch_up(edge.time());
          set_dout(dout[i]);
        }
        for (std::uint32_t half = 0; half < 2; ++half, edge.next()) {
          if (!toggles || edge.time() + delay > end) continue;
          catch_up(edge.time() + delay);
          set_bit(kWavePixclk, first_level ^ half);
        }
      }
    }
    span.first += cycles;
    span.count -= cycles;
    return span.count == 0;
  }

  void set_levels(const Span& span, const std::uint16_t* dout) {
    const auto drive = [&](int signal, int floating, bool level) {
      set_bit(signal, (span.floating & floating) != 0 ? WaveChange::kFloating : (level ? 1 : 0));
    };
    if (!span.pixclk_runs() || (span.floating & kFloatPixclk) != 0) {
      drive(kWavePixclk, kFloatPixclk, span.pixclk == Pixclk::high);
    } else if (span.pixclk_delay > 0 && floats(kWavePixclk)) {
      set_bit(kWavePixclk, span.pixclk == Pixclk::rises_first ? 0 : 1);
    }
    drive(kWaveFrameValid, kFloatSync, span.frame_valid);
    drive(kWaveLineValid, kFloatSync, span.line_valid);
    for (int i = 0; i < outputs_; ++i) {
      drive(kWaveFirstOutput + i, kFloatFirstSignal << i, ((span.signals >> i) & 1) != 0);
    }
    if ((span.floating & kFloatDout) == 0) {
      if (dout == nullptr) set_dout(span.steady_dout);
    } else if (!floats(kWaveDout)) {
      if (stamped()) writer_.fill(kWaveDout, 'z');
      values_[kWaveDout] = kFloatingDout;
    }
  }

  // Plays everything that is not a span's, up to and including `time`.
  void catch_up(Time time) {
    while (true) {
      if (next_extclk_ <= time && next_extclk_ < next_other_) {
        now_ = std::max(now_, next_extclk_);
        set_bit(kWaveExtclk, values_[kWaveExtclk] ^ 1);
        extclk_edge_.next();
        next_extclk_ = extclk_edge_.time();
      } else if (next_other_ <= time) {
        play_other();
      } else {
        break;
      }
    }
    now_ = std::max(now_, time);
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
        obey(change.word);
      }
    }
    find_next_change();
  }

  void find_next_change() {
    next_other_ = next_change_ < changes_.size() ? changes_[next_change_].time : kNever;
    // The first values are written once everything at the starting time has been played.
    next_other_ = std::min(next_other_, start_at_ + 1);
  }

  void obey(std::int32_t order) {
    if (order == WaveChange::kNextExtclk) {
      extclk_ = extclks_.front();
      extclks_.pop_front();
      follow_extclk();
    } else if (order == WaveChange::kStart) {
      if (!recording_) start_at_ = now_;
    } else {
      if (start_at_ != kNever) begin_recording();
      if (stamped()) stopped_at_ = now_;
      recording_ = false;
      next_extclk_ = kNever;
    }
  }

  void follow_extclk() {
    next_extclk_ = kNever;
    if (extclk_.frequency.stopped()) return;
    const std::int64_t next = extclk_.first_edge_after(now_);
    set_bit(kWaveExtclk, static_cast<std::uint32_t>(next & 1));
    if (!recording_) return;
    extclk_edge_ = EdgeWalker(extclk_, next);
    next_extclk_ = extclk_edge_.time();
  }

  void begin_recording() {
    const int count = static_cast<int>(layout_.signals.size());
    // Between two recordings nothing is known.
    if (written_ >= 0 && stopped_at_ < start_at_) {
      for (int i = 0; i < count; ++i) writer_.fill(i, 'x');
    }
    now_ = std::max(now_, start_at_);
    start_at_ = kNever;
    follow_extclk();
    recording_ = true;
    follow_extclk();
    stamp();
    for (int i = 0; i < count; ++i) write(i);
  }

  bool floats(int signal) const {
    const std::uint32_t value = values_[first_word_[signal]];
    if (signal == kWaveDout) return value == kFloatingDout;
    return layout_.signals[signal].width == 1 && value == WaveChange::kFloating;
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
  void set_dout(std::uint32_t value) {
    if (values_[kWaveDout] == value) return;
    if (stamped()) writer_.word(kWaveDout, value);
    values_[kWaveDout] = value;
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
  int outputs_;
  std::vector<int> first_word_;     // By signal.
  std::vector<int> ending_signal_;  // By word: the signal that it is the last of, or -1.
  std::vector<std::uint32_t> values_;
  std::deque<StoredSpan> spans_;
  std::vector<WaveChange> changes_;
  std::size_t next_change_ = 0;
  std::deque<Clock> extclks_;
  Clock extclk_;
  EdgeWalker extclk_edge_;
  Time next_extclk_ = kNever;
  Time next_other_ = kNever;
  Time now_ = 0;
  Time written_ = -1;
  Time start_at_ = kNever;
  Time stopped_at_ = 0;
  bool recording_ = false;
};

}  // namespace vsensor
