// What each unit of a design begins with. It is precompiled.

#include "hooks.h"
// After the hooks, which replace parts of Verilator's library.
#include "context.h"

// It throws. Knowing that, the compiler can keep the design's state in registers.
__attribute__((noreturn)) void VL_FATAL_MT(const char*, int, const char*, const char*);
