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

void report_to_kernel(Diagnostics& diagnostics, const std::string& name) {
  const auto report = [name](const Diagnostic& diagnostic) {
    const std::string type = message_type(diagnostic.id);
    const std::string text = name + ": " + diagnostic.message;
    if (diagnostic.severity == Severity::note) {
      SC_REPORT_INFO(type.c_str(), text.c_str());
    } else if (diagnostic.severity == Severity::warning) {
      SC_REPORT_WARNING(type.c_str(), text.c_str());
    } else {
      SC_REPORT_ERROR(type.c_str(), text.c_str());
    }
  };
  for (const Diagnostic& earlier : diagnostics.all()) report(earlier);
  diagnostics.listen(report);
}

}  // namespace vsensor
