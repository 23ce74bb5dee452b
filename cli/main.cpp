#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <new>

#include "base/error.h"
#include "cli/arguments/command.h"

// The SystemC library refers to this. The levels that use the kernel start it themselves.
extern "C" int sc_main(int /*argc*/, char* /*argv*/[]) { return vsensor::kUnusableInput; }

int main(int argc, char* argv[]) {
  setenv("SYSTEMC_DISABLE_COPYRIGHT_MESSAGE", "1", 1);
  // Past a file size limit, a write should fail with a message as it does on a full disk.
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    const int status = vsensor::run_command_line({argv + 1, argv + argc});
    if (std::fflush(stdout) == 0 && std::ferror(stdout) == 0) return status;
    std::fputs("vsensor: cannot write to standard output\n", stderr);
  } catch (const vsensor::InputError& error) {
    std::fprintf(stderr, "%s\n", error.what());
  } catch (const std::bad_alloc&) {
    std::fputs("vsensor: out of memory\n", stderr);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "vsensor: %s\n", error.what());
  }
  return vsensor::kUnusableInput;
}
