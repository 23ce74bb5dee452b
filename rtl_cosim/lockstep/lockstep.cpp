#include "rtl_cosim/lockstep/lockstep.h"

#include <algorithm>

namespace vsensor {

template <class Act>
void LockstepLoop::with_extclk_forecast(const Act& act) {
  Port& port = ports_[0];
  ExtclkForecast extclk = port.follower.forecast(port.outputs.extclk);
  act(extclk);
  port.follower.catch_up(extclk);
  port.outputs.extclk = extclk.high;
}

LockstepLoop::LockstepLoop(const std::vector<Camera>& cameras, Dut* dut)
    : dut_(dut), buses_(cameras.size()), pins_(cameras.size()) {
  ports_.reserve(cameras.size());
  for (const Camera& camera : cameras) {
    const std::size_t index = ports_.size();
    Port& port =
        ports_.emplace_back(camera, dut != nullptr ? dut->connection(index) : Connection());
    buses_.at(camera.bus).wires.attach(*camera.bus_pins);
    // So that each is passed on once, whatever its level.
    if (dut != nullptr) port.outputs.inputs = ~dut->outputs(index).inputs;
  }
  if (dut == nullptr) return;
  // Each edge of another camera needs the loop.
  if (ports_.size() == 1) {
    ports_[0].feed.play_burst = [this](auto&&... burst) {
      std::int64_t edges = 0;
      with_extclk_forecast([&](ExtclkForecast& extclk) { edges = dut_->play(burst..., extclk); });
      return edges;
    };
  }
  follow_design();
}

void LockstepLoop::run_until(Time time) {
  stopped_ = false;
  time = std::clamp(time, now_, kNever - 1);
  for (Port& port : ports_) port.feed.restart(now_);
  try {
    if (dut_ != nullptr) {
      dut_->enter();
      for (std::size_t i = 0; i < ports_.size(); ++i) {
        dut_->set_extclk(i, ports_[i].sensor.extclk());
      }
      follow_design();
    }
    run(time);
  } catch (const DesignStopped& stop) {
    end_run(stop.time);
    throw;
  }
  end_run(stopped_ ? now_ : time);
}

void LockstepLoop::run(Time limit) {
  for (;;) {
    if (stopped_) limit = now_;
    Time time = kNever;
    Time overdue = kNever;
    std::size_t first = 0;
    for (std::size_t i = 0; i < ports_.size(); ++i) {
      Port& port = ports_[i];
      time = std::min(time, port.feed.stream().next_time());
      overdue = std::min(overdue, port.follower.deadline());
      if (port.feed.next_launch() < ports_[first].feed.next_launch()) first = i;
    }
    const Time own = dut_ != nullptr ? dut_->next_event() : kNever;
    const Time quiet_until = std::min({time, ports_[first].feed.next_launch(), limit + 1});
    // Even past the limit: the two edges then wait for the next run together.
    if (own - time <= kSameEdge) time = own;
    time = std::min(time, overdue);

    if (ports_[first].feed.next_launch() <= std::min(time, limit)) {
      feed(first, limit);
    } else if (time > limit) {
      return;
    } else if (!run_design_alone(quiet_until)) {
      now_ = std::max(now_, time);
      for (std::size_t i = 0; i < ports_.size(); ++i) pins_[i] = stream(i).take(now_);
      dut_->advance(now_, pins_.data());
      for (std::size_t i = 0; now_ >= overdue && i < ports_.size(); ++i) {
        if (ports_[i].follower.check_stopped(now_)) ports_[i].feed.restart(now_);
      }
    }
    if (dut_ != nullptr && dut_->take_news()) follow_design();
  }
}

// Returns whether it has moved on.
bool LockstepLoop::run_design_alone(Time end) {
  // For a few edges, handing the clocks over costs more than it saves.
  constexpr Time kMinRun = 100 * kNanosecond;
  const Time next = dut_->next_event();
  if (ports_.size() > 1 || next <= now_ || end - next < kMinRun) return false;
  with_extclk_forecast([&](ExtclkForecast& extclk) { dut_->run_alone(end, extclk); });
  now_ = std::max(now_, dut_->now());
  return now_ >= next;
}

void LockstepLoop::feed(std::size_t camera, Time limit) {
  SpanFeed& feed = ports_[camera].feed;
  now_ = std::max(now_, feed.next_launch());
  if (feed.end_piece()) return flush(camera);
  feed.short_pieces = dut_ != nullptr && dut_->next_event() != kNever;
  feed.feed(limit);
  if (dut_ != nullptr) now_ = std::max(now_, dut_->now());
}

void LockstepLoop::end_run(Time time) {
  now_ = time;
  next_span_ = kNever;
  if (dut_ != nullptr) dut_->idle_until(now_);
  for (std::size_t i = 0; i < ports_.size(); ++i) {
    next_span_ = std::min(next_span_, ports_[i].feed.span_end());
    ports_[i].feed.catch_up(now_);
    flush(i);
  }
}

void LockstepLoop::flush(std::size_t camera) {
  if (dut_ != nullptr) dut_->flush(camera);
}

// Ahead of an input. No run has yet brought the very first cycle to the design.
void LockstepLoop::catch_up(Port& port) {
  if (now_ == 0 && dut_ != nullptr && port.feed.next_launch() == 0) port.feed.feed(0);
  port.feed.catch_up(now_);
}

void LockstepLoop::set_input(std::size_t camera, int pin, bool level) {
  Port& port = ports_[camera];
  catch_up(port);
  port.sensor.set_input(now_, pin, level);
  port.feed.restart(now_);
}

void LockstepLoop::drive_bus(std::size_t bus, bool scl, bool sda) {
  buses_[bus].own_scl = scl;
  buses_[bus].own_sda = sda;
  if (dut_ != nullptr) dut_->enter();
  settle_bus(bus);
}

// Passes on what the design has changed.
void LockstepLoop::follow_design() {
  for (std::size_t i = 0; i < ports_.size(); ++i) {
    Port& port = ports_[i];
    const DutOutputs now = dut_->outputs(i);
    const DutOutputs before = std::exchange(port.outputs, now);
    if (now.extclk && !before.extclk && port.follower.rising_edge(now_)) port.feed.restart(now_);
    for (std::uint32_t changed = (now.inputs ^ before.inputs) & port.connection.drives_inputs;
         changed != 0; changed &= changed - 1) {
      const int pin = __builtin_ctz(changed);
      set_input(i, pin, (now.inputs >> pin & 1) != 0);
    }
    if (now.scl != before.scl || now.sda != before.sda) settle_bus(port.bus);
  }
}

void LockstepLoop::settle_bus(std::size_t index) {
  Bus& bus = buses_[index];
  for (Port& port : ports_) {
    if (port.bus == index) catch_up(port);
  }
  // The sensors answer a change, and the design may answer that. Logic that never settles is left
  // as it stands.
  constexpr int kMaxAnswers = 8;
  for (int pass = 0; pass < kMaxAnswers; ++pass) {
    const bool pulled = bus.wires.pulled();
    bool scl = bus.own_scl;
    bool sda = bus.own_sda;
    for (std::size_t i = 0; dut_ != nullptr && i < ports_.size(); ++i) {
      if (ports_[i].bus != index) continue;
      dut_->idle_until(now_);
      dut_->set_bus(i, bus.own_scl, bus.own_sda && !pulled);
      const DutOutputs lines = dut_->outputs(i);
      scl = (ports_[i].outputs.scl = lines.scl) && scl;
      sda = (ports_[i].outputs.sda = lines.sda) && sda;
    }
    bus.wires.drive(now_, scl, sda);
    if (bus.wires.pulled() == pulled) break;
  }
  for (Port& port : ports_) {
    if (port.bus == index) port.feed.restart(now_);
  }
}

}  // namespace vsensor
