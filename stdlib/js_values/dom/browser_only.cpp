#include "stdlib/js_values/dom/browser_only.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text/split.hpp"
#include "runtime/document/node_helpers.hpp"

namespace lw::js {
namespace {

struct Row {
  std::string_view owners;
  std::string_view properties;
  std::string_view methods;
};

constexpr Row rows[] = {
#include "stdlib/js_values/dom/browser_only.def"
};

struct Member {
  std::string_view name;
  std::string_view owners;
  bool is_method;
};

/// Every call of a method looks here first, so the names are sorted once.
std::vector<Member> sorted_members() {
  std::vector<Member> members;
  for (const Row& row : rows) {
    for (const std::string_view name : split(row.properties, ' ')) members.push_back({name, row.owners, false});
    for (const std::string_view name : split(row.methods, ' ')) members.push_back({name, row.owners, true});
  }
  std::erase_if(members, [](const Member& member) { return member.name.empty(); });
  std::sort(members.begin(), members.end(), [](const Member& a, const Member& b) { return a.name < b.name; });
  return members;
}

template <class Test>
void refuse_if_listed(std::string_view name, MemberUse use, Test is_owner) {
  static const std::vector<Member> members = sorted_members();
  auto member =
      std::partition_point(members.begin(), members.end(), [&](const Member& each) { return each.name < name; });
  for (; member != members.end() && member->name == name; ++member) {
    if (!is_owner(member->owners) || (member->is_method && use == MemberUse::Store)) continue;
    throw Error{ErrorKind::Type,
                fmt::format("The {} `{}' exists only in a browser.", member->is_method ? "method" : "property", name)}
        .with_hint("run the page in a browser: lw's own document has no layout, and only the usual members");
  }
}

bool is_among(const DomNode& node, std::string_view owners) {
  if (owners == "#node") return true;
  if (node.kind() == DomNode::Kind::Document) return owners == "#document";
  if (!node.is_element()) return owners == "#text";
  return owners == "#element" || (node.is_svg() ? owners == "#svg" : is_one_of(node, owners));
}

}  // namespace

void refuse_if_browser_only(const DomNode& node, std::string_view name, MemberUse use) {
  refuse_if_listed(name, use, [&](std::string_view owners) { return is_among(node, owners); });
}

void refuse_if_browser_only(std::string_view kind, std::string_view name, MemberUse use) {
  refuse_if_listed(name, use, [&](std::string_view owners) { return owners == kind; });
}

}  // namespace lw::js
