#include "testbenches/simulation/frame_fields.h"

#include <fmt/core.h>

namespace vsensor {
namespace {

template <class T>
FieldValue value_or_null(const std::optional<T>& value) {
  return value ? FieldValue(*value) : FieldValue();
}

FieldValue text_or_null(const std::string& text) {
  return text.empty() ? FieldValue() : FieldValue(text);
}

}  // namespace

std::optional<double> frames_per_second(const MeasuredFrame& frame) {
  if (frame.period_clocks.value_or(0) == 0) return std::nullopt;
  return frame.pixclk_hz / static_cast<double>(frame.period_clocks.value_or(1));
}

std::string rate_summary(const MeasuredFrame& frame) {
  const std::optional<double> rate = frames_per_second(frame);
  std::string measured = rate ? fmt::format("{:.2f} fps", *rate) : "rate unknown";
  const std::int64_t planned = frame.info.length_clocks;
  if (planned == 0 || frame.period_clocks == planned) return measured;
  return fmt::format("{:.2f} fps by its registers{}",
                     frame.pixclk_hz / static_cast<double>(planned),
                     rate ? " (" + measured + " since the frame before)" : "");
}

const std::vector<FrameField>& frame_fields() {
  using Type = FrameField::Type;
  using Frame = const CapturedFrame&;
  using Value = FieldValue;
  static const std::vector<FrameField> fields{
      {"width", Type::count, [](Frame f) { return Value(std::int64_t{f.measured.width}); }},
      {"height", Type::count, [](Frame f) { return Value(std::int64_t{f.measured.height}); }},
      {"bits", Type::count, [](Frame f) { return Value(std::int64_t{f.measured.info.bits}); }},
      {"bayer", Type::text, [](Frame f) { return Value(f.measured.info.bayer); }},
      {"pixclk_hz", Type::hertz, [](Frame f) { return Value(f.measured.pixclk_hz); }},
      {"line_clocks", Type::count, [](Frame f) { return Value(f.measured.line_clocks); }},
      {"fv_clocks", Type::count, [](Frame f) { return Value(f.measured.fv_clocks); }},
      {"period_clocks", Type::count,
       [](Frame f) { return value_or_null(f.measured.period_clocks); }},
      {"fps", Type::hertz, [](Frame f) { return value_or_null(frames_per_second(f.measured)); }},
      {"start_s", Type::seconds, [](Frame f) { return Value(to_seconds(f.measured.start)); }},
      {"exposure_s", Type::seconds,
       [](Frame f) { return Value(to_seconds(f.measured.info.exposure)); }},
      {"complete", Type::flag, [](Frame f) { return Value(f.measured.complete); }},
      {"checksum", Type::text, [](Frame f) { return text_or_null(f.checksum); }},
      {"file", Type::text, [](Frame f) { return text_or_null(f.file); }},
  };
  return fields;
}

std::string field_text(const FieldValue& value) {
  if (const auto* flag = std::get_if<bool>(&value)) return *flag ? "true" : "false";
  if (const auto* count = std::get_if<std::int64_t>(&value)) return std::to_string(*count);
  if (const auto* text = std::get_if<std::string>(&value)) return '"' + *text + '"';
  const auto* real = std::get_if<double>(&value);
  if (real == nullptr) return "null";
  const std::string text = fmt::format("{}", *real);
  return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

}  // namespace vsensor
