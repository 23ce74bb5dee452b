#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>

namespace vsensor::fuzz {

// Gives any bytes to a parser, and tells whether it took them. A refusal must be an InputError:
// any other exception, which includes a broken promise about the result, is a fault.
using Target = std::function<bool(std::string_view bytes)>;

// By name, which is also that of its folder under seeds/.
const std::map<std::string, Target>& targets();

}  // namespace vsensor::fuzz
