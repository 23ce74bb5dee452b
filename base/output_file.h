#pragma once

#include <cstdio>
#include <filesystem>
#include <string_view>

namespace vsensor {

// A file that appears under its name only when it is whole. Every failure, a full disk included,
// throws InputError and leaves what was there before. A device or a pipe is written in place.
class OutputFile {
 public:
  explicit OutputFile(std::filesystem::path path);
  ~OutputFile();
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;

  void write(std::string_view bytes);
  // For libraries that write to a stream themselves; commit() notices their errors.
  std::FILE* stream() { return stream_; }
  void commit();

 private:
  [[noreturn]] void fail() const;

  std::filesystem::path path_;
  std::filesystem::path partial_;
  std::FILE* stream_ = nullptr;
};

void write_file(const std::filesystem::path& path, std::string_view bytes);

// Makes a folder and its parents. Throws InputError.
void make_folder(const std::filesystem::path& path);

// A private folder that is removed with everything in it.
class TemporaryFolder {
 public:
  TemporaryFolder();
  ~TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;

  const std::filesystem::path& path() const { return path_; }
  // How many this process has now.
  static int count();

 private:
  std::filesystem::path path_;
};

}  // namespace vsensor
