#include <vsensor/lockstep.h>

#include <algorithm>
#include <stdexcept>

#include "models/systemc/image_sensor_state.h"

namespace vsensor {

// Plays each span into the design once the kernel's time has passed it.
class Lockstep::Player : private SensorHost::Player {
 public:
  Player(SensorHost& host, std::function<void(Pins&)> evaluate)
      : host_(host), sensor_(host.sensor()), evaluate_(std::move(evaluate)) {
    wires_.attach(host_.add_player_bus_tap());
    host_.set_player(*this);
    spawn_method("lockstep", {&wake_}, [this] {
      catch_up(host_.kernel().now());
      schedule();
    });
  }

  void add_clock(std::uint8_t& port, Frequency frequency) {
    port = 0;
    clocks_.push_back({&port, EdgeWalker({0, frequency}, 1)});
    next_own_edge_ = std::min(next_own_edge_, clocks_.back().edge.time());
  }
  void add_input(const std::string& pin, const std::uint8_t& port) {
    const int index = sensor_.part().input_index(pin, {});
    inputs_.push_back({&port, index, sensor_.input(index)});
  }
  void sync() { host_.now(); }

 private:
  static constexpr Time kLongestLag = 100 * kMicrosecond;

  struct OwnClock {
    std::uint8_t* port;
    EdgeWalker edge;
  };
  struct DrivenInput {
    const std::uint8_t* port;
    int pin;
    bool level;
  };

  void catch_up(Time until) override {
    for (;;) {
      const Time time = std::min({next_launch_, first_edge_, second_edge_, next_own_edge_});
      if (time > until) return;
      const bool launches = time == next_launch_;
      // Of a cycle whose span is not yet known, or that has turned out to come later.
      const bool begins = launches && played_ == span_.count;
      if (begins && !begin_span(time)) continue;
      if (launches) plan_edges();
      if (move_clocks(time)) evaluate(time);
      if (launches) launch_data(time, begins);
      if (design_drives_news()) pass_inputs(time);
    }
  }

  void resume() override {
    drop_span();
    schedule();
  }

  void drop_span() {
    span_.count = played_ = 0;
    next_launch_ = sensor_.next_launch();
  }

  void schedule() {
    const Time span_end = played_ < span_.count ? span_.launch(span_.count) : next_launch_;
    wake_.notify(host_.kernel().until(std::min(span_end, host_.kernel().now() + kLongestLag)));
  }

  bool begin_span(Time time) {
    if (span_.count > 0) sensor_.consume(span_.count);
    drop_span();
    if (next_launch_ > time) return false;
    const Span before = std::exchange(span_, sensor_.peek());
    // Those who wait for a frame or a line should hear of it now.
    urgent_ = span_.frame_valid != before.frame_valid || (before.line_valid && !span_.line_valid);
    const Pixclk pixclk = (span_.floating & kFloatPixclk) != 0 ? Pixclk::low : span_.pixclk;
    first_half_ = pixclk == Pixclk::rises_first || pixclk == Pixclk::high;
    second_half_ = pixclk == Pixclk::falls_first || pixclk == Pixclk::high;
    const bool dout_driven = (span_.floating & kFloatDout) == 0;
    row_ = dout_driven ? span_.dout() : nullptr;
    if (!dout_driven) span_.steady_dout = 0;
    edge_ = EdgeWalker(span_.clock, 2 * span_.first);
    return true;
  }

  void plan_edges() {
    first_edge_ = next_launch_ + span_.pixclk_delay;
    edge_.next();
    second_edge_ = edge_.time() + span_.pixclk_delay;
    edge_.next();
    next_launch_ = edge_.time();
  }

  // Returns whether any has an edge.
  bool move_clocks(Time time) {
    const bool before = pins_.pixclk;
    if (time == first_edge_) {
      pins_.pixclk = first_half_;
      first_edge_ = kNever;
    } else if (time == second_edge_) {
      pins_.pixclk = second_half_;
      second_edge_ = kNever;
    }
    if (time != next_own_edge_) return pins_.pixclk != before;
    next_own_edge_ = kNever;
    for (OwnClock& clock : clocks_) {
      if (clock.edge.time() == time) {
        *clock.port ^= 1;
        clock.edge.next();
      }
      next_own_edge_ = std::min(next_own_edge_, clock.edge.time());
    }
    return true;
  }

  // DOUT alone needs no evaluation: the design settles its inputs ahead of its next clock edge.
  void launch_data(Time time, bool first) {
    pins_.dout = row_ != nullptr ? row_[played_] : span_.steady_dout;
    ++played_;
    if (!first) return;
    const bool sync = (span_.floating & kFloatSync) == 0;
    pins_.frame_valid = sync && span_.frame_valid;
    pins_.line_valid = sync && span_.line_valid;
    const unsigned signals = span_.signals & ~(span_.floating / kFloatFirstSignal);
    if (const auto pin = sensor_.part().find_output(OutputRole::strobe))
      pins_.strobe = (signals >> *pin & 1) != 0;
    if (const auto pin = sensor_.part().find_output(OutputRole::flash))
      pins_.flash = (signals >> *pin & 1) != 0;
    evaluate(time);
    if (urgent_) {
      sensor_.consume(1);
      drop_span();
    }
  }

  void evaluate(Time time) {
    pins_.time_ps = time;
    evaluate_(pins_);
  }

  bool design_drives_news() const {
    return pins_.sclk_pull != sclk_pull_ || pins_.sdata_pull != sdata_pull_ ||
           std::any_of(inputs_.begin(), inputs_.end(),
                       [](const DrivenInput& input) { return (*input.port != 0) != input.level; });
  }

  void pass_inputs(Time time) {
    sensor_.run_until(time);
    for (DrivenInput& input : inputs_) {
      input.level = *input.port != 0;
      sensor_.set_input(time, input.pin, input.level);
    }
    sclk_pull_ = pins_.sclk_pull;
    sdata_pull_ = pins_.sdata_pull;
    wires_.drive(time, !sclk_pull_, !sdata_pull_);
    drop_span();
    if (std::exchange(pins_.sdata, wires_.sda()) != wires_.sda()) evaluate(time);
  }

  SensorHost& host_;
  Sensor& sensor_;
  std::function<void(Pins&)> evaluate_;
  sc_core::sc_event wake_;
  Pins pins_;

  std::vector<OwnClock> clocks_;
  std::vector<DrivenInput> inputs_;
  I2cWires wires_;
  bool sclk_pull_ = false;
  bool sdata_pull_ = false;

  // The span being played; its count is 0 if there is none.
  Span span_;
  const std::uint16_t* row_ = nullptr;
  std::int64_t played_ = 0;
  bool urgent_ = false;
  bool first_half_ = false;
  bool second_half_ = false;
  EdgeWalker edge_;
  Time next_launch_ = 0;
  Time first_edge_ = kNever;
  Time second_edge_ = kNever;
  Time next_own_edge_ = kNever;
};

namespace {

void require_elaboration() {
  if (sc_core::sc_get_status() > sc_core::SC_BEFORE_END_OF_ELABORATION) {
    throw std::logic_error("a Lockstep and its clocks must be made during elaboration");
  }
}

}  // namespace

Lockstep::Lockstep(ImageSensor& sensor, std::function<void(Pins&)> evaluate) {
  require_elaboration();
  SensorHost& host = ImageSensorState::of(sensor).host;
  if (host.player() != nullptr) {
    throw std::logic_error(std::string(sensor.name()) + " has a Lockstep already");
  }
  player_ = std::make_unique<Player>(host, std::move(evaluate));
}

Lockstep::~Lockstep() = default;

void Lockstep::add_clock(std::uint8_t& port, double hertz) {
  require_elaboration();
  player_->add_clock(port, checked_frequency(hertz, "a Lockstep's clock"));
}

void Lockstep::add_input(const std::string& pin, const std::uint8_t& port) {
  player_->add_input(pin, port);
}

void Lockstep::sync() { player_->sync(); }

}  // namespace vsensor
