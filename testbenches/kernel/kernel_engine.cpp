#include "testbenches/kernel/kernel_engine.h"

#include <stdexcept>
#include <utility>

namespace vsensor {
namespace {

// As much as a main thread has: steps decode pictures and evaluate designs.
constexpr int kScriptStack = 8 << 20;

}  // namespace

void claim_kernel() {
  static bool claimed = false;
  if (std::exchange(claimed, true)) {
    throw std::logic_error("the pins and tlm levels can run only once in a process");
  }
}

KernelEngine::KernelEngine(const sc_core::sc_module_name& name, Sensor& sensor)
    : sc_core::sc_module(name), host_(sensor) {}

void KernelEngine::run(const std::function<void()>& script) {
  std::exception_ptr thrown;
  sc_core::sc_spawn_options options;
  options.set_stack_size(kScriptStack);
  sc_core::sc_spawn(
      [&] {
        // The kernel would turn an exception into a report, and lose its type.
        try {
          settle();
          script();
        } catch (...) {
          thrown = std::current_exception();
        }
        sc_core::sc_pause();
        // For ever: SystemC 2.3.4 does not tell AddressSanitizer when it leaves a thread that ends.
        sc_core::wait();
      },
      "script", &options);
  sc_core::sc_start();
  if (thrown) std::rethrow_exception(thrown);
}

void KernelEngine::advance(Time time) {
  sc_core::wait(kernel_.until(time), wake_);
  settle();
}

// The player looks at the sensor afresh when it next runs, so it may be changed until then.
Sensor& KernelEngine::sensor() {
  host_.now();
  return host_.sensor();
}

// Outputs that begin to float end a frame, though FV does not change.
void KernelEngine::watch(const Span& span) {
  if (std::exchange(floating_, span.floating) != span.floating) wake();
}

void KernelEngine::settle() {
  host_.now();
  do {
    sc_core::wait(sc_core::SC_ZERO_TIME);
  } while (sc_core::sc_pending_activity_at_current_time());
  if (error_) std::rethrow_exception(std::exchange(error_, nullptr));
}

}  // namespace vsensor
