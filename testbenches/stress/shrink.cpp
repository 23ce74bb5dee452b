#include "testbenches/stress/shrink.h"

#include <algorithm>

namespace vsensor {
namespace {

// Smaller frames have too few pixels to tell one fault from another.
constexpr int kMinShrunkWidth = 16;
constexpr int kMinShrunkHeight = 4;

class Shrinker {
 public:
  Shrinker(const ModeSpace& space, StressCase failing, std::string fault,
           const FaultOfCase& fault_of)
      : space_(space), best_(failing), fault_(std::move(fault)), fault_of_(fault_of) {}

  const StressCase& best() const { return best_; }

  // Keeps the change if the case still fails, with the same fault if `same_fault`.
  bool attempt(const std::function<void(StressCase&)>& change, bool same_fault = false) {
    StressCase candidate = best_;
    change(candidate);
    const bool changed = describe(candidate) != describe(best_) || candidate.frames != best_.frames;
    if (!changed || !space_.allows(candidate)) return false;
    const std::string fault = fault_of_(candidate);
    if (fault.empty() || (same_fault && fault != fault_)) return false;
    best_ = candidate;
    fault_ = fault;
    return true;
  }

  // Bisects `values`, which ascend, from `min` up to the present value.
  void minimise(const std::vector<int>& values, int min, int& (*member)(StressCase&)) {
    auto low = std::lower_bound(values.begin(), values.end(), min);
    auto high = std::lower_bound(values.begin(), values.end(), member(best_));
    for (auto next = low; low < high; next = low + (high - low) / 2) {
      if (attempt([&](StressCase& run) { member(run) = *next; }, true)) {
        high = next;
      } else {
        low = next + 1;
      }
    }
  }

 private:
  const ModeSpace& space_;
  StressCase best_;
  std::string fault_;
  const FaultOfCase& fault_of_;
};

}  // namespace

StressCase shrink(const ModeSpace& space, StressCase failing, std::string fault,
                  const FaultOfCase& fault_of) {
  Shrinker shrinker(space, failing, std::move(fault), fault_of);
  const auto shrink_size = [&] {
    shrinker.minimise(space.heights(), kMinShrunkHeight,
                      [](StressCase& run) -> int& { return run.mode.height; });
    shrinker.minimise(space.widths(), kMinShrunkWidth,
                      [](StressCase& run) -> int& { return run.mode.width; });
  };
  // A large frame is made small first, which makes all the other attempts cheap.
  constexpr int kLargeFrame = 100'000;
  const bool large = failing.mode.width * failing.mode.height > kLargeFrame;
  if (large) shrink_size();
  shrinker.attempt([](StressCase& run) { run.event = StressCase::Event::none; });
  shrinker.attempt([](StressCase& run) { run.stalls = StressCase::Stalls::none; });
  shrinker.attempt([](StressCase& run) { run.mode.continuous_line_valid = false; });
  shrinker.attempt([](StressCase& run) { run.mode.invert_pixclk = false; });
  shrinker.attempt([](StressCase& run) { run.mode.mirror_columns = run.mode.mirror_rows = false; });
  shrinker.attempt(
      [](StressCase& run) { run.mode.bin = run.mode.column_skip = run.mode.row_skip = 1; });
  shrinker.attempt([](StressCase& run) { run.extra_clocks = StressCase::kDefaultExtraClocks; });
  shrinker.attempt([](StressCase& run) { run.extra_rows = StressCase::kDefaultExtraRows; });
  shrinker.attempt([](StressCase& run) { run.data = StressCase::Data::random; });
  std::vector<int> counts;
  for (int frames = 1; frames <= failing.frames; ++frames) counts.push_back(frames);
  shrinker.minimise(counts, 1, [](StressCase& run) -> int& { return run.frames; });
  if (!large) shrink_size();
  // Last, since a run without it has to wait for the design's start-up.
  shrinker.attempt([](StressCase& run) { run.set_while_running = false; });
  return shrinker.best();
}

}  // namespace vsensor
