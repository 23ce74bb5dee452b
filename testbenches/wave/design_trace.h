#pragma once

#include <vector>

#include "rtl_cosim/lockstep/trace_sink.h"
#include "testbenches/wave/waveform.h"

namespace vsensor {

// Puts a design's own signals in the sensor's waveform.
class DesignTrace final : public TraceSink {
 public:
  explicit DesignTrace(Waveform& waveform) : waveform_(waveform) {}

  void declare(const std::vector<TracedSignal>& signals) override;
  void change(Time time, int id, std::string_view value) override;

 private:
  struct Target {
    int signal = -1;
    bool real = false;
  };

  Waveform& waveform_;
  std::vector<Target> targets_;  // By id.
  std::vector<std::uint32_t> words_;
};

}  // namespace vsensor
