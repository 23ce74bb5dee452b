#pragma once

#include <string>
#include <vector>

#include "rtl_cosim/lockstep/trace_sink.h"

namespace vsensor {

// The signals of a waveform, and the names that they go by. One signal may have several names.
struct WaveLayout {
  struct Signal {
    int width = 1;
    bool real = false;  // Then the width is 64, and the value a double's bits.
    int word = 0;       // The first of its 32-bit words.
  };
  struct Name {
    std::vector<std::string> scope;
    std::string name;  // With the bit range, if it has one: "dout [9:0]".
    int signal = 0;
  };

  std::vector<Signal> signals;
  std::vector<Name> names;
  int pins = 0;  // The sensors' signals come first. Each takes one word, with its own number.

  // Calls enter(scope), leave() and declare(name) as a walk of the hierarchy in the names' order.
  template <class Enter, class Leave, class Declare>
  void walk(Enter enter, Leave leave, Declare declare) const {
    std::vector<std::string> open;
    for (const Name& name : names) {
      std::size_t shared = 0;
      while (shared < open.size() && shared < name.scope.size() &&
             open[shared] == name.scope[shared]) {
        ++shared;
      }
      for (; open.size() > shared; open.pop_back()) leave();
      while (open.size() < name.scope.size()) enter(open.emplace_back(name.scope[open.size()]));
      declare(name);
    }
    for (; !open.empty(); open.pop_back()) leave();
  }
};

}  // namespace vsensor
