#pragma once

#include <string>
#include <vector>

namespace vsensor {

// Parses the words after the program's name, and runs the command or prints the help that they
// ask for. Returns the exit status; throws InputError.
int run_command_line(const std::vector<std::string>& words);

}  // namespace vsensor
