#include "rtl_cosim/build/xml_tags.h"

#include <cstdlib>

#include "base/text.h"

namespace vsensor {

bool XmlTag::is(std::string_view name) const {
  return text.substr(1, text.find_first_of(" />") - 1) == name;
}

std::string XmlTag::operator[](const std::string& attribute) const {
  constexpr std::pair<std::string_view, const char*> kEntities[] = {
      {"&lt;", "<"}, {"&gt;", ">"}, {"&apos;", "'"}, {"&quot;", "\""}, {"&amp;", "&"}};
  const std::size_t at = text.find(" " + attribute + "=\"");
  if (at == text.npos) return "";
  const std::size_t first = at + attribute.size() + 3;
  std::string value(text.substr(first, text.find('"', first) - first));
  for (const auto& [entity, character] : kEntities) {
    for (std::size_t i = 0; (i = value.find(entity, i)) != value.npos; ++i) {
      value.replace(i, entity.size(), character);
    }
  }
  return value;
}

std::vector<const XmlTag*> XmlTag::children() const {
  std::vector<const XmlTag*> found;
  for (const XmlTag* tag = this + 1; tag != end(); tag = tag->end()) found.push_back(tag);
  return found;
}

std::vector<XmlTag> read_xml_tags(std::string_view xml) {
  std::vector<XmlTag> tags;
  std::vector<std::size_t> open;
  for (std::string_view line : split(xml, '\n')) {
    line = trim(line);
    if (starts_with(line, "</") && !open.empty()) {
      tags[open.back()].descendants = tags.size() - open.back() - 1;
      open.pop_back();
    } else if (starts_with(line, "<") && line.find_first_of("?!/") != 1) {
      if (!ends_with(line, "/>")) open.push_back(tags.size());
      tags.push_back({line});
    }
  }
  return tags;
}

long long xml_constant(const XmlTag& constant) {
  const std::string name = constant["name"];
  return std::strtoll(name.substr(name.find('h') + 1).c_str(), nullptr, 16);
}

}  // namespace vsensor
