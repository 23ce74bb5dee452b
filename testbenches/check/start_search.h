#pragma once

#include <optional>
#include <string>

#include "testbenches/check/changes.h"

namespace vsensor {

// Whether the draft names a bus on which the design's registers can be written.
bool has_register_bus(const DesignDraft& draft);

// The levels, pulses and register writes with which most comes out of the design. Nothing if it
// needs none, or if none were found.
std::optional<Change> find_start(const ChangeContext& context, const DesignDraft& draft,
                                 const TrialOptions& options);

// Whether wrong pixels may as well come from the start that was found as from the design. A fault
// that the scoreboard knows by name is the design's, unless the start had to be improved on or the
// design programs the sensor.
bool start_may_be_at_fault(const DesignDraft& draft, bool fault_is_classic);

}  // namespace vsensor
