#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "models/core/diagnostics.h"
#include "models/core/span.h"
#include "rtl_cosim/scoreboard/beat.h"
#include "rtl_cosim/scoreboard/tap_format.h"
#include "rtl_cosim/scoreboard/verdict.h"

namespace vsensor {

// For whoever ends a run whose Score is not judged().
inline constexpr DiagnosticKind kNothingChecked{
    "nothing-checked", Severity::warning,
    "A design ran and no pixel was compared, and its file does not say `output: none`."};

std::vector<DiagnosticKind> scoreboard_diagnostics();

// Checks that every captured frame comes out of a design whole and in order. It watches the
// sensor's pins by itself: pass it to Sensor::add_observer() before the first span. The sensor and
// the design may be a batch ahead of each other.
class Scoreboard : public SpanObserver, public BeatSink {
 public:
  // Throws InputError for a format that makes no sense.
  Scoreboard(const TapFormat& format, Diagnostics& diagnostics);
  ~Scoreboard() override;

  // Called once for each captured frame, in order.
  std::function<void(const FrameVerdict&)> on_verdict;

  void observe(const Span& span) override;
  void take(const Beat* beats, std::size_t count) override;
  // In place of beats: a whole frame, line after line, that the design had finished by `time`.
  // Throws InputError if it has no pixel.
  void take_frame(const std::uint16_t* pixels, int width, int height, Time time);
  // Captures one more frame: the first whose FV rises at or after `start`, and is not captured yet.
  void capture(Time start);

  // After the last step: what is still awaited, or nothing once every captured frame has its
  // verdict. Run on by drain_step() and ask again. Frames time out, so the loop ends.
  std::optional<std::string> awaited(Time now);
  Time drain_step() const;
  // Judges whatever is left, for a run that ends early. Harmless after draining.
  void finish();

  const Score& score() const;

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace vsensor
