#include "models/mt9m031/serial_port.h"

#include <utility>

namespace vsensor::mt9m031 {
namespace {

hispi::TestMode test_mode_of(const RegisterValues& values) {
  using hispi::TestMode;
  constexpr std::array kModes{TestMode::zeros,      TestMode::ones,        TestMode::half_bit_rate,
                              TestMode::pixel_rate, TestMode::endless_pn9, TestMode::pn9_pixels,
                              TestMode::off,        TestMode::off};
  return values.is_set(kHispiTestEnable) ? kModes[values[kHispiTestMode]] : TestMode::off;
}

}  // namespace

SerialPort::SerialPort(bool msb_first, bool checksum, std::function<Cycle()> now)
    : now_(std::move(now)) {
  format_.msb_first = msb_first;
  format_.checksum = checksum;
}

void SerialPort::forget_checksums() {
  sent_.reset();
  checksums_.reset();
}

void SerialPort::configure(const RegisterValues& values, bool afresh) {
  format_.lanes = values.is_set(kHispiThreeLanes) ? 3 : 2;
  format_.protocol = values.is_set(kHispiStreaming) ? hispi::Protocol::streaming_sp
                                                    : hispi::Protocol::packetized_sp;
  if (afresh) transmitter_ = {};
  const bool in_step = !afresh && format_.lanes == timing_.lanes;
  transmitter_.set_link({format_, needed_p2(values), test_mode_of(values),
                         in_step ? transmitter_.link().origin : now_()});
  timing_.lanes = format_.lanes;
  timing_.bits_per_cycle = needed_p2(values);
  for (std::size_t lane = 0; lane < kLaneDelay.size(); ++lane) {
    timing_.delay[lane] = values[kLaneDelay[lane]];
  }
}

void SerialPort::begin_frame(const Raster& raster, bool masked,
                             const std::shared_ptr<const FrameData>& data) {
  frame_.start = now_();
  frame_.end = frame_.start + raster.length;
  frame_.first_line = frame_.start + raster.first_line;
  frame_.line_clocks = raster.line_clocks;
  frame_.lines = masked ? 0 : raster.lines;
  frame_.line_length = raster.line_length;
  frame_.is_embedded = [data](int line) {
    const Readout& readout = data->picture->readout();
    return readout.is_register_row(line) || readout.is_statistics_row(line);
  };
  frame_.fetch = [data](int line, std::uint16_t* pixels) { data->render_line(line, pixels); };
  transmitter_.begin_frame(frame_);
}

void SerialPort::end_frame(bool whole_frame_checksum) {
  sent_ = {transmitter_.link(), frame_, whole_frame_checksum};
  checksums_.reset();
}

bool SerialPort::carries_frames() const {
  const hispi::TestMode test = transmitter_.link().test;
  return test == hispi::TestMode::off || test == hispi::TestMode::pn9_pixels;
}

bool SerialPort::line_fits(const Readout& readout) const {
  return hispi::line_words(format_, readout.line_length()) <=
         readout.line_clocks * timing_.bits_per_cycle / hispi::kWordBits;
}

std::uint16_t SerialPort::checksum(int lane) const {
  if (!checksums_) {
    checksums_ =
        sent_ ? hispi::frame_checksums(sent_->link, sent_->frame, sent_->whole_frame_checksum)
              : hispi::LaneChecksums{};
  }
  return checksums_->at(lane).value();
}

void SerialPort::bits(const Span& /*span*/, std::int64_t from, std::int64_t cycles,
                      std::uint8_t* out) {
  transmitter_.bits(now_() + from, cycles, out);
}

}  // namespace vsensor::mt9m031
