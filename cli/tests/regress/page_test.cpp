#include <gmock/gmock.h>
#include <unistd.h>

#include "base/tests/support/support.h"
#include "cli/html/page.h"
#include "testbenches/run/run.h"

namespace vsensor::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;

// What Chromium made of the page, as a script added to its end sees it.
constexpr const char* kProbe = R"(<script>onload = () => {
  const reds = image => {
    const context = new OffscreenCanvas(image.naturalWidth, image.naturalHeight).getContext('2d');
    context.drawImage(image, 0, 0);
    return context.getImageData(0, 0, image.naturalWidth, image.naturalHeight).data
        .filter((v, i, all) => i % 4 == 0 && v == 255 && all[i + 1] == 0).length;
  };
  const images = [...document.images];
  document.documentElement.textContent = [
    'first: ' + document.body.firstElementChild.innerText.split('\n')[0],
    'pictures: ' + images.map(image => image.naturalWidth + 'x' + image.naturalHeight),
    'difference shows: ' + (reds(images[2]) > 0),
    'diagrams: ' + [...document.querySelectorAll('svg')].filter(svg => svg.getBBox().width > 500).length,
    'fetched: ' + document.querySelectorAll('link, [src]:not([src^="data:"])').length,
    'planted: ' + document.querySelectorAll('mark').length,
    'too wide: ' + (document.documentElement.scrollWidth > innerWidth),
    document.title, document.body.textContent].join('\n');
}</script>)";

std::string in_chromium(const std::string& page) {
  const Scratch scratch;
  const auto file = scratch.write("page.html", page + kProbe);
  std::vector<std::string> command = {"chromium",
                                      "--headless",
                                      "--disable-gpu",
                                      "--disable-quic",
                                      "--no-first-run",
                                      "--disable-background-networking",
                                      "--disable-component-update",
                                      "--disable-sync",
                                      "--user-data-dir=" + (scratch.path() / "profile").string(),
                                      "--dump-dom",
                                      "file://" + file.string()};
  if (geteuid() == 0) command.emplace_back("--no-sandbox");
  return run_process({command, scratch.path(), {}, 120}).out;
}

TEST(RunPage, ShowsEverythingInChromiumAndKeepsUsersTextAsText) {
  const Scratch scratch;
  ScenarioRequest request;
  request.sensor = "mt9t031";
  request.init = {source_path("scenarios/register-files/vga.csv")};
  request.frames = 2;
  RunOptions options;
  options.out = scratch.path();
  options.images = Images::none;
  options.page = run_page;
  RunResult result = run_scenario(load_scenario(request), options);
  EXPECT_THAT(scratch.read("report.html"), HasSubstr("<h1>Passed</h1>"));

  const std::string planted = "</title></td><mark a=\"&amp;\">'";
  result.scenario = planted;
  result.wave_file = planted;
  result.failures.push_back({{planted, 1}, 0, planted});
  result.diagnostics.push_back({planted, Severity::warning, 0, planted, {planted, 1}});
  result.bus_log.push_back({0, planted, false});
  RtlResult& rtl = result.rtl.emplace();
  rtl.top = planted;
  rtl.has_output = true;
  rtl.frames = 2;
  rtl.mismatches = 1;
  result.shown_rtl = result.shown;
  result.shown_difference = {640, 480, 3, std::vector<std::uint8_t>(std::size_t{3} * 640 * 480)};
  result.shown_difference.samples[std::size_t{3} * (640 * 101 + 77)] = 255;
  EXPECT_THAT(
      in_chromium(run_page(result)),
      AllOf(HasSubstr("first: Failed\n"), HasSubstr("pictures: 320x240,320x240,320x240\n"),
            HasSubstr("difference shows: true\n"),
            HasSubstr("diagrams: 2\nfetched: 0\nplanted: 0\ntoo wide: false\n"),
            HasSubstr("&lt;mark a=\"&amp;amp;\"&gt;'"), HasSubstr("row 1,030 clocks"),
            HasSubstr("frame 510,880 clocks"), HasSubstr("93.96 fps"), HasSubstr("column_size")));
}

TEST(RunPage, APeriodIsNotDrawnOverAFrameOfAnotherLength) {
  const Scratch scratch;
  scratch.write("s.yaml", R"(sensor: mt9m031
steps: [{start_up: }, {write: [frame_length_lines, 1000]}, {wait: {frames: 2}}, {wait: 5ms},
        {write: [frame_length_lines, 2000]}, {capture: 1}])");
  scratch.vsensor({"run", "s.yaml", "--images", "none"});
  EXPECT_THAT(scratch.read("vsensor-out/report.html"),
              AllOf(HasSubstr("not a steady stream"), Not(HasSubstr("FV low"))));
}

TEST(RunPage, ARunWithNoFrameSaysWhy) {
  const Scratch scratch;
  scratch.write("s.yaml", "sensor: mt9m031\nsteps: [{capture: 1}]");
  EXPECT_EQ(scratch.vsensor({"run", "s.yaml"}).status, 1);
  EXPECT_THAT(scratch.read("vsensor-out/report.html"),
              AllOf(HasSubstr("<h1>Failed</h1>"), HasSubstr("None was captured: "),
                    Not(HasSubstr("<img"))));
}

}  // namespace
}  // namespace vsensor::testing
