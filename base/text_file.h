#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

#include "base/error.h"

namespace vsensor {

inline constexpr std::size_t kLargestTextFile = std::size_t{16} << 20;

// A file's bytes. Throws InputError if it is missing, unreadable or over `limit` bytes; the error
// points at `named_at` if that is given, and otherwise at the file.
std::string read_file(const std::filesystem::path& path, std::size_t limit,
                      const SourceLocation& named_at = {});

// Text as people save it (UTF-8, UTF-16 or UTF-32 with or without a mark, Windows-1252, any line
// ends) as UTF-8 with "\n". Throws InputError for what is not text.
std::string decode_text(std::string_view bytes, const std::string& file_name);

// read_file and decode_text in one.
std::string read_text_file(const std::filesystem::path& path, const SourceLocation& named_at = {});

// Valid UTF-8 as it is; anything else read as Windows-1252.
std::string as_utf8(std::string_view bytes);

// A path named inside `file`, which is relative to that file's folder. Backslashes count as
// separators unless a file of that very name exists.
std::filesystem::path path_beside(const std::filesystem::path& file, const std::string& name);

}  // namespace vsensor
