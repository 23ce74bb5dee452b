#pragma once

#include <functional>
#include <string>

namespace vsensor::benchmarks {

// Does some work and returns how much: pixel clocks, pixels or whatever both sides count.
using Work = std::function<double()>;

// Of all this process's threads and the children that it has waited for.
double cpu_seconds();

// Work per CPU second.
double rate_of(const Work& work);

// The same in a forked child, for work that elaborates SystemC, which a process can do once.
double rate_in_child(const Work& work);

// Registers a case that prints the two rates, their ratio and the target. Each side returns a
// rate, usually through rate_of(); they run in turn three times, and the best of each counts.
//   const bool kRow = add_ratio("vcd/sc_trace", 10, ours, baseline);
bool add_ratio(const std::string& name, double target, const Work& rate, const Work& baseline_rate);

}  // namespace vsensor::benchmarks
