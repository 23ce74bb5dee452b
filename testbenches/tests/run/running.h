#pragma once

#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "base/tests/support/support.h"

namespace vsensor::testing {

#define VSENSOR_PART(name) #name,
inline const std::vector<std::string> kAllParts{
#include "parts.inc"
};
#undef VSENSOR_PART
inline const std::vector<std::string> kAllLevels{"lockstep", "pins", "tlm"};

// An MT9T031 that sends 64 x 48 frames of 647 x 64 clocks. Further steps begin on line 6.
inline const std::string kSmallFrames =
    "sensor: mt9t031\n"
    "scene: {chart: colour, exposure: auto}\n"
    "steps:\n"
    "  - write: [row_size, 47, 63, 21, 15]\n"
    "  - load: shutter.csv\n";

struct Outcome : ProcessResult {
  nlohmann::json report;  // Null if the run left none.
};

// A folder in which `vsensor run` is used as a user would.
class RunFolder : public Scratch {
 public:
  RunFolder();

  // Saves the scenario as s.yaml and runs it, into out/ unless the options say otherwise.
  Outcome play(const std::string& scenario, std::vector<std::string> options = {}) const;
  // Runs a shell command in which $vsensor is the program.
  ProcessResult shell(const std::string& command) const;
  std::vector<std::string> files_in(const std::string& folder) const;
};

bool contains(const std::string& text, const std::string& part);

}  // namespace vsensor::testing
