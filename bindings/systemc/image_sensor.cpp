#include <fmt/core.h>
#include <vsensor/image_sensor.h>

#include <cmath>
#include <stdexcept>

#include "bindings/systemc/image_sensor_state.h"

namespace vsensor {
namespace {

// Finds the ports of a part's module by their names, so that its header is all the module needs.
class BoundSignals {
 public:
  explicit BoundSignals(const sc_core::sc_module& module) : module_(module) {}

  const sc_core::sc_signal_in_if<bool>* input(std::string_view pin) const {
    auto& port = find<Input<bool>>(pin);
    return port.size() > 0 ? port[0] : nullptr;
  }
  template <typename T = bool>
  sc_core::sc_signal_inout_if<T>* output(std::string_view pin) {
    auto& port = find<Output<T>>(pin);
    any_output_ = any_output_ || port.size() > 0;
    return port.size() > 0 ? port[0] : nullptr;
  }
  bool any_output() const { return any_output_; }

 private:
  template <typename Port>
  Port& find(std::string_view pin) const {
    for (sc_core::sc_object* child : module_.get_child_objects()) {
      auto* port = dynamic_cast<Port*>(child);
      if (port != nullptr && pin == port->basename()) return *port;
    }
    throw std::logic_error(fmt::format("{} has no port {}", module_.name(), pin));
  }

  const sc_core::sc_module& module_;
  bool any_output_ = false;
};

OutputSignals bound_outputs(BoundSignals& bound, const Part& part) {
  OutputSignals out;
  out.pixclk = bound.output("pixclk");
  out.frame_valid = bound.output("frame_valid");
  out.line_valid = bound.output("line_valid");
  out.dout = bound.output<std::uint32_t>("dout");
  out.dout_driven = bound.output("dout_driven");
  for (const OutputPin& pin : part.outputs) out.signals.push_back(bound.output(pin.name));
  for (const SerialPair& pair : part.serial_pairs) {
    out.positive[pair.lane] = bound.output(pair.positive);
    out.negative[pair.lane] = bound.output(pair.negative);
  }
  return out;
}

InputSignals bound_inputs(BoundSignals& bound, const Part& part) {
  InputSignals in;
  in.extclk = bound.input("extclk");
  for (const InputPin& pin : part.inputs) in.inputs.push_back(bound.input(pin.name));
  in.sclk = bound.input("sclk");
  in.sdata = bound.input("sdata");
  in.sdata_pull = bound.output("sdata_pull");
  return in;
}

}  // namespace

ImageSensor::ImageSensor(const sc_core::sc_module_name& name, const char* part,
                         const SensorSettings& settings)
    : sc_module(name), state_(std::make_unique<ImageSensorState>(this->name(), part, settings)) {
  state_->scheduler.tlm.i2c().set_clock(state_->harness.simulation().settings().i2c_clock);
  i2c.bind(state_->scheduler.tlm.i2c().socket());
  state_->scheduler.tlm.lines().bind(lines);
  if (settings.scene) set_scene(*settings.scene);
}

ImageSensor::~ImageSensor() = default;

void ImageSensor::end_of_elaboration() {
  Sensor& sensor = state_->sensor;
  BoundSignals bound(*this);
  const OutputSignals out = bound_outputs(bound, sensor.part());
  const bool in_lockstep = state_->host.player() != nullptr;
  if (in_lockstep && (bound.any_output() || extclk.size() > 0)) {
    throw std::logic_error(fmt::format(
        "{} runs in lockstep, so its pixel outputs and extclk cannot be bound to signals", name()));
  }
  if (sclk.size() != sdata.size() || sclk.size() != sdata_pull.size()) {
    throw std::logic_error(
        fmt::format("{}: bind all of sclk, sdata and sdata_pull, or none of them", name()));
  }

  state_->reporting = true;
  for (const Diagnostic& earlier : sensor.diagnostics().all()) state_->report(earlier);
  if (extclk.size() > 0) sensor.set_extclk(0, Frequency());
  if (!in_lockstep) state_->scheduler.player.emplace(state_->host, out);
  state_->scheduler.listener.emplace(state_->host, bound_inputs(bound, sensor.part()));
}

void ImageSensor::connect(I2cBus& bus) {
  sclk.bind(bus.scl());
  sdata.bind(bus.sda());
  sdata_pull.bind(bus.add_sda_pull());
}

I2cDevice ImageSensor::device() {
  // A strap may have changed in this very delta cycle.
  if (sc_core::sc_is_running()) state_->scheduler.listener->read_inputs();
  return {state_->sensor.bus().address(), state_->sensor.part().address_bytes};
}

void ImageSensor::start_up(I2cController& controller) {
  const Sensor& sensor = state_->sensor;
  const KernelClock& kernel = state_->host.kernel();
  // The PLL's settings depend on EXTCLK, and a clock on the pin takes two edges to measure.
  const Time patience = kernel.now() + 100 * kMicrosecond;
  while (sensor.extclk().stopped() && kernel.now() < patience) {
    kernel.wait_until(kernel.now() + kMicrosecond);
  }
  const Frequency clock =
      sensor.extclk().stopped() ? sensor.part().default_extclk : sensor.extclk();
  for (const RegisterWrite& write : sensor.part().driver->start_up(clock)) {
    controller.write(device(), write.address, write.value);
    kernel.wait_until(kernel.now() + write.delay_after);
  }
}

void ImageSensor::set_scene(const Scene& scene) {
  state_->take(
      [&](Harness& harness) { state_->sensor.imager().set_scene(scene, harness.camera().now()); });
}

void ImageSensor::set_strict(bool strict) { state_->harness.simulation().set_strict(strict); }

void ImageSensor::step(const std::string& text) {
  state_->take([&](Harness& harness) { harness.step(text); });
}

void ImageSensor::load(const std::filesystem::path& file, const std::string& preset) {
  state_->take([&](Harness& harness) { harness.load(file, preset); });
}

Frame ImageSensor::capture(int frames) {
  bool came = false;
  state_->take([&](Harness& harness) { came = harness.capture(frames); });
  return came ? public_frame(state_->harness.camera().frames().last()) : Frame();
}

void ImageSensor::check_output(const OutputFormat& format) {
  state_->harness.check_output(format.bits, format.marks_frame_starts, format.marks_line_ends,
                               format.latency_frames);
}

void ImageSensor::put_pixel(std::uint16_t value, bool frame_start, bool line_end,
                            std::optional<std::uint64_t> time_ps) {
  state_->harness.put_pixel(time_ps ? *time_ps : state_->scheduler.now(), value, frame_start,
                            line_end);
}

void ImageSensor::put_frame(const std::vector<std::uint16_t>& pixels, int width) {
  if (width <= 0 || pixels.size() % width != 0) {
    throw InputError({name()}, "the frame's pixels are not a whole number of lines");
  }
  state_->take(
      [&](Harness& harness) { harness.put_frame(pixels.data(), width, pixels.size() / width); });
}

Verdict ImageSensor::finish() {
  state_->scheduler.sync();
  const RunResult& result = state_->harness.finish();
  const Score score = result.total_score();
  Verdict verdict{result.passed(), verdict_text(result), score.pixels_compared, score.mismatches,
                  score.first_mismatch ? score.first_mismatch->fault : ""};
  if (!verdict.passed) state_->report_failure(verdict.summary);
  return verdict;
}

}  // namespace vsensor
