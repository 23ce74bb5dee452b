#include "rtl_cosim/lockstep/memories.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/hash.h"
#include "rtl_cosim/design/diagnostic_kinds.h"

namespace vsensor {

FrameFeed::FrameFeed(const Design& design, const Wiring::MemoryFeed& feed,
                     const DesignInstance& instance, Diagnostics& diagnostics, Tap& tap)
    : buffer_(*design.file().cameras[feed.camera].output->in),
      diagnostics_(diagnostics),
      tap_(tap),
      unit_bytes_(feed.unit_bytes),
      word_bytes_((design.wiring().memories[feed.memory].data_bits + 7) / 8),
      address_bytes_(design.file().memories[feed.memory].byte_addresses ? 1 : word_bytes_),
      high_first_(feed.high_first),
      data_(instance.port(camera_net(feed.camera, "feed_data"))),
      address_(instance.port<std::uint32_t>(camera_net(feed.camera, "feed_address"))) {
  *instance.port<std::uint32_t>(camera_net(feed.camera, "feed_valid")) = 1;
}

void FrameFeed::take_write(Time time, std::uint64_t word, const std::uint8_t* data,
                           std::uint64_t strobes) {
  for (std::uint64_t i = 0; i < word_bytes_; ++i) {
    const std::uint64_t lane =
        high_first_ ? word_bytes_ - (i / unit_bytes_ + 1) * unit_bytes_ + i % unit_bytes_ : i;
    if ((strobes >> lane & 1) == 0) continue;
    const std::uint64_t byte = word * word_bytes_ + i;
    const auto base = std::find_if(buffer_.bases.rbegin(), buffer_.bases.rend(),
                                   [&](std::uint64_t at) { return at * address_bytes_ <= byte; });
    const bool below = base == buffer_.bases.rend();
    const std::uint64_t offset = below ? 0 : byte - *base * address_bytes_;
    if (below || (buffer_.size != 0 && offset >= buffer_.size * address_bytes_)) {
      if (std::exchange(reported_outside_, true)) continue;
      diagnostics_.report(kMemoryRemark, time,
                          fmt::format("{}: the design writes to 0x{:X}, which is outside the "
                                      "frame's buffer; such writes are not judged",
                                      buffer_.memory, byte / address_bytes_),
                          {}, buffer_.where);
      continue;
    }
    // An address too far off for the tap must not come round to a right one.
    const auto index =
        static_cast<std::uint32_t>(std::min<std::uint64_t>(offset / unit_bytes_, 1U << 26));
    if (index != latest_.index) latest_ = {index};
    latest_.bytes.at(offset % unit_bytes_) = data[lane];
    if (waiting_.empty() || waiting_.back().index != index) waiting_.emplace_back();
    waiting_.back() = latest_;
  }
}

bool FrameFeed::before_evaluation() {
  if (waiting_.empty()) return false;
  *address_ = waiting_.front().index;
  std::copy_n(waiting_.front().bytes.begin(), unit_bytes_, data_);
  return true;
}

bool FrameFeed::after_evaluation(Time time) {
  if (waiting_.empty()) return false;
  tap_.sample(time);
  waiting_.pop_front();
  return !waiting_.empty();
}

Memories::Memories(const Design& design, const DesignInstance& instance, Diagnostics& diagnostics,
                   std::uint64_t seed, const std::function<Tap&(std::size_t)>& tap_of) {
  const Wiring& wiring = design.wiring();
  for (std::size_t i = 0; i < wiring.memories.size(); ++i) {
    ports_.push_back({make_memory({design.file().memories[i], wiring.memories[i],
                                   instance.port<std::uint32_t>(memory_net(i, "in")), diagnostics,
                                   mix(seed + i, 0x3E30)}),
                      instance.port<std::uint32_t>(memory_net(i, "out")),
                      std::vector<std::uint32_t>(wiring.memories[i].out_words)});
    ports_.back().clock = instance.port(memory_net(i, "clock"));
  }
  for (const Wiring::MemoryFeed& wired : wiring.memory_feeds) {
    FrameFeed& feed =
        feeds_.emplace_back(design, wired, instance, diagnostics, tap_of(wired.camera));
    auto& on_write = ports_[wired.memory].memory->on_write;
    on_write = [&feed, other_camera = on_write](auto... write) {
      if (other_camera) other_camera(write...);
      feed.take_write(write...);
    };
  }
}

void Memories::before_evaluation(Time time) {
  if (time != step_) {
    end_last_step();
    for (Port& port : ports_) port.memory->drive_due(time);
    step_ = time;
  }
  for (FrameFeed& feed : feeds_) feed.before_evaluation();
}

void Memories::end_last_step() {
  for (Port& port : ports_) {
    const bool rose =
        port.clock != nullptr && std::exchange(port.settled_clock, *port.clock) < *port.clock;
    const bool changed = !std::equal(port.settled.begin(), port.settled.end(), port.outputs);
    if (!rose && !changed) continue;
    port.memory->end_step(step_, rose, port.settled.data(), changed ? port.outputs : nullptr);
    if (changed) std::copy_n(port.outputs, port.settled.size(), port.settled.begin());
  }
}

Time Memories::drive(Time time, bool& feeding) {
  Time due = kNever;
  for (Port& port : ports_) {
    port.memory->drive_due(time);
    due = std::min(due, port.memory->due());
  }
  for (FrameFeed& feed : feeds_) feeding = feed.before_evaluation() || feeding;
  return due;
}

bool Memories::after_evaluation(Time time) {
  bool again = false;
  for (FrameFeed& feed : feeds_) again = feed.after_evaluation(time) || again;
  return again;
}

void Memories::prepare(abi::ClockRun& run) {
  end_last_step();
  run.memories = this;
  for (std::size_t i = 0; i < ports_.size(); ++i) {
    run.memory_ports.at(i) = ports_[i].memory.get();
    run.settled.at(i) = ports_[i].settled.data();
    run.memory_due = std::min(run.memory_due, ports_[i].memory->due());
  }
}

void Memories::take_back(Time now) {
  step_ = now;
  for (Port& port : ports_) port.settled_clock = port.clock != nullptr ? *port.clock : 0;
}

bool Memories::feed(Time time) {
  const bool again = after_evaluation(time);
  for (FrameFeed& feed : feeds_) feed.before_evaluation();
  return again;
}

void Memories::set_in_reset(bool in_reset) {
  for (Port& port : ports_) port.memory->set_in_reset(in_reset);
}

}  // namespace vsensor
