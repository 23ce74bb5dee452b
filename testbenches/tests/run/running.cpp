#include "testbenches/tests/run/running.h"

#include <algorithm>

namespace vsensor::testing {

RunFolder::RunFolder() { write("shutter.csv", "0x09, 40\n0x0B, 1\n"); }

Outcome RunFolder::play(const std::string& scenario, std::vector<std::string> options) const {
  write("s.yaml", scenario);
  options.insert(options.begin(), {"run", "s.yaml", "--out", "out"});
  Outcome outcome{vsensor(options)};
  if (std::filesystem::exists(path() / "out/report.json")) {
    outcome.report = nlohmann::json::parse(read("out/report.json"));
  }
  return outcome;
}

ProcessResult RunFolder::shell(const std::string& command) const {
  return run_process(
      {{"bash", "-c", command}, path(), {"vsensor=" + build_path("bin/vsensor").string()}});
}

std::vector<std::string> RunFolder::files_in(const std::string& folder) const {
  std::vector<std::string> names;
  for (const auto& entry : std::filesystem::directory_iterator(path() / folder)) {
    if (entry.path().filename().string().front() != '.') names.push_back(entry.path().filename());
  }
  std::sort(names.begin(), names.end());
  return names;
}

bool contains(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

}  // namespace vsensor::testing
