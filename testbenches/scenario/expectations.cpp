// The `expect` step.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/text.h"
#include "base/units.h"
#include "pixelpipe/picture/raw_capture.h"
#include "rtl_cosim/scoreboard/damaged_frame.h"
#include "testbenches/scenario/steps.h"
#include "testbenches/simulation/diagnostic_kinds.h"
#include "testbenches/simulation/frame_fields.h"
#include "testbenches/simulation/simulation.h"

namespace vsensor {
namespace {

// A rate or a time matches to this share, or to the decimals that it is written with.
constexpr double kDefaultTolerance = 0.001;
constexpr double kLargestFigure = 1e15;

using FieldTest = std::function<bool(const FieldValue&)>;
// Returns what is wrong with the frame, or nothing.
using FrameCheck = std::function<std::string(const CapturedFrame&, const MeasuredFrame& pixels)>;

// Such files must still run, so this is a warning and no refusal.
void warn_of_empty_check(const Yaml& node, ScenarioDraft& draft, const std::string& reason) {
  draft.add(node.where(), [reason](Camera& camera) {
    camera.report(kEmptyCheck, "this expectation checks nothing, since " + reason);
  });
}

double figure(const Yaml& node, FrameField::Type type) {
  if (type == FrameField::Type::count) return static_cast<double>(node.integer(0, kNever));
  if (parse_real(node.text())) return node.real(0, kLargestFigure);
  return type == FrameField::Type::hertz ? node.frequency().hertz() : to_seconds(node.duration());
}

// Half a unit in the last place of "0.0103"; 0 for a number with no plain decimals.
double rounding_of(const std::string& text) {
  const std::size_t point = text.find('.');
  if (point == std::string::npos || text.find_first_not_of("0123456789", point + 1) != text.npos) {
    return 0;
  }
  return 0.5 * std::pow(10.0, -static_cast<double>(text.size() - point - 1));
}

std::pair<double, double> accepted_range(const Yaml& node, FrameField::Type type) {
  if (!node.is_map()) {
    const double value = figure(node, type);
    if (type == FrameField::Type::count) return {value, value};
    const double slack = std::max(value * kDefaultTolerance, rounding_of(node.text()));
    return {value - slack, value + slack};
  }
  node.allow_keys({"min", "max"});
  const auto min = node.find("min");
  const auto max = node.find("max");
  if (!min && !max) node.fail("a range needs `min`, `max` or both");
  const std::pair range{min ? figure(*min, type) : 0, max ? figure(*max, type) : HUGE_VAL};
  if (range.first > range.second) node.fail("`min` is above `max`");
  return range;
}

FieldTest field_test(const Yaml& node, FrameField::Type type) {
  if (node.is_null()) return [](const FieldValue& value) { return value.index() == 0; };
  if (type == FrameField::Type::flag) {
    return [flag = node.boolean()](const FieldValue& value) { return value == FieldValue(flag); };
  }
  if (type == FrameField::Type::text) {
    return [wanted = to_lower(node.text())](const FieldValue& value) {
      const auto* text = std::get_if<std::string>(&value);
      return text != nullptr && to_lower(*text) == wanted;
    };
  }
  return [range = accepted_range(node, type)](const FieldValue& value) {
    const auto* count = std::get_if<std::int64_t>(&value);
    const auto* real = std::get_if<double>(&value);
    if (count == nullptr && real == nullptr) return false;
    const double number = real != nullptr ? *real : static_cast<double>(*count);
    return number >= range.first && number <= range.second;
  };
}

std::string as_written(const Yaml& node) {
  if (node.is_null()) return "null";
  if (!node.is_map()) return node.text();
  std::vector<std::string> bounds;
  if (const auto min = node.find("min")) bounds.push_back("at least " + min->text());
  if (const auto max = node.find("max")) bounds.push_back("at most " + max->text());
  return join(bounds, " and ");
}

FrameCheck field_check(const FrameField& field, const Yaml& node) {
  FieldTest test = field_test(node, field.type);
  return [&field, test, wanted = as_written(node)](const CapturedFrame& frame,
                                                   const MeasuredFrame&) -> std::string {
    const FieldValue value = field.of(frame);
    if (test(value)) return "";
    return fmt::format("expected {} to be {}, but it is {}", field.name, wanted, field_text(value));
  };
}

std::string golden_difference(const RawCapture& golden, const MeasuredFrame& frame, int tolerance) {
  if (golden.width != frame.width || golden.height != frame.height) {
    return fmt::format("it is {} x {} and the frame {} x {}", golden.width, golden.height,
                       frame.width, frame.height);
  }
  const std::vector<std::uint16_t> pixels = frame.rectangle();
  std::size_t wrong = 0;
  std::size_t first = 0;
  for (std::size_t i = 0; i < pixels.size(); ++i) {
    if (std::abs(pixels[i] - golden.samples[i]) > tolerance && wrong++ == 0) first = i;
  }
  if (wrong == 0) return "";
  return fmt::format("{} pixels differ, first at row {}, column {}: it has {} and the frame {}",
                     wrong, first / frame.width, first % frame.width, golden.samples[first],
                     pixels[first]);
}

FrameCheck golden_check(const Yaml& node, ScenarioDraft& draft) {
  int tolerance = 0;
  if (node.is_map()) {
    node.allow_keys({"file", "tolerance"});
    if (const auto given = node.find("tolerance")) tolerance = read_word(*given);
  }
  const std::filesystem::path file = (node.is_map() ? node.require("file") : node).path();
  // Read now to refuse a bad file early, and again later so that many of them take no memory.
  read_pgm(file, node.where());
  draft.scenario.inputs.push_back(file);
  if (tolerance >= (1 << draft.part().array.bits) - 1) {
    warn_of_empty_check(node, draft, "its tolerance covers every value of a pixel");
  }
  return [file, tolerance](const CapturedFrame&, const MeasuredFrame& frame) {
    const std::string difference = golden_difference(read_pgm(file), frame, tolerance);
    return difference.empty() ? "" : "the frame is not " + file.string() + ": " + difference;
  };
}

Action frame_expectation(const Yaml& node, ScenarioDraft& draft) {
  if (!draft.has_capture)
    node.fail("this looks at the last captured frame, but no `capture` comes before it");
  std::vector<FrameCheck> checks;
  for (const FrameField& field : frame_fields()) {
    const auto value = node.find(field.name);
    if (!value) continue;
    checks.push_back(field_check(field, *value));
    if (value->is_map() && accepted_range(*value, field.type) == std::pair(0.0, HUGE_VAL)) {
      warn_of_empty_check(*value, draft, fmt::format("any {} is at least 0", field.name));
    }
  }
  if (const auto golden = node.find("golden")) checks.push_back(golden_check(*golden, draft));
  if (node.find("golden") || node.find("checksum")) draft.scenario.needs_pixels = true;
  return [checks](Camera& camera) {
    if (camera.result().frames.empty()) return camera.fail("no frame has been captured");
    for (const FrameCheck& check : checks) {
      const std::string fault = check(camera.result().frames.back(), camera.frames().last());
      if (!fault.empty()) camera.fail(fault);
    }
  };
}

Action register_expectation(const Yaml& node, ScenarioDraft& draft) {
  node.allow_keys({"reg", "value", "mask"});
  const std::uint16_t address = read_register(node.require("reg"), draft.part());
  const std::uint16_t value = read_word(node.require("value"));
  const auto given_mask = node.find("mask");
  const std::uint16_t mask = given_mask ? read_word(*given_mask) : 0xFFFF;
  if ((value & ~mask) != 0) node.fail("the value has bits outside the mask");
  if (mask == 0) warn_of_empty_check(node, draft, "its mask is 0");
  return [=](Camera& camera) {
    const std::optional<std::uint16_t> actual = camera.i2c().read(address);
    if (actual && (*actual & mask) == value) return;
    camera.fail(fmt::format("expected {} to be 0x{:04X}{}, but it {}",
                            camera.part().registers.label(address), value,
                            mask == 0xFFFF ? "" : fmt::format(" under the mask 0x{:04X}", mask),
                            actual ? fmt::format("is 0x{:04X}", *actual) : "could not be read"));
  };
}

Action diagnostic_expectation(const Yaml& node, Scenario& scenario) {
  node.allow_keys({"diagnostic", "count", "message"});
  const Yaml name = node.require("diagnostic");
  const std::string id = to_lower(name.text());
  const std::vector<std::string> ids = strings_of(all_diagnostics(), &DiagnosticKind::id);
  if (std::find(ids.begin(), ids.end(), id) == ids.end()) {
    name.fail("unknown diagnostic " + in_quotes(name.text()) + suggest(id, ids));
  }
  const auto count = node.find("count");
  const auto range =
      count ? accepted_range(*count, FrameField::Type::count) : std::pair(1.0, HUGE_VAL);
  const auto message = node.find("message");
  const std::string text = message ? message->text() : "";
  const std::string wanted =
      fmt::format("expected the diagnostic {}{} {}", id, message ? " with " + in_quotes(text) : "",
                  count ? as_written(*count) + " times" : "by now");
  if (id == kWaitFailed.id && range.second > 0) scenario.settings.goes_on_after_failed_wait = true;

  return [=](Camera& camera) {
    Simulation& simulation = camera.simulation();
    if (id == kRtlMismatch.id || id == kDamagedFrame.id || id == kNothingChecked.id) {
      simulation.drain();
    }
    camera.check_at_end(id);
    OutputChecker* checker = camera.checker();
    if (id == kRtlMismatch.id && range.first == 0 &&
        !(checker != nullptr && checker->scoreboard().score().judged())) {
      camera.report(
          kEmptyCheck,
          "this expectation checks nothing, since no pixel of a design has been compared");
    }
    std::vector<DiagnosticLog::Entry*> matched;
    std::int64_t seen = 0;
    std::string example;
    for (DiagnosticLog::Entry& entry : simulation.log().entries()) {
      const Diagnostic& found = entry.get();
      if (found.id != id || (!entry.camera.empty() && entry.camera != camera.name())) continue;
      example = "; the last with that id says: " + found.message;
      if (to_lower(found.message).find(to_lower(text)) == text.npos) continue;
      matched.push_back(&entry);
      seen += found.count;
    }
    if (static_cast<double>(seen) < range.first || static_cast<double>(seen) > range.second) {
      return camera.fail(fmt::format("{}, but it came {} times{}", wanted, seen, example));
    }
    for (DiagnosticLog::Entry* entry : matched) {
      entry->expected = entry->get().count;
      if (checker != nullptr) checker->expect(entry->get().message);
    }
  };
}

}  // namespace

Action read_expectation(const Yaml& node, ScenarioDraft& draft) {
  if (!node.is_map() || node.entries().empty()) {
    node.fail("`expect` needs something to check, as in `expect: {width: 640}`");
  }
  std::vector<std::string> keys{"golden", "reg", "diagnostic"};
  for (const FrameField& field : frame_fields()) keys.push_back(field.name);
  keys.insert(keys.end(), {"value", "mask", "count", "message"});
  node.allow_keys(keys);
  if (node.find("reg") || node.find("value") || node.find("mask")) {
    return register_expectation(node, draft);
  }
  if (node.find("diagnostic") || node.find("count") || node.find("message")) {
    return diagnostic_expectation(node, draft.scenario);
  }
  return frame_expectation(node, draft);
}

}  // namespace vsensor
