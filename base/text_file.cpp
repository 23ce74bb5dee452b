#include "base/text_file.h"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>
#include <optional>

#include "base/text.h"

namespace vsensor {
namespace {

// nullopt if `bytes` are not in that encoding.
std::optional<std::string> convert(std::string_view bytes, const char* from, const char* to) {
  const std::unique_ptr<void, int (*)(iconv_t)> converter(iconv_open(to, from), iconv_close);
  std::string input(bytes);
  std::string output(4 * input.size(), '\0');
  char* in = input.data();
  char* out = output.data();
  std::size_t in_left = input.size();
  std::size_t out_left = output.size();
  if (iconv(converter.get(), &in, &in_left, &out, &out_left) == static_cast<std::size_t>(-1)) {
    return std::nullopt;
  }
  output.resize(output.size() - out_left);
  return output;
}

// A wide encoding shows in its mark, or in the zero bytes of a first character that is ASCII.
const char* wide_encoding(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (starts_with(bytes, "\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (starts_with(bytes, "\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (starts_with(bytes, "\xFF\xFE")) return "UTF-16LE";
  if (starts_with(bytes, "\xFE\xFF")) return "UTF-16BE";
  if (bytes.size() < 2 || (bytes[0] == 0) == (bytes[1] == 0)) return nullptr;
  return bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE";
}

std::string with_line_feeds(std::string_view text) {
  std::string result;
  result.reserve(text.size());
  for (std::size_t i = 0; i < text.size(); ++i) {
    // "\r\r\n" comes from CRLF written twice through text mode.
    if (text[i] == '\r' && (text.substr(i + 1, 1) == "\n" || text.substr(i + 1, 2) == "\r\n")) {
      continue;
    }
    result += text[i] == '\r' ? '\n' : text[i];
  }
  return result;
}

}  // namespace

std::string read_file(const std::filesystem::path& path, std::size_t limit,
                      const SourceLocation& named_at) {
  const auto refusal = [&](const std::string& cause) {
    return named_at.file.empty()
               ? InputError({path.string()}, "cannot read it: " + cause)
               : InputError(named_at, fmt::format("cannot read {}: {}", path.string(), cause));
  };
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rbe"),
                                                             std::fclose);
  if (!file) throw refusal(std::strerror(errno));
  std::string bytes;
  std::array<char, 1 << 16> block{};
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), file.get())) {
    if (bytes.size() + count > limit) {
      throw refusal(fmt::format("it is larger than the limit of {} MiB", limit >> 20));
    }
    bytes.append(block.data(), count);
  }
  if (std::ferror(file.get()) != 0) throw refusal(std::strerror(errno));
  return bytes;
}

std::string as_utf8(std::string_view bytes) {
  const bool ascii = std::all_of(bytes.begin(), bytes.end(), [](char c) { return c >> 7 == 0; });
  if (ascii || convert(bytes, "UTF-8", "UTF-32LE")) return std::string(bytes);
  if (auto text = convert(bytes, "WINDOWS-1252", "UTF-8")) return *text;
  // Windows-1252 leaves five bytes undefined.
  return convert(bytes, "ISO-8859-1", "UTF-8").value_or("");
}

std::string decode_text(std::string_view bytes, const std::string& file_name) {
  constexpr std::string_view kMark = "\xEF\xBB\xBF";
  std::string text;
  if (const char* encoding = wide_encoding(bytes)) {
    auto converted = convert(bytes, encoding, "UTF-8");
    if (!converted) {
      throw InputError({file_name, 1}, fmt::format("not text, or damaged {} text", encoding));
    }
    text = std::move(*converted);
  } else {
    text = as_utf8(starts_with(bytes, kMark) ? bytes.substr(kMark.size()) : bytes);
  }
  std::string_view body = text;
  while (starts_with(body, kMark)) body.remove_prefix(kMark.size());
  // DOS editors end a file with Ctrl-Z.
  if (ends_with(body, "\x1A")) body.remove_suffix(1);
  text = with_line_feeds(body);
  if (const auto zero = std::find(text.begin(), text.end(), '\0'); zero != text.end()) {
    const int line = 1 + static_cast<int>(std::count(text.begin(), zero, '\n'));
    throw InputError({file_name, line}, "not a text file: it holds a zero byte");
  }
  return text;
}

std::string read_text_file(const std::filesystem::path& path, const SourceLocation& named_at) {
  return decode_text(read_file(path, kLargestTextFile, named_at), path.string());
}

std::filesystem::path path_beside(const std::filesystem::path& file, const std::string& name) {
  std::error_code ignored;
  std::string relative = name;
  if (!std::filesystem::exists(file.parent_path() / name, ignored)) {
    std::replace(relative.begin(), relative.end(), '\\', '/');
  }
  return file.parent_path() / relative;
}

}  // namespace vsensor
