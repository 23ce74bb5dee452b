#pragma once

#include <systemc>

namespace vsensor {

// Holds a mutex for a scope, also when the thread is killed or a report throws.
class Turn {
 public:
  explicit Turn(sc_core::sc_mutex& mutex) : mutex_(mutex) { mutex_.lock(); }
  ~Turn() { mutex_.unlock(); }
  Turn(const Turn&) = delete;
  Turn& operator=(const Turn&) = delete;

 private:
  sc_core::sc_mutex& mutex_;
};

}  // namespace vsensor
