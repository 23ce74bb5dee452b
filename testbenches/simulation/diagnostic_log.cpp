#include "testbenches/simulation/diagnostic_log.h"

#include <fmt/format.h>

#include "base/text.h"
#include "testbenches/simulation/diagnostic_kinds.h"

namespace vsensor {

Diagnostic DiagnosticLog::Entry::with_camera() const {
  Diagnostic diagnostic = get();
  diagnostic.message = about_camera(camera, diagnostic.message);
  return diagnostic;
}

void DiagnosticLog::watch(Diagnostics& source, const std::string& camera) {
  const auto add = [this, &source, camera](std::size_t index) {
    entries_.push_back({&source, index, camera});
    observer_.diagnosed(entries_.back().with_camera());
  };
  for (std::size_t index = 0; index < source.all().size(); ++index) add(index);
  source.listen([&source, add](const Diagnostic&) { add(source.all().size() - 1); });
}

std::vector<Diagnostic> DiagnosticLog::all() const {
  std::vector<Diagnostic> diagnostics;
  diagnostics.reserve(entries_.size());
  for (const Entry& entry : entries_) diagnostics.push_back(entry.with_camera());
  return diagnostics;
}

std::int64_t DiagnosticLog::occurrences() const {
  std::int64_t total = 0;
  for (const Entry& entry : entries_) {
    if (entry.get().severity != Severity::note) total += entry.get().count;
  }
  return total;
}

std::vector<Failure> DiagnosticLog::failures(Severity severity) const {
  std::vector<Failure> failures;
  for (const Entry& entry : entries_) {
    const Diagnostic diagnostic = entry.with_camera();
    const std::int64_t more = diagnostic.count - entry.expected;
    // A mismatch is only told here; it is the OutputChecker's verdict that fails the run.
    if (diagnostic.severity < severity || more == 0 || diagnostic.id == kRtlMismatch.id) continue;
    const std::string again = entry.expected == 0
                                  ? ""
                                  : fmt::format("; it came {} after the step that expected it",
                                                counted(more, "more time"));
    failures.push_back({diagnostic.origin, diagnostic.time,
                        fmt::format("{}{} [{}]", diagnostic.message, again, diagnostic.id)});
  }
  return failures;
}

}  // namespace vsensor
