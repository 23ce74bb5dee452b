#include <fmt/core.h>

#include <cstdio>
#include <set>

#include "cli/arguments/command.h"
#include "cli/regress/suite.h"
#include "rtl_cosim/build/design.h"

namespace vsensor {
namespace {

int run_build(const Arguments& arguments) {
  const auto sensor = arguments.get("--sensor");
  const auto rtl = arguments.get("--rtl");
  std::set<std::pair<std::filesystem::path, std::string>> wanted;
  if (!arguments.all("PATH").empty()) {
    for (const Case& next : find_suite(arguments.all("PATH"), "", rtl).cases) {
      if (next.design && (sensor || !next.sensor.empty())) {
        wanted.emplace(*next.design, sensor.value_or(next.sensor));
      }
    }
  } else if (sensor && rtl) {
    wanted.emplace(*rtl, *sensor);
  } else {
    throw InputError({"build"}, "name scenarios, or give both --sensor and --rtl");
  }
  for (const auto& [file, name] : wanted) {
    const Part& part = find_part(name, {"--sensor"});
    bool compiled = false;
    BuildOptions options;
    options.on_compile = [&](const std::string& /*top*/) { compiled = true; };
    const Design design(read_design_file(file), part, options);
    fmt::print("{} {} for the {}\n", compiled ? "Built" : "Already built:", file.string(),
               part.name);
    std::fflush(stdout);
  }
  if (wanted.empty()) fmt::print("No scenario here has a design.\n");
  return kPassed;
}

}  // namespace

Command build_command() {
  return {"build",
          "Compile designs into the cache, ahead of the runs that use them",
          {{"PATH", "", "Scenarios, and folders to search for them", Count::any_number},
           {"--sensor", "S", "The part, in place of the scenarios' own"},
           {"--rtl", "DESIGN", "A design file, in place of the scenarios' own"}},
          {"vsensor build scenarios", "vsensor build --sensor mt9t031 --rtl capture.yaml"},
          run_build};
}

}  // namespace vsensor
