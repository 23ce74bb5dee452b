#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "models/core/part.h"
#include "rtl_cosim/design/design_file.h"
#include "rtl_cosim/scoreboard/tap_format.h"

namespace vsensor {

struct BuildOptions {
  bool trace = false;  // Needed for a TraceSink. It is a build of its own, and a slower one.
  // Called before anything slow, that is unless the design is in the cache.
  std::function<void(const std::string& top)> on_compile;
};

// A right Beat::value is (DOUT >> dropped_bits) & (2^bits - 1).
struct PixelFormat {
  int bits = 0;
  int dropped_bits = 0;
};

struct Wiring;
class DesignLibrary;

// A design that is wired to a part, compiled and loaded. It holds no simulation state: any number
// of runs may share it, on any threads. Copies are cheap.
class Design {
 public:
  // Throws InputError for a port that is wrong or RTL that does not compile.
  Design(DesignFile file, const Part& part, const BuildOptions& options = {});

  const DesignFile& file() const { return *file_; }
  // For a Scoreboard. The design must have an output.
  TapFormat tap_format() const;

  bool is_i2c_controller() const;
  // If so, make the sensor with a stopped SensorConfig::extclk.
  bool drives_extclk() const;
  // `pin` indexes Part::inputs. True for a strap too.
  bool drives_input(int pin) const;
  // How long to hold the resets, so that each of the design's own clocks sees them.
  Time reset_time() const;
  // Throws InputError if the design cannot take this step. For checking a scenario before it runs.
  void check(const DesignStep& step) const;

  const Wiring& wiring() const { return *wiring_; }
  const DesignLibrary& library() const { return *library_; }

 private:
  std::shared_ptr<const DesignFile> file_;
  std::shared_ptr<const Wiring> wiring_;
  std::shared_ptr<const DesignLibrary> library_;
};

}  // namespace vsensor
