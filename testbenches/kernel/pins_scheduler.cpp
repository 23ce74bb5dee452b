// The pins level: everything passes over sc_signals.
#include "models/systemc/pin_listener.h"
#include "models/systemc/pin_player.h"
#include "rtl_cosim/lockstep/board.h"
#include "testbenches/kernel/design_on_pins.h"
#include "testbenches/kernel/kernel_scheduler.h"
#include "testbenches/kernel/levels.h"
#include "testbenches/kernel/pin_receiver.h"

namespace vsensor {
namespace {

// Longer than any usual vertical blanking.
constexpr std::int64_t kLongIdle = 1 << 18;

OutputSignals sensor_outputs(CameraSignals& wires, const Connection& design) {
  OutputSignals signals{&wires.pixclk, &wires.frame_valid, &wires.line_valid, &wires.dout};
  for (auto& output : wires.outputs) signals.signals.push_back(&output);
  if ((design.takes & kPinLanes) == 0) return signals;
  for (std::size_t i = 0; i < wires.lanes.size(); ++i) signals.positive[i] = &wires.lanes[i];
  signals.negative.back() = &wires.lane_clock_bar;
  return signals;
}

InputSignals sensor_inputs(CameraSignals& wires, const Connection& design) {
  InputSignals signals{design.drives_extclk ? &wires.extclk : nullptr,
                       {},
                       &wires.bus.lines.scl(),
                       &wires.bus.lines.sda(),
                       &wires.sensor_sda_pull};
  for (const auto& input : wires.inputs) signals.inputs.push_back(&input);
  return signals;
}

struct CameraOnPins {
  CameraOnPins(Camera& its_camera, SensorHost& host, BusSignals& bus, const Connection& design)
      : camera(its_camera),
        signals(camera.sensor(), bus),
        receiver(signals, camera.frames().meter()),
        player(host, sensor_outputs(signals, design)),
        listener(host, sensor_inputs(signals, design)) {}

  Camera& camera;
  CameraSignals signals;
  PinReceiver receiver;
  PinPlayer player;
  PinListener listener;
};

class PinsScheduler final : public KernelScheduler {
 public:
  PinsScheduler(const sc_core::sc_module_name& name, const std::vector<Camera*>& cameras,
                Board* board)
      : KernelScheduler(name, cameras), board_(board), buses_(cameras.size()) {
    std::vector<CameraSignals*> signals;
    for (Camera* camera : cameras) {
      const std::size_t index = camera->index();
      add_processes(cameras_.emplace_back(*camera, host(index), buses_[camera->bus()],
                                          board ? board->connection(index) : Connection()));
      signals.push_back(&cameras_.back().signals);
    }
    if (board == nullptr) return;
    DesignOnPins& design = design_.emplace(*board, signals);
    spawn_method("design", design.events(),
                 [this, &design] { guarded([&] { design.evaluate(); }); });
  }

  void advance(Time time) override {
    if (design_) {
      for (CameraOnPins& pins : cameras_) {
        board_->set_extclk(pins.camera.index(), pins.camera.sensor().extclk());
      }
      design_->wake();
    }
    KernelScheduler::advance(time);
    if (design_) design_->catch_up();
  }
  Time stride() const override { return 5 * kMillisecond; }

  void set_pin(std::size_t camera, int pin, bool level) override {
    cameras_[camera].signals.inputs[pin].write(level);
    settle();
  }
  void drive_bus(std::size_t bus, bool scl, bool sda) override {
    buses_[bus].scl_pull.write(!scl);
    buses_[bus].sda_pull.write(!sda);
    for (CameraOnPins& pins : cameras_) pins.listener.sense_bus();
    settle();
  }
  bool sda(std::size_t bus) const override { return cameras_[bus].signals.bus.lines.sda().read(); }

  void change_design(const std::function<void()>& change) override {
    if (!design_) return;
    design_->catch_up();
    change();
    design_->wake();
    settle();
  }

 private:
  void add_processes(CameraOnPins& pins) {
    FrameMonitor& frames = pins.camera.frames();
    frames.on_end = [this] { wake(); };
    frames.meter().on_end = [this, &frames](MeasuredFrame& frame) {
      guarded([&] { frames.end(frame); });
    };
    pins.camera.sensor().add_observer(pins.receiver);
    pins.player.on_span = [this, &pins](const Span& span) {
      // Only a design needs the edges of a long exposure, or of a wait for a trigger.
      const bool has_edges = design_ || span.in_frame() || span.count < kLongIdle;
      pins.receiver.begin_span(span, has_edges);
      return has_edges;
    };
    pins.player.on_pixclk = [&pins](bool level) { pins.receiver.on_clock(level); };
    pins.player.has_clocked_processes = board_ != nullptr;
  }

  Board* board_;
  std::deque<BusSignals> buses_;
  std::deque<CameraOnPins> cameras_;
  std::optional<DesignOnPins> design_;
};

}  // namespace

std::unique_ptr<Scheduler> make_pins_scheduler(const std::vector<Camera*>& cameras, Board* board) {
  return std::make_unique<PinsScheduler>("bench", cameras, board);
}

}  // namespace vsensor
