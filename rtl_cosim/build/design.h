#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "models/core/part.h"
#include "rtl_cosim/design/connection.h"
#include "rtl_cosim/design/design_file.h"
#include "rtl_cosim/scoreboard/tap_format.h"

namespace vsensor {

struct BuildOptions {
  bool trace = false;  // Needed for a TraceSink. It is a build of its own, and a slower one.
  // Called before anything slow, that is unless the design is in the cache.
  std::function<void(const std::string& top)> on_compile;
};

struct Wiring;
class DesignLibrary;

// A design that is wired to its sensors, compiled and loaded. It holds no simulation state: any
// number of runs may share it, on any threads. Copies are cheap.
class Design {
 public:
  // There is a part for each of the file's cameras. Throws InputError for a port that is wrong or
  // RTL that does not compile.
  Design(DesignFile file, const std::vector<const Part*>& parts, const BuildOptions& options = {});
  // With that part on every camera.
  Design(const DesignFile& file, const Part& part, const BuildOptions& options = {})
      : Design(file, std::vector<const Part*>(file.cameras.size(), &part), options) {}

  const DesignFile& file() const { return *file_; }
  // For a Scoreboard. The camera must have an output.
  const TapFormat& tap_format(std::size_t camera) const;
  const Connection& connection(std::size_t camera) const;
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
