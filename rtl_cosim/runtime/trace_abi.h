#pragma once

#include <string_view>

namespace vsensor::abi {

// Reads the signals of a design that was built with tracing. Delete it before the design.
class Tracer {
 public:
  virtual ~Tracer() = default;
  // The header of a VCD. Each text lasts until the next call.
  virtual std::string_view header() = 0;
  // The changes since the last call, as VCD text.
  virtual std::string_view dump() = 0;
};

}  // namespace vsensor::abi
