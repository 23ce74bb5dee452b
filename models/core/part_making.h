#pragma once

#include <initializer_list>
#include <utility>

#include "models/core/sensor.h"

namespace vsensor {

// For Part::make.
template <typename Model>
std::unique_ptr<Sensor> make_model(const Part& part, const SensorConfig& config) {
  return std::make_unique<Model>(part, config);
}

inline RegisterTable joined_table(std::initializer_list<std::vector<Register>> groups) {
  std::vector<Register> all;
  for (const std::vector<Register>& group : groups) {
    all.insert(all.end(), group.begin(), group.end());
  }
  return RegisterTable(std::move(all));
}

}  // namespace vsensor
