#include "testbenches/wave/disk_guard.h"

#include <fmt/core.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/statvfs.h>

#include <algorithm>
#include <utility>

#include "base/units.h"
#include "testbenches/simulation/diagnostic_kinds.h"

namespace vsensor {
namespace {

// Left for the run's other files and for other programs, or a quarter of the room if that is less.
constexpr std::int64_t kSpareBytes = 256'000'000;
// The batches that wait for the writer, the one being filled, and an FST's unfinished block.
constexpr std::int64_t kStepsUnderWay = 6;
// Asking a network file system takes time, so it is asked only after so much growth.
constexpr std::int64_t kMinStep = 64'000;
// How long the run will be is not known. The warning comes once the file has a twentieth of its
// room, or sooner if it is no longer small and the room would not last for some tens of frames.
constexpr std::int64_t kWarningShare = 20;
constexpr std::int64_t kSmallFile = 64'000'000;
constexpr double kWarningSeconds = 1;

std::string format_bytes(double bytes) {
  for (const char* unit : {"bytes", "kB", "MB", "GB"}) {
    if (bytes < 999.5) return fmt::format("{:.3g} {}", bytes, unit);
    bytes /= 1000;
  }
  return fmt::format("{:.3g} TB", bytes);
}

}  // namespace

std::optional<std::int64_t> room_to_grow(int descriptor, std::int64_t size) {
  struct stat file {};
  if (fstat(descriptor, &file) != 0 || !S_ISREG(file.st_mode)) return std::nullopt;
  std::optional<std::int64_t> room;
  // Some file systems give zeros for every figure.
  if (struct statvfs disk{}; fstatvfs(descriptor, &disk) == 0 && disk.f_blocks != 0) {
    room = static_cast<std::int64_t>(disk.f_bavail * disk.f_frsize);
  }
  if (rlimit limit{}; getrlimit(RLIMIT_FSIZE, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
    const std::int64_t left = static_cast<std::int64_t>(limit.rlim_cur) - size;
    room = std::min(left, room.value_or(left));
  }
  return room;
}

DiskGuard::DiskGuard(int descriptor, bool fst)
    : descriptor_(descriptor),
      advice_(fmt::format("To make it smaller, {}choose signals with --wave-scope or --wave-depth, "
                          "or choose times with the steps `wave: start` and `wave: stop`",
                          fst ? "" : "end its name in .fst, ")),
      first_room_(room_to_grow(descriptor, 0)) {}

void DiskGuard::grew_to(std::int64_t size, Time recorded) {
  largest_step_ = std::max<std::int64_t>(largest_step_, size - size_);
  recorded_ = recorded;
  size_ = size;
}

bool DiskGuard::may_go_on(Time now, Diagnostics& diagnostics) {
  const std::int64_t size = size_;
  if (!first_room_ || size - checked_size_ < kMinStep) return true;
  checked_size_ = size;
  const std::optional<std::int64_t> room = room_to_grow(descriptor_, size);
  if (!room) return true;

  const std::int64_t usable =
      *room - std::min(kSpareBytes, *first_room_ / 4) - kStepsUnderWay * largest_step_;
  if (usable <= 0) {
    diagnostics.report(kWaveStopped, now,
                       fmt::format("the waveform ends here, as there is room for only {} more; the "
                                   "run goes on. {}",
                                   format_bytes(*room), advice_));
    return false;
  }
  const double rate = size / to_seconds(std::max<Time>(recorded_, 1));
  const double lasts = usable / rate;
  const bool soon = size * kWarningShare > *room || (size > kSmallFile && lasts < kWarningSeconds);
  if (soon && !std::exchange(warned_, true)) {
    diagnostics.report(
        kWaveGrowing, now,
        fmt::format("the waveform grows by {} in each simulated ms and has room for "
                    "{} more, so it will have to end in about {:.3g} {}. {}",
                    format_bytes(rate / 1000), format_bytes(*room),
                    lasts < 1 ? lasts * 1000 : lasts, lasts < 1 ? "ms" : "s", advice_));
  }
  return true;
}

}  // namespace vsensor
