#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "rtl_cosim/lockstep/pin_word.h"
#include "rtl_cosim/lockstep/step_queue.h"
#include "rtl_cosim/lockstep/tap.h"

namespace vsensor {

// Two clocks that are locked to each other round their edges to picoseconds each in its own way.
// A sensor's edge this little before the design's is the same edge.
inline constexpr Time kSameEdge = 2;

// All that stands on the design's side of the sensor's pins: the design, its clocks, its resets
// and its output tap.
//
// A clock edge is evaluated with the data as it was, and the new data is set afterwards. Unless
// the design reacts to data by itself, that needs no evaluation of its own: Verilator settles
// inputs before it looks for the next edge. So a pixel clock costs two evaluations, not three.
class Board final : public DesignControls {
 public:
  Board(const Design& design, Diagnostics& diagnostics, Frequency extclk,
        const DesignRunOptions& options);

  void set_resets(bool active) override;
  void perform(const DesignStep& step) override;
  void set_ready(const ReadyPattern& pattern) override;
  bool busy() const override { return steps_.busy(); }
  Time last_bus_clock() const override { return last_bus_clock_; }
  void set_tracing(bool on) override;

  // Call before a series of the calls below.
  void enter() { model_.enter(); }
  Time next_event() const { return next_event_; }
  // `time` must not be past next_event().
  void advance(Time time, PinWord pins);
  // Moves the present on, where nothing is due.
  void idle_until(Time time) { now_ = time; }
  PinWord pins() const { return pins_; }
  // What the other devices do to the I2C lines.
  void set_bus(bool scl, bool sda);
  void set_extclk(Frequency frequency);

  // The same as advance() for each of PIXCLK's edges in those cycles of a span, and for the events
  // between them, but faster. It ends early when there is news. Returns how many edges have passed.
  std::int64_t play(const SpanLevels& span, std::int64_t first, std::int64_t cycles,
                    EdgeWalker& edges);

  Time now() const { return now_; }
  DesignOutputs outputs() const;
  // Whether outputs() or busy() may have changed since the last call.
  bool take_news() { return std::exchange(news_, false); }
  bool has_a_batch() const { return tap_ && tap_->has_a_batch(); }
  void flush();

 private:
  struct OwnClock {
    std::uint8_t* level;
    EdgeWalker edges;
    Time next = kNever;
    bool is_extclk = false;
  };

  void start_clock(OwnClock& clock, Frequency frequency);
  bool tick_clocks();
  void tick_alone();
  void play_burst(abi::Burst& burst, EdgeWalker& edges);
  std::int64_t play_among_events(const SpanLevels& span, std::int64_t first, std::int64_t cycles,
                                 EdgeWalker& edges);
  void present(PinWord pins, PinWord changed);
  void evaluate() {
    if (watched_) return evaluate_watched();
    if (const std::uint32_t control = model_.eval(now_); control != control_) notice(control);
  }
  void evaluate_watched();
  void notice(std::uint32_t control);
  void show_bus();
  void run_steps();
  void plan();

  const Design design_;
  Model model_;
  StepQueue steps_;
  std::optional<Tap> tap_;
  I2cChecker* i2c_;
  std::vector<OwnClock> clocks_;
  Frequency extclk_;
  // The level of the clock whose edges the tap samples at, if it is an input of the wrapper.
  const std::uint8_t* tap_clock_ = nullptr;
  std::uint8_t tap_level_ = 0;
  bool tap_clock_is_made_ = false;
  bool tracing_ = false;
  bool watched_ = false;  // Something must be done around each evaluation.
  bool eager_ = false;    // New data is evaluated at once.

  std::uint8_t* pixclk_;
  std::uint8_t* frame_valid_;
  std::uint8_t* line_valid_;
  std::uint16_t* dout_;
  std::uint8_t* signals_;
  std::uint8_t* lane_data_;
  std::uint8_t* lane_clock_;
  std::uint8_t* lanes_on_;
  std::uint8_t* scl_;
  std::uint8_t* sda_;

  Time now_ = 0;
  Time next_event_ = kNever;
  Time next_delay_ = kNever;
  Time last_bus_clock_ = 0;
  PinWord pins_ = 0;
  std::uint32_t control_ = 0;
  bool news_ = true;
  bool steps_due_ = false;
};

}  // namespace vsensor
