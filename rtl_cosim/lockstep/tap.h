#pragma once

#include <array>
#include <cstring>
#include <vector>

#include "rtl_cosim/build/wiring.h"
#include "rtl_cosim/design/ready_pattern.h"
#include "rtl_cosim/lockstep/design_instance.h"

namespace vsensor {

// In cycles: its samples and times stay in the processor's first cache.
inline constexpr int kLongestBurst = 256;

// Samples the design's output port into beats, and plays the sink's side of a handshake.
class Tap {
 public:
  // Flags, position, kept pixels and up to 32 pixels; see wiring.h.
  using Words = std::array<std::uint32_t, kTapHeaderWords + 16>;

  Tap(const Design& design, std::size_t camera, const DesignInstance& instance,
      Diagnostics& diagnostics, const DesignRunOptions& options);

  // Holds from the next edge of the tap's clock.
  void set_ready(const ReadyPattern& pattern);

  // Call just before the clock's edge, and after_edge() once the design has seen it. That
  // returns whether `ready` has changed.
  void sample(Time time) { sample(time, port_); }
  void sample(Time time, const std::uint32_t* words) {
    if (!plain_) return sample_in_full(time, words);
    if ((words[0] & kTapValid) == 0) return;
    if (next_ == end_) grow();
    *next_++ = plain_beat(time, words);
  }
  bool stalls() const { return stalls_; }
  bool after_edge(Time time) {
    if (!stalls_) return false;
    const std::uint8_t before = *ready_;
    *ready_ = draw_ready(time) ? 1 : 0;
    return *ready_ != before;
  }
  // For a clock that the design makes, whose edge is known only when it has passed.
  void snapshot() { std::memcpy(snapshot_.data(), port_, bytes_); }
  void sample_snapshot(Time time) { sample(time, snapshot_.data()); }

  // For a burst of up to kLongestBurst cycles: gives it somewhere to sample to, and `ready`.
  // The tap's clock is every second edge of it, from edge `first`.
  void prepare(abi::Burst& burst, int first);
  // Takes those samples, which were made at times[0], times[2] and so on.
  void take_burst(const Time* times, int count);

  // In reset a design may withdraw a word.
  void set_in_reset(bool in_reset) { in_reset_ = in_reset; }
  void flush();

 private:
  static constexpr std::ptrdiff_t kBatch = 4096;

  static Beat plain_beat(Time time, const std::uint32_t* words) {
    return {time, words[1], static_cast<std::uint16_t>(words[kTapHeaderWords]),
            static_cast<std::uint8_t>(words[0] & (kTapFrameStart | kTapLineEnd)), 0};
  }
  void sample_in_full(Time time, const std::uint32_t* words);
  void check_held_word(Time time, const std::uint32_t* words);
  void count_blind_offer(Time time);
  void grow();
  bool draw_ready(Time time);

  const std::uint32_t* port_;
  std::uint8_t* ready_;
  BeatSink* sink_;
  Diagnostics& diagnostics_;
  int pixels_;
  std::uint32_t all_lanes_;
  std::array<std::uint8_t, kMaxTapLanes> pixel_of_lane_{};
  std::size_t bytes_;
  bool is_axi_;
  bool stalls_ = false;
  bool plain_ = false;  // One pixel a word, with no levels to follow and no handshake.
  std::uint64_t seed_;
  ReadyPattern pattern_;
  std::uint64_t draws_ = 0;

  std::vector<Beat> beats_;
  Beat* next_;
  Beat* end_;
  std::uint32_t last_flags_ = 0;
  std::uint8_t pending_flags_ = 0;
  bool in_reset_ = false;
  bool holding_ = false;
  // How many more words may be taken with none seen waiting, before chance is ruled out. 0 once
  // one has waited.
  double offers_left_ = 0;
  Words held_{};
  Words snapshot_{};
  std::vector<std::uint32_t> burst_samples_;
  std::array<std::uint8_t, kLongestBurst + 1>
      burst_ready_{};  // At each sample, and after the last.
};

}  // namespace vsensor
