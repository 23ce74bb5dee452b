#pragma once

#include <string>
#include <variant>
#include <vector>

#include "models/core/part.h"
#include "pixelpipe/scene/charts.h"
#include "rtl_cosim/build/design.h"
#include "rtl_cosim/design/ready_pattern.h"
#include "testbenches/simulation/result.h"

namespace vsensor {

// One simulation from power-up: all that stress asks of the simulator.
struct StressScript {
  struct StartUp {};
  struct Read {
    std::uint16_t address = 0;
  };
  struct Wait {
    Time time = 0;
  };
  struct WaitClocks {
    std::int64_t clocks = 0;
  };
  struct WaitFrames {
    int frames = 0;
  };
  struct Capture {
    int frames = 0;
  };
  struct DesignReset {
    bool active = false;
  };
  // Each is the scenario's step of that name. A WriteList is a `write` and a `wait` for each entry.
  using Step = std::variant<StartUp, Read, WriteList, Wait, WaitClocks, WaitFrames, Capture,
                            DesignReset, ReadyPattern>;

  const Part* part = nullptr;
  std::vector<Step> steps;
  std::string title;
  Chart chart = Chart::codes;
  std::uint64_t seed = 1;
  bool strict = false;
};

struct ScriptResult {
  RunResult result;
  std::vector<MeasuredFrame> frames;  // All on the pins, captured or not, without their pixels.
  Span last_span;                     // Of those with FV high.
};

// With the design, or with the sensor alone on this clock. Both throw InputError.
ScriptResult run_script(const StressScript& script, const Design& design);
ScriptResult run_script(const StressScript& script, Frequency extclk);

// A scenario file that repeats run_script() exactly.
std::string scenario_text(const StressScript& script, const std::string& design_file);

}  // namespace vsensor
