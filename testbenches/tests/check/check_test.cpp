// `vsensor check`, from sources to a verdict, on small designs that each need one inference.

#include <gmock/gmock.h>

#include "base/tests/support/support.h"
#include "base/text.h"
#include "base/text_file.h"
#include "testbenches/check/changes.h"

namespace vsensor::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

// A sound capture block. Each test gives some of its macros other values.
constexpr char kGrabber[] = R"(
`ifndef PORTS `define PORTS output reg px_valid, output reg [9:0] px_data `endif
`ifndef IN_FRAME `define IN_FRAME frame_valid `endif
`ifndef KEEP `define KEEP 1 `endif
`ifndef OUTPUT `define OUTPUT px_valid <= take; px_data <= pixel_in; `endif
`ifndef FRAME_VALID `define FRAME_VALID frame_valid `endif
module grabber (input pixclk, input `FRAME_VALID, input line_valid, input [9:0] pixel_in, `PORTS);
  reg [11:0] column = 0, row = 0;
  reg [7:0] frames = 0;
  reg was_in_frame = 1, was_in_line = 0;
  reg [9:0] last = 0;
  wire take = `IN_FRAME && line_valid && frames > 0 && `KEEP;
  always @(posedge pixclk) begin
    {was_in_frame, was_in_line, last} <= {`IN_FRAME, line_valid, pixel_in};
    column <= line_valid ? column + 1 : 0;
    row <= !(`IN_FRAME) ? 0 : row + (was_in_line && !line_valid);
    if (`IN_FRAME && !was_in_frame && frames < 255) frames <= frames + 1;
    `OUTPUT
  end
endmodule
)";

class Check : public ::testing::Test, public Scratch {
 public:
  // On the part with the smallest frames.
  ProcessResult check(std::vector<std::string> arguments = {}) {
    arguments.insert(arguments.begin(), {"check", "mt9v034_camera", "--images", "none"});
    return vsensor(arguments);
  }

  ProcessResult check_grabber(const std::vector<std::string>& macros,
                              const std::vector<std::string>& arguments = {}) {
    std::string source;
    for (const std::string& macro : macros) source += "`define " + macro + "\n";
    std::string body = kGrabber;
    for (std::size_t at = 0; (at = body.find(" `endif", at)) != std::string::npos;) body[at] = '\n';
    write("mt9v034_camera/grabber.v", source + body);
    return check(arguments);
  }

  std::string design() { return read("vsensor-out/design.yaml"); }

  // It passes with a warning that has those words, and the file has that line.
  void expect_unconfirmed(const ProcessResult& result, const std::string& line,
                          const std::string& words) {
    EXPECT_EQ(result.status, 0) << result.out << result.err;
    EXPECT_THAT(design(), HasSubstr(line));
    EXPECT_THAT(result.err, HasSubstr(words));
    EXPECT_THAT(result.err, HasSubstr("[unconfirmed-guess]"));
  }

  ProcessResult run_strictly() {
    return vsensor({"run", "--rtl", "vsensor-out/design.yaml", "--strict", "--images", "none"});
  }
};

TEST_F(Check, AFixedWidthIsAWarningUntilItIsConfirmedAndTheEditIsKept) {
  const ProcessResult result = check_grabber(
      {"PORTS output reg px_valid, output reg [9:0] px_data, output reg [10:0] x, output reg "
       "[10:0] y",
       "OUTPUT px_valid <= take; px_data <= pixel_in; if (!frame_valid && !px_valid) {x, y} <= 0; "
       "else if (px_valid) begin x <= x == 319 ? 0 : x + 1; y <= y + (x == 319); end"});
  EXPECT_THAT(result.out, HasSubstr("x wraps at 320, but the sensor's lines have 752 pixels"));
  EXPECT_THAT(result.out, HasSubstr("230400 pixels compared"));
  expect_unconfirmed(result, "size: 320x240", "frames of 320 x 240");
  EXPECT_EQ(run_strictly().status, 1);

  const std::string confirmed = design().substr(0, design().find("unconfirmed:"));
  write("vsensor-out/design.yaml", confirmed);
  EXPECT_EQ(run_strictly().status, 0);
  EXPECT_THAT(check().out, HasSubstr("has your edits"));
  const ProcessResult other = check({"--sensor", "mt9t031"});
  EXPECT_EQ(other.status, 2);
  EXPECT_THAT(other.err, HasSubstr("has your edits"));
  EXPECT_EQ(design(), confirmed);
  const ProcessResult stress =
      vsensor({"stress", "--rtl", "vsensor-out/design.yaml", "--runs", "2"});
  EXPECT_EQ(stress.status, 0) << stress.out << stress.err;
  EXPECT_THAT(stress.out, HasSubstr("320 x 240"));
}

TEST_F(Check, FindsACropAndFramesThatAreSkipped) {
  const ProcessResult result =
      check_grabber({"KEEP frames > 6 && column >= 8 && column < 40 && row < 16"});
  expect_unconfirmed(result, "window: {x: 8, y: 0, width: 32, height: 16}",
                     "only 32 x 16 come out");
  expect_unconfirmed(result, "skip_frames: 6", "skips 6 frames");
}

TEST_F(Check, FindsAnInvertedVsyncTogetherWithAnInputThatMustBeHigh) {
  const ProcessResult result = check_grabber(
      {"FRAME_VALID vsync", "IN_FRAME !vsync", "KEEP awake && calib_done",
       "PORTS input awake, input calib_done, output reg px_valid, output reg [9:0] px_data"});
  expect_unconfirmed(result, "frame_valid: {port: vsync, invert: true}", "active low");
  EXPECT_THAT(design(), HasSubstr("awake: 1"));
  EXPECT_THAT(design(), HasSubstr("calib_done: 1"));
}

TEST_F(Check, InvertsVsyncAloneIfTheDesignTurnsItOverItself) {
  const ProcessResult result =
      check_grabber({"FRAME_VALID vsync", "IN_FRAME !vsync",
                     "PORTS output reg o_href, output reg o_vsync, output reg [9:0] px_data",
                     "OUTPUT o_href <= line_valid; o_vsync <= !vsync; px_data <= pixel_in;"});
  expect_unconfirmed(result, "frame_valid: {port: vsync, invert: true}", "active low");
  EXPECT_THAT(design(), HasSubstr("frame_valid: o_vsync"));
}

TEST_F(Check, SaysWhichInputGatesTheOutputAndStillWritesTheFile) {
  const std::vector<std::string> macros{
      "KEEP mode == 5", "PORTS input [7:0] mode, output reg px_valid, output reg [9:0] px_data"};
  const ProcessResult result = check_grabber(macros);
  EXPECT_EQ(result.status, 2);
  EXPECT_THAT(result.err, HasSubstr("mode is tied to 0, and that gates px_valid"));
  EXPECT_THAT(design(), HasSubstr("valid: px_valid"));
  EXPECT_EQ(check({"--tie", "mode=5"}).status, 0);
}

TEST_F(Check, DroppedBitsAreAWarning) {
  expect_unconfirmed(check_grabber({"PORTS output reg px_valid, output reg [7:0] px_data",
                                    "OUTPUT px_valid <= take; px_data <= pixel_in[9:2];"}),
                     "data: px_data", "only the top 8 come out");
}

TEST_F(Check, FindsWhereWordsLieInMemoryAndWhichEndHasTheFirstPixel) {
  const ProcessResult result =
      check_grabber({"PORTS output reg wr_en, output reg [31:0] wr_data, output reg [23:0] wr_addr",
                     "OUTPUT wr_en <= take && column[0]; wr_data <= {6'b0, last, 6'b0, pixel_in}; "
                     "wr_addr <= 24'h100000 + {row, 11'b0} + {column[11:1], 2'b0};"});
  EXPECT_EQ(result.status, 0) << result.out << result.err;
  for (const char* line :
       {"base: 0x100000", "address_step: 4", "line_stride: 1024", "first_pixel: high"}) {
    EXPECT_THAT(design(), HasSubstr(line));
  }
  EXPECT_THAT(design(), Not(HasSubstr("unconfirmed")));
}

TEST_F(Check, PicksTheBoardAndFollowsItsHeaderAndItsCropToTheLastStage) {
  write("mt9v034_camera/board.v", R"(
    module board (input CLOCK_50, input [1:0] KEY, inout [15:0] HEADER, output DCLK, output USB_WE_N,
                  output [1:0] USB_ADDR, inout [15:0] USB_DATA, output [9:0] LED);
      wire valid; wire [9:0] data;
      grabber core (.pixclk(HEADER[12]), .frame_valid(HEADER[11]), .line_valid(HEADER[10]),
                    .pixel_in({HEADER[4:0], HEADER[9:5]}), .start(!KEY[1]), .px_valid(valid), .px_data(data));
      wire late_valid; wire [9:0] late_data;
      stage late (HEADER[12], valid, data, late_valid, late_data);
      assign LED = late_valid ? late_data : 0;
    endmodule
    module stage (input clk, take, input [9:0] word, output reg px_valid, output reg [9:0] px_data);
      always @(posedge clk) {px_valid, px_data} <= {take, word};
    endmodule
    module testbench; board dut (); endmodule)");
  const ProcessResult result =
      check_grabber({"KEEP start && column >= 8",
                     "PORTS input start, output reg px_valid, output reg [9:0] px_data"});
  expect_unconfirmed(result, "top: board", "only as far as late.px_data");
  expect_unconfirmed(result, "window: {x: 8, y: 0,", "only 744 x 480 come out");
  EXPECT_THAT(result.out, HasSubstr("at late.px_data: 714240 pixels are right"));
  EXPECT_THAT(design(), HasSubstr(R"(dout: {port: ["HEADER[4:0]", "HEADER[9:5]"]})"));
  EXPECT_THAT(design(), HasSubstr(R"(port: {"KEY[1]": 0})"));
  EXPECT_THAT(design(), Not(HasSubstr("USB")));
  EXPECT_THAT(design(), Not(HasSubstr("DCLK")));
}

TEST_F(Check, FindsThePartOfAPictureThatIsShownItsMirrorAndThatItNeedsTheColourPart) {
  write("mt9v034_camera/camera.v", R"(
    module camera (input pixclk, frame_valid, line_valid, input [9:0] pixel_in, output reg px_valid,
                   output [9:0] red, green, blue);
      reg [9:0] column = 0, row = 0, left, above_left, above[0:1023];
      wire [10:0] greens = left + above[column];
      always @(posedge pixclk) begin
        column <= line_valid ? column + 1 : 0;
        row <= !frame_valid ? 0 : row + (column != 0 && !line_valid);
        {above[column], left, above_left} <= {pixel_in, pixel_in, above[column]};
        px_valid <= line_valid && column[0] && row[0] && column < 640;
      end
      mirror turn (pixclk, row[1], column[9:1], {pixel_in, greens[10:1], above_left}, {red, green, blue});
    endmodule
    module mirror (input clk, half, input [8:0] x, input [29:0] word, output reg [29:0] turned);
      reg [29:0] lines[0:1023];
      always @(posedge clk) {lines[{half, x}], turned} <= {word, lines[{!half, 9'd319 - x}]};
    endmodule)");
  const ProcessResult result = check();
  expect_unconfirmed(result, "width: 640, height: 480}", "only 640 x 480 come out");
  expect_unconfirmed(result, "orientation: mirrored", "comes out mirrored");
  EXPECT_THAT(design(), HasSubstr("mono: false"));
}

// Its green may well be right, and would pass as a grey picture.
TEST(CheckRefinements, TakeWrongColoursForGreyOnlyIfAllThreeAreAlike) {
  const auto changes_after = [](std::uint16_t blue) {
    DesignGuess guess;
    guess.outputs.emplace_back().green = "green";
    Trial trial;
    trial.draft.output = {{"compare", "picture"}};
    trial.result.rtl.emplace().first_mismatch.emplace().fault = "wrong-colours";
    for (const Time time : {1000, 2000}) {
      const auto grey = static_cast<std::uint16_t>(time / 10);
      trial.shape.add({time, 0, grey, 0, 0}, false);
      trial.shape.add({time, 0, grey, 0, 1}, false);
      trial.shape.add({time, 0, time == 1000 ? grey : blue, 0, 2}, false);
    }
    const std::vector<std::string> ties;
    return strings_of(
        refinements({guess, guess.outputs[0], find_part("mt9t031"), false, ties}, trial),
        &Change::what);
  };
  EXPECT_THAT(changes_after(200), ::testing::ElementsAre("as a grey picture"));
  EXPECT_THAT(changes_after(199), ::testing::IsEmpty());
}

TEST_F(Check, AcknowledgesForAPartThatIsNotModelledAndForNoOther) {
  const std::vector<std::string> macros{
      "KEEP answered",
      "PORTS inout scl, inout sda, output reg px_valid, output reg [9:0] px_data); "
      "reg [11:0] t = 0; reg answered = 0; wire [3:0] n = t[11:8]; wire [0:15] bits = "
      "16'b10_01000010_1_0_1111; "
      "assign scl = n > 1 && n < 12 && t[7:6] == 0 || n > 0 && n < 11 && t[7:6] == 3 ? 1'b0 : "
      "1'bz; "
      "assign sda = bits[n] ? 1'bz : 1'b0; "
      "always @(posedge pixclk) {t, answered} <= {t + 12'(n < 15), answered || t == 'hA80 && "
      "!sda}; "
      "wire unused = (0"};
  const ProcessResult modelled = check_grabber(macros);
  EXPECT_EQ(modelled.status, 1) << modelled.out << modelled.err;
  EXPECT_THAT(design(), Not(HasSubstr("i2c_devices")));
  std::filesystem::rename(path() / "mt9v034_camera", path() / "mt9v111_camera");
  expect_unconfirmed(vsensor({"check", "mt9v111_camera", "--images", "none"}),
                     "i2c_devices: [0x21]", "a part at 0x21 that is not modelled");
}

TEST_F(Check, WaitsForADesignThatSetsTheSensorUp) {
  const ProcessResult result =
      vsensor({"check", source_path("rtl_cosim/rtl"), "--top", "camera_board", "--images", "none"});
  EXPECT_EQ(result.status, 0) << result.out << result.err;
  EXPECT_THAT(result.out, HasSubstr("mt9t031      3 frames, the last 640 x 480"));
  EXPECT_THAT(design(), Not(HasSubstr("unconfirmed")));
}

TEST_F(Check, WritesTheSourcesOfADesignThatDoesNotCompileAndRemovesTheLastReport) {
  ASSERT_EQ(check_grabber({}).status, 0);
  const ProcessResult result = check_grabber({"OUTPUT px_valid <= ;"});
  EXPECT_EQ(result.status, 2);
  EXPECT_THAT(result.err, HasSubstr("grabber.v:"));
  EXPECT_THAT(design(), HasSubstr("grabber.v"));
  EXPECT_FALSE(std::filesystem::exists(path() / "vsensor-out/report.json"));
}

}  // namespace
}  // namespace vsensor::testing
