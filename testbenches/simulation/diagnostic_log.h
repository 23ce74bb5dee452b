#pragma once

#include <string>
#include <vector>

#include "testbenches/simulation/observer.h"

namespace vsensor {

// The diagnostics of a simulation and of its cameras in the order that they came, and which of
// them a step has expected.
class DiagnosticLog {
 public:
  struct Entry {
    const Diagnostics* source = nullptr;
    std::size_t index = 0;
    std::string camera;         // Its name, if there are several.
    std::int64_t expected = 0;  // So many of its occurrences do not fail the run.

    const Diagnostic& get() const { return source->all()[index]; }
    Diagnostic with_camera() const;
  };

  explicit DiagnosticLog(SimulationObserver& observer) : observer_(observer) {}

  void watch(Diagnostics& source, const std::string& camera);
  std::vector<Entry>& entries() { return entries_; }
  std::vector<Diagnostic> all() const;
  // Of warnings and errors.
  std::int64_t occurrences() const;
  // Those of that severity or worse that were not expected.
  std::vector<Failure> failures(Severity severity) const;

 private:
  SimulationObserver& observer_;
  std::vector<Entry> entries_;
};

}  // namespace vsensor
