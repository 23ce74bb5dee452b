#include "testbenches/kernel/kernel_scheduler.h"

#include <stdexcept>
#include <utility>

namespace vsensor {
namespace {

// As much as a main thread has: steps decode pictures and evaluate designs.
constexpr int kScriptStack = 8 << 20;

const sc_core::sc_module_name& claim_kernel(const sc_core::sc_module_name& name) {
  static bool claimed = false;
  if (std::exchange(claimed, true)) {
    throw std::logic_error("the pins and tlm levels can run only once in a process");
  }
  return name;
}

}  // namespace

KernelScheduler::KernelScheduler(const sc_core::sc_module_name& name,
                                 const std::vector<Camera*>& cameras)
    : sc_core::sc_module(claim_kernel(name)) {
  for (Camera* camera : cameras) hosts_.emplace_back(camera->sensor());
}

void KernelScheduler::run(const std::function<void()>& script) {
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

void KernelScheduler::advance(Time time) {
  // The players look at the sensors afresh, which the script may have changed.
  for (SensorHost& host : hosts_) host.now();
  sc_core::wait(kernel_.until(time), wake_);
  settle();
}

void KernelScheduler::settle() {
  guarded([this] {
    for (SensorHost& host : hosts_) host.now();
  });
  do {
    sc_core::wait(sc_core::SC_ZERO_TIME);
  } while (sc_core::sc_pending_activity_at_current_time());
  if (error_) std::rethrow_exception(std::exchange(error_, nullptr));
}

}  // namespace vsensor
