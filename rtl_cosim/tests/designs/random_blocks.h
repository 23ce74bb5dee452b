#pragma once

#include <string>
#include <vector>

namespace vsensor::testing {

// A small module "blockN" with the ports (pclk, sys, rst_n, lv, d[9:0], q[9:0]). It has no races,
// so every simulator must give the same q at each edge of pclk.
struct RandomBlock {
  std::string name;
  std::string verilog;
  bool reacts_to_data = false;  // Something other than a flip-flop's input depends on d.
  bool uses_sys = false;
  bool has_delays = false;
};

// They take the kinds of block in turn, and all else from the seed.
std::vector<RandomBlock> random_blocks(unsigned seed, int count);

}  // namespace vsensor::testing
