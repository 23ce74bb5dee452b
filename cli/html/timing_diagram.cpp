#include <fmt/core.h>

#include <cmath>

#include "base/units.h"
#include "cli/html/figures.h"
#include "cli/html/page.h"

namespace vsensor {
namespace {

// A schematic, as in a data sheet: the figures are measured, the lengths are not to scale.
class TimingDiagram {
 public:
  explicit TimingDiagram(const MeasuredFrame& frame) : frame_(frame) {}

  std::string svg() {
    draw_frame();
    draw_row();
    return R"(<div class="scroll"><svg viewBox="0 0 960 350" role="img" aria-label="Timing diagram">)" +
           parts_ + "</svg></div>\n";
  }

 private:
  void draw_frame() {
    const auto& period = frame_.period_clocks;
    signal("FV", 80, "H100v-24H700v24H900v-24H950");
    signal("LV", 120, "H140v-24h80v24h30v-24h80v24h30m80 0h30v-24h80v24h30v-24h80v24H940v-24H950");
    label(400, 116, ". . .");
    measure(100, 700, 46, "FV high " + clocks(frame_.fv_clocks));
    // The period ends where this frame begins, so it is this frame's only in a steady stream.
    if (period && *period == frame_.info.length_clocks) {
      measure(100, 900, 20,
              fmt::format("frame {}, {:.2f} fps", clocks(*period),
                          frame_.pixclk_hz / static_cast<double>(*period)));
      measure(700, 900, 46, "FV low " + clocks(*period - frame_.fv_clocks, false));
    } else {
      label(500, 14,
            period ? "not a steady stream: FV last rose " + clocks(*period, false) + " earlier"
                   : "no frame came before this one, so no period was measured");
    }
    measure(140, 660, 146, with_thousands(frame_.height) + " rows");
  }

  void draw_row() {
    signal("FV", 240, "H100v-24H950");
    signal("LV", 280, "H300v-24H680v24H900v-24H950");
    signal("DOUT", 308,
           "H300l6 -12H674l6 12l-6 12H306l-6 -12M680 308H900l6 -12H950M900 308l6 12H950");
    label(490, 313,
          fmt::format("{} pixels of {} bits at {}", with_thousands(frame_.width), frame_.info.bits,
                      format_frequency(frame_.pixclk_hz)));
    measure(100, 300, 204, "FV to LV " + clocks(frame_.lead_clocks, false));
    measure(300, 680, 246, "LV high " + clocks(frame_.width));
    if (frame_.line_clocks == 0) return;
    measure(300, 900, 204, "row " + clocks(frame_.line_clocks));
    measure(680, 900, 246, "LV low " + clocks(frame_.line_clocks - frame_.width, false));
  }

  std::string clocks(std::int64_t count, bool with_time = true) const {
    std::string text = with_thousands(count) + " clocks";
    if (!with_time || frame_.pixclk_hz <= 0) return text;
    return text + " = " +
           format_duration(std::llround(static_cast<double>(count) / frame_.pixclk_hz * kSecond));
  }

  void signal(std::string_view name, int y, std::string_view path) {
    parts_ += fmt::format(R"(<text x="4" y="{}">{}</text><path class="wave" d="M60 {}{}"/>)", y,
                          name, y, path);
  }

  void label(int x, int y, std::string_view text) {
    parts_ += fmt::format(R"(<text x="{}" y="{}" text-anchor="middle">{}</text>)"
                          "\n",
                          x, y, text);
  }

  void measure(int from, int to, int y, std::string_view text) {
    parts_ += fmt::format(R"(<path class="rule" d="M{} {}v8v-4H{}v4v-8"/>)", from, y - 4, to);
    label((from + to) / 2, y - 6, text);
  }

  const MeasuredFrame& frame_;
  std::string parts_;
};

}  // namespace

std::string timing_figure(const MeasuredFrame& frame) {
  return TimingDiagram(frame).svg() +
         "<p class=\"faint\">Measured on the pins, in PIXCLK periods. Not to scale.</p>\n";
}

}  // namespace vsensor
