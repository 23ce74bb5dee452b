#pragma once

#include <functional>
#include <string>
#include <vector>

#include "models/core/part.h"
#include "rtl_cosim/guess/design_guess.h"
#include "testbenches/check/trial.h"

namespace vsensor {

// Something to try.
struct Change {
  std::string what;  // "with init_done high"
  std::function<void(DesignDraft&)> apply;
  // The last trial points to it, so it stays even if another fault remains.
  bool evident = false;
};

// What changes are chosen from.
struct ChangeContext {
  const DesignGuess& guess;
  const OutputChoice& output;
  const Part& part;
  bool part_stands_in = false;
  const std::vector<std::string>& given_ties;  // By the user, so they are never changed.
};

// A key of the design file, as a person would write it.
std::string unquoted(const std::string& key);
Change both(const Change& first, const Change& second);

// The ties that can keep pixels back, and that nobody has chosen.
std::vector<OutputChoice::Gate> open_gates(const ChangeContext& context, const DesignDraft& draft);

// For a design that puts out nothing, the likeliest first.
std::vector<Change> wake_ups(const ChangeContext& context, const Trial& trial);
// Why it may still put out nothing, if that could be for lack of a setting; else empty.
std::string why_asleep(const ChangeContext& context, const DesignDraft& draft);
// For one whose pixels are not what was expected.
std::vector<Change> refinements(const ChangeContext& context, const Trial& trial);

// For both lists: the polarities that the names of vsync and hsync leave open.
std::vector<Change> frame_valid_inversions(const ChangeContext& context, const DesignDraft& draft);
Change invert_line_valid();

}  // namespace vsensor
