// What each unit of a design begins with. It is precompiled.

#include "hooks.h"
// After the hooks, which replace parts of Verilator's library.
#include "context.h"
