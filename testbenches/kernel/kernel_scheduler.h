#pragma once

#include <deque>
#include <exception>

#include "models/systemc/sensor_host.h"
#include "testbenches/simulation/camera.h"
#include "testbenches/simulation/scheduler.h"

namespace vsensor {

// What the two SystemC levels share: the script runs in a thread of the kernel's. SystemC
// elaborates once, so a second one in a process throws std::logic_error.
class KernelScheduler : public sc_core::sc_module, public Scheduler {
 public:
  KernelScheduler(const sc_core::sc_module_name& name, const std::vector<Camera*>& cameras);

  void run(const std::function<void()>& script) override;
  Time now() const override { return kernel_.now(); }
  void advance(Time time) override;

  // Ends advance() at the present time.
  void wake() { wake_.notify(sc_core::SC_ZERO_TIME); }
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

 protected:
  SensorHost& host(std::size_t camera) { return hosts_[camera]; }
  // Lets everything happen that is due at the present time.
  void settle();

 private:
  KernelClock kernel_;
  std::deque<SensorHost> hosts_;
  sc_core::sc_event wake_;
  std::exception_ptr error_;
};

}  // namespace vsensor
