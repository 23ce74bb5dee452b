#include "testbenches/stress/script.h"

#include <fmt/core.h>

#include <cmath>

#include "testbenches/run/report.h"

namespace vsensor {
namespace {

constexpr Time kI2cBit = 2'500 * kNanosecond;
// Longer than a row of any part after reset, by when a frame that a restart cuts has ended.
constexpr Time kCutTime = 200 * kMicrosecond;

std::string wait_line(Time time) {
  return time > 0 ? fmt::format("  - wait: {}us\n", (time + kMicrosecond - 1) / kMicrosecond) : "";
}

std::string frames_line(int frames) { return fmt::format("  - wait: {{frames: {}}}\n", frames); }

}  // namespace

Time register_write_time(const Part& part) { return (9 * (3 + part.address_bytes) + 2) * kI2cBit; }

StressScript::StressScript(const ModeSpace& space, const StressSetup& setup,
                           const StressCase& stress_case)
    : part_(space.part()),
      setup_(setup),
      case_(stress_case),
      mode_(space.complete(case_.mode, case_.extra_clocks, case_.extra_rows).value()),
      first_mode_(mode_) {
  if (setup.inverts_pixclk) mode_.invert_pixclk = first_mode_.invert_pixclk = true;
  if (case_.event != StressCase::Event::size_change) return;
  Mode earlier = case_.earlier;
  earlier.continuous_line_valid = mode_.continuous_line_valid;
  earlier.invert_pixclk = mode_.invert_pixclk;
  // The new size is written within the blanking, so that no frame is cut.
  const auto count = static_cast<Time>(part_.driver->change(mode_).size() + 1);
  const double clocks = to_seconds(count * register_write_time(part_)) * setup_.pixclk_hz;
  const auto line = static_cast<double>(space.complete(earlier).value().line_clocks);
  first_mode_ = space.complete(earlier, 0, static_cast<int>(clocks / line) + 1).value();
}

std::optional<StressPattern> StressScript::pattern() const {
  if (case_.data == StressCase::Data::noise) return std::nullopt;
  return stress_pattern(part_.array, {first_mode_, mode_}, case_.data, case_.seed);
}

std::string StressScript::writes(const WriteList& list) const {
  std::string text;
  for (const RegisterWrite& write : list) {
    text += fmt::format("  - write: [0x{:0{}X}, 0x{:04X}]", write.address, 2 * part_.address_bytes,
                        write.value);
    const Register* known = part_.registers.find(write.address);
    text += known != nullptr ? fmt::format("  # {}\n", known->name) : "\n";
    text += wait_line(write.delay_after);
  }
  return text;
}

std::string StressScript::settling() const {
  return setup_.settle_frames == 0
             ? ""
             : wait_line(setup_.settle_time) + frames_line(setup_.settle_frames);
}

std::string StressScript::steps(bool with_design) const {
  using Event = StressCase::Event;
  const Driver& driver = *part_.driver;
  const bool resets = with_design && setup_.can_reset;
  const std::string delay = fmt::format("  - wait: {{clocks: {}}}\n", event_delay_);
  std::string text = "steps:\n" + wait_line(setup_.set_up_time);
  // Held in reset, the design is spared the part's power-up frames, which may be over its limits.
  if (resets) text += "  - design_reset: on\n";
  text +=
      writes(setup_.clock ? driver.start(*setup_.clock, first_mode_) : driver.change(first_mode_));
  text += wait_line(kCutTime) + frames_line(1);
  if (case_.event == Event::reset_in_frame) text += delay;
  if (resets) text += "  - design_reset: off\n";
  text += settling();
  if (case_.event == Event::size_change) {
    // A design that is late with the last frame of the old size may give it the new one.
    text += frames_line(1) + "  - capture: 1\n" + writes(driver.change(mode_));
  } else if (case_.event != Event::first_frame && case_.event != Event::reset_in_frame) {
    text += frames_line(1);
  }
  if (case_.event == Event::restart) text += delay + writes(driver.restart(mode_));
  return text + fmt::format("  - capture: {}\n", case_.frames);
}

std::string StressScript::text(const std::string& design_file, const std::string& pattern_file,
                               const Rect& pattern_area) const {
  // Noise around half of full scale changes every bit, however few of them the design keeps.
  const double half = 0.5 - std::ldexp(part_.array.reset_pedestal, -part_.array.bits);
  const std::string scene =
      case_.data == StressCase::Data::noise
          ? fmt::format("{{flat: {:.4f}, exposure: auto}}", half)
          : fmt::format("{{raw: {}, origin: [{}, {}]}}", json_string(pattern_file),
                        pattern_area.column, pattern_area.row);
  return fmt::format("# {}\nsensor: {}\nrtl: {}\nseed: {}\n{}scene: {}\n{}", describe(case_),
                     part_.name, json_string(design_file), case_.seed % 1'000'000'007,
                     setup_.strict ? "strict: true\n" : "", scene, steps(true));
}

}  // namespace vsensor
