#pragma once

#include <vector>

#include "rtl_cosim/lockstep/camera_port.h"
#include "rtl_cosim/lockstep/edge_plan.h"
#include "rtl_cosim/lockstep/memories.h"
#include "rtl_cosim/lockstep/step_queue.h"

namespace vsensor {

// All that stands on the design's side of the sensors' pins: the compiled design, its clocks, its
// resets and its output taps.
//
// A clock edge is evaluated with the data as it was, and the new data is set afterwards. Unless
// the design reacts to data by itself, that needs no evaluation of its own: Verilator settles
// inputs before it looks for the next edge. So a pixel clock costs two evaluations, not three.
class Board final : public Dut, private abi::Bench {
 public:
  Board(const Design& design, Diagnostics& diagnostics, const DesignRunOptions& options);

  // These take effect at the time that the design has reached.
  // The resets begin active. Releasing them queues the design file's `start` steps.
  void set_resets(bool active);
  // Queues a step; a `port` step with nothing ahead of it is done at once. Throws InputError.
  void perform(const DesignStep& step);
  // Whether steps are still under way. An AXI write that gets no answer ends with a diagnostic.
  bool busy() const { return steps_.busy(); }
  // In place of the design file's `ready`. Throws InputError if the output has no such port.
  void set_ready(std::size_t camera, const ReadyPattern& pattern);
  void set_tracing(bool on);
  void cross_check() { instance_.cross_check(); }
  const CameraPort& port(std::size_t camera) const {
    return camera == 0 ? first_ : others_[camera - 1];
  }

  Connection connection(std::size_t camera) const override;
  void enter() override { instance_.enter(); }
  void advance(Time time, const PinWord* pins) override;
  std::int64_t play(const SpanLevels& span, std::int64_t first, std::int64_t cycles,
                    EdgeWalker& edges, ExtclkForecast& extclk) override;
  void run_alone(Time end, ExtclkForecast& extclk) override;
  void set_bus(std::size_t camera, bool scl, bool sda) override;
  void set_extclk(std::size_t camera, Frequency frequency) override;
  DutOutputs outputs(std::size_t camera) const override { return port(camera).outputs(); }
  void flush(std::size_t camera) override;

 private:
  CameraPort& own_port(std::size_t camera) { return camera == 0 ? first_ : others_[camera - 1]; }
  // Returns whether `act` returned true for any.
  template <class Act>
  bool for_ports(const Act& act) {
    bool any = act(first_, 0);
    for (std::size_t i = 0; i < others_.size(); ++i) any = act(others_[i], i + 1) || any;
    return any;
  }

  void tick();
  std::int64_t play_among_events(const SpanLevels& span, std::int64_t first, std::int64_t cycles,
                                 EdgeWalker& edges);
  int play_burst(const std::uint16_t* dout, int count, bool launch_level, EdgeWalker& edges);
  void evaluate() {
    if (watched_) return evaluate_watched();
    const std::uint32_t control = instance_.eval(now_);
    if (control != first_.control()) notice(first_, control);
  }
  void evaluate_watched();
  void notice(CameraPort& port, std::uint32_t control);
  void run_steps();
  void plan_events();

  // The loop that is compiled with the design; see board_clock_run.cpp.
  std::int64_t play_in_design(const SpanLevels& span, std::int64_t first, std::int64_t cycles,
                              EdgeWalker& edges, ExtclkForecast& extclk);
  bool can_run_in_design() const { return runs_in_design_ && instance_.timers_are_steady(); }
  EdgePlan::Clock& add_running(EdgePlan::Clock::Kind kind, std::size_t source,
                               const abi::PllClock& state);
  void run_in_design(EdgePlan& plan, abi::ClockRun& run, ExtclkForecast& extclk);
  void notice(Time time, std::uint32_t control) override;
  void launch_first() override { first_.set_data(first_launch_, false); }
  void sample(Time time, const std::uint32_t* tap) override { first_.tap()->sample(time, tap); }
  bool next_ready(Time time) override { return first_.tap()->after_edge(time); }

  const Design design_;
  DesignInstance instance_;
  StepQueue steps_;
  CameraPort first_;  // Apart, since most designs have no other.
  std::vector<CameraPort> others_;
  std::optional<Memories> memories_;
  std::vector<Frequency> extclks_;  // By camera.
  Time next_delay_ = kNever;
  bool tracing_ = false;
  bool watched_ = false;  // Something must be done around each evaluation.
  bool eager_ = false;    // New data is evaluated at once.
  bool steps_due_ = false;
  bool runs_in_design_ = false;
  PinWord first_launch_ = 0;
  std::array<abi::ClockInfo, abi::kMaxSources> clock_info_;
  std::vector<EdgePlan::Clock> running_;
  EdgePlan plan_with_pixclk_;
  EdgePlan plan_alone_;
};

}  // namespace vsensor
