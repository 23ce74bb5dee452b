#include <fmt/core.h>

#include <stdexcept>

#include "base/output_file.h"
#include "base/text.h"
#include "base/units.h"
#include "models/core/sensor.h"
#include "sequences/write.h"
#include "testbenches/explain/explain.h"
#include "testbenches/solve/solve.h"

namespace vsensor {
namespace {

// The frame that the model gives. A wrong file would cost its user far more than this refusal.
MeasuredFrame try_on_model(const SequenceToWrite& sequence, const Part& part,
                           const Solution& solution, const std::vector<std::string>& options) {
  const TemporaryFolder folder;
  ScenarioRequest request;
  request.sensor = std::string(part.name);
  request.extclk = sequence.extclk;
  request.init = {folder.path() / "solution.csv"};
  request.options = options;
  request.strict = true;
  write_file(request.init[0], write_sequence(sequence, part, SequenceFormat::columns));
  const Explanation result = explain(request);
  for (const Diagnostic& diagnostic : result.diagnostics) {
    if (options.empty() || diagnostic.severity == Severity::note) continue;
    // The solution is legal, so it is the options that break a limit.
    throw InputError({"--option"}, diagnostic.message);
  }
  MeasuredFrame frame = result.passed ? result.frame->measured : MeasuredFrame{};
  if (frame.width != solution.mode.width || frame.height != solution.mode.height ||
      frame.period_clocks != solution.frame_clocks()) {
    throw std::logic_error("the solution fails on the model, which is a fault in vsensor:\n" +
                           explanation_text(result));
  }
  return frame;
}

}  // namespace

std::string solution_summary(const Part& part, const Solution& solution, Frequency extclk) {
  const Mode& mode = solution.mode;
  return fmt::format(
      "{} {} x {} at {:.6g} fps: EXTCLK {}, PIXCLK {}, {} rows of {} clocks", to_upper(part.name),
      mode.width, mode.height, solution.fps(), format_frequency(extclk.hertz()),
      format_frequency(solution.clock.pixclk.hertz()), mode.frame_lines, mode.line_clocks);
}

std::string solution_file(const Part& part, const Solution& solution, Frequency extclk,
                          SequenceFormat format, const std::vector<std::string>& options) {
  SensorConfig config;
  part.parse_options(options, {"--option"}, config);
  SequenceToWrite sequence;
  sequence.device = make_sensor(part, config)->bus().address();
  sequence.remarks = {solution_summary(part, solution, extclk),
                      "Made by vsensor solve. Apply it after a reset."};
  if (sequence.device != part.bus_addresses.front()) {
    sequence.remarks.push_back(
        fmt::format("The sensor's bus address is 0x{:02X} (0x{:02X} in 8-bit form).",
                    sequence.device, 2 * sequence.device));
  }
  sequence.extclk = extclk;
  sequence.writes = part.driver->start(solution.clock, solution.mode);
  const MeasuredFrame frame = try_on_model(sequence, part, solution, options);
  sequence.width = frame.width;
  sequence.height = frame.height;
  sequence.bits = frame.info.bits;
  sequence.bayer = frame.info.bayer;
  return write_sequence(sequence, part, format);
}

}  // namespace vsensor
