#include "benchmarks/ratio.h"

#include <benchmark/benchmark.h>
#include <fmt/core.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <stdexcept>

namespace vsensor::benchmarks {
namespace {

constexpr int kRounds = 3;

}  // namespace

double cpu_seconds() {
  double total = 0;
  for (const auto who : {RUSAGE_SELF, RUSAGE_CHILDREN}) {
    rusage usage{};
    getrusage(who, &usage);
    for (const timeval& time : {usage.ru_utime, usage.ru_stime}) {
      total += static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) * 1e-6;
    }
  }
  return total;
}

double rate_of(const Work& work) {
  const double before = cpu_seconds();
  const double amount = work();
  return amount / (cpu_seconds() - before);
}

double rate_in_child(const Work& work) {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) throw std::runtime_error("cannot make a pipe");
  std::fflush(nullptr);
  double rate = 0;
  const pid_t child = fork();
  if (child == 0) {
    try {
      rate = rate_of(work);
    } catch (const std::exception& error) {
      std::fprintf(stderr, "%s\n", error.what());
      _exit(1);
    }
    _exit(write(ends[1], &rate, sizeof rate) == sizeof rate ? 0 : 1);
  }
  close(ends[1]);
  const bool answered = child > 0 && read(ends[0], &rate, sizeof rate) == sizeof rate;
  close(ends[0]);
  if (child > 0) waitpid(child, nullptr, 0);
  if (!answered) throw std::runtime_error("the child process gave no result");
  return rate;
}

bool add_ratio(const std::string& name, double target, const Work& rate,
               const Work& baseline_rate) {
  const auto measure = [=](benchmark::State& state) {
    double ours = 0;
    double baseline = 0;
    try {
      while (state.KeepRunning()) {
        baseline = std::max(baseline, baseline_rate());
        ours = std::max(ours, rate());
      }
    } catch (const std::exception& error) {
      state.SkipWithError(error.what());
      return;
    }
    const double ratio = ours / baseline;
    state.counters["rate"] = ours;
    state.counters["baseline"] = baseline;
    state.counters["ratio"] = ratio;
    state.SetLabel(fmt::format("target {:g}: {}", target, ratio >= target ? "met" : "MISSED"));
  };
  benchmark::RegisterBenchmark(name.c_str(), measure)
      ->Iterations(kRounds)
      ->Unit(benchmark::kMillisecond);
  return true;
}

}  // namespace vsensor::benchmarks
