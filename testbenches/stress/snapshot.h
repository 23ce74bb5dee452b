#pragma once

#include <memory>
#include <string>

#include "testbenches/stress/forks.h"
#include "testbenches/stress/script.h"

namespace vsensor {

// Runs scripts with a design. It keeps one simulation standing at the end of their shared steps,
// and a script that begins with those steps goes on in a fork of it. Any other starts from
// power-up. Either way the result is that of run_script().
class Snapshot {
 public:
  // If it is not `wanted`, every script starts from power-up.
  explicit Snapshot(const Design& design, bool wanted = true) : design_(design), wanted_(wanted) {}

  const Design& design() const { return design_; }
  // Why a snapshot that was wanted could not be taken, or "".
  const std::string& refusal() const { return refusal_; }

  // Simulates the script's shared steps, and stands there. Throws InputError.
  void take(const StressScript& script);

  // Returns what `summarise` makes of the ScriptResult, which a Packet must be able to carry.
  // Throws InputError.
  template <class Summarise>
  auto run(const StressScript& script, const Summarise& summarise) {
    using Summary = std::invoke_result_t<Summarise, const ScriptResult&>;
    if (!can_fork()) return summarise(run_script(script, design_));
    return Packet::unpack<Summary>(
        run_in_fork([&] { return Packet::pack(summarise(use_up(script))); }));
  }

 private:
  ScriptResult use_up(const StressScript& script);

  const Design& design_;
  bool wanted_;
  std::string refusal_;
  std::unique_ptr<ScriptPlayer> player_;
};

}  // namespace vsensor
