#include "rtl_cosim/lockstep/lockstep.h"

#include <vsensor/lockstep.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "bindings/systemc/image_sensor_state.h"

namespace vsensor {
namespace {

constexpr Time kLongestLag = 100 * kMicrosecond;

// The designs behind all of a program's callbacks, as one. They trail the kernel together.
class CallbackDut final : public Dut {
 public:
  struct Client {
    SensorHost& host;
    std::function<void(Lockstep::Pins&)> evaluate;
    std::uint64_t seed = 1;
    I2cPins& bus_pins = host.add_player_bus_tap();
    Connection connection{~(kPinLanes | kPinFloating)};
    std::vector<std::pair<int, const std::uint8_t*>> inputs;
    std::vector<std::size_t> clocks;
    PinTiming timing;
    Lockstep::Pins pins;
    PinWord word = 0;
    bool sensor_sda = true;
    DutOutputs outputs;
    bool edge = false;
  };

  static std::shared_ptr<CallbackDut> shared() {
    static std::weak_ptr<CallbackDut> existing;
    std::shared_ptr<CallbackDut> dut = existing.lock();
    if (!dut) existing = dut = std::make_shared<CallbackDut>();
    return dut;
  }

  CallbackDut() {
    spawn_method("lockstep", {&wake_}, [this] {
      const Time now = clients.front().host.kernel().now();
      run_until(now);
      wake_at(std::clamp(loop_->next_span(), now + 1, now + kLongestLag));
    });
  }

  void add_clock(Client& client, std::uint8_t& port, Frequency frequency) {
    port = 0;
    client.clocks.push_back(clocks_.size());
    start_clock(clocks_.emplace_back(OwnClock{&port}), frequency, true);
  }

  void run_until(Time time) {
    if (!loop_) start();
    loop_->run_until(time);
  }
  void wake_at(Time time) { wake_.notify(clients.front().host.kernel().until(time)); }

  void apply_timing() {
    for (std::size_t i = 0; loop_ && i < clients.size(); ++i) {
      loop_->stream(i).set_timing(clients[i].timing, clients[i].host.sensor(), clients[i].seed);
    }
  }

  Connection connection(std::size_t camera) const override { return clients[camera].connection; }
  DutOutputs outputs(std::size_t camera) const override { return clients[camera].outputs; }

  void advance(Time time, const PinWord* pins) override {
    now_ = time;
    for (Client& client : clients) {
      client.edge = std::any_of(client.clocks.begin(), client.clocks.end(),
                                [&](std::size_t clock) { return clocks_[clock].next == time; });
    }
    if (time == next_event_) tick_clocks(kNever);
    for (const PinWord changing : {kPinClocks, kAllPins}) {
      for (std::size_t i = 0; i < clients.size(); ++i) {
        Client& client = clients[i];
        const PinWord changed = (pins[i] ^ client.word) & changing;
        if (!std::exchange(client.edge, false) && changed == 0) continue;
        present(client, changed);
        evaluate(client);
      }
    }
  }

  void set_bus(std::size_t camera, bool /*scl*/, bool sda) override {
    Client& client = clients[camera];
    client.sensor_sda = sda;
    client.outputs.sda = sda && !client.pins.sdata_pull;
    if (std::exchange(client.pins.sdata, client.outputs.sda) != client.outputs.sda)
      evaluate(client);
  }

  std::deque<Client> clients;

 private:
  void start() {
    std::vector<LockstepLoop::Camera> cameras;
    for (Client& client : clients) {
      // Its outputs mean nothing until it has been evaluated.
      evaluate(client);
      cameras.push_back({&client.host.sensor(), &client.bus_pins, cameras.size()});
    }
    loop_.emplace(cameras, this);
    apply_timing();
  }

  static void present(Client& client, PinWord changed) {
    const PinWord word = client.word ^= changed;
    Lockstep::Pins& pins = client.pins;
    pins.pixclk = (word & kPinPixclk) != 0;
    pins.dout = word & kPinDout;
    if ((changed & ~(kPinPixclk | kPinDout)) == 0) return;
    pins.frame_valid = (word & kPinFrameValid) != 0;
    pins.line_valid = (word & kPinLineValid) != 0;
    pins.outputs = (word & kPinSignals) >> kPinSignalsShift;
    const auto output = [&](OutputRole role) {
      const std::optional<int> pin = client.host.sensor().part().find_output(role);
      return pin && (pins.outputs >> *pin & 1) != 0;
    };
    pins.strobe = output(OutputRole::strobe);
    pins.flash = output(OutputRole::flash);
    const PinWord driven = (word & kPinLanesOn) != 0 ? kPinLaneData | kPinLaneClock : 0;
    pins.lanes_p = (word & driven) >> kPinLanesShift;
    pins.lanes_n = (~word & driven) >> kPinLanesShift;
  }

  void evaluate(Client& client) {
    client.pins.time_ps = now_;
    client.evaluate(client.pins);
    // One design may be behind several callbacks, so any client's outputs may have changed.
    for (Client& each : clients) {
      DutOutputs outputs{!each.pins.sclk_pull, each.sensor_sda && !each.pins.sdata_pull};
      for (const auto& [pin, port] : each.inputs) outputs.inputs |= (*port != 0 ? 1U : 0U) << pin;
      const DutOutputs before = std::exchange(each.outputs, outputs);
      news_ = news_ || outputs.scl != before.scl || outputs.sda != before.sda ||
              outputs.inputs != before.inputs;
    }
  }

  sc_core::sc_event wake_;
  std::optional<LockstepLoop> loop_;
};

void require_elaboration() {
  if (sc_core::sc_get_status() > sc_core::SC_BEFORE_END_OF_ELABORATION) {
    throw std::logic_error("a Lockstep, its clocks and its pins must be made during elaboration");
  }
}

Time pin_delay(double seconds, double min, const char* what) {
  if (seconds >= min && seconds <= 1e-6) return std::llround(seconds * kSecond);
  throw std::invalid_argument(std::string("a Lockstep's ") + what +
                              " is out of range; the limit is 1 us");
}

}  // namespace

class Lockstep::Player : public SensorHost::Player {
 public:
  Player(ImageSensorState& sensor, std::function<void(Pins&)> evaluate)
      : client(dut->clients.emplace_back(CallbackDut::Client{
            sensor.host, std::move(evaluate), sensor.harness.camera().settings().config.seed})) {
    sensor.host.set_player(*this);
  }

  void catch_up(Time time) override { dut->run_until(time); }
  void resume() override { dut->wake_at(client.host.sensor().next_launch()); }

  std::shared_ptr<CallbackDut> dut = CallbackDut::shared();
  CallbackDut::Client& client;
};

Lockstep::Lockstep(ImageSensor& sensor, std::function<void(Pins&)> evaluate) {
  require_elaboration();
  ImageSensorState& state = ImageSensorState::of(sensor);
  if (state.host.player() != nullptr) {
    throw std::logic_error(std::string(sensor.name()) + " has a Lockstep already");
  }
  player_ = std::make_unique<Player>(state, std::move(evaluate));
}

Lockstep::~Lockstep() = default;

void Lockstep::add_clock(std::uint8_t& port, double hertz) {
  require_elaboration();
  player_->dut->add_clock(player_->client, port, checked_frequency(hertz, "a Lockstep's clock"));
}

void Lockstep::add_input(const std::string& pin, const std::uint8_t& port) {
  const int index = player_->client.host.sensor().part().input_index(pin, {});
  player_->client.inputs.emplace_back(index, &port);
  player_->client.connection.drives_inputs |= 1U << index;
}

void Lockstep::use_serial_lanes() {
  require_elaboration();
  if (player_->client.host.sensor().part().serial_pairs.empty()) {
    throw std::logic_error("the Lockstep's sensor has no serial interface");
  }
  player_->client.connection.takes |= kPinLanes;
}

void Lockstep::set_timing(const Timing& timing) {
  if (sc_core::sc_is_running()) sync();
  player_->client.timing = {static_cast<PinTiming::OutputDelay>(timing.output_delay),
                            pin_delay(timing.skew, -1e-6, "skew"),
                            pin_delay(timing.setup, 0, "setup"), pin_delay(timing.hold, 0, "hold"),
                            pin_delay(timing.jitter, 0, "jitter")};
  player_->dut->apply_timing();
}

void Lockstep::sync() { player_->client.host.now(); }

}  // namespace vsensor
