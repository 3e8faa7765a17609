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
      REQUIRE(scope->child_element_count() == scope->query(scope->is_element() ? ":scope > *" : ":root").size());
    }
  }
  CHECK(found > 40);
}

TEST_CASE("A list of children is right after a change anywhere, and stays as it was read") {
  Machine machine("plorth");
  Heap& heap = machine.runtime.heap;
  Document& document = machine.runtime.document();
  DomNode& body = *document.body();
  Generator random(15);
  std::vector<DomNode*> children;
  std::vector<std::pair<Array*, std::vector<DomNode*>>> snapshots;
  for (std::size_t round = 0; round < 600; ++round) {
    // Many go to the same two places, where the labels run out.
    const std::size_t size = children.size();
    const std::array<std::size_t, 6> places = {0, 3, 3, size - 2, size, random.below(size + 1)};
    const std::size_t index = std::min(size, places.at(random.below(places.size())));
    const auto place = children.begin() + static_cast<std::ptrdiff_t>(index);
    if (index < size && random.below(5) == 0) {
      (*place)->remove();
      children.erase(place);
    } else {
      DomNode* added = random.below(3) == 0 ? document.make_text("text") : document.make_element("p");
      body.insert(*added, index < size ? *place : nullptr);
      children.insert(place, added);
    }
    if (round % 20 != 0) continue;
    snapshots.emplace_back(body.child_list(heap, DomNode::Children::All), children);
    snapshots.emplace_back(body.child_list(heap, DomNode::Children::Elements), body.query("p"));
    body.child_list(heap, DomNode::Children::All)->elements.set(heap, 0, Value());
  }
  for (const auto& [snapshot, expected] : snapshots) {
    std::vector<DomNode*> nodes;
    for (const Value& item : snapshot->elements.items(heap)) nodes.push_back(DomNode::from(item));
    REQUIRE(nodes == expected);
  }
}

}  // namespace lw::test
