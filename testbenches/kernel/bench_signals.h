#pragma once

#include <vsensor/i2c.h>

#include <array>
#include <deque>

#include "models/core/sensor.h"

namespace vsensor {

// Every wire of the pins level.
struct BenchSignals {
  // Both the scenario and a design may drive these.
  using Shared = sc_core::sc_signal<bool, sc_core::SC_UNCHECKED_WRITERS>;

  explicit BenchSignals(const Sensor& sensor) {
    for (const OutputPin& pin : sensor.part().outputs) {
      outputs.emplace_back(std::string(pin.name).c_str());
    }
    for (const InputPin& pin : sensor.part().inputs) {
      const bool level = sensor.input(static_cast<int>(inputs.size()));
      inputs.emplace_back(std::string(pin.name).c_str(), level);
    }
  }

  sc_core::sc_signal<bool> pixclk{"pixclk"};
  sc_core::sc_signal<bool> frame_valid{"frame_valid"};
  sc_core::sc_signal<bool> line_valid{"line_valid"};
  sc_core::sc_signal<std::uint32_t> dout{"dout"};
  std::deque<sc_core::sc_signal<bool>> outputs;  // As Part::outputs.
  std::array<sc_core::sc_signal<bool>, SerialLanes::kLanes + 1> lanes;
  // With the positive half, this tells whether the pairs are driven.
  sc_core::sc_signal<bool> lane_clock_bar;
  std::deque<Shared> inputs;  // As Part::inputs.
  sc_core::sc_signal<bool> extclk{"extclk"};
  I2cBus bus{"bus"};
  sc_core::sc_signal<bool>& scl_pull = bus.add_scl_pull();
  sc_core::sc_signal<bool>& sda_pull = bus.add_sda_pull();
  sc_core::sc_signal<bool>& sensor_sda_pull = bus.add_sda_pull();
  sc_core::sc_signal<bool>& design_scl_pull = bus.add_scl_pull();
  sc_core::sc_signal<bool>& design_sda_pull = bus.add_sda_pull();
};

}  // namespace vsensor
