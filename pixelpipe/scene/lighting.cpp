#include "pixelpipe/scene/lighting.h"

#include <algorithm>
#include <cmath>

namespace vsensor {

double Glow::dose(Time begin, Time end) const {
  double seconds = to_seconds(end - begin);
  if (flicker != nullptr) {
    const double rate = 4 * M_PI * flicker->mains_hz;
    const double middle = to_seconds(begin) + seconds / 2;
    seconds -= flicker->depth * 2 / rate * std::cos(rate * middle) * std::sin(rate * seconds / 2);
  }
  return brightness * seconds;
}

void Lighting::output_changed(std::string_view pin, Time time, bool level) {
  auto found = pins_.find(pin);
  if (found == pins_.end()) found = pins_.emplace(pin, Edges{{-kNever, false}}).first;
  Edges& edges = found->second;
  if (edges.back().level == level) return;
  edges.push_back({std::max(time, edges.back().time), level});
  if (edges.size() <= kEdgesKept) return;
  edges.pop_front();
  edges.front().time = -kNever;
}

const Lighting::Edges& Lighting::edges_of(std::string_view pin) const {
  static const Edges always_low{{-kNever, false}};
  const auto found = pins_.find(pin);
  return found != pins_.end() ? found->second : always_low;
}

Lighting::Edges::const_iterator Lighting::edge_at(const Edges& edges, Time time) {
  return std::prev(std::partition_point(edges.begin() + 1, edges.end(),
                                        [&](const Edge& edge) { return edge.time <= time; }));
}

Time Lighting::closing_time(const MechanicalShutter& shutter, const RowRequest& request) const {
  using Closes = MechanicalShutter::Closes;
  if (request.shutter_deadline >= kNever) return kNever;
  if (shutter.closes == Closes::at_readout) return request.shutter_deadline + shutter.delay;
  const Edges& edges = edges_of(shutter.pin);
  const auto closing = std::find_if(
      edge_at(edges, request.exposure_start - 1) + 1, edges.end(),
      [&](Edge edge) { return edge.level == (shutter.closes == Closes::on_strobe_rise); });
  return closing != edges.end() ? closing->time + shutter.delay : kNever;
}

void Lighting::add_flashes(const Flash& flash, Time from, Time to, std::vector<Glow>& glows) const {
  const Edges& edges = edges_of(flash.pin);
  Time lit_until = from;
  for (auto edge = edge_at(edges, from - flash.delay - flash.duration);
       edge != edges.end() && edge->time + flash.delay < to; ++edge) {
    if (edge->level != flash.active_level) continue;
    const Time pulse_end = edge + 1 != edges.end() ? (edge + 1)->time : kNever;
    const Time off = flash.delay + (flash.duration > 0 ? edge->time + flash.duration : pulse_end);
    const Glow glow{std::max(edge->time + flash.delay, lit_until), std::min(off, to),
                    flash.brightness};
    if (glow.from >= glow.to) continue;
    glows.push_back(glow);
    lit_until = glow.to;
  }
}

void Lighting::find_glows(const Light& light, const RowRequest& request, Time from, Time to,
                          std::vector<Glow>& glows) const {
  glows.clear();
  if (light.shutter) to = std::min(to, closing_time(*light.shutter, request));
  if (from >= to) return;
  if (light.brightness > 0) {
    glows.push_back({from, to, light.brightness, light.flicker ? &*light.flicker : nullptr});
  }
  if (light.flash) add_flashes(*light.flash, from, to, glows);
}

}  // namespace vsensor
