#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "rtl_cosim/lockstep/trace_sink.h"

namespace vsensor {

// Passes a design's signals on to a TraceSink, leaving out the wrapper's own. Members throw
// std::runtime_error if Verilator's text makes no sense.
class TraceReader {
 public:
  // With `plain`, every value is read from Verilator's VCD text, and not just the first ones.
  TraceReader(std::unique_ptr<abi::Tracer> tracer, TraceSink& sink, bool plain);

  // Gives the sink what has changed since the last call.
  void read_changes(Time time) {
    const abi::TraceChange* end =
        compares_ ? tracer_->compare({values_.data(), wanted_below_.data()}, changes_.data())
                  : read_dump();
    if (end != changes_.data()) sink_.change(time, changes_.data(), end);
  }

 private:
  struct Net {
    int width = 0;  // 0 unless it is wanted.
    bool real = false;
  };

  void read_header(std::string_view text);
  void number_words(std::vector<TracedSignal>& wanted);
  // Returns the end of the changes.
  const abi::TraceChange* read_dump();
  void read_value(std::size_t code, std::string_view text);

  std::unique_ptr<abi::Tracer> tracer_;
  TraceSink& sink_;
  bool plain_;
  bool compares_ = false;
  // By code; see abi::TraceState.
  std::vector<Net> nets_;
  std::vector<std::uint32_t> values_;
  std::vector<std::uint32_t> wanted_below_;
  std::vector<abi::TraceChange> changes_;
};

}  // namespace vsensor
