#include <gmock/gmock.h>

#include "base/tests/support/support.h"
#include "testbenches/tests/register_files/reading.h"

namespace vsensor::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::StartsWith;

TEST(I2cScript, SendsTheBytesThatTheToolsWould) {
  EXPECT_EQ(steps_of("a.sh", "i2cset -y 1 0x5d 0x04 0x7f02 w"), "<5d 04 02 7f>");
  EXPECT_EQ(steps_of("a.sh", "sudo /usr/sbin/i2cset -f -y 1 0x10 0x30 0x12 0x01 0x02 i", kWidePart),
            "<10 30 12 01 02>");
  EXPECT_EQ(steps_of("a.sh", "i2cset -y 1 0x5d 9 010; i2cset -y 1 0x5d 9"), "<5d 09 08> <5d 09>");
  EXPECT_EQ(steps_of("a.sh", "i2cset -y -m 0x0040 1 0x5d 0x20 0xffff w"), "20&4000=4000");
  EXPECT_EQ(steps_of("a", "i2ctransfer -y 1 w2@0x10 0x30 0x00 r2 # id", kWidePart),
            "<10 30 00 | 10 ? ?>");
  EXPECT_EQ(steps_of("a.sh", "i2ctransfer -y 1 w5@0x5d 0x2b 7+\ni2cget -y 1 0x5d 0 w"),
            "<5d 2b 07 08 09 0a> <5d 00 | 5d ? ?>");
  EXPECT_EQ(steps_of("a.sh", "sleep 0.01 && usleep 500 >/dev/null 2>&1; sleep 2s"),
            "D10 D0.5 D2000");
}

constexpr const char* kHelperScript = R"sh(#!/bin/bash
set -e
BUS=${1:-2}; ADDR=0x5d
put() {
  local high=$(( ($2 >> 8) & 0xff ))
  i2ctransfer -y "$BUS" w3@$ADDR \
    "$1" $high $(printf '0x%02x' $(($2 % 256))) || { echo "failed; sorry"; exit 1; }
}
function window
{
  put 4 $(($1 - 1))
}
echo 'starting # now'
put 0x09 0x0123
window 640
exit 0
put 1 1
)sh";

TEST(I2cScript, ExpandsVariablesAndFunctionsAsBashDoes) {
  const Scratch scratch;
  scratch.write("a.sh", kHelperScript);
  const ProcessResult bash = scratch.run(
      {"bash", "-c",
       R"(i2ctransfer() { shift 3; printf '<5d %02x %02x %02x> ' "$@" >&2; }; . ./a.sh)"});
  const Sequence sequence = read_text("a.sh", kHelperScript);
  EXPECT_EQ(steps_of(sequence) + " ", bash.err);
  ASSERT_EQ(sequence.steps.size(), 2);
  EXPECT_EQ(sequence.steps[0].where.line, 14);
}

TEST(I2cScript, OtherDevicesAreLeftOutButNotInSilence) {
  const Sequence sequence = read_text("a.sh", "i2cset -y 1 0x70 1\ni2cset -y 1 0x5d 9 1 w\n");
  EXPECT_EQ(steps_of(sequence), "<5d 09 01 00>");
  EXPECT_EQ(sequence.notes.at(0).kind.severity, Severity::warning);
  EXPECT_THAT(steps_of("a.sh", "i2cset -y 1 0x5c 9 1 w"),
              StartsWith("a.sh:1: the script addresses 0x5C and never"));
  EXPECT_THAT(steps_of("a.sh", "i2cset -y 1 0xBA 9 1 w"), HasSubstr("should be 0x5d"));
}

TEST(I2cScript, RefusesWhatNeedsAShell) {
  for (const char* line :
       {"for i in 1 2; do i2cset -y 1 0x5d 9 $i w; done", "touch made",
        "i2cset -y 1 0x5d 9 $(cat value) w", "i2cset -y 1 0x5d 9 `cat value` w",
        "i2cset -y 1 0x5d 9 $UNSET w", "echo $(i2cset -y 1 0x5d 9 1 w)", "i2cget -y 1 0x5d | cat",
        "i2cset -y 1 0x5d 9 0x100", "i2cset -y 1 0x5d 9 08 w", "i2cset -y 2 0x5d 9 1 w",
        "i2ctransfer -y 1 w3@0x5d 9 1", "i2ctransfer -y 1 w2@0x5d 9 1 2", "echo 'open",
        "f() { f; }; f", "sleep $((1 / 0))"}) {
    EXPECT_THAT(steps_of("a.sh", std::string("i2cset -y 1 0x5d 9 1 w\n") + line),
                StartsWith("a.sh:2: "))
        << line;
  }
}

}  // namespace
}  // namespace vsensor::testing
