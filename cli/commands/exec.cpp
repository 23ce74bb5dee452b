#include "bindings/linux/exec/exec.h"

#include <utility>

#include "cli/run/run_flags.h"

namespace vsensor {
namespace {

// Linux gives no adapter a higher number.
constexpr int kMaxBusNumber = (1 << 20) - 1;

int exec_and_report(const Arguments& arguments) {
  return run_and_report(arguments, [&](RunOptions& options) {
    ScenarioRequest request = run_request(arguments);
    request.file = arguments.get("--scenario").value_or("");
    request.open_ended = request.runs_software = true;
    const ExecRequest program{
        arguments.all(kCommandWords),
        static_cast<int>(arguments.integer("--bus", 0, kMaxBusNumber).value_or(1)),
        std::exchange(request.frames, 0)};
    Scenario scenario = load_scenario(request);
    add_program(program, scenario);
    // It would be mixed up with what the program prints.
    options.on_progress = nullptr;
    return scenario;
  });
}

}  // namespace

Command exec_command() {
  return {
      "exec",
      "Run a program with the sensor on /dev/i2c-N, and then capture frames",
      with_run_flags(
          {{kCommandWords, "", "After --, the program and its arguments", Count::one_or_more},
           {"--bus", "N", "The sensor is on /dev/i2c-N (default: 1)"},
           {"--frames", "N", "Capture N frames afterwards (default: 1 if the sensor is running)"},
           {"--scenario", "FILE", "A scenario, whose steps come before the program"}}),
      {"vsensor exec --sensor mt9t031 -- i2cdetect -y 1",
       "vsensor exec --sensor mt9p031 --bus 2 --frames 3 --rtl capture.yaml -- python3 setup.py"},
      exec_and_report};
}

}  // namespace vsensor
