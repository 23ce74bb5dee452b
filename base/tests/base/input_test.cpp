#include <gmock/gmock.h>

#include "base/tests/support/support.h"
#include "base/text.h"
#include "base/text_file.h"
#include "base/units.h"
#include "base/yaml/yaml.h"

namespace vsensor::testing {
namespace {

using ::testing::HasSubstr;
using namespace std::string_literals;

std::string yaml_refusal(const std::string& text) {
  return refusal_of([&] { Yaml::parse(text, "a.yaml").allow_keys({"sensor", "steps"}); });
}

TEST(TextFile, EncodingsAndLineEndsReadAlike) {
  for (const std::string& bytes : {"a\xC2\xB5\nb"s,
                                   "\xEF\xBB\xBF"
                                   "a\xC2\xB5\r\nb"s,
                                   "a\xB5\rb"s,
                                   "\xFF\xFE"
                                   "a\0\xB5\0\r\0\n\0b\0"s,
                                   "\xFE\xFF\0a\0\xB5\0\n\0b"s, "a\0\xB5\0\n\0b\0"s}) {
    EXPECT_EQ(decode_text(bytes, "f"), "a\u00b5\nb");
  }
  EXPECT_EQ(refusal_of([] { decode_text("ab\ncd\0"s, "f"); }),
            "f:2: not a text file: it holds a zero byte");
}

TEST(TextFile, AnEndlessOrMissingFileIsRefused) {
  EXPECT_THAT(refusal_of([] { read_text_file("/dev/zero"); }), HasSubstr("limit of 16 MiB"));
  EXPECT_EQ(refusal_of([] {
              read_text_file("absent", {"a.yaml", 3});
            }),
            "a.yaml:3: cannot read absent: No such file or directory");
}

TEST(Units, NumbersFrequenciesAndTimes) {
  EXPECT_EQ(parse_integer("010"), 10);
  EXPECT_EQ(parse_integer("0X1f"), 31);
  EXPECT_EQ(parse_integer("1F"), std::nullopt);
  EXPECT_EQ(parse_frequency("74.25 MHz", {}), Frequency(74'250'000));
  EXPECT_EQ(parse_frequency("27e6", {}), Frequency(27'000'000));
  EXPECT_EQ(parse_duration("1.5 us", {}), 1'500'000);
  EXPECT_THAT(refusal_of([] { parse_duration("2", {}); }), HasSubstr("with a unit"));
}

TEST(Text, UsersTextStaysText) {
  EXPECT_EQ(escape_markup("<a b=\"c\">&'"), "&lt;a b=&quot;c&quot;&gt;&amp;&#39;");
  const std::string nasty = "a b'c\"$(d);*";
  EXPECT_EQ(run_process({{"sh", "-c", "printf %s " + shell_word(nasty)}}).out, nasty);
}

TEST(Yaml, MistakesNameTheLineAndTheNearestKey) {
  EXPECT_EQ(yaml_refusal("SENSOR: a\nsteps:\n\t- b\n"), "accepted");
  EXPECT_EQ(yaml_refusal("sensor:\u00a0a\nsteps:\n\t- b\n  - c\n"), "accepted");
  EXPECT_EQ(yaml_refusal("sensor: a\nstpes: b"),
            "a.yaml:2: unknown key 'stpes'; did you mean 'steps'?");
  EXPECT_EQ(yaml_refusal("sensor: a\nsensor: b"), "a.yaml:2: the key 'sensor' is given twice");
  EXPECT_THAT(yaml_refusal("sensor: a\n---\nsteps: b"), HasSubstr("a.yaml:3: a second"));
  EXPECT_THAT(yaml_refusal("sensor: [a"), HasSubstr("not valid YAML"));
  EXPECT_THAT(yaml_refusal(","), HasSubstr("not valid YAML"));
}

TEST(Yaml, NestingAndAliasGrowthAreLimited) {
  EXPECT_THAT(yaml_refusal(std::string(100, '[') + std::string(100, ']')), HasSubstr("nested"));
  EXPECT_THAT(yaml_refusal("steps: &a [*a]"), HasSubstr("contains it"));
  std::string bomb = "a: &a [x, x]\n";
  for (char name = 'b'; name <= 'z'; ++name) {
    const std::string before{'*', static_cast<char>(name - 1)};
    bomb += std::string{name, ':', ' ', '&', name} + " [" + join({before, before, before}, ", ") +
            "]\n";
  }
  EXPECT_THAT(yaml_refusal(bomb), HasSubstr("aliases expanded"));
}

TEST(OutputFile, AnUnfinishedOrFailedWriteLeavesTheOldFile) {
  const Scratch scratch;
  const auto file = scratch.write("kept", "old");
  OutputFile(file).write("new");
  EXPECT_EQ(scratch.read("kept"), "old");
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(scratch.path()), {}), 1);
  EXPECT_THAT(refusal_of([] { write_file("/dev/full", "new"); }), HasSubstr("No space left"));
}

TEST(Process, GivesStatusAndOutputAndEndsAChildThatOverruns) {
  const ProcessResult result =
      run_process({{"sh", "-c", "echo $X; echo e >&2; exit 3"}, {}, {"X=o"}});
  EXPECT_EQ(result.status, 3);
  EXPECT_EQ(result.out + result.err, "o\ne\n");
  EXPECT_TRUE(run_process({{"sleep", "100"}, {}, {}, 0.1}).timed_out);
  EXPECT_EQ(run_process({{"no-such-program"}}).status, 127);
}

}  // namespace
}  // namespace vsensor::testing
