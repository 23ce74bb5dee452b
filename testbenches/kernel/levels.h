#pragma once

#include "testbenches/simulation/scheduler.h"

namespace vsensor {

// These two elaborate SystemC, so a process can make one of them once. The second takes no design.
std::unique_ptr<Scheduler> make_pins_scheduler(const std::vector<Camera*>& cameras, Board* board);
std::unique_ptr<Scheduler> make_tlm_scheduler(const std::vector<Camera*>& cameras, Board* board);

}  // namespace vsensor
