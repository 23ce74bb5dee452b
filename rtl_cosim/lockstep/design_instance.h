#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>

#include "base/output_file.h"
#include "rtl_cosim/build/design.h"
#include "rtl_cosim/build/library.h"
#include "rtl_cosim/lockstep/dut.h"
#include "rtl_cosim/lockstep/run_options.h"
#include "rtl_cosim/lockstep/trace_reader.h"

namespace vsensor {

namespace vhdl {
class CrossCheck;
}

// One instance of a compiled design.
class DesignInstance final : private abi::Host {
 public:
  DesignInstance(const Design& design, Diagnostics& diagnostics, const DesignRunOptions& options);
  ~DesignInstance();
  DesignInstance(const DesignInstance&) = delete;
  DesignInstance& operator=(const DesignInstance&) = delete;

  // The storage of a port of the wrapper.
  template <typename Storage = std::uint8_t>
  Storage* port(const std::string& name) const {
    return static_cast<Storage*>(functions_.port(handle_, name.c_str()));
  }

  // Throws InputError if a file that the design loads at the start is missing or damaged.
  void check_loaded_files() const;
  // Call before a series of evaluations, as another design may have run on this thread.
  void enter() { functions_.enter(handle_); }
  // These return the control word. If abi::kEnded is set in it, call throw_ending().
  std::uint32_t eval(Time time) { return eval_(handle_, time); }
  std::uint32_t first_eval(Time time) { return functions_.plain_eval(handle_, time); }
  void play(abi::Burst& burst) { functions_.play(handle_, &burst); }
  bool can_run_clocks() const { return functions_.run_clocks != nullptr; }
  void describe_clocks(abi::ClockInfo* clocks) { functions_.describe_clocks(handle_, clocks); }
  bool timers_are_steady() const { return functions_.timers_are_steady(handle_); }
  void run_clocks(abi::ClockRun& run) { functions_.run_clocks(handle_, &run); }
  [[noreturn]] void throw_ending(Time time) const;

  bool plain() const { return eval_ == functions_.plain_eval; }
  // The design's assertions are excused until this is first called with false, and in later resets.
  void set_in_reset(bool in_reset) { in_reset_ = in_reset; }

  bool has_delays() const { return functions_.next_delay != nullptr; }
  Time next_delay() const;

  bool can_trace() const { return trace_ != nullptr; }
  void dump_changes(Time time) { trace_->read_changes(time); }

  // Compares what translated VHDL has done so far with GHDL's simulation, and reports the result.
  void cross_check();

 private:
  void print(const char* text) override;
  void warn(std::int64_t time, const char* file, int line, const char* message) override;
  bool excuse_stop(std::int64_t time, const char* file, int line) override;
  void end(abi::Ending how, const char* file, int line, const char* message) override;
  const char* locate(const char* name, const char* mode) override;
  abi::Ratio exact_period(double period, double error) override;
  unsigned watch(int variant) override;
  void sample(std::int64_t time, unsigned watch, const std::uint32_t* words) override;
  void flush_held_message();
  const char* locate_to_read(const char* name);
  std::string place(const char* file, int line) const;

  const DesignLibrary& library_;
  const abi::Functions functions_;
  const decltype(abi::Functions::eval) eval_;
  Diagnostics& diagnostics_;
  const std::vector<Wiring::ClockInput>& clocks_;
  SourceLocation design_file_;
  bool quiet_;
  bool cross_checks_wanted_;
  std::vector<std::unique_ptr<vhdl::CrossCheck>> cross_checks_;
  bool in_reset_ = true;
  std::unique_ptr<TraceReader> trace_;
  abi::Instance* handle_ = nullptr;
  std::string last_printed_;
  bool message_held_ = false;  // last_printed_ is not yet shown, as its $stop may be excused.
  std::string located_;
  // A quiet design writes to files of its own here, which it finds again by the user's names.
  std::optional<TemporaryFolder> scratch_;
  std::map<std::string, std::string> scratch_files_;
  std::string ending_;
  std::string bad_file_;  // What is wrong with a file that the design loads.
};

}  // namespace vsensor
