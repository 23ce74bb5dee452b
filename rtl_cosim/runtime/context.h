#pragma once

#include "design_abi.h"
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
};
