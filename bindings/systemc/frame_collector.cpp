#include <fmt/core.h>
#include <vsensor/frame_collector.h>

#include <stdexcept>

#include "base/text.h"
#include "bindings/systemc/image_sensor_state.h"
#include "models/core/frame_meter.h"
#include "pixelpipe/output/checksum.h"
#include "pixelpipe/output/develop.h"
#include "pixelpipe/output/pgm.h"

namespace vsensor {

Frame public_frame(const MeasuredFrame& measured) {
  Frame frame;
  frame.width = measured.width;
  frame.height = measured.height;
  frame.bits = measured.info.bits;
  frame.bayer = measured.info.bayer;
  frame.pedestal = measured.info.pedestal;
  frame.pixclk_hz = measured.pixclk_hz;
  frame.line_clocks = measured.line_clocks;
  frame.fv_clocks = measured.fv_clocks;
  frame.period_clocks = measured.period_clocks.value_or(0);
  frame.start_s = to_seconds(measured.start);
  frame.exposure_s = to_seconds(measured.info.exposure);
  frame.complete = measured.complete;
  frame.pixels = measured.rectangle();
  return frame;
}

std::string Frame::checksum() const { return pixel_checksum(pixels.data(), pixels.size()); }

void Frame::save(const std::filesystem::path& file) const {
  const SourceLocation where{file.string()};
  if (width <= 0 || height <= 0 || pixels.size() != static_cast<std::size_t>(width) * height) {
    throw InputError(where, "the frame is empty, or has not width x height pixels");
  }
  const FrameView view{pixels.data(), width, height, bits, bayer, pedestal};
  const std::string extension = to_lower(file.extension().string());
  if (extension == ".pgm") return write_pgm(file, view);
  if (extension == ".png") return write_png(file, develop(view));
  throw InputError(where, "a frame is saved as .pgm or .png");
}

struct FrameCollector::State {
  State(SensorHost& sensor_host, std::string sensor_name)
      : host(sensor_host), name(std::move(sensor_name)) {
    meter.on_start = [this](Time) { return keeping = wanted; };
    meter.on_end = [this](MeasuredFrame& measured) {
      if (!std::exchange(keeping, false)) return;
      wanted = false;
      frame = public_frame(measured);
      ended.notify(sc_core::SC_ZERO_TIME);
    };
  }

  SensorHost& host;
  std::string name;
  FrameMeter meter;
  bool in_use = false;
  bool wanted = false;
  bool keeping = false;
  std::optional<Frame> frame;
  sc_core::sc_event ended;
};

FrameCollector::FrameCollector(ImageSensor& sensor)
    : state_(std::make_unique<State>(ImageSensorState::of(sensor).host, sensor.name())) {
  state_->host.sensor().add_observer(state_->meter);
}

FrameCollector::~FrameCollector() { state_->host.sensor().remove_observer(state_->meter); }

Frame FrameCollector::next(const sc_core::sc_time& limit) {
  State& state = *state_;
  if (std::exchange(state.in_use, true)) {
    throw std::logic_error(state.name + ": two threads wait in one FrameCollector; make one each");
  }
  // Also when the thread is killed, or the report throws.
  const auto release = [](State* used) { used->in_use = used->wanted = used->keeping = false; };
  const std::unique_ptr<State, decltype(release)> use(&state, release);
  // A frame that has begun by now must be seen to have begun.
  state.host.now();
  state.frame.reset();
  state.wanted = true;
  sc_core::wait(limit, state.ended);
  const std::optional<std::string> why = state.host.now()->why_no_frame();
  state.ended.cancel();
  if (state.frame) return std::move(*state.frame);

  const std::string text = fmt::format("{}: no whole frame came in {}: {}", state.name,
                                       limit.to_string(), why.value_or("one is on its way"));
  SC_REPORT_ERROR(message_type("no-frame").c_str(), text.c_str());
  return {};
}

}  // namespace vsensor
