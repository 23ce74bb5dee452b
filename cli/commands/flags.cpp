#include <fmt/core.h>

#include "base/error.h"
#include "base/process.h"
#include "cli/arguments/command.h"

namespace vsensor {
namespace {

// The shell splits $(vsensor flags ...) at white space and does not honour quotes in it.
std::string flag_path(const std::filesystem::path& path) {
  if (!std::filesystem::exists(path)) {
    throw InputError({path.string()}, "is missing: it was not built or not installed");
  }
  if (path.string().find_first_of(" \t\n*?[") != std::string::npos) {
    throw InputError({path.string()},
                     "a path with a space or a wildcard cannot pass through $(vsensor flags); "
                     "install vsensor under a plainer one");
  }
  return path.string();
}

int print_flags(const Arguments& arguments) {
  const std::filesystem::path modules = data_folder() / "verilog";
  const std::filesystem::path libraries =
      own_executable().parent_path().parent_path() / "lib" / "vsensor";
  const std::string simulator = arguments.get("SIMULATOR").value_or("");
  if (simulator == "verilator") {
    // As a library folder the modules are read last, so their `timescale reaches nothing else.
    // A linker that is not the system's, such as conda's, cannot see the libraries behind ours.
    fmt::print("-y {} {} --timescale 1ns/1ps {} -LDFLAGS -Wl,--allow-shlib-undefined,-rpath,{}\n",
               flag_path(modules), flag_path(modules / "open_pins.vlt"),
               flag_path(libraries / "libvsensor_dpi.so"), libraries.string());
  } else if (simulator == "iverilog") {
    fmt::print("-y {} -c {}\n", flag_path(modules), flag_path(modules / "default_timescale.cf"));
  } else {
    flag_path(libraries / "vsensor.vpi");
    fmt::print("-M {} -m vsensor\n", libraries.string());
  }
  return kPassed;
}

}  // namespace

Command flags_command() {
  return {"flags",
          "Print the arguments that add the Verilog modules to a simulator's command line",
          {{"SIMULATOR",
            "",
            "The program that they are for",
            Count::required,
            {"verilator", "iverilog", "vvp"}}},
          {"verilator --binary --timing --top tb tb.v $(vsensor flags verilator)",
           "iverilog -s tb -o tb tb.v $(vsensor flags iverilog) && vvp $(vsensor flags vvp) tb"},
          print_flags};
}

}  // namespace vsensor
