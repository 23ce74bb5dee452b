#include "models/core/diagnostics.h"

namespace vsensor {
namespace {

// Past this, new subjects of an id count towards its last one, so that memory stays bounded.
constexpr std::size_t kMaxSubjectsPerId = 64;

}  // namespace

std::string_view name_of(Severity severity) {
  return severity == Severity::note ? "note" : severity == Severity::warning ? "warning" : "error";
}

void Diagnostics::report(const DiagnosticKind& kind, Time time, std::string message,
                         std::string_view subject, const SourceLocation& origin) {
  auto& subjects = index_[std::string(kind.id)];
  const std::string key = subject.empty() ? message : std::string(subject);
  if (const auto found = subjects.find(key); found != subjects.end()) {
    ++all_[found->second].count;
  } else if (subjects.size() == kMaxSubjectsPerId) {
    ++all_[subjects.rbegin()->second].count;
  } else {
    subjects[key] = all_.size();
    all_.push_back({std::string(kind.id), kind.severity, time, std::move(message), origin});
    const Diagnostic added = all_.back();
    for (const Listener& listener : listeners_) listener(added);
  }
}

std::int64_t Diagnostics::count(std::string_view id) const {
  std::int64_t total = 0;
  if (const auto found = index_.find(id); found != index_.end()) {
    for (const auto& subject : found->second) total += all_[subject.second].count;
  }
  return total;
}

}  // namespace vsensor
