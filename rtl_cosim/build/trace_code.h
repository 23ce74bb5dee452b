#pragma once

#include "rtl_cosim/build/generated_code.h"

namespace vsensor {

// Adds vsensor_compare_signals() of runtime/trace.h to code that has tracing. Returns false, and
// changes nothing, if that code is not of the known shape. Its signals must then be read from
// Verilator's VCD text, which follows only Verilator's own eval().
bool add_signal_comparison(GeneratedCode& code);

}  // namespace vsensor
