#include "testbenches/characterize/light_box.h"

#include <algorithm>
#include <stdexcept>

namespace vsensor {

ClockSetting fastest_clock(const Part& part) {
  const std::vector<ClockSetting> clocks = part.driver->clocks(part.default_extclk);
  if (clocks.empty()) throw std::logic_error("the part cannot run from its default clock");
  return *std::max_element(clocks.begin(), clocks.end(), [](const auto& a, const auto& b) {
    return a.pixclk.hertz() < b.pixclk.hertz();
  });
}

LightBox::LightBox(const Part& part, std::uint64_t seed) {
  SensorConfig config;
  config.extclk = part.default_extclk;
  config.seed = seed;
  sensor_ = make_sensor(part, config);
  wires_.attach(sensor_->bus());
  meter_.on_start = [this](Time /*start*/) {
    frames_to_skip_ = std::max(frames_to_skip_ - 1, -1);
    return frames_to_skip_ < 0 && frames_.size() < frames_wanted_;
  };
  meter_.on_end = [this](MeasuredFrame& frame) {
    if (frames_to_skip_ < 0 && !frame.pixels.empty()) frames_.push_back(std::move(frame));
  };
  sensor_->add_observer(meter_);
}

void LightBox::start(std::int64_t longest_shutter) {
  const Driver& driver = *sensor_->part().driver;
  Mode mode{std::max(256, driver.limits().min_width), std::max(128, driver.limits().min_height)};
  const std::optional<TimingRange> range = driver.timing_range(mode);
  if (!range) throw std::logic_error("the part has no mode to measure in");
  mode.frame_lines = std::max(range->min_frame_lines, longest_shutter + 16);
  write(driver.start(fastest_clock(sensor_->part()), mode));
}

void LightBox::write(const WriteList& writes) {
  for (const RegisterWrite& write : writes) {
    const I2cResult result = wires_.transfer(
        now_,
        sensor_->part().write_transfer(sensor_->bus().address(), write.address, {write.value}),
        Frequency(100'000));
    if (result.status != I2cStatus::done) {
      throw std::logic_error("the sensor refused a write: " + sensor_->bus().last_refusal());
    }
    now_ = result.end + write.delay_after;
  }
}

void LightBox::set_light(double level, Time exposure) {
  sensor_->run_until(now_);
  sensor_->imager().set_scene(Scene::flat(level).with_exposure(to_seconds(exposure)), now_);
}

std::vector<MeasuredFrame> LightBox::grab(std::size_t count) {
  constexpr int kSettlingFrames = 6;
  sensor_->run_until(now_);
  frames_.clear();
  frames_to_skip_ = kSettlingFrames;
  frames_wanted_ = count;
  for (const Time limit = now_ + 60 * kSecond; frames_.size() < count;) {
    if (now_ > limit) throw std::logic_error(sensor_->why_no_frame().value_or("no frame came"));
    sensor_->run_until(now_ += kMillisecond);
  }
  frames_wanted_ = 0;
  return std::move(frames_);
}

}  // namespace vsensor
