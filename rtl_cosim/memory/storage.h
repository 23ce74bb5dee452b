#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

namespace vsensor {

// Words at 64-bit addresses, which take room only where they have been written. The rest read 0.
class SparseStorage {
 public:
  explicit SparseStorage(int word_bytes) : word_bytes_(word_bytes), zeros_(word_bytes) {}

  const std::uint8_t* read(std::uint64_t word) const {
    const std::uint8_t* page = find(word / kPageWords, last_read_);
    return page != nullptr ? page + word % kPageWords * word_bytes_ : zeros_.data();
  }

  // `strobes` has a bit for each byte.
  void write(std::uint64_t word, const std::uint8_t* data, std::uint64_t strobes) {
    std::uint8_t* page = find(word / kPageWords, last_written_);
    if (page == nullptr) {
      page = pages_.emplace(word / kPageWords, kPageWords * word_bytes_).first->second.data();
    }
    std::uint8_t* bytes = page + word % kPageWords * word_bytes_;
    for (std::size_t i = 0, size = word_bytes_; i < size; ++i) {
      if ((strobes >> i & 1) != 0) bytes[i] = data[i];
    }
  }

 private:
  static constexpr std::size_t kPageWords = 256;

  struct Page {
    std::uint64_t number = 0;
    std::uint8_t* bytes = nullptr;
  };

  // Most accesses go to the page of the last.
  std::uint8_t* find(std::uint64_t number, Page& last) const {
    if (last.number != number || last.bytes == nullptr) {
      const auto page = pages_.find(number);
      last = {number, page != pages_.end() ? page->second.data() : nullptr};
    }
    return last.bytes;
  }

  mutable Page last_read_;
  Page last_written_;
  std::size_t word_bytes_;
  std::vector<std::uint8_t> zeros_;
  mutable std::unordered_map<std::uint64_t, std::vector<std::uint8_t>> pages_;
};

}  // namespace vsensor
