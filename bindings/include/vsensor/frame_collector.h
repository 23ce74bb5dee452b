#pragma once

#include <vsensor/image_sensor.h>

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <vector>

namespace vsensor {

// Collects a sensor's frames, whichever of its outputs are bound. The sensor must outlive it.
class FrameCollector {
 public:
  explicit FrameCollector(ImageSensor& sensor);
  ~FrameCollector();

  // Waits, in one thread at a time, for the end of the next frame whose FV rises from now on.
  // After `limit` it reports why none came, as an error of type /vsensor/no-frame, which by
  // default throws; otherwise it returns an empty frame.
  Frame next(const sc_core::sc_time& limit = sc_core::sc_time(1, sc_core::SC_SEC));

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace vsensor
