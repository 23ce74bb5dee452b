#pragma once

#include <functional>
#include <iosfwd>
#include <set>
#include <string>
#include <vector>

#include "rtl_cosim/build/ports.h"
#include "rtl_cosim/build/wiring.h"
#include "rtl_cosim/runtime/design_abi.h"

namespace vsensor {

// A design in its wrapper, compiled or taken from the cache, and loaded.
class DesignLibrary {
 public:
  // Throws InputError.
  DesignLibrary(const Verilator& verilator, const DesignCache& cache, const DesignOutline& outline,
                const Wiring& wiring, bool trace, const std::function<void()>& on_compile);

  const abi::Functions& functions() const { return *functions_; }
  const Verilator& verilator() const { return verilator_; }
  // False only if it is proved that nothing but a flip-flop's input depends on DOUT or the data
  // lanes. Then a change in them can wait for the next evaluation.
  bool reacts_to_data() const { return reacts_to_data_; }
  // Whether edges that trigger nothing are left out, for any clock; see edge_logic.h.
  bool skips_idle_edges() const { return skips_idle_edges_; }
  // Whether an initial block that never waits has a check there, as of a parameter.
  bool checks_at_start(const std::string& file, int line) const {
    return start_checks_.count({file, line}) != 0;
  }
  // What the build found that the user must know.
  const std::vector<Wiring::Remark>& remarks() const { return remarks_; }
  // The end of the message about logic that does not settle.
  const std::string& oscillation_hint() const { return oscillation_hint_; }

 private:
  void read_findings(std::istream& text, const DesignOutline& outline);

  Verilator verilator_;
  const abi::Functions* functions_ = nullptr;
  bool reacts_to_data_ = true;
  bool skips_idle_edges_ = false;
  std::set<std::pair<std::string, int>> start_checks_;
  std::vector<Wiring::Remark> remarks_;
  std::string oscillation_hint_;
};

}  // namespace vsensor
