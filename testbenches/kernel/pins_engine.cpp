// The pins level: everything passes over sc_signals.

#include <vsensor/i2c.h>

#include "bus/i2c/controller.h"
#include "models/systemc/pin_listener.h"
#include "testbenches/kernel/kernel_engine.h"
#include "testbenches/kernel/pin_receiver.h"

namespace vsensor {
namespace {

// Longer than any usual vertical blanking.
constexpr std::int64_t kLongIdle = 1 << 18;

class PinsEngine final : public KernelEngine {
 public:
  PinsEngine(const sc_core::sc_module_name& name, Sensor& sensor, const FrameSink& sink)
      : KernelEngine(name, sensor),
        receiver_(video_, meter_),
        player_(host(), output_signals()),
        listener_(host(), input_signals()) {
    meter_.on_start = sink.on_start;
    meter_.on_end = [this, on_end = sink.on_end](MeasuredFrame& frame) {
      guarded([&] { on_end(frame); });
      wake();
    };
    sensor.add_observer(receiver_);
    player_.on_span = [this](const Span& span) {
      // Nobody needs the edges of a long exposure or of a wait for a trigger.
      const bool has_edges = span.frame_valid || span.count < kLongIdle;
      watch(span);
      receiver_.begin_span(span, has_edges);
      return has_edges;
    };
  }

  Time stride() const override { return 5 * kMillisecond; }

  I2cResult transfer(const I2cTransfer& transfer, Frequency clock) override {
    I2cBitController controller(transfer, now(), clock);
    while (!controller.done()) {
      host().kernel().wait_until(controller.next_time());
      controller.step(bus_.sda().read());
      scl_pull_.write(!controller.scl());
      sda_pull_.write(!controller.sda());
    }
    settle();
    return controller.result();
  }
  void resolve_bus() override {
    listener_.sense_bus();
    settle();
  }
  void set_pin(int pin, bool level) override {
    inputs_[pin].write(level);
    settle();
  }

 private:
  OutputSignals output_signals() {
    return {&video_.pixclk, &video_.frame_valid, &video_.line_valid, &video_.dout};
  }

  InputSignals input_signals() {
    const Sensor& sensor = host().sensor();
    InputSignals signals{nullptr, {}, &bus_.scl(), &bus_.sda(), &sensor_pull_};
    for (const InputPin& pin : sensor.part().inputs) {
      const bool level = sensor.input(static_cast<int>(inputs_.size()));
      signals.inputs.push_back(&inputs_.emplace_back(std::string(pin.name).c_str(), level));
    }
    return signals;
  }

  VideoSignals video_;
  std::deque<sc_core::sc_signal<bool, sc_core::SC_UNCHECKED_WRITERS>> inputs_;
  I2cBus bus_{"bus"};
  sc_core::sc_signal<bool>& scl_pull_ = bus_.add_scl_pull();
  sc_core::sc_signal<bool>& sda_pull_ = bus_.add_sda_pull();
  sc_core::sc_signal<bool>& sensor_pull_ = bus_.add_sda_pull();
  FrameMeter meter_;
  PinReceiver receiver_;
  PinPlayer player_;
  PinListener listener_;
};

}  // namespace

std::unique_ptr<Engine> make_pins_engine(Sensor& sensor, const FrameSink& sink) {
  claim_kernel();
  return std::make_unique<PinsEngine>("bench", sensor, sink);
}

}  // namespace vsensor
