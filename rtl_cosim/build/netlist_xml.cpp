#include "rtl_cosim/build/netlist_xml.h"

#include <algorithm>
#include <cstdlib>

namespace vsensor {

XmlNetlist::XmlNetlist(std::string xml) : xml_(std::move(xml)), tags_(read_xml_tags(xml_)) {
  for (const XmlTag& tag : tags_) {
    if (tag.is("module")) modules_[tag["name"]] = &tag;
    if (!tag.is("typetable")) continue;
    for (const XmlTag& type : tag) types_.emplace(type["id"], &type);
  }
  types_.erase("");
}

std::vector<std::string> XmlNetlist::files() const {
  std::vector<std::string> names;
  for (const XmlTag& tag : tags_) {
    if (tag.is("file")) names.push_back(tag["filename"]);
  }
  return names;
}

const XmlTag* XmlNetlist::module_of(const XmlTag& instance) const {
  const auto found = modules_.find(instance["defName"]);
  return found != modules_.end() ? found->second : nullptr;
}

// With parameters, a module goes by another name than its instance does.
const XmlTag* XmlNetlist::top_module(const std::string& name) const {
  for (const XmlTag* child : modules_.at(kWrapperModule)->children()) {
    if (child->is("instance") && (*child)["name"] == name) return module_of(*child);
  }
  return nullptr;
}

int XmlNetlist::width_of(const std::string& type_id) const {
  const auto found = types_.find(type_id);
  if (found == types_.end()) return 0;
  const XmlTag& type = *found->second;
  if (type.is("basicdtype")) {
    if (type["left"].empty()) return type["name"] == "logic" || type["name"] == "bit" ? 1 : 0;
    return std::abs(std::stoi(type["left"]) - std::stoi(type["right"])) + 1;
  }
  if (type.is("packarraydtype")) {
    const auto bounds = type.children().at(0)->children();
    const auto count = std::abs(xml_constant(*bounds.at(0)) - xml_constant(*bounds.at(1))) + 1;
    return width_of(type["sub_dtype_id"]) * static_cast<int>(count);
  }
  if (type.is("refdtype") || type.is("enumdtype")) return width_of(type["sub_dtype_id"]);
  int total = 0;
  for (const XmlTag* member : type.children()) {
    if (!member->is("memberdtype")) continue;
    const int width = width_of((*member)["sub_dtype_id"]);
    total = type.is("uniondtype") ? std::max(total, width) : total + width;
  }
  return total;
}

std::vector<DesignPort> XmlNetlist::ports(const std::vector<std::string>& tops) const {
  std::vector<DesignPort> found;
  for (std::size_t top = 0; top < tops.size(); ++top) {
    const XmlTag* module = top_module(tops[top]);
    if (module == nullptr) continue;
    for (const XmlTag* child : module->children()) {
      const XmlTag& variable = *child;
      if (!variable.is("var") || variable["dir"].empty()) continue;
      DesignPort port{top, variable["name"]};
      if (variable["dir"] == "output") port.direction = DesignPort::Direction::output;
      if (variable["dir"] == "inout") port.direction = DesignPort::Direction::inout;
      port.width = width_of(variable["dtype_id"]);
      port.left = port.width - 1;
      const auto type = types_.find(variable["dtype_id"]);
      if (type != types_.end() && !(*type->second)["left"].empty()) {
        port.left = std::stoi((*type->second)["left"]);
        port.right = std::stoi((*type->second)["right"]);
      }
      found.push_back(std::move(port));
    }
  }
  return found;
}

}  // namespace vsensor
