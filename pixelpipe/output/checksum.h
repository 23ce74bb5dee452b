#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

namespace vsensor {

// XXH3 of the values, as 16 hexadecimal digits.
std::string pixel_checksum(const std::uint16_t* pixels, std::size_t count);

}  // namespace vsensor
