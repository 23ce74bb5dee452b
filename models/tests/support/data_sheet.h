#pragma once

#include <filesystem>
#include <stdexcept>
#include <string>

#include "base/tests/support/support.h"
#include "base/yaml/yaml.h"

namespace vsensor::testing {

// The figures that the tests of every part expect of this one: NAME.yaml, beside its own tests.
inline Yaml data_sheet(const std::string& part) {
  for (const auto& folder : std::filesystem::directory_iterator(source_path("models/tests"))) {
    const std::filesystem::path file = folder.path() / (part + ".yaml");
    if (!std::filesystem::exists(file)) continue;
    return Yaml::load(file).allow_keys({"first_frame", "shutter", "peak_snr_db", "dynamic_range_db",
                                        "responsivity", "row_correction_off"});
  }
  throw std::runtime_error("no folder of models/tests has " + part + ".yaml");
}

}  // namespace vsensor::testing
