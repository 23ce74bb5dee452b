#pragma once

#include <vsensor/image_sensor.h>

#include <optional>

#include "models/systemc/pin_listener.h"
#include "models/systemc/pin_player.h"
#include "models/systemc/tlm_face.h"

namespace vsensor {

// The inside of a sensor's module.
struct ImageSensorState {
  static ImageSensorState& of(ImageSensor& module) { return *module.state_; }

  explicit ImageSensorState(std::unique_ptr<Sensor> core)
      : sensor(std::move(core)), host(*sensor), tlm(host) {}

  std::unique_ptr<Sensor> sensor;
  std::uint64_t seed = 1;
  SensorHost host;
  TlmFace tlm;
  // Made once it is known which ports are bound.
  std::optional<PinPlayer> player;
  std::optional<PinListener> listener;
};

// A user's frequency, to the nearest hertz. Throws InputError, naming `what`.
Frequency checked_frequency(double hertz, const std::string& what);

}  // namespace vsensor
