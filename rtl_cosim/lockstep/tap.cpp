#include "rtl_cosim/lockstep/tap.h"

#include <cmath>
#include <utility>

#include "base/hash.h"
#include "rtl_cosim/design/diagnostic_kinds.h"

namespace vsensor {

static_assert(kTapFrameStart == Beat::kFrameStart && kTapLineEnd == Beat::kLineEnd);
static_assert(kTapFrameValid >> 4 == Beat::kFrameStart && kTapLineValid >> 4 == Beat::kLineStart);

Tap::Tap(const Design& design, std::size_t camera, const DesignInstance& instance,
         Diagnostics& diagnostics, const DesignRunOptions& options)
    : port_(instance.port<std::uint32_t>(camera_net(camera, "tap"))),
      ready_(instance.port(camera_net(camera, "ready"))),
      sink_(options.cameras[camera].beats),
      diagnostics_(diagnostics),
      pixels_(design.wiring().cameras[camera].tap->pixels),
      all_lanes_(~0U >> (kMaxTapLanes - pixels_)),
      bytes_(sizeof(std::uint32_t) * (kTapHeaderWords + (pixels_ + 1) / 2)),
      is_axi_(design.file().cameras[camera].output->kind == OutputTap::Kind::axi4s),
      seed_(mix(options.seed + camera, 0x7EAD)),
      beats_(kBatch),
      next_(beats_.data()),
      end_(next_ + kBatch) {
  const OutputTap& output = *design.file().cameras[camera].output;
  plain_ = pixels_ == 1 && !output.frame_valid && !output.line_valid && !is_axi_;
  for (int lane = 0; lane < pixels_; ++lane) {
    pixel_of_lane_.at(lane) = lane / design.tap_format(camera).channels;
  }
  *ready_ = 1;
  if (design.wiring().cameras[camera].tap->has_ready) set_ready({output.ready_share});
}

void Tap::set_ready(const ReadyPattern& pattern) {
  pattern_ = pattern;
  // It stays set, as `ready` may be low now.
  stalls_ = stalls_ || pattern.share < 1 || pattern.stall > 0;
  plain_ = plain_ && !stalls_;
  constexpr double kBeyondChance = 1e-15;
  offers_left_ = is_axi_ && pattern.share < 1
                     ? std::ceil(std::log(kBeyondChance) / std::log(pattern.share))
                     : 0;
}

bool Tap::draw_ready(Time time) { return pattern_.is_ready(seed_, draws_++, time); }

void Tap::prepare(abi::Burst& burst, int first) {
  burst_samples_.resize(kLongestBurst * bytes_ / sizeof(std::uint32_t));
  burst.samples = burst_samples_.data();
  if (!stalls_) return;
  const std::uint64_t draws = draws_;
  burst_ready_[0] = *ready_;
  for (int edge = first, i = 1; edge < burst.edges; edge += 2, ++i) {
    burst_ready_[i] = draw_ready(burst.times[edge]) ? 1 : 0;
  }
  draws_ = draws;
  burst.ready = &burst_ready_[1];
}

void Tap::take_burst(const Time* times, int count) {
  const std::uint32_t* words = burst_samples_.data();
  const std::size_t stride = bytes_ / sizeof *words;
  if (plain_) {
    if (end_ - next_ < count) grow();
    // A local, as a store to a beat could be a store to anything for all that the compiler knows.
    Beat* next = next_;
    for (int i = 0; i < count; ++i, words += stride) {
      if ((words[0] & kTapValid) != 0) *next++ = plain_beat(times[2 * i], words);
    }
    next_ = next;
    return;
  }
  for (int i = 0; i < count; ++i, words += stride) {
    if (stalls_) *ready_ = burst_ready_[i];
    sample_in_full(times[2 * i], words);
  }
  if (stalls_) *ready_ = burst_ready_[count];
  if (stalls_) draws_ += count;
}

void Tap::grow() {
  const std::size_t used = next_ - beats_.data();
  beats_.resize(2 * beats_.size());
  next_ = beats_.data() + used;
  end_ = beats_.data() + beats_.size();
}

void Tap::flush() {
  const std::size_t count = std::exchange(next_, beats_.data()) - beats_.data();
  if (count != 0 && sink_ != nullptr) sink_->take(beats_.data(), count);
}

void Tap::check_held_word(Time time, const std::uint32_t* words) {
  if (in_reset_ || std::memcmp(words, held_.data(), bytes_) == 0) return;
  const std::uint32_t flags = words[0] ^ held_[0];
  const char* fault = "tdata changed";
  if (words[2] != held_[2]) fault = "tkeep changed";
  if ((flags & kTapFrameStart) != 0) fault = "tuser changed";
  if ((flags & kTapLineEnd) != 0) fault = "tlast changed";
  if ((flags & kTapValid) != 0) fault = "tvalid fell";
  diagnostics_.report(kAxiProtocol, time,
                      std::string(fault) +
                          " while the word was waiting for tready; an "
                          "AXI4-Stream source must hold a word until it is taken");
}

void Tap::count_blind_offer(Time time) {
  if (in_reset_ || --offers_left_ > 0) return;
  diagnostics_.report(
      kAxiProtocol, time,
      "tvalid is high only while tready is; an AXI4-Stream source must not wait for "
      "tready, since a sink may wait for tvalid");
}

void Tap::sample_in_full(Time time, const std::uint32_t* words) {
  const std::uint32_t flags = words[0];
  const std::uint32_t risen = flags & ~std::exchange(last_flags_, flags);
  pending_flags_ |= (risen & (kTapFrameValid | kTapLineValid)) >> 4;
  if (holding_) check_held_word(time, words);
  holding_ = false;
  if (*ready_ == 0) {
    pending_flags_ |= Beat::kAfterStall;
    holding_ = is_axi_ && (flags & kTapValid) != 0 && !in_reset_;
    if (!holding_) return;
    std::memcpy(held_.data(), words, bytes_);
    offers_left_ = 0;
    return;
  }
  if ((flags & kTapValid) == 0) return;
  if (offers_left_ > 0) count_blind_offer(time);

  if (end_ - next_ < pixels_) grow();
  pending_flags_ |= flags & kTapFrameStart;
  // Locals, as a store to a beat could be a store to anything for all that the compiler knows.
  Beat* next = next_;
  std::uint8_t pending = pending_flags_;
  const std::uint32_t position = words[1];
  for (std::uint32_t kept = words[2] & all_lanes_; kept != 0; kept &= kept - 1) {
    const int lane = __builtin_ctz(kept);
    const std::uint32_t pair = words[kTapHeaderWords + lane / 2];
    *next++ = {time, position + pixel_of_lane_[lane],
               static_cast<std::uint16_t>(pair >> (lane % 2 * 16)), std::exchange(pending, 0),
               static_cast<std::uint8_t>(lane)};
  }
  next_ = next;
  pending_flags_ = pending;
  if (next_ != beats_.data()) next_[-1].flags |= flags & kTapLineEnd;
}

}  // namespace vsensor
