#include "cli/arguments/commands.h"

#include <fmt/core.h>

#include "base/text.h"
#include "base/units.h"

namespace vsensor {

#define VSENSOR_COMMAND(name) Command name##_command();
#include "commands.inc"
#undef VSENSOR_COMMAND

const std::vector<Command>& all_commands() {
#define VSENSOR_COMMAND(name) name##_command(),
  static const std::vector<Command> commands{
#include "commands.inc"
  };
#undef VSENSOR_COMMAND
  return commands;
}

std::optional<std::int64_t> integer_argument(const Arguments& arguments, const std::string& name,
                                             std::int64_t least, std::int64_t most) {
  const auto text = arguments.get(name);
  if (!text) return std::nullopt;
  const auto value = parse_integer(*text);
  if (!value || *value < least || *value > most) {
    throw InputError({name}, fmt::format("{} is not a whole number from {} to {}", in_quotes(*text),
                                         least, most));
  }
  return value;
}

}  // namespace vsensor
