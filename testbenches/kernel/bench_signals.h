#pragma once

#include <vsensor/i2c.h>

#include <array>
#include <deque>

#include "models/core/sensor.h"

namespace vsensor {

// An I2C bus of the pins level, with the pulls of the script's controller.
struct BusSignals {
  I2cBus lines{sc_core::sc_gen_unique_name("bus")};
  sc_core::sc_signal<bool>& scl_pull = lines.add_scl_pull();
  sc_core::sc_signal<bool>& sda_pull = lines.add_sda_pull();
};

// Every wire of one camera at the pins level.
struct CameraSignals {
  // Both the scenario and a design may drive these.
  using Shared = sc_core::sc_signal<bool, sc_core::SC_UNCHECKED_WRITERS>;

  CameraSignals(const Sensor& sensor, BusSignals& its_bus)
      : outputs(sensor.part().outputs.size()), bus(its_bus) {
    for (int pin = 0; pin < static_cast<int>(sensor.part().inputs.size()); ++pin) {
      inputs.emplace_back(sc_core::sc_gen_unique_name("input"), sensor.input(pin));
    }
  }

  sc_core::sc_signal<bool> pixclk;
  sc_core::sc_signal<bool> frame_valid;
  sc_core::sc_signal<bool> line_valid;
  sc_core::sc_signal<std::uint32_t> dout;
  std::deque<sc_core::sc_signal<bool>> outputs;  // As Part::outputs.
  std::array<sc_core::sc_signal<bool>, SerialLanes::kLanes + 1> lanes;
  // With the positive half, this tells whether the pairs are driven.
  sc_core::sc_signal<bool> lane_clock_bar;
  std::deque<Shared> inputs;  // As Part::inputs.
  sc_core::sc_signal<bool> extclk;

  BusSignals& bus;
  sc_core::sc_signal<bool>& sensor_sda_pull = bus.lines.add_sda_pull();
  sc_core::sc_signal<bool>& design_scl_pull = bus.lines.add_scl_pull();
  sc_core::sc_signal<bool>& design_sda_pull = bus.lines.add_sda_pull();
};

}  // namespace vsensor
