#include "rtl_cosim/lockstep/design_instance.h"

#include <fmt/core.h>

#include <cmath>
#include <cstdio>
#include <utility>

#include "base/text.h"
#include "base/text_file.h"
#include "rtl_cosim/design/diagnostic_kinds.h"
#include "rtl_cosim/vhdl/cross_check.h"

namespace vsensor {
namespace {

// Verilator's wording decides only how a stop is shown, never whether it ends the run.
constexpr char kAssertionWords[] = "Assertion failed in ";

}  // namespace

DesignInstance::DesignInstance(const Design& design, Diagnostics& diagnostics,
                               const DesignRunOptions& options)
    : library_(design.library()),
      functions_(library_.functions()),
      eval_(options.plain ? functions_.plain_eval : functions_.eval),
      diagnostics_(diagnostics),
      clocks_(design.wiring().clocks),
      design_file_(design.file().sources.where),
      quiet_(options.quiet),
      cross_checks_wanted_(options.cross_check) {
  if (options.trace != nullptr && functions_.open_trace == nullptr) {
    throw std::logic_error("a TraceSink needs a design built with BuildOptions::trace");
  }
  handle_ = functions_.create(this);
  if (options.trace != nullptr) {
    trace_ =
        std::make_unique<TraceReader>(std::unique_ptr<abi::Tracer>(functions_.open_trace(handle_)),
                                      *options.trace, options.plain);
  }
}

DesignInstance::~DesignInstance() {
  trace_.reset();
  functions_.destroy(handle_);
  flush_held_message();
}

void DesignInstance::check_loaded_files() const {
  if (!bad_file_.empty()) throw InputError(design_file_, bad_file_);
}

void DesignInstance::throw_ending(Time time) const { throw DesignStopped(ending_, time); }

Time DesignInstance::next_delay() const {
  const Time time = functions_.next_delay(handle_);
  return time < 0 ? kNever : time;
}

abi::Ratio DesignInstance::exact_period(double period, double error) {
  for (const Wiring::ClockInput& clock : clocks_) {
    const Frequency& frequency = clock.frequency;
    abi::Ratio exact{0, frequency.numerator()};
    if (!frequency.stopped() && std::abs(kSecond / frequency.hertz() - period) <= error &&
        !__builtin_mul_overflow(kSecond, frequency.denominator(), &exact.top)) {
      return exact;
    }
  }
  return {};
}

unsigned DesignInstance::watch(int variant) {
  const DesignSources& sources = library_.verilator().sources();
  if (!cross_checks_wanted_) return 0;
  if (sources.vhdl_check == 0) {
    diagnostics_.report(kVhdlUnchecked, 0,
                        "the translation of the VHDL is not checked, as vhdl_check is off", {},
                        design_file_);
    return 0;
  }
  cross_checks_.push_back(
      std::make_unique<vhdl::CrossCheck>(*sources.vhdl, variant, sources.vhdl_check));
  return cross_checks_.size();
}

void DesignInstance::sample(std::int64_t time, unsigned watch, const std::uint32_t* words) {
  if (watch <= cross_checks_.size()) cross_checks_[watch - 1]->record(time, words);
}

void DesignInstance::cross_check() {
  for (const auto& check : std::exchange(cross_checks_, {})) check->finish(diagnostics_);
}

void DesignInstance::print(const char* text) {
  flush_held_message();
  last_printed_ = text;
  message_held_ = true;
  if (!in_reset_ || last_printed_.find(kAssertionWords) == std::string::npos) flush_held_message();
}

void DesignInstance::flush_held_message() {
  if (std::exchange(message_held_, false) && !quiet_) std::fputs(last_printed_.c_str(), stdout);
}

std::string DesignInstance::place(const char* file, int line) const {
  return SourceLocation{library_.verilator().real_path(file).string(), line}.text();
}

void DesignInstance::warn(std::int64_t time, const char* file, int line, const char* message) {
  if (std::string_view(message).find("file not found") != std::string_view::npos) {
    bad_file_ = "the design loads " + in_quotes(file) +
                ", which is not beside its sources, the design file or in include_dirs";
    // At the start this is unusable input, which gets one message.
    if (time == 0) return;
  }
  diagnostics_.report(kDesignWarning, time, place(file, line) + ": " + message);
}

bool DesignInstance::excuse_stop(std::int64_t time, const char* file, int line) {
  if (!in_reset_ || library_.checks_at_start(file, line)) return false;
  diagnostics_.report(kAssertionInReset, time,
                      "a check fails before the design's resets are released, which is excused",
                      place(file, line), {library_.verilator().real_path(file).string(), line});
  message_held_ = false;
  last_printed_.clear();
  return true;
}

void DesignInstance::end(abi::Ending how, const char* file, int line, const char* message) {
  flush_held_message();
  const std::string_view text = message;
  if (how == abi::Ending::finish) {
    ending_ = "the design called $finish at " + place(file, line);
  } else if (how == abi::Ending::hang) {
    ending_ = "the design hangs in a loop in which no time passes";
  } else if (text.find("converge") != text.npos) {
    ending_ =
        "the design hangs: its logic oscillates and does not settle" + library_.oscillation_hint();
  } else if (how == abi::Ending::fatal) {
    ending_ = fmt::format("the design failed at {}: {}", place(file, line), text);
    if (starts_with(text, "$readmem")) bad_file_ = place(file, line) + ": " + message;
  } else if (const std::size_t at = last_printed_.find(kAssertionWords); at != std::string::npos) {
    // "[time] %Error: file:line: Assertion failed in scope: the user's words"
    const std::size_t words = last_printed_.find(": ", at);
    ending_ = "the design called $fatal or $error at " + place(file, line);
    if (words != std::string::npos) ending_ += trim(last_printed_.substr(words));
  } else {
    ending_ = "the design called $stop at " + place(file, line);
  }
}

const char* DesignInstance::locate(const char* name, const char* mode) {
  if (const auto found = scratch_files_.find(name); found != scratch_files_.end()) {
    return found->second.c_str();
  }
  const char* real = mode[0] == 'r' ? locate_to_read(name) : name;
  if (!quiet_ || std::string_view(mode).find_first_of("wa+") == std::string_view::npos) return real;
  if (!scratch_) scratch_.emplace();
  const std::filesystem::path copy = scratch_->path() / std::to_string(scratch_files_.size());
  std::error_code ignored;
  if (mode[0] != 'w') std::filesystem::copy_file(real, copy, ignored);
  return (scratch_files_[name] = copy.string()).c_str();
}

const char* DesignInstance::locate_to_read(const char* name) {
  const std::filesystem::path path = name;
  const auto& folders = library_.verilator().search_folders();
  const auto found = [&](const std::filesystem::path& folder, const std::string& relative) {
    located_ = path_beside(folder / "source", relative).string();
    std::error_code ignored;
    return std::filesystem::is_regular_file(located_, ignored);
  };
  for (const auto& folder : folders) {
    if (found(folder, name)) return located_.c_str();
  }
  if (found("", name)) return name;
  // Often the path is one of the author's machine, and the file has come along with the sources.
  const std::string bare = path.string().substr(path.string().find_last_of("/\\") + 1);
  for (const auto& folder : folders) {
    if (found(folder, bare)) return located_.c_str();
  }
  return name;
}

}  // namespace vsensor
