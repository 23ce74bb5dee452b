#pragma once

#include <vsensor/image_sensor.h>

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <vector>

namespace vsensor {

// A frame as measured on a sensor's outputs, in the terms of report.json.
struct Frame {
  int width = 0;
  int height = 0;
  int bits = 0;
  std::string bayer;  // "GRBG" and so on, or "MONO".
  int pedestal = 0;
  double pixclk_hz = 0;
  std::int64_t line_clocks = 0;
  std::int64_t fv_clocks = 0;
  std::int64_t period_clocks = 0;  // 0 for the first frame after a reset or a standby.
  double start_s = 0;
  double exposure_s = 0;
  bool complete = false;
  // width x height values of DOUT, row after row.
  std::vector<std::uint16_t> pixels;

  std::string checksum() const;
  // A .pgm holds the exact values, and a .png a developed picture. Throws if it cannot.
  void save(const std::filesystem::path& file) const;
};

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
