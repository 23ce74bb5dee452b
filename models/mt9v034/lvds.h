#pragma once

#include <deque>
#include <functional>

#include "models/core/register_file.h"
#include "models/core/sequencer.h"

namespace vsensor::mt9v034 {

// Codes under this one mark the edges of FV and LV.
inline constexpr int kLowestLvdsPixel = 4;

// The stand-alone LVDS stream: a packet of 12 bits in each SYSCLK period, on lane 0.
class Lvds : public SerialLanes {
 public:
  // `now` gives the cycle that the sensor's present span begins with.
  explicit Lvds(std::function<Cycle()> now) : now_(std::move(now)) {}

  void configure(const RegisterValues& values);
  // How many SYSCLK periods the coming cycles last. Each repeats its packet that often.
  void set_packets_per_cycle(int packets) { packets_ = packets; }
  // Marks come ahead of the edges, so it is told of lines before they are read. They count from
  // cycle `origin`; FV rises with the first if they `open` a frame, and falls if they `close` it.
  void announce(Cycle origin, const Raster& raster, bool open, bool close);
  // What was announced does not come.
  void cut();

  Timing timing() const override;
  void bits(const Span& span, std::int64_t from, std::int64_t cycles, std::uint8_t* out) override;

 private:
  struct Lines {
    Cycle origin;
    Raster raster;
    bool open;
    bool close;
  };
  // One cycle, as the serializer sees it.
  struct Word {
    bool frame_valid = false;
    bool line_valid = false;
    std::optional<int> mark;
  };

  Word word_at(Cycle cycle) const;
  unsigned packet(const Word& word, int pixel) const;

  std::function<Cycle()> now_;
  std::deque<Lines> announced_;
  std::optional<Cycle> cut_at_;
  int packets_ = 1;
  bool ten_bits_ = false;
  bool sends_clock_ = false;
  bool trains_ = false;
};

}  // namespace vsensor::mt9v034
