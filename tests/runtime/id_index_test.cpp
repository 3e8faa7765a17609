#include <catch2/catch.hpp>

#include "runtime/document/node_helpers.hpp"
#include "tests/support/generator.hpp"
#include "tests/support/run.hpp"

namespace lw::test {
namespace {

DomNode* search_for_id(DomNode& scope, const std::string& id) {
  for (DomNode* element : scope.query("*")) {
    if (element->attribute("id") == id) return element;
  }
  return nullptr;
}

}  // namespace

TEST_CASE("The index of ids and the counts of children agree with a search, whatever happens to the tree") {
  // Rare searches let an index expire in between.
  const std::size_t changes_per_search = GENERATE(1, 40);
  Machine machine("plorth");
  Document& document = machine.runtime.document();
  Generator random(15);
  std::vector<DomNode*> nodes = {document.body()};
  while (nodes.size() < 12) nodes.push_back(document.make_element("p"));
  const auto any_id = [&] { return random.one_of({"a", "b", "c", "d", "e", "f"}); };
  int found = 0;
  for (int round = 0; round < 200; ++round) {
    for (std::size_t change = 0; change < changes_per_search; ++change) {
      DomNode& node = *nodes[1 + random.below(nodes.size() - 1)];
      DomNode& other = *nodes[random.below(nodes.size())];
      switch (random.below(12)) {
        case 0: node.remove(); break;
        case 1: node.remove_attribute("id"); break;
        case 2: node.set_text_content("text"); break;
        case 3: other.insert(*node.clone(false)); break;
        case 4:
        case 5: node.set_attribute(random.one_of({"id", "ID"}), any_id()); break;
        default:
          if (!is_within(other, node)) other.insert(node, random.below(2) == 0 ? other.first_child() : nullptr);
      }
    }
    for (DomNode* scope : {&document.root(), nodes[random.below(nodes.size())]}) {
      const std::string id = any_id();
      DomNode* expected = search_for_id(*scope, id);
      found += expected != nullptr ? 1 : 0;
      REQUIRE(scope->element_with_id(id) == expected);
      REQUIRE(scope->query("p#" + id) == scope->query(":is(p#" + id + ")"));
      REQUIRE(scope->query("b#" + id).empty());
      REQUIRE(scope->child_element_count() == child_elements(*scope).size());
    }
  }
  CHECK(found > 40);
}

}  // namespace lw::test
