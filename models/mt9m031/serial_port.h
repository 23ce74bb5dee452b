#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "bus/hispi/transmitter.h"
#include "models/core/register_file.h"
#include "models/core/sequencer.h"
#include "models/mt9m031/frame_data.h"

namespace vsensor::mt9m031 {

// The HiSPi port: the registers' view of the transmitter, and its lanes.
class SerialPort : public SerialLanes {
 public:
  // `now` gives the cycle that the sensor's present span begins with.
  SerialPort(bool msb_first, bool checksum, std::function<Cycle()> now);

  // The P2 that keeps the lanes in step with the pixels.
  static int needed_p2(const RegisterValues& values) {
    return values.is_set(kHispiThreeLanes) ? 5 : 6;
  }

  void forget_checksums();
  // After a write to its registers. With `afresh`, words are counted anew from now.
  void configure(const RegisterValues& values, bool afresh);
  void begin_frame(const Raster& raster, bool masked, const std::shared_ptr<const FrameData>& data);
  void cut_frame() { transmitter_.cut_frame(now_()); }
  // The frame's last line has been sent: the checksum registers describe it from now on.
  void end_frame(bool whole_frame_checksum);

  bool sends_test_signal() const { return transmitter_.link().test != hispi::TestMode::off; }
  // False while a test mode takes the place of the sync codes.
  bool carries_frames() const;
  bool line_fits(const Readout& readout) const;
  std::uint16_t checksum(int lane) const;

  Timing timing() const override { return timing_; }
  void bits(const Span& span, std::int64_t from, std::int64_t cycles, std::uint8_t* out) override;

 private:
  struct SentFrame {
    hispi::Link link;
    hispi::Frame frame;
    bool whole_frame_checksum;
  };

  hispi::Format format_;
  std::function<Cycle()> now_;
  hispi::Transmitter transmitter_;
  Timing timing_;
  hispi::Frame frame_;
  std::optional<SentFrame> sent_;
  mutable std::optional<hispi::LaneChecksums> checksums_;
};

}  // namespace vsensor::mt9m031
