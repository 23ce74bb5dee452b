#include "testbenches/simulation/diagnostic_kinds.h"

#include <set>

#include "models/core/part.h"
#include "models/pins/pin_stream.h"
#include "models/systemc/kernel_diagnostics.h"
#include "rtl_cosim/design/diagnostic_kinds.h"
#include "rtl_cosim/faults/fault.h"
#include "rtl_cosim/scoreboard/scoreboard.h"
#include "sequences/diagnostic_kinds.h"

namespace vsensor {

const std::vector<DiagnosticKind>& all_diagnostics() {
  static const std::vector<DiagnosticKind> all = [] {
    std::vector<DiagnosticKind> kinds;
    std::set<std::string_view> ids;
    const auto add = [&](const std::vector<DiagnosticKind>& more) {
      for (const DiagnosticKind& kind : more) {
        if (ids.insert(kind.id).second) kinds.push_back(kind);
      }
    };
    add(common_diagnostics());
    for (const Part* part : all_parts()) add(part->diagnostics);
    add(kernel_diagnostics());
    add(design_diagnostics());
    add({kUnsettledEdge});
    add(scoreboard_diagnostics());
    add(fault_diagnostics());
    add(sequence_diagnostics());
    add(bench_diagnostics());
    return kinds;
  }();
  return all;
}

}  // namespace vsensor
