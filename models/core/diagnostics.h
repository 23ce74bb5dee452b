#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.h"
#include "base/time.h"

namespace vsensor {

enum class Severity { note, warning, error };

std::string_view name_of(Severity severity);

// Ids are stable: scenarios and sc_report filters name them.
struct DiagnosticKind {
  std::string_view id;
  Severity severity;
  std::string_view meaning;  // One sentence for the manual.
};

struct Diagnostic {
  std::string id;
  Severity severity = Severity::note;
  Time time = 0;  // Of the first occurrence.
  std::string message;
  SourceLocation origin;  // The line of the user's that led to it, if one is known.
  std::int64_t count = 1;
};

// Collects diagnostics. One that repeats an id and a subject is counted, and not passed on.
class Diagnostics {
 public:
  using Listener = std::function<void(const Diagnostic&)>;

  // `subject` is what it is about, such as a register's name; empty means the message itself.
  void report(const DiagnosticKind& kind, Time time, std::string message,
              std::string_view subject = {}, const SourceLocation& origin = {});
  void listen(Listener listener) { listeners_.push_back(std::move(listener)); }

  const std::vector<Diagnostic>& all() const { return all_; }
  std::int64_t count(std::string_view id) const;

 private:
  std::vector<Diagnostic> all_;
  // For each id, where in all_ each of its subjects is.
  std::map<std::string, std::map<std::string, std::size_t>, std::less<>> index_;
  std::vector<Listener> listeners_;
};

}  // namespace vsensor
