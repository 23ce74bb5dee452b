#pragma once

#include "base/yaml/yaml.h"
#include "testbenches/scenario/scenario.h"

namespace vsensor {

// Fills in the scenario's cameras: those of its `cameras`, else those of its design, else one. An
// EXTCLK that nothing names is left stopped. Throws InputError.
void read_cameras(const ScenarioRequest& request, const ScenarioVariants& variants,
                  const Yaml& root, Scenario& scenario);

}  // namespace vsensor
