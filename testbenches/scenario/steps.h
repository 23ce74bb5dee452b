#pragma once

#include <functional>

#include "base/yaml/yaml.h"
#include "sequences/load.h"
#include "testbenches/scenario/scenario.h"

namespace vsensor {

using Action = std::function<void(Bench&)>;

// A scenario while it is being read. Its part and design are known by the time of the steps.
class ScenarioDraft {
 public:
  Scenario scenario;
  // The first input clock that a register file names.
  std::optional<Frequency> file_extclk;
  bool has_capture = false;
  bool has_wave_step = false;

  const Part& part() const { return *scenario.part; }
  // `weight` is how many steps it counts as towards kMostSteps.
  void add(const SourceLocation& where, Action action, std::size_t weight = 1);

 private:
  std::size_t weight_ = 0;
};

// These throw InputError.
void add_step(const Yaml& node, ScenarioDraft& draft);
void add_sequence(const SequenceRequest& request, ScenarioDraft& draft);
Action read_expectation(const Yaml& node, ScenarioDraft& draft);
std::uint16_t read_register(const Yaml& node, const Part& part);
std::uint16_t read_word(const Yaml& node);
// Fails the run unless the bits of `mask` are as expected.
void check_register(Bench& bench, std::uint16_t address, std::optional<std::uint16_t> value,
                    std::uint16_t expected, std::uint16_t mask);
// Adds the files that a `scene` names to the scenario's inputs.
void note_scene_files(const Yaml& node, Scenario& scenario);

}  // namespace vsensor
