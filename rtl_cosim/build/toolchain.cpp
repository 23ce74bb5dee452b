#include "rtl_cosim/build/toolchain.h"

#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>

#include "base/process.h"
#include "base/text.h"

namespace vsensor {
namespace {

namespace fs = std::filesystem;

bool is_program(const fs::path& file) {
  std::error_code ignored;
  return access(file.c_str(), X_OK) == 0 && fs::is_regular_file(file, ignored);
}

// With links followed, or empty.
fs::path find_program(const std::string& program) {
  const char* path = std::getenv("PATH");
  for (const std::string_view folder : split(path != nullptr ? path : "/usr/bin:/bin", ':')) {
    std::error_code ignored;
    const fs::path file = fs::path(folder) / program;
    if (is_program(file)) return fs::canonical(file, ignored);
  }
  return {};
}

fs::path require_program(const std::string& program, const std::string& package) {
  if (fs::path file = find_program(program); !file.empty()) return file;
  throw InputError({}, "a design is built with " + program +
                           ", which is not on PATH; on Debian, install the package " + package);
}

std::string size_and_date(const fs::path& file) {
  struct stat status {};
  if (stat(file.c_str(), &status) != 0) return "";
  return fmt::format("{} {} {}.{}\n", file.string(), status.st_size, status.st_mtim.tv_sec,
                     status.st_mtim.tv_nsec);
}

ProcessResult ask_tool(const std::string& name, std::vector<std::string> arguments) {
  ProcessResult answer = run_process({std::move(arguments), {}, {"LC_ALL=C"}});
  if (answer.status == 0) return answer;
  throw tool_error({name}, "does not run: " + in_quotes(trim(answer.err)));
}

std::string version_text(int version) {
  return fmt::format("{}.{:03}", version / 1000, version % 1000);
}

VerilatorTool find_verilator() {
  // `verilator` is a Perl script that takes 0.1 s to start the real program, so that is asked
  // directly where it is plain which one it is.
  const fs::path launcher = require_program("verilator", "verilator");
  const std::string root = environment_value("VERILATOR_ROOT");
  const std::string chosen = environment_value("VERILATOR_BIN");
  const std::string name = chosen.empty() ? "verilator_bin" : chosen;
  const fs::path beside = launcher.parent_path() / name;
  const bool direct = root.empty() && is_program(beside);
  const std::string answer =
      ask_tool(launcher.string(), {direct ? beside.string() : "verilator", "--version"}).out;

  VerilatorTool tool;
  tool.identity = answer + size_and_date(launcher) + size_and_date(beside) +
                  environment_value("VERILATOR_TEST_FLAGS");
  if (!direct) {
    const fs::path home = ask_verilator_root();
    for (const fs::path& binary :
         {home / "bin" / name, home / name, home / "../../bin" / name, find_program(name)}) {
      tool.identity += size_and_date(binary);
    }
  }
  const std::size_t at = answer.find("Verilator ");
  int major = 0;
  int minor = 0;
  // NOLINTNEXTLINE(cert-err34-c): any numbers will do.
  if (at == answer.npos || std::sscanf(&answer[at], "Verilator %3d.%3d", &major, &minor) != 2) {
    throw tool_error({launcher.string()}, "gives no version: " + in_quotes(trim(answer)));
  }
  tool.version = major * 1000 + minor;
  tool.name = "Verilator " + version_text(tool.version);
  if (tool.version < kMinVerilator) {
    throw InputError({}, fmt::format("{} is {}, and vsensor needs {} or later", launcher.string(),
                                     tool.name, version_text(kMinVerilator)));
  }
  return tool;
}

Tool find_compiler() {
  const fs::path program = require_program("c++", "g++");
  // This names the real compiler even behind a wrapper such as ccache.
  const std::string answer = ask_tool(program.string(), {"c++", "-v"}).err;
  Tool tool{"the C++ compiler", size_and_date(program) + answer};
  for (const std::string_view line : split(answer, '\n')) {
    if (line.find(" version ") == line.npos) continue;
    tool.name += fmt::format(" ({})", trim(line.substr(0, line.find(" ("))));
    break;
  }
  return tool;
}

}  // namespace

const VerilatorTool& installed_verilator() {
  static const VerilatorTool tool = find_verilator();
  return tool;
}

const Tool& installed_compiler() {
  static const Tool tool = find_compiler();
  return tool;
}

fs::path ask_verilator_root() {
  return trim(ask_tool("verilator", {"verilator", "--getenv", "VERILATOR_ROOT"}).out);
}

std::string environment_value(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

bool is_on_path(const std::string& program) { return !find_program(program).empty(); }

InputError tool_error(const Tool& tool, const std::string& what) {
  return {
      {},
      fmt::format("a problem with the tools: {} {}. vsensor is tested with Verilator {} to {}",
                  tool.name, what, version_text(kMinVerilator), version_text(kMaxKnownVerilator))};
}

}  // namespace vsensor
