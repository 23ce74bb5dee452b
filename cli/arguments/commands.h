#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "cli/arguments/command.h"

namespace vsensor {

// Every command, in name order.
const std::vector<Command>& all_commands();

// A flag's whole number. Throws InputError if it is something else or out of range.
std::optional<std::int64_t> integer_argument(const Arguments& arguments, const std::string& name,
                                             std::int64_t least, std::int64_t most);

}  // namespace vsensor
