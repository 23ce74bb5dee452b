#include <gmock/gmock.h>

#include "base/tests/support/support.h"

namespace vsensor::testing {
namespace {

using ::testing::AllOf;
using ::testing::ContainsRegex;
using ::testing::HasSubstr;
using ::testing::Not;

ProcessResult explain_file(const char* part, const std::string& name, const std::string& text,
                           bool json = false) {
  const Scratch scratch;
  scratch.write(name, text);
  std::vector<std::string> arguments = {"explain", "--sensor", part, "--init", name};
  if (json) arguments.emplace_back("--json");
  return scratch.vsensor(arguments);
}

TEST(Explain, GivesTheDataSheetsFigures) {
  // The bin and skip table's 1024 x 768 mode, with a gain of 2. A row is 1024 + 673 + 22 + 21
  // clocks, and a frame 768 + 41 rows.
  const std::string mode = "0x05,21\n0x06,40\n0x09,100\n0x22,0x11\n0x23,0x11\n0x35,0x10\n";
  const ProcessResult text = explain_file("mt9t031", "a.csv", mode);
  EXPECT_EQ(text.status, 0);
  EXPECT_THAT(text.out, AllOf(HasSubstr("1024 x 768 on the pins, from a window of 2048 x 1536"),
                              HasSubstr("1740 clocks"), HasSubstr("34.10 fps"), HasSubstr("GRBG"),
                              ContainsRegex("Analog gain +2\n"), HasSubstr("480 Mbit/s"),
                              HasSubstr("breaks none")));
  EXPECT_THAT(explain_file("mt9t031", "a.csv", mode, true).out,
              AllOf(HasSubstr("\"period_clocks\": 1407660"), HasSubstr("\"diagnostics\"")));
}

TEST(Explain, AViolationPointsAtItsLineThroughALoad) {
  const ProcessResult result =
      explain_file("mt9t031", "a.ini",
                   "[Hidden: B]\nREG= 6, 1\n[A]\nLOAD= B\nREG= 9, 10\nIMAGE= 640, 480, BAYER-10");
  EXPECT_EQ(result.status, 0);
  EXPECT_THAT(result.out, ContainsRegex("a.ini:2: warning[^\n]*blanking-below-minimum"));
  EXPECT_THAT(result.out, ContainsRegex("a.ini:6: warning[^\n]*size-differs-from-file"));
}

TEST(Explain, APollThatNeverEndsFails) {
  const ProcessResult result =
      explain_file("mt9t031", "a.ini", "[A]\nPOLL_REG= 0, 0xFFFF, !=0x1234, DELAY=1, TIMEOUT=3");
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.out, ContainsRegex("a.ini:2: error[^\n]*0x1621"));
}

TEST(Explain, APartThatWaitsForATriggerIsGivenOneThatIsLongEnough) {
  // The MT9T031's global reset takes 18,820 clocks, and the MT9M031 needs 10 rows of 1650 at
  // 74.25 MHz. The MT9M032's bulb exposure must exceed 4 rows of 2156 at 27 MHz.
  for (const auto& [part, text, pulse] :
       {std::tuple{"mt9t031", "0x1E,0x8140\n", "20 us on TRIGGER"},
        {"mt9t031", "0x1E,0x8140\n0x21,3\n", "392.084 us on GSHT_CTL"},
        {"mt9m031", "0x302A,8,1\n0x301A,0x19D8\n", "222.223 us on TRIGGER"},
        {"mt9m032", "0x9F,0x3070\n", "319.445 us on TRIGGER"}}) {
    const ProcessResult result = explain_file(part, "a.csv", text);
    EXPECT_EQ(result.status, 0) << part;
    EXPECT_THAT(result.out, AllOf(HasSubstr("No frame comes"),
                                  HasSubstr(std::string("After a pulse of ") + pulse),
                                  HasSubstr("on the pins"), Not(HasSubstr("trigger-too-short"))))
        << part;
  }
}

TEST(Explain, GivesTheShortestTriggerPeriod) {
  // (26.42 + 216 + 990) rows of 1650 clocks at 33.75 MHz.
  const std::string mode = "0x302A,16\n0x3030,40\n0x3012,216,2\n0x301A,0x19D8\n";
  EXPECT_THAT(explain_file("mt9m031", "a.csv", mode).out,
              ContainsRegex("Trigger period +at least 60.251[0-9] ms, so up to 16.6 Hz"));
  EXPECT_THAT(explain_file("mt9m031", "a.csv", mode, true).out,
              HasSubstr("\"min_trigger_period_s\": 0.060251"));
}

TEST(Explain, TakesThePartsOptions) {
  const Scratch scratch;
  const auto with = [&](const std::string& option) {
    return scratch.vsensor(
        {"explain", "--sensor", "mt9m031", "--option", "die=2", "--option", option});
  };
  EXPECT_THAT(with("mono=true").out, HasSubstr("MONO"));
  for (const auto& [option, cause] : {std::pair{"mono", "--option: 'mono' has no value"},
                                      {"mone=1", "did you mean 'mono'"},
                                      {"saddr=7", "must be true or false"}}) {
    const ProcessResult refused = with(option);
    EXPECT_EQ(refused.status, 2);
    EXPECT_THAT(refused.err, HasSubstr(cause));
  }
}

TEST(Explain, RunsSummaryGivesTheSameRateAfterAStandbyOrARestart) {
  // 74.25 MHz / (1650 x 990), and 48 MHz / (1151 x 1562).
  for (const auto& [part, text, rate] :
       {std::tuple{"mt9m031", "0x302A,8,2\n0x301A,0x10DC,100\n0x301A,0x10D8,200\n0x301A,0x10DC\n",
                   "45.45"},
        {"mt9t031", "0x09,100,400\n0x04,639\n0x0B,1\n", "26.70"}}) {
    const Scratch scratch;
    scratch.write("a.csv", text);
    EXPECT_THAT(
        scratch.vsensor({"run", "--sensor", part, "--init", "a.csv", "--images", "none"}).out,
        HasSubstr(std::string("GRBG, ") + rate + " fps by its registers"));
  }
}

TEST(Explain, AnIdlePartFailsAndShowsWhatItWouldGive) {
  for (const auto& [part, text] : {std::pair{"mt9t031", "0x07,0\n"},
                                   {"mt9m031", "0x3012,100\n"},
                                   {"mt9m032", "0x1E,0x8006\n"},
                                   {"mt9m032", "0x09,100\n"},
                                   {"mt9d011", "0x0D,4\n"}}) {
    const ProcessResult result = explain_file(part, "a.csv", text, true);
    EXPECT_EQ(result.status, 1) << part;
    EXPECT_THAT(result.out, AllOf(HasSubstr("\"frame\": null"), HasSubstr("why_no_frame"),
                                  HasSubstr("\"frame_if_started\": {")))
        << part;
  }
}

}  // namespace
}  // namespace vsensor::testing
