#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

namespace vsensor {

struct ProcessRequest {
  std::vector<std::string> arguments;    // The first is looked up on PATH. No shell is involved.
  std::filesystem::path folder;          // Empty: this process's.
  std::vector<std::string> environment;  // NAME=VALUE, on top of this process's.
  double time_limit_s = 0;               // 0: none.
  std::function<bool()> cancelled;       // Polled; true ends the child as the time limit does.
};

struct ProcessResult {
  int status = 0;  // The exit status; 127 if it could not start; 128 + the signal that ended it.
  int signal = 0;
  bool timed_out = false;
  std::string out;  // The first 16 MiB of each.
  std::string err;
};

// Runs a program to its end, with no standard input. Safe to call from several threads. A child
// with a time limit gets a process group of its own, which is interrupted and then killed.
ProcessResult run_process(const ProcessRequest& request);

// How many processors this process may use, which under a scheduler is not the machine's number.
int usable_processors();

// This program's own file, and the share/vsensor folder of the command or library that calls.
std::filesystem::path own_executable();
std::filesystem::path data_folder();

}  // namespace vsensor
