#include "rtl_cosim/lockstep/lockstep.h"

#include <algorithm>
#include <utility>

#include "bus/i2c/controller.h"
#include "models/core/extclk_follower.h"
#include "rtl_cosim/lockstep/span_feed.h"

namespace vsensor {

class LockstepLoop::Engine {
 public:
  Engine(Sensor& sensor, const Design* design, const DesignRunOptions& options,
         LockstepListener* listener)
      : sensor_(sensor),
        listener_(listener != nullptr ? *listener : nobody_),
        board_(design != nullptr ? std::make_unique<Board>(*design, sensor.diagnostics(),
                                                           sensor.extclk(), options)
                                 : nullptr),
        feed_(sensor, board_.get(), design != nullptr ? &design->wiring() : nullptr, options.seed,
              [this](Time time) { deliver(time); }),
        follower_(sensor) {
    if (design == nullptr) return;
    feed_.schedule().set_timing(design->file().timing);
    makes_extclk_ = design->drives_extclk();
    driven_inputs_ = design->wiring().drives_inputs;
    // So that each is passed on once, whatever its level.
    outputs_.inputs = ~board_->outputs().inputs;
    follow_design();
  }

  bool run(Time limit, bool only_while_busy) {
    stopped_ = false;
    until_idle_ = only_while_busy;
    limit = std::clamp(limit, now_, kNever - 1);
    feed_.restart(now_);
    try {
      if (board_) {
        board_->enter();
        board_->set_extclk(sensor_.extclk());
        follow_design();
        run_with_design(limit);
      } else {
        run_alone(limit);
      }
    } catch (const DesignStopped& stop) {
      end_run(stop.time);
      throw;
    }
    end_run(stopped_ ? now_ : limit);
    return now_ == limit;
  }

  void drive_i2c(bool scl, bool sda) {
    own_scl_ = scl;
    own_sda_ = sda;
    if (board_) board_->enter();
    settle_bus();
  }

  void set_input(int pin, bool level) {
    catch_up();
    sensor_.set_input(now_, pin, level);
    feed_.restart(now_);
    listener_.input_changed(now_, pin, level);
  }

 private:
  friend class LockstepLoop;

  void run_alone(Time limit) {
    while (!stopped_ && feed_.next_launch() <= limit) {
      now_ = std::max(now_, feed_.next_launch());
      if (!feed_.end_piece()) feed_.feed(limit);
    }
    if (stopped_) feed_one_cycle();
  }

  // A run ends with all that is due at its last moment done.
  void feed_one_cycle() {
    if (feed_.next_launch() <= now_) feed_.feed(now_);
  }

  // Ahead of an input. No run has yet brought the very first cycle to the design.
  void catch_up() {
    if (now_ == 0 && board_) feed_one_cycle();
    feed_.catch_up(now_);
  }

  void run_with_design(Time limit) {
    Board& board = *board_;
    PinSchedule& schedule = feed_.schedule();
    for (;;) {
      if (stopped_) limit = now_;
      const Time own = board.next_event();
      Time time = std::min(schedule.next_time(), own);
      if (own - time <= kSameEdge && own <= limit) time = own;
      if (makes_extclk_) time = std::min(time, follower_.deadline());

      if (const Time launch = feed_.next_launch(); launch <= std::min(time, limit)) {
        now_ = std::max(now_, launch);
        if (feed_.end_piece()) continue;
        feed_.feed(limit);
        now_ = std::max(now_, board.now());
      } else if (time <= limit) {
        now_ = std::max(now_, time);
        board.advance(now_, schedule.take(now_, board.pins()));
        if (makes_extclk_ && now_ >= follower_.deadline()) follow_extclk_stop();
      } else {
        return;
      }
      if (board.take_news()) follow_design();
    }
  }

  void end_run(Time time) {
    now_ = time;
    feed_.catch_up(now_);
    if (board_) board_->idle_until(now_);
    deliver(now_);
  }

  void deliver(Time time) {
    if (board_) board_->flush();
    listener_.reached(time);
    // A sink may have run a design of its own.
    if (board_) board_->enter();
  }

  // Passes on what the design has changed.
  void follow_design() {
    const DesignOutputs before = std::exchange(outputs_, board_->outputs());
    if (outputs_.extclk != before.extclk) {
      listener_.extclk_changed(now_, outputs_.extclk);
      if (outputs_.extclk && follower_.rising_edge(now_)) feed_.restart(now_);
    }
    for (std::uint32_t changed = (outputs_.inputs ^ before.inputs) & driven_inputs_; changed != 0;
         changed &= changed - 1) {
      const int pin = __builtin_ctz(changed);
      set_input(pin, ((outputs_.inputs >> pin) & 1) != 0);
    }
    if (outputs_.scl != scl_ || outputs_.sda != sda_) settle_bus();
    if (until_idle_ && !board_->busy()) stopped_ = true;
  }

  void follow_extclk_stop() {
    if (follower_.check_stopped(now_)) feed_.restart(now_);
  }

  void settle_bus() {
    const auto before = std::pair(scl_, sda_);
    catch_up();
    // The sensor answers a change, and the design may answer that. Logic that never settles is
    // left as it stands.
    constexpr int kMostAnswers = 8;
    for (int pass = 0; pass < kMostAnswers; ++pass) {
      DesignOutputs lines{own_scl_, own_sda_ && !sensor_pulls_};
      if (board_) {
        board_->idle_until(now_);
        board_->set_bus(lines.scl, lines.sda);
        lines = board_->outputs();
      }
      if (pass > 0 && lines.scl == scl_ && lines.sda == sda_) break;
      scl_ = lines.scl;
      sda_ = lines.sda;
      sensor_pulls_ = sensor_.bus().sense_i2c(now_, scl_, sda_);
    }
    feed_.restart(now_);
    if (before != std::pair(scl_, sda_)) listener_.bus_changed(now_, scl_, sda_);
  }

  Sensor& sensor_;
  LockstepListener nobody_;
  LockstepListener& listener_;
  std::unique_ptr<Board> board_;
  SpanFeed feed_;
  ExtclkFollower follower_;
  bool makes_extclk_ = false;
  std::uint32_t driven_inputs_ = 0;
  DesignOutputs outputs_;

  Time now_ = 0;
  bool stopped_ = false;
  bool until_idle_ = false;
  bool own_scl_ = true;
  bool own_sda_ = true;
  bool sensor_pulls_ = false;
  bool scl_ = true;
  bool sda_ = true;
};

LockstepLoop::LockstepLoop(Sensor& sensor, const Design* design, const DesignRunOptions& options,
                           LockstepListener* listener)
    : engine_(std::make_unique<Engine>(sensor, design, options, listener)) {}

LockstepLoop::~LockstepLoop() = default;

Time LockstepLoop::now() const { return engine_->now_; }

bool LockstepLoop::run_until(Time time) { return engine_->run(time, false); }

void LockstepLoop::stop() { engine_->stopped_ = true; }

bool LockstepLoop::run_while_busy(Time limit) {
  if (controls() == nullptr) return true;
  if (controls()->busy()) engine_->run(limit, true);
  return !controls()->busy();
}

void LockstepLoop::drive_i2c(bool scl, bool sda) { engine_->drive_i2c(scl, sda); }

bool LockstepLoop::scl() const { return engine_->scl_; }

bool LockstepLoop::sda() const { return engine_->sda_; }

I2cResult LockstepLoop::transfer(I2cTransfer transfer, Frequency clock) {
  const auto reach = [&](Time time) {
    while (now() < time) run_until(time);
  };
  I2cBitController controller(std::move(transfer), now(), clock);
  drive_i2c(true, true);
  while (!controller.done()) {
    reach(controller.next_time());
    controller.step(sda());
    drive_i2c(controller.scl(), controller.sda());
  }
  reach(controller.result().end);
  return controller.result();
}

void LockstepLoop::set_input(int pin, bool level) { engine_->set_input(pin, level); }

void LockstepLoop::set_pin_timing(const PinTiming& timing) {
  engine_->feed_.schedule().set_timing(timing);
}

const PinTiming& LockstepLoop::pin_timing() const { return engine_->feed_.schedule().timing(); }

DesignControls* LockstepLoop::controls() { return engine_->board_.get(); }

}  // namespace vsensor
