#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "base/yaml/yaml.h"

namespace vsensor {

// As Yaml::parse, for a file whose top-level `key` may hold a list too long to keep as a tree. Its
// items go to `take` as they are read. Any that do not, as in a list with an anchor, stay in the
// result.
Yaml parse_with_long_list(const std::string& text, const std::string& file_name,
                          std::string_view key, const std::function<void(const Yaml&)>& take);

}  // namespace vsensor
