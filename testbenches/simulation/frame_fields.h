#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "testbenches/simulation/result.h"

namespace vsensor {

// The first kind is null: a figure that this frame does not have.
using FieldValue = std::variant<std::nullptr_t, bool, std::int64_t, double, std::string>;

// A field of a frame in report.json, which `expect` can also name.
struct FrameField {
  enum class Type { flag, count, hertz, seconds, text };

  std::string name;
  Type type;
  FieldValue (*of)(const CapturedFrame&);
};

const std::vector<FrameField>& frame_fields();

// From the period; nothing for the first frame after a reset or a standby.
std::optional<double> frames_per_second(const MeasuredFrame& frame);
// "45.45 fps". If the period is unknown or not the planned one, it gives the registers' rate first.
std::string rate_summary(const MeasuredFrame& frame);

// For a message.
std::string field_text(const FieldValue& value);

}  // namespace vsensor
