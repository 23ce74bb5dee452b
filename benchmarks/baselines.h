#pragma once

#include <filesystem>

#include "models/core/frame_meter.h"

// What co-simulation is held against, in pixel clocks per CPU second. Each is a program of
// cosim_baselines/ around the reference RTL, built by Verilator with the optimisation that vsensor
// gives a design.
namespace vsensor::benchmarks {

// A plain loop that feeds capture.v from a ready row: frames like `frame`, or the MT9T031's
// default.
double bare_loop_rate(const MeasuredFrame& frame);
double bare_loop_rate();
// The same for axis_capture.v, with its second clock and its back-pressure.
double two_clock_loop_rate();
// The same for the reference board at 640 x 480: one eval() for each edge of its merged clocks.
// With `fst`, Verilator traces all its signals into that file.
double board_loop_rate(const std::filesystem::path& fst = {});
// An SC_THREAD on an sc_clock into capture.v as a --sc module, with sc_trace of the pins if `vcd`
// is given.
double usual_way_rate(const std::filesystem::path& vcd = {});

}  // namespace vsensor::benchmarks
