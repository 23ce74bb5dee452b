// The list of parts, which CMake makes from the folders.

#include "base/text.h"
#include "models/core/sensor.h"

namespace vsensor {

#define VSENSOR_PART(name) \
  namespace name {         \
  Part describe();         \
  }
#include "parts.inc"
#undef VSENSOR_PART

template <Part (*describe)()>
const Part* described_once() {
  static const Part part = describe();
  return &part;
}

const std::vector<const Part*>& all_parts() {
#define VSENSOR_PART(name) described_once<name::describe>(),
  static const std::vector<const Part*> parts{
#include "parts.inc"
  };
#undef VSENSOR_PART
  return parts;
}

std::vector<std::string> part_names() {
  std::vector<std::string> names;
  for (const Part* part : all_parts()) {
    names.emplace_back(part->name);
    names.insert(names.end(), part->aliases.begin(), part->aliases.end());
  }
  return names;
}

const Part& find_part(std::string_view name, const SourceLocation& where) {
  for (const Part* part : all_parts()) {
    if (part->is_called(name)) return *part;
  }
  throw InputError(where, "unknown sensor " + in_quotes(name) + suggest(name, part_names()));
}

std::unique_ptr<Sensor> make_sensor(const Part& part, const SensorConfig& config) {
  std::unique_ptr<Sensor> sensor = part.make(part, config);
  // Not in the constructor, where the part's overrides cannot be called yet.
  sensor->power_up();
  return sensor;
}

}  // namespace vsensor
