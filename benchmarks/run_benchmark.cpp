// The tlm and pins levels and the waveform writers, on default MT9T031 frames with noise on.

#include <fmt/core.h>

#include <stdexcept>

#include "base/tests/support/support.h"
#include "benchmarks/baselines.h"
#include "benchmarks/ratio.h"
#include "bus/systemc/kernel.h"
#include "testbenches/run/run.h"

namespace vsensor::benchmarks {
namespace {

// The data sheet's default frame, in pixel clocks.
struct DefaultFrame {
  static constexpr int kWidth = 2048;
  static constexpr int kHeight = 1536;
  static constexpr int kLead = 369;
  static constexpr int kRow = 2559;
  static constexpr int kRows = 1562;
  static constexpr double kClocks = double{kRow} * kRows;
};

// The first frame after a restart is shown and not masked, so no clock that counts is an idle one.
RunResult run_frames(const std::string& level, int frames, const RunOptions& options) {
  ScenarioRequest request;
  request.text = fmt::format(
      "{{sensor: mt9t031, level: {}, steps: [write: [read_mode_2, 0x2001], "
      "write: [frame_restart, 1], capture: {}]}}",
      level, frames);
  RunResult result = run_scenario(load_scenario(request), options);
  if (!result.passed()) throw std::runtime_error(result.failures.front().message);
  return result;
}

double level_rate(const std::string& level, int frames, const std::string& wave = "") {
  const testing::Scratch folder;
  RunOptions options;
  if (!wave.empty()) options.wave = folder.path() / wave;
  return rate_in_child([&] {
    const RunResult result = run_frames(level, frames, options);
    return to_seconds(result.simulated) * result.extclk.hertz();
  });
}

// The usual sensor model, but with a ready row, and a receiver that keeps the frame as ours does.
class ClockedThread : public sc_core::sc_module {
 public:
  SC_HAS_PROCESS(ClockedThread);
  explicit ClockedThread(const sc_core::sc_module_name& name) : sc_core::sc_module(name) {
    for (std::size_t x = 0; x < row_.size(); ++x) row_[x] = x * 389 % 1024;
    SC_THREAD(send);
    sensitive << pixclk_.posedge_event();
    SC_METHOD(receive);
    sensitive << pixclk_.negedge_event();
  }

 private:
  void send() {
    for (int row = 0; row < DefaultFrame::kRows; ++row) {
      for (int clock = 0; clock < DefaultFrame::kRow; ++clock) {
        wait();
        const int x = clock - DefaultFrame::kLead;
        const bool active = row < DefaultFrame::kHeight && x >= 0 && x < DefaultFrame::kWidth;
        frame_valid_.write(row < DefaultFrame::kHeight);
        line_valid_.write(active);
        dout_.write(active ? row_[x] : 0);
      }
    }
    sc_core::sc_pause();
  }
  void receive() {
    if (frame_valid_.read() && line_valid_.read()) frame_.push_back(dout_.read());
  }

  sc_core::sc_clock pixclk_{"pixclk", 20'834, sc_core::SC_PS};
  sc_core::sc_signal<bool> frame_valid_{"frame_valid"};
  sc_core::sc_signal<bool> line_valid_{"line_valid"};
  sc_core::sc_signal<std::uint32_t> dout_{"dout"};
  std::array<std::uint16_t, DefaultFrame::kWidth> row_{};
  std::vector<std::uint16_t> frame_;
};

double clocked_thread_rate() {
  return rate_in_child([] {
    const ClockedThread sensor("sensor");
    sc_core::sc_start();
    return DefaultFrame::kClocks;
  });
}

// What the kernel allows any model: a method that wakes itself for each edge and writes two
// signals.
double bare_method_rate() {
  return rate_in_child([] {
    sc_core::sc_signal<bool> pixclk("pixclk");
    sc_core::sc_signal<std::uint32_t> dout("dout");
    sc_core::sc_event edge;
    const sc_core::sc_time half_period(10'417, sc_core::SC_PS);
    spawn_method("toggle", {&edge}, [&] {
      if (!pixclk.read()) dout.write(dout.read() + 1);
      pixclk.write(!pixclk.read());
      edge.notify(half_period);
    });
    sc_core::sc_start(2 * DefaultFrame::kClocks * half_period);
    return DefaultFrame::kClocks;
  });
}

double verilator_fst_rate() {
  static const testing::Scratch folder;
  const auto run = [](const std::vector<std::string>& command) {
    const ProcessResult result = folder.run(command);
    if (result.status != 0) throw std::runtime_error(result.out + result.err);
  };
  if (!std::filesystem::exists(folder.path() / "frame_0000.pgm")) {
    const std::string sources = testing::source_path("benchmarks/fst_baseline/");
    run({"verilator", "--cc", "--exe", "--build", "-O3", "--trace-fst", "-MAKEFLAGS",
         "OPT_FAST=-O2 OPT_GLOBAL=-O2", sources + "pins.v", sources + "main.cpp"});
    run_frames("lockstep", 1, {folder.path()});
  }
  return rate_of([&] {
    run({"obj_dir/Vpins", "frame_0000.pgm", "pins.fst"});
    return DefaultFrame::kClocks;
  });
}

double tlm_rate() { return level_rate("tlm", 60); }
double pins_rate() { return level_rate("pins", 2); }
double vcd_rate() { return level_rate("lockstep", 1, "pins.vcd"); }
double fst_rate() { return level_rate("lockstep", 1, "pins.fst"); }

double sc_trace_rate() {
  const testing::Scratch folder;
  return usual_way_rate(folder.path() / "pins");
}

// Small frames, each after a write, with the scenario read and the report written.
double step_rate(int frames) {
  const testing::Scratch folder;
  ScenarioRequest request;
  std::string text = "sensor: mt9t031\nsteps:\n- write: [row_size, 31, 31]\n- write: [9, 8]\n";
  for (int i = 0; i < frames; ++i) text += "- write: [global_gain, 9]\n- capture: 1\n";
  request.text = text;
  return rate_of([&] {
    return run_scenario(load_scenario(request), {folder.path(), {}, Images::none}).frames.size();
  });
}

const bool kTlmLevel = add_ratio("tlm/bare_loop", 10, tlm_rate, [] { return bare_loop_rate(); });
const bool kPinsLevel = add_ratio("pins/sc_thread", 3, pins_rate, clocked_thread_rate);
// The most that the row above can reach.
const bool kKernelLimit =
    add_ratio("bare_sc_method/sc_thread", 3, bare_method_rate, clocked_thread_rate);
const bool kVcdToScTrace = add_ratio("vcd/sc_trace", 10, vcd_rate, sc_trace_rate);
const bool kVcdToLoop = add_ratio("vcd/bare_loop", 0.2, vcd_rate, [] { return bare_loop_rate(); });
const bool kFstWriter = add_ratio("fst/verilator_fst", 1, fst_rate, verilator_fst_rate);
const bool kLongScenario = add_ratio(
    "steps_20000/steps_2000", 0.9, [] { return step_rate(10'000); },
    [] { return step_rate(1'000); });

}  // namespace
}  // namespace vsensor::benchmarks
