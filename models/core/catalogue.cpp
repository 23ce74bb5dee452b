// The list of parts, which CMake makes from the folders.

#include "base/text.h"
#include "models/core/chip.h"

namespace vsensor {

#define VSENSOR_PART(name) const Part& name##_part();
#include "parts.inc"
#undef VSENSOR_PART

const std::vector<const Part*>& all_parts() {
#define VSENSOR_PART(name) &name##_part(),
  static const std::vector<const Part*> parts{
#include "parts.inc"
  };
#undef VSENSOR_PART
  return parts;
}

const Part& find_part(std::string_view name, const SourceLocation& where) {
  std::vector<std::string> names;
  for (const Part* part : all_parts()) {
    if (part->name == to_lower(trim(name))) return *part;
    names.emplace_back(part->name);
  }
  throw InputError(where, "unknown sensor " + in_quotes(name) + suggest(name, names));
}

std::unique_ptr<Sensor> make_sensor(const Part& part, const SensorConfig& config) {
  std::unique_ptr<Sensor> sensor = part.make(part, config);
  // Not in the constructor, where the part's overrides cannot be called yet.
  dynamic_cast<Chip&>(*sensor).power_up();
  return sensor;
}

}  // namespace vsensor
