#pragma once

namespace vsensor {

// From now on the first SIGINT, SIGTERM or SIGHUP only sets a flag, so that the run can close its
// files. A second one ends the program.
void catch_interrupts();

// The signal that has come, or 0.
int interrupt_signal();

}  // namespace vsensor
