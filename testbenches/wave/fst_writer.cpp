#include "testbenches/wave/fst_writer.h"

#include <libdeflate.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <new>
#include <utility>

namespace vsensor {
namespace {

// The format's codes, as in GTKWave's fstapi.h.
constexpr char kHeaderSection = 0;
constexpr char kChangesSection = 1;
constexpr char kGeometrySection = 3;
constexpr char kHierarchySection = 4;
constexpr char kRealVariable = 3;
constexpr char kWireVariable = 16;
constexpr char kEnterScope = static_cast<char>(254);
constexpr char kLeaveScope = static_cast<char>(255);
constexpr char kPicoseconds = static_cast<char>(-12);
// Readers learn the byte order of reals from this number.
constexpr double kEulersNumber = 2.7182818284590452354;
constexpr std::size_t kVersionField = 128;
constexpr std::size_t kDateAndTypeFields = 120;

void add_u64(std::string& out, std::uint64_t value) {
  for (int shift = 56; shift >= 0; shift -= 8) out += static_cast<char>(value >> shift);
}

}  // namespace

void FstWriter::Bytes::grow(std::size_t size) {
  const std::size_t used = view().size();
  storage.resize(2 * (used + size));
  end = storage.data() + used;
  limit = storage.data() + storage.size();
}

void FstWriter::add_varint(std::string& out, std::uint64_t value) {
  std::array<char, kLongestVarint> bytes{};
  out.append(bytes.data(), put_varint(bytes.data(), value));
}

FstWriter::FstWriter(OutputFile& file, const WaveLayout& layout)
    : file_(file),
      layout_(layout),
      compressor_(libdeflate_alloc_compressor(1), libdeflate_free_compressor),
      chains_(layout.signals.size()) {
  if (!compressor_) throw std::bad_alloc();
  for (std::size_t i = 0; i < chains_.size(); ++i) chains_[i].width = layout.signals[i].width;
  write_header();
}

void FstWriter::words(int signal, const std::uint32_t* value) {
  Chain& chain = chains_[signal];
  const bool real = layout_.signals[signal].real;
  const std::size_t size = (chain.width + 7) / 8;
  char* out = put_varint(chain.bytes.room(kLongestVarint + size),
                         (steps_to_now(chain, size) << 1) | (real ? 1 : 0));
  chain.bytes.end = out + size;
  if (real) {
    std::memcpy(out, value, size);
    return;
  }
  std::memset(out, 0, size);
  for (int i = 0; i < chain.width; ++i) {
    const int bit = chain.width - 1 - i;
    if (((value[bit / 32] >> (bit % 32)) & 1) != 0) {
      out[i / 8] = static_cast<char>(out[i / 8] | (0x80 >> (i % 8)));
    }
  }
}

void FstWriter::fill(int signal, char level) {
  Chain& chain = chains_[signal];
  if (chain.width == 1) {
    bit(signal, level);
  } else if (!layout_.signals[signal].real) {
    char* out = put_varint(chain.bytes.room(kLongestVarint + chain.width),
                           (steps_to_now(chain, chain.width) << 1) | 1);
    chain.bytes.end = std::fill_n(out, chain.width, level);
  }
}

std::string_view FstWriter::packed(std::string_view bytes) {
  if (bytes.empty()) return bytes;
  if (packed_.size() < bytes.size()) packed_.resize(bytes.size());
  const std::size_t size = libdeflate_zlib_compress(compressor_.get(), bytes.data(), bytes.size(),
                                                    packed_.data(), bytes.size() - 1);
  return size == 0 ? bytes : std::string_view(packed_.data(), size);
}

void FstWriter::begin_block(Time time) {
  if (blocks_ == 0) first_time_ = time;
  block_time_ = time;
  last_time_ = 0;
  values_at_start_ = snapshot_();
}

void FstWriter::write_block() {
  std::uint64_t unpacked = 0;
  for (const Chain& chain : chains_) unpacked += chain.bytes.view().size();
  block_.clear();
  for (const std::uint64_t field : {static_cast<std::uint64_t>(block_time_),
                                    static_cast<std::uint64_t>(last_time_), unpacked}) {
    add_u64(block_, field);
  }
  const std::string_view values = packed(values_at_start_);
  for (const std::size_t field : {values_at_start_.size(), values.size(), chains_.size()}) {
    add_varint(block_, field);
  }
  block_ += values;

  add_varint(block_, chains_.size());
  // The index gives each chain's distance from the one before, or a number of empty chains.
  std::string index;
  std::size_t previous = block_.size();
  block_ += 'Z';
  std::uint64_t empty = 0;
  for (Chain& chain : chains_) {
    const std::string_view bytes = chain.bytes.view();
    if (bytes.empty()) {
      ++empty;
      continue;
    }
    if (empty > 0) add_varint(index, std::exchange(empty, 0) << 1);
    add_varint(index, ((block_.size() - previous) << 1) | 1);
    previous = block_.size();
    const std::string_view stored = packed(bytes);
    add_varint(block_, stored.size() < bytes.size() ? bytes.size() : 0);
    block_ += stored;
    chain.bytes.end = chain.bytes.storage.data();
    chain.time_index = 0;
  }
  if (empty > 0) add_varint(index, empty << 1);
  block_ += index;
  add_u64(block_, index.size());

  const std::string_view times = packed(times_.view());
  block_ += times;
  add_u64(block_, times_.view().size());
  add_u64(block_, times.size());
  add_u64(block_, times_in_block_);
  write_section(kChangesSection, block_);
  times_.end = times_.storage.data();
  times_in_block_ = 0;
  block_bytes_ = 0;
  ++blocks_;
}

void FstWriter::write_section(char type, const std::string& content) {
  std::string head(1, type);
  add_u64(head, content.size() + 8);
  file_.write(head);
  file_.write(content);
}

void FstWriter::write_header() {
  std::string header;
  add_u64(header, first_time_);
  add_u64(header, last_time_);
  header.append(reinterpret_cast<const char*>(&kEulersNumber), sizeof kEulersNumber);
  add_u64(header, kBlockBytes);
  add_u64(header, scopes_);
  add_u64(header, layout_.names.size());
  add_u64(header, layout_.signals.size());
  add_u64(header, blocks_);
  header += kPicoseconds;
  std::string version = "vsensor";
  version.resize(kVersionField + kDateAndTypeFields);
  header += version;
  add_u64(header, 0);  // The time that counts as zero.
  write_section(kHeaderSection, header);
}

void FstWriter::write_geometry() {
  std::string widths;
  for (const auto& signal : layout_.signals) add_varint(widths, signal.real ? 0 : signal.width);
  std::string section;
  add_u64(section, widths.size());
  add_u64(section, layout_.signals.size());
  write_section(kGeometrySection, section.append(packed(widths)));
}

void FstWriter::write_hierarchy() {
  std::string tree;
  int declared = 0;
  layout_.walk(
      [&](const std::string& scope) {
        ++scopes_;
        tree.append({kEnterScope, 0}).append(scope).append(2, '\0');
      },
      [&] { tree += kLeaveScope; },
      [&](const WaveLayout::Name& name) {
        const WaveLayout::Signal& signal = layout_.signals[name.signal];
        tree.append({signal.real ? kRealVariable : kWireVariable, 0}).append(name.name) += '\0';
        add_varint(tree, signal.real ? sizeof(double) : signal.width);
        // 0 declares the next signal; otherwise it is another name for one, counted from 1.
        add_varint(tree, name.signal < declared ? name.signal + 1 : 0);
        declared = std::max(declared, name.signal + 1);
      });
  std::string gzip(libdeflate_gzip_compress_bound(compressor_.get(), tree.size()), '\0');
  gzip.resize(libdeflate_gzip_compress(compressor_.get(), tree.data(), tree.size(), gzip.data(),
                                       gzip.size()));
  std::string section;
  add_u64(section, tree.size());
  write_section(kHierarchySection, section + gzip);
}

void FstWriter::finish() {
  if (times_in_block_ > 0) write_block();
  write_geometry();
  write_hierarchy();
  // In a pipe the header keeps its zeros, from which readers know to work the figures out.
  if (std::fseek(file_.stream(), 0, SEEK_SET) == 0) write_header();
}

}  // namespace vsensor
