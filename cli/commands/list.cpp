#include <fmt/core.h>

#include "cli/arguments/command.h"
#include "models/core/part.h"

namespace vsensor {

Command list_command() {
  return {"list", "List the parts", {}, {"vsensor list"}, [](const Arguments&) {
            for (const Part* part : all_parts()) {
              fmt::print("{}  {}", part->name, part->summary);
              for (const std::string_view alias : part->aliases) fmt::print("; also {}", alias);
              fmt::print("\n");
            }
            return kPassed;
          }};
}

}  // namespace vsensor
