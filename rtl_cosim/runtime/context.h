#pragma once

#include "design_abi.h"
#include "timers.h"
#include "verilated.h"

// Verilator's hooks are global functions; they find their design through the thread's context.
struct VsensorContext : VerilatedContext {
  // Thrown where Verilator would abort.
  struct Fatal {};

  static VsensorContext& current() {
    return *static_cast<VsensorContext*>(Verilated::threadContextp());
  }

  void end(vsensor::abi::Ending how, const char* file, int line, const char* message) {
    if (ended == 0) host->end(how, file != nullptr ? file : "", line, message);
    ended = vsensor::abi::kEnded;
  }

  vsensor::abi::Host* host = nullptr;
  std::uint32_t ended = 0;
  vsensor::abi::Timers timers;
};

// These are called by cells/vsensor_pll.v and cells/vsensor_delay.v.
inline vsensor::abi::Pll& vsensor_timer_pll(CData& locked) {
  return VsensorContext::current().timers.pll(&locked);
}

inline void vsensor_timer_edge(VerilatedContext* context, CData& locked, bool reset, IData steps) {
  static_cast<VsensorContext*>(context)->timers.input_edge(&locked, reset, context->time(), steps);
}

// build/generated_code.cpp adds the context where it can, as finding it here takes as long again.
inline void vsensor_timer_edge(CData& locked, bool reset, IData steps) {
  vsensor_timer_edge(&VsensorContext::current(), locked, reset, steps);
}

inline void vsensor_timer_set(CData& variable, bool level, IData picoseconds) {
  VsensorContext& context = VsensorContext::current();
  context.timers.set_at(context.time() + picoseconds, &variable, level);
}
