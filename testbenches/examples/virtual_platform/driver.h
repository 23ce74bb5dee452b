#pragma once

#include <cstdint>

// All that the driver knows of the machine that it runs on.
class Hardware {
 public:
  virtual ~Hardware() = default;
  virtual uint32_t load(uint32_t address) = 0;
  virtual void store(uint32_t address, uint32_t value) = 0;
  virtual void sleep_us(int microseconds) = 0;
  // False if none comes within a second.
  virtual bool wait_for_interrupt() = 0;
};

// Probes for an MT9T031, sets a 1024 x 768 mode and settles the exposure. Throws if it cannot.
void run_driver(Hardware& hardware);
