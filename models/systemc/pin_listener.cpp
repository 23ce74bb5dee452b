#include "models/systemc/pin_listener.h"

namespace vsensor {

PinListener::PinListener(SensorHost& host, InputSignals signals)
    : host_(host), in_(std::move(signals)), follower_(host.sensor()) {
  std::vector<const sc_core::sc_event*> changes;
  for (const auto* input : in_.inputs) {
    if (input != nullptr) changes.push_back(&input->value_changed_event());
  }
  changes.push_back(&settled_);
  spawn_method("read_inputs", changes, [this] { read_inputs(); });

  if (in_.sclk != nullptr) {
    spawn_method(
        "read_bus",
        {&in_.sclk->value_changed_event(), &in_.sdata->value_changed_event(), &bus_touched_},
        [this, tap = &host_.add_bus_tap()] {
          in_.sdata_pull->write(
              tap->sense_i2c(host_.kernel().now(), in_.sclk->read(), in_.sdata->read()));
        });
  }
  if (in_.extclk != nullptr) {
    spawn_method("follow_extclk", {&in_.extclk->posedge_event()}, [this] { follow_extclk(); });
    spawn_method("watch_extclk", {&extclk_overdue_}, [this] { watch_extclk(); });
  }
}

void PinListener::read_inputs() {
  const auto sensor = host_.now();
  const Time first_tick = host_.kernel().resolution();
  for (int pin = 0; pin < static_cast<int>(in_.inputs.size()); ++pin) {
    if (in_.inputs[pin] == nullptr || in_.inputs[pin]->read() == sensor->input(pin)) continue;
    const bool level = in_.inputs[pin]->read();
    if (pin != kResetBar || level || sensor.time() > first_tick) {
      sensor->set_input(sensor.time(), pin, level);
    } else if (sensor.time() == 0) {
      // A signal is false until its writer first runs, and that is no reset.
      settled_.notify(host_.kernel().until(first_tick));
    } else {
      sensor->set_input(0, pin, level);
    }
  }
  // A reset lets go of SDATA.
  if (in_.sdata_pull != nullptr && in_.sdata_pull->read()) sense_bus();
}

void PinListener::follow_extclk() {
  if (!in_.extclk->posedge()) return;
  // Not through now(), which would cut the span at every edge.
  const Time time = host_.kernel().now();
  host_.player()->catch_up(time);
  if (!follower_.rising_edge(time)) return;
  host_.player()->resume();
  extclk_overdue_.notify(host_.kernel().until(follower_.deadline()));
}

void PinListener::watch_extclk() {
  if (follower_.deadline() <= host_.kernel().now()) {
    const auto sensor = host_.now();
    follower_.check_stopped(sensor.time());
  }
  if (host_.kernel().reaches(follower_.deadline())) {
    extclk_overdue_.notify(host_.kernel().until(follower_.deadline()));
  }
}

}  // namespace vsensor
