#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace vsensor {

// An opening tag of what `verilator --xml-only` writes.
struct XmlTag {
  bool is(std::string_view name) const;
  // An attribute's value, or "".
  std::string operator[](const std::string& attribute) const;
  // These hold only for a tag that is still in its list.
  std::vector<const XmlTag*> children() const;
  const XmlTag* begin() const { return this; }
  const XmlTag* end() const { return this + 1 + descendants; }

  std::string_view text;  // From "<".
  std::size_t descendants = 0;
};

// In document order. It relies on Verilator writing one tag on each line.
std::vector<XmlTag> read_xml_tags(std::string_view xml);

// The low 63 bits of a <const>, which is named as in 32'sh1f.
long long xml_constant(const XmlTag& constant);

}  // namespace vsensor
