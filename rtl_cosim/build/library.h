#pragma once

#include <functional>
#include <string>
#include <vector>

#include "rtl_cosim/build/ports.h"
#include "rtl_cosim/runtime/design_abi.h"

namespace vsensor {

struct Wiring;

// A design in its wrapper, compiled or taken from the cache, and loaded.
class DesignLibrary {
 public:
  // Throws InputError.
  DesignLibrary(Verilator verilator, const DesignCache& cache, const DesignOutline& outline,
                const Wiring& wiring, bool trace, const std::function<void()>& on_compile);

  const abi::Functions& functions() const { return *functions_; }
  const Verilator& verilator() const { return verilator_; }
  // Whether anything but a flip-flop's input depends on DOUT or the data lanes. If not, a change
  // in them can wait for the next evaluation.
  bool reacts_to_data() const { return reacts_to_data_; }

 private:
  Verilator verilator_;
  const abi::Functions* functions_ = nullptr;
  bool reacts_to_data_ = true;
};

}  // namespace vsensor
