#pragma once

#include <atomic>
#include <cstdint>
#include <optional>
#include <string>

#include "models/core/diagnostics.h"

namespace vsensor {

// How many more bytes a file of `size` can take: the disk's free space, or less under `ulimit -f`.
// Nothing if there is no known limit, as for a pipe.
std::optional<std::int64_t> room_to_grow(int descriptor, std::int64_t size);

// Watches a waveform grow. It warns early, and says when the waveform must end so that the file's
// last bytes, the pictures and the report still fit.
class DiskGuard {
 public:
  DiskGuard(int descriptor, bool fst);

  // From the writing thread, after each batch: `size` bytes now hold `recorded` of simulated time.
  void grew_to(std::int64_t size, Time recorded);
  // Returns false if the waveform must end now.
  bool may_go_on(Time now, Diagnostics& diagnostics);

 private:
  int descriptor_;
  std::string advice_;
  std::optional<std::int64_t> first_room_;
  std::atomic<std::int64_t> size_ = 0;
  std::atomic<std::int64_t> largest_step_ = 0;
  std::atomic<Time> recorded_ = 0;
  std::int64_t checked_size_ = 0;
  bool warned_ = false;
};

}  // namespace vsensor
