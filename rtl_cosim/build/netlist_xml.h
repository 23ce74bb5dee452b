#pragma once

#include <map>
#include <string>
#include <vector>

#include "rtl_cosim/build/ports.h"
#include "rtl_cosim/build/xml_tags.h"

namespace vsensor {

// What `verilator --xml-only` says of a wrapper that instantiates the top modules.
class XmlNetlist {
 public:
  explicit XmlNetlist(std::string xml);
  XmlNetlist(const XmlNetlist&) = delete;
  XmlNetlist& operator=(const XmlNetlist&) = delete;

  std::vector<std::string> files() const;
  std::vector<DesignPort> ports(const std::vector<std::string>& tops) const;
  // The <module> of an <instance>, or null.
  const XmlTag* module_of(const XmlTag& instance) const;
  const XmlTag* top_module(const std::string& name) const;

 private:
  int width_of(const std::string& type_id) const;

  std::string xml_;
  std::vector<XmlTag> tags_;
  std::map<std::string, const XmlTag*> modules_;
  std::map<std::string, const XmlTag*> types_;
};

}  // namespace vsensor
