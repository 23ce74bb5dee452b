#pragma once

#include <vector>

#include "models/core/extclk_follower.h"
#include "models/systemc/sensor_host.h"

namespace vsensor {

// Any may be null or left out; the sensor's input then stays as it is.
struct InputSignals {
  const sc_core::sc_signal_in_if<bool>* extclk = nullptr;
  std::vector<const sc_core::sc_signal_in_if<bool>*> inputs;  // As Part::inputs.
  // The resolved bus, and an I2cBus::add_sda_pull(). All three or none.
  const sc_core::sc_signal_in_if<bool>* sclk = nullptr;
  const sc_core::sc_signal_in_if<bool>* sdata = nullptr;
  sc_core::sc_signal_inout_if<bool>* sdata_pull = nullptr;
};

// Passes signals on to a sensor's inputs: their levels at the start, and then each change.
class PinListener {
 public:
  PinListener(SensorHost& host, InputSignals signals);

  // Drives sdata_pull afresh, as is needed after BusPort::hold_sdata_low().
  void sense_bus() { bus_touched_.notify(sc_core::SC_ZERO_TIME); }

  // Takes the inputs' levels now, without waiting for its own process to run.
  void read_inputs();

 private:
  void follow_extclk();
  void watch_extclk();

  SensorHost& host_;
  InputSignals in_;
  ExtclkFollower follower_;
  sc_core::sc_event settled_;
  sc_core::sc_event bus_touched_;
  sc_core::sc_event extclk_overdue_;
};

}  // namespace vsensor
