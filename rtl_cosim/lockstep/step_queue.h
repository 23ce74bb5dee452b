#pragma once

#include <deque>

#include "rtl_cosim/build/wiring.h"
#include "rtl_cosim/lockstep/design_instance.h"

namespace vsensor {

// Drives the design's plain inputs: its ties, its resets, and the steps that change them.
class StepQueue {
 public:
  StepQueue(const Design& design, DesignInstance& instance, Diagnostics& diagnostics);

  void set_resets(bool active);
  bool in_reset() const;
  // Throws InputError.
  void add(const DesignStep& step);
  bool busy() const { return under_way_ || !steps_.empty(); }
  // When the step under way ends or gives up.
  Time deadline() const { return deadline_; }
  // Ends the step under way if it is done, and begins the next. Returns whether it has changed an
  // input; if so, evaluate the design and call again.
  bool go_on(Time now, std::uint32_t control);

 private:
  void apply(const Wiring::Setting& setting);
  std::uint8_t* storage_of(const Wiring::Setting& setting) const;
  bool finish(Time now, std::uint32_t control);
  void begin(Time now);

  const Design& design_;
  DesignInstance& instance_;
  Diagnostics& diagnostics_;
  std::deque<DesignStep> steps_;
  std::optional<DesignStep> under_way_;
  Time deadline_ = kNever;
  bool axi_request_ = false;
  bool axi_stuck_ = false;
};

}  // namespace vsensor
