#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/error.h"

namespace vsensor {

// A signal's place in a waveform: its scopes from the top down, and then its own name.
using WavePath = std::vector<std::string>;

inline constexpr int kMaxWaveDepth = 1000;

// Which signals a waveform holds. By default, all.
struct WaveSelection {
  struct Scope {
    std::string name;  // With dots, in any letter case; the top module's name may be left out.
    SourceLocation where;
  };

  std::vector<Scope> scopes;
  std::optional<int> depth;  // As for $dumpvars: 1 is a scope's own signals.

  // `cameras` are the names of the sensors' scopes.
  bool wants(const WavePath& path, const std::vector<std::string>& cameras) const;
  bool wants_only(const std::vector<std::string>& cameras) const;
  // Throws InputError for a scope that chooses none of these signals.
  void check(const std::vector<WavePath>& paths, const std::vector<std::string>& cameras) const;
};

}  // namespace vsensor
