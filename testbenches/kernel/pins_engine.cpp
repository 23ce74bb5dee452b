// The pins level: everything passes over sc_signals.

#include <algorithm>

#include "bus/i2c/controller.h"
#include "models/systemc/pin_listener.h"
#include "testbenches/kernel/design_on_pins.h"
#include "testbenches/kernel/kernel_engine.h"
#include "testbenches/kernel/pin_receiver.h"

namespace vsensor {
namespace {

// Longer than any usual vertical blanking.
constexpr std::int64_t kLongIdle = 1 << 18;

OutputSignals sensor_outputs(BenchSignals& wires, const Design* design) {
  OutputSignals signals{&wires.pixclk, &wires.frame_valid, &wires.line_valid, &wires.dout};
  if (design == nullptr) return signals;
  for (auto& output : wires.outputs) signals.signals.push_back(&output);
  const auto& pins = design->file().pins;
  if (std::any_of(pins.begin(), pins.end(), [](const PinMapping& pin) { return pin.serial; })) {
    for (std::size_t i = 0; i < wires.lanes.size(); ++i) {
      signals.serial.positive[i] = &wires.lanes[i];
    }
    signals.serial.negative.back() = &wires.lane_clock_bar;
  }
  return signals;
}

InputSignals sensor_inputs(BenchSignals& wires, const Design* design) {
  InputSignals signals{nullptr, {}, &wires.bus.scl(), &wires.bus.sda(), &wires.sensor_sda_pull};
  if (design != nullptr && design->drives_extclk()) signals.extclk = &wires.extclk;
  for (const auto& input : wires.inputs) signals.inputs.push_back(&input);
  return signals;
}

class PinsEngine final : public KernelEngine {
 public:
  PinsEngine(const sc_core::sc_module_name& name, const EngineSetup& setup)
      : KernelEngine(name, setup.sensor),
        signals_(setup.sensor),
        receiver_(signals_, meter_),
        player_(host(), sensor_outputs(signals_, setup.design)),
        listener_(host(), sensor_inputs(signals_, setup.design)) {
    meter_.on_start = setup.sink.on_start;
    meter_.on_end = [this, on_end = setup.sink.on_end](MeasuredFrame& frame) {
      guarded([&] { on_end(frame); });
      wake();
    };
    setup.sensor.add_observer(receiver_);
    player_.on_span = [this](const Span& span) {
      // Only a design needs the edges of a long exposure, or of a wait for a trigger.
      const bool has_edges = design_ || span.frame_valid || span.count < kLongIdle;
      watch(span);
      receiver_.begin_span(span, has_edges);
      return has_edges;
    };
    player_.on_pixclk = [this](bool level) { receiver_.on_clock(level); };
    player_.has_clocked_processes = setup.design != nullptr;
    if (setup.design == nullptr) return;
    DesignOnPins& design =
        design_.emplace(*setup.design, setup.sensor, setup.design_options, signals_);
    spawn_method("design", design.events(),
                 [this, &design] { guarded([&] { design.evaluate(); }); });
  }

  void advance(Time time) override {
    KernelEngine::advance(time);
    if (design_) design_->catch_up();
  }
  Time stride() const override { return 5 * kMillisecond; }

  I2cResult transfer(const I2cTransfer& transfer, Frequency clock) override {
    I2cBitController controller(transfer, now(), clock);
    while (!controller.done()) {
      host().kernel().wait_until(controller.next_time());
      controller.step(signals_.bus.sda().read());
      signals_.scl_pull.write(!controller.scl());
      signals_.sda_pull.write(!controller.sda());
    }
    advance(now());
    return controller.result();
  }
  void resolve_bus() override {
    listener_.sense_bus();
    settle();
  }
  void set_pin(int pin, bool level) override {
    signals_.inputs[pin].write(level);
    settle();
  }
  void control_design(const std::function<void(DesignControls&)>& action) override {
    if (!design_) return;
    design_->control(action);
    settle();
  }

 private:
  BenchSignals signals_;
  FrameMeter meter_;
  PinReceiver receiver_;
  PinPlayer player_;
  PinListener listener_;
  std::optional<DesignOnPins> design_;
};

}  // namespace

std::unique_ptr<Engine> make_pins_engine(const EngineSetup& setup) {
  claim_kernel();
  return std::make_unique<PinsEngine>("bench", setup);
}

}  // namespace vsensor
