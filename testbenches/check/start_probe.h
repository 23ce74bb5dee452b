#pragma once

#include <cstdint>
#include <optional>

#include "rtl_cosim/build/design.h"
#include "testbenches/check/changes.h"
#include "testbenches/scenario/scenario.h"

namespace vsensor {

// Runs one build of a design again and again for a few tiny frames, each time with other steps, and
// counts what comes out. It compares nothing, so it cannot pass a design.
class StartProbe {
 public:
  struct Yield {
    int frames = 0;        // Of the sensor's, during which pixels came out.
    int whole_frames = 0;  // Those with a word for each pixel, or for each few.
    int codes = 0;         // How many different pixel values.
    bool nearly_all_codes = false;
  };

  // The draft's own `start` is left out. Throws InputError if it does not build.
  StartProbe(const ChangeContext& context, DesignDraft draft, const TrialOptions& options);

  // `arm` is run in every second frame.
  Yield run(const GuessedSection& start, const GuessedSection& arm) const;
  const Design& design() const { return *design_; }

 private:
  std::vector<DesignStep> steps_of(const GuessedSection& lines) const;

  Scenario scenario_;
  std::optional<Design> design_;
};

}  // namespace vsensor
