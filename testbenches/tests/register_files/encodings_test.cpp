#include <gmock/gmock.h>

#include "base/tests/support/support.h"
#include "base/text.h"
#include "base/text_file.h"
#include "models/core/part.h"
#include "sequences/format.h"
#include "testbenches/tests/register_files/reading.h"

namespace vsensor::testing {
namespace {

std::string with_all_replaced(const std::string& text, char from, const std::string& to) {
  std::string result;
  for (const char c : text) result += c == from ? to : std::string(1, c);
  return result;
}

// The fixtures, which are in UTF-8 with a character outside ASCII in a comment.
TEST(Encodings, EveryFormatReadsTheSameHoweverItWasSaved) {
  const Scratch scratch;
  for (const std::string& ending : sequence_format_names()) {
    const auto fixture = source_path("scenarios/register-files/vga." + ending);
    const std::string text = read_file(fixture, kLargestTextFile);
    const auto steps = [](const std::filesystem::path& file) {
      return steps_of(load_sequence({file}, find_part(kNarrowPart)));
    };
    const auto converted = [&](const char* encoding) {
      return scratch.run({"iconv", "-f", "UTF-8", "-t", encoding, fixture.string()}).out;
    };
    ASSERT_NE(converted("CP1252"), text) << ending;
    const std::string expected = steps(fixture);
    int variant = 0;
    for (const std::string& bytes :
         {"\xEF\xBB\xBF" + text, converted("UTF-16"), converted("UTF-16BE"), converted("CP1252"),
          with_all_replaced(text, '\n', "\r\n"), with_all_replaced(text, '\n', "\r"),
          with_all_replaced(text, '\n', " \n\n"), with_all_replaced(text, ' ', "\t"),
          to_lower(text), to_upper(text), std::string(trim(text))}) {
      EXPECT_EQ(steps(scratch.write("saved." + to_upper(ending), bytes)), expected)
          << ending << " " << variant;
      ++variant;
    }
    EXPECT_EQ(steps(scratch.write("unnamed.txt", text)), expected) << ending;
  }
}

}  // namespace
}  // namespace vsensor::testing
