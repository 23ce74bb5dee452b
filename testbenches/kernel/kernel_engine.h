#pragma once

#include <exception>

#include "models/systemc/pin_player.h"
#include "testbenches/bench/engine.h"

namespace vsensor {

// What the two SystemC levels share: the script runs in a thread of the kernel's.
class KernelEngine : public sc_core::sc_module, public Engine {
 public:
  KernelEngine(const sc_core::sc_module_name& name, Sensor& sensor);

  void run(const std::function<void()>& script) override;
  Time now() const override { return kernel_.now(); }
  void advance(Time time) override;
  Sensor& sensor() override;

 protected:
  SensorHost& host() { return host_; }
  // Ends advance() at the present time.
  void wake() { wake_.notify(sc_core::SC_ZERO_TIME); }
  // Call as each span begins.
  void watch(const Span& span);
  // Lets everything happen that is due at the present time.
  void settle();
  // For processes other than the script: what `work` throws comes out of the script's next call.
  template <class Work>
  void guarded(const Work& work) {
    try {
      if (!error_) work();
    } catch (...) {
      error_ = std::current_exception();
      wake();
    }
  }

 private:
  KernelClock kernel_;
  SensorHost host_;
  sc_core::sc_event wake_;
  std::uint8_t floating_ = 0;
  std::exception_ptr error_;
};

// Throws std::logic_error the second time, since SystemC elaborates once in a process.
void claim_kernel();

}  // namespace vsensor
