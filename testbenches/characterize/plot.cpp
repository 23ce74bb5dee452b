#include <fmt/core.h>

#include <cmath>

#include "base/text.h"
#include "testbenches/characterize/photon_transfer.h"

namespace vsensor {
namespace {

// Four decades of signal from 1, and three of noise from 0.1.
constexpr int kPlotLeft = 64;
constexpr int kPlotBottom = 404;
constexpr int kDecadeWidth = 140;
constexpr int kDecadeHeight = 120;

double plot_x(double signal) { return kPlotLeft + kDecadeWidth * std::log10(signal); }
double plot_y(double noise) { return kPlotBottom - kDecadeHeight * (std::log10(noise) + 1); }

std::string svg_text(double x, double y, std::string_view text, std::string_view attributes) {
  return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" {}>{}</text>\n", x, y, attributes,
                     escape_markup(text));
}

std::string plot_grid() {
  std::string svg;
  const auto line = [&](const std::string& path, int multiple) {
    svg += fmt::format("<path d=\"{}\" stroke=\"{}\"/>\n", path, multiple == 1 ? "#bbb" : "#eee");
  };
  for (int decade = 0; decade <= 4; ++decade) {
    for (int multiple = 1; multiple <= 9; ++multiple) {
      const double value = multiple * std::pow(10, decade);
      if (value <= 1e4) {
        line(fmt::format("M{:.1f} {}v{}", plot_x(value), kPlotBottom, -3 * kDecadeHeight),
             multiple);
      }
      if (value <= 1e3) {
        line(fmt::format("M{} {:.1f}h{}", kPlotLeft, plot_y(value / 10), 4 * kDecadeWidth),
             multiple);
      }
    }
    const double value = std::pow(10, decade);
    svg += svg_text(plot_x(value), kPlotBottom + 18, fmt::format("{:g}", value),
                    R"(text-anchor="middle")");
    if (decade == 4) break;
    svg += svg_text(kPlotLeft - 6, plot_y(value / 10) + 4, fmt::format("{:g}", value / 10),
                    R"(text-anchor="end")");
  }
  return svg +
         svg_text(plot_x(100), kPlotBottom + 40, "signal above black (codes)",
                  R"(text-anchor="middle")") +
         svg_text(-plot_y(std::sqrt(10)), 20, "noise (codes r.m.s.)",
                  R"svg(text-anchor="middle" transform="rotate(-90)")svg");
}

std::string plot_points(const PhotonTransfer& transfer, double TransferPoint::*variance,
                        std::string_view colour) {
  std::string svg;
  for (const TransferPoint& point : transfer.sweep) {
    if (point.signal < 1 || point.*variance < 0.01) continue;
    svg += fmt::format("<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"3\" fill=\"{}\"/>\n",
                       plot_x(point.signal), plot_y(std::sqrt(point.*variance)), colour);
  }
  return svg;
}

std::string plot_fit(const PhotonTransfer& transfer) {
  constexpr int kSegments = 60;
  std::string points;
  for (int i = 0; i <= kSegments; ++i) {
    const double signal = std::pow(transfer.saturation, 1.0 * i / kSegments);
    const double noise = std::sqrt(transfer.dark_variance + signal / transfer.electrons_per_code);
    points += fmt::format("{:.1f},{:.1f} ", plot_x(signal), plot_y(noise));
  }
  return fmt::format("<polyline points=\"{}\" fill=\"none\" stroke=\"#333\"/>\n", points);
}

}  // namespace

std::string photon_transfer_svg(const Part& part, const PhotonTransfer& transfer) {
  const std::string title = to_upper(part.name) + " photon transfer at unity gain";
  const std::string fit = fmt::format("line: read and shot noise, at {:.2f} electrons a code",
                                      transfer.electrons_per_code);
  return "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 656 456\" width=\"656\" "
         "height=\"456\" font-family=\"sans-serif\" font-size=\"13\">\n<title>" +
         escape_markup(title) +
         "</title>\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n" + plot_grid() +
         plot_fit(transfer) + plot_points(transfer, &TransferPoint::pattern_variance, "#d95f02") +
         plot_points(transfer, &TransferPoint::variance, "#1f6fb4") +
         svg_text(kPlotLeft, 28, title, R"(font-size="16")") +
         svg_text(kPlotLeft + 10, 64, "temporal noise", R"(fill="#1f6fb4")") +
         svg_text(kPlotLeft + 10, 82, "fixed pattern", R"(fill="#d95f02")") +
         svg_text(kPlotLeft + 10, 100, fit, R"(fill="#333")") + "</svg>\n";
}

}  // namespace vsensor
