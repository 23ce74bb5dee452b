#include "testbenches/wave/traced_sensor.h"

#include <utility>

namespace vsensor {
namespace {

class TracedSensor final : public Sensor {
 public:
  TracedSensor(std::unique_ptr<Sensor> sensor, Waveform& waveform)
      : sensor_(std::move(sensor)), waveform_(waveform) {
    sensor_->add_observer(waveform_);
    waveform_.set_extclk(0, {0, sensor_->extclk()});
    for (int pin = 0; pin < static_cast<int>(sensor_->part().inputs.size()); ++pin) {
      waveform_.set_input(0, pin, sensor_->input(pin));
    }
  }

  bool sense_i2c(Time time, bool scl, bool sda) override {
    const bool pulls = sensor_->sense_i2c(time, scl, sda);
    waveform_.set_bus(time, scl, sda && !pulls);
    return pulls;
  }
  void set_input(Time time, int pin, bool level) override {
    sensor_->set_input(time, pin, level);
    waveform_.set_input(time, pin, level);
  }
  void set_extclk(Time time, Frequency frequency) override {
    sensor_->set_extclk(time, frequency);
    waveform_.set_extclk(time, {time, frequency});
  }
  void track_extclk(Time time, std::int64_t edge, Frequency rate) override {
    sensor_->track_extclk(time, edge, rate);
    waveform_.set_extclk(time, {time, rate});
  }

  const Part& part() const override { return sensor_->part(); }
  Diagnostics& diagnostics() override { return sensor_->diagnostics(); }
  Imager& imager() override { return sensor_->imager(); }
  Time next_launch() const override { return sensor_->next_launch(); }
  const Span& peek() override { return sensor_->peek(); }
  void consume(std::int64_t cycles) override { sensor_->consume(cycles); }
  void run_until(Time time) override { sensor_->run_until(time); }
  void add_observer(SpanObserver& observer, Probe probe) override {
    sensor_->add_observer(observer, probe);
  }
  void remove_observer(SpanObserver& observer) override { sensor_->remove_observer(observer); }
  void set_filter(SpanFilter* filter) override { sensor_->set_filter(filter); }
  bool input(int pin) const override { return sensor_->input(pin); }
  Frequency extclk() const override { return sensor_->extclk(); }
  std::uint8_t bus_address() const override { return sensor_->bus_address(); }
  const std::string& last_refusal() const override { return sensor_->last_refusal(); }
  void listen_to_bus(std::function<void(const BusLogEntry&)> listener) override {
    sensor_->listen_to_bus(std::move(listener));
  }
  void set_origin(const SourceLocation& origin) override { sensor_->set_origin(origin); }
  void refuse_acknowledges(int count) override { sensor_->refuse_acknowledges(count); }
  void hold_sdata_low(bool held) override { sensor_->hold_sdata_low(held); }
  std::uint16_t debug_read(std::uint16_t address) override { return sensor_->debug_read(address); }
  void debug_write(Time time, std::uint16_t address, std::uint16_t value) override {
    sensor_->debug_write(time, address, value);
  }
  std::optional<std::string> why_no_frame() override { return sensor_->why_no_frame(); }

 private:
  std::unique_ptr<Sensor> sensor_;
  Waveform& waveform_;
};

}  // namespace

std::unique_ptr<Sensor> traced(std::unique_ptr<Sensor> sensor, Waveform& waveform) {
  return std::make_unique<TracedSensor>(std::move(sensor), waveform);
}

}  // namespace vsensor
