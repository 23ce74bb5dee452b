#include "models/systemc/sensor_host.h"

#include <algorithm>

namespace vsensor {

SensorHost::Access::Access(SensorHost& host) : host_(host), time_(host.kernel().now()) {
  if (host_.player_ != nullptr) host_.player_->catch_up(time_);
  host_.sensor_.run_until(time_);
}

SensorHost::Access::~Access() {
  if (host_.player_ != nullptr) host_.player_->resume();
}

bool SensorHost::BusTap::sense_i2c(Time time, bool scl, bool sda) {
  std::optional<Access> access;
  if (synchronise_) access.emplace(host_);
  scl_ = scl;
  sda_ = sda;
  const auto& taps = host_.taps_;
  return host_.sensor_.bus().sense_i2c(
      time, std::all_of(taps.begin(), taps.end(), [](const BusTap& tap) { return tap.scl_; }),
      std::all_of(taps.begin(), taps.end(), [](const BusTap& tap) { return tap.sda_; }));
}

}  // namespace vsensor
