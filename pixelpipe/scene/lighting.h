#pragma once

#include <deque>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "pixelpipe/light.h"
#include "pixelpipe/row_request.h"

namespace vsensor {

// A stretch of time in which one lamp shines on the scene.
struct Glow {
  Time from = 0;
  Time to = 0;
  double brightness = 0;
  const Flicker* flicker = nullptr;

  // The integral of its light over a part of it, in seconds at a brightness of 1.
  double dose(Time begin, Time end) const;
};

// Remembers the sensor's output pins, and works out what the lamps and the shutter made of them.
class Lighting {
 public:
  static constexpr std::size_t kEdgesKept = 4096;

  void output_changed(std::string_view pin, Time time, bool level);
  // Replaces `glows` with the light that reaches a row between two times of its exposure.
  void find_glows(const Light& light, const RowRequest& request, Time from, Time to,
                  std::vector<Glow>& glows) const;

 private:
  struct Edge {
    Time time = 0;
    bool level = false;
  };
  // The first entry is the level before all others.
  using Edges = std::deque<Edge>;

  // The last edge at or before `time`, or the first entry.
  static Edges::const_iterator edge_at(const Edges& edges, Time time);
  const Edges& edges_of(std::string_view pin) const;
  Time closing_time(const MechanicalShutter& shutter, const RowRequest& request) const;
  void add_flashes(const Flash& flash, Time from, Time to, std::vector<Glow>& glows) const;

  std::map<std::string, Edges, std::less<>> pins_;
};

}  // namespace vsensor
