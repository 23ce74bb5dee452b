#pragma once

#include <set>

#include "models/ar0134/registers.h"
#include "models/mt9m031/model.h"

namespace vsensor::ar0134 {

// An MT9M031 with shorter lines, which says when a run depends on a guess.
class Model final : public mt9m031::Model {
 public:
  Model(const Part& part, const SensorConfig& config) : mt9m031::Model(part, config, kAr0134) {}

 private:
  void on_reset() override;
  void on_write(const Register& reg, std::uint16_t word, std::uint16_t before) override;
  std::uint16_t read_word(std::uint16_t address) const override;
  void on_read(std::uint16_t address) override;
  void on_frame_start() override;
  void note_use(std::uint16_t address);
  void note_triggered_frame();

  // The registers that still hold a reset value that is a guess.
  std::set<std::uint16_t> guessed_;
};

}  // namespace vsensor::ar0134
