#include "runtime/document/headless/node.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "core/text/ascii_case.hpp"
#include "runtime/document/headless/forms.hpp"
#include "runtime/document/headless/parser.hpp"
#include "runtime/document/names.hpp"

namespace lw::headless {

bool Node::is_any(std::initializer_list<std::string_view> html_names) const {
  return is_html() && std::find(html_names.begin(), html_names.end(), text_) != html_names.end();
}

Node* Node::following(const Node& top) const {
  if (first_child_ != nullptr) return first_child_;
  const Node* node = this;
  while (node != &top && node->next_ == nullptr) node = node->parent_;
  return node == &top ? nullptr : node->next_;
}

Rank Node::rank(bool counts_own_type_only) const {
  if (parent_ == nullptr) return {};
  if (!parent_->are_children_ranked_) parent_->rank_children();
  return counts_own_type_only ? rank_in_type_ : rank_;
}

void Node::rank_children() const {
  std::uint32_t count = 0;
  std::unordered_map<std::string_view, std::uint32_t> count_of_type;
  for (const Node* child = first_child_; child != nullptr; child = child->next_) {
    if (!child->is_element()) continue;
    child->rank_.from_first = ++count;
    child->rank_in_type_.from_first = ++count_of_type[child->text_];
  }
  for (const Node* child = first_child_; child != nullptr; child = child->next_) {
    if (!child->is_element()) continue;
    child->rank_.from_last = count + 1 - child->rank_.from_first;
    child->rank_in_type_.from_last = count_of_type[child->text_] + 1 - child->rank_in_type_.from_first;
  }
  are_children_ranked_ = true;
}

// The way up to `other` cannot be longer than `other` has nodes. Counting them in step with the
// climb keeps it cheap to add to a deep chain, at either end.
bool Node::is_inside(const Node& other) const {
  const Node* counted = &other;
  for (const Node* above = this; above != nullptr && counted != nullptr; above = above->parent_) {
    if (above == &other) return true;
    counted = counted->following(other);
  }
  return false;
}

void Node::check_insertion(const Node& child, const Node* before) const {
  const auto refuse = [](const char* reason) { throw Error{ErrorKind::Value, reason}; };
  if (kind_ == Kind::Text || kind_ == Kind::Comment) refuse("Only an element can hold other nodes.");
  if (child.kind_ == Kind::Document) refuse("The document cannot be put inside a node.");
  if (is_inside(child)) refuse("A node cannot be put inside itself.");
  if (before != nullptr && before->parent_ != this) refuse("The node to insert before is not a child of this node.");
  if (kind_ == Kind::Document && child.kind_ == Kind::Text) refuse("Text cannot be put directly in the document.");
}

void Node::insert(DomNode& child, DomNode* before) {
  auto& added = static_cast<Node&>(child);
  auto* next = static_cast<Node*>(before);
  check_insertion(added, next);
  if (next == &added) return;
  IdIndex* index = current_index();
  const bool stays_in_index = index != nullptr && added.current_index() == index;
  stays_in_index ? added.unlink() : added.remove();
  if (!stays_in_index && added.current_index() != nullptr) added.id_index->expire();  // It was the root of a tree.
  added.parent_ = this;
  added.next_ = next;
  added.previous_ = std::exchange(next != nullptr ? next->previous_ : last_child_, &added);
  (added.previous_ != nullptr ? added.previous_->next_ : first_child_) = &added;
  are_children_ranked_ = false;
  ++child_count_;
  if (added.is_element()) ++child_element_count_;
  if (index != nullptr && !stays_in_index) index->add_subtree(added);
  update_child_lists(&ChildLists::add, added);
}

void Node::remove() {
  if (parent_ == nullptr) return;
  IdIndex* index = current_index();
  unlink();
  if (index != nullptr) index->remove_subtree(*this);
}

void Node::unlink() {
  parent_->update_child_lists(&ChildLists::remove, *this);
  --parent_->child_count_;
  if (is_element()) --parent_->child_element_count_;
  (previous_ != nullptr ? previous_->next_ : parent_->first_child_) = next_;
  (next_ != nullptr ? next_->previous_ : parent_->last_child_) = previous_;
  parent_->are_children_ranked_ = false;
  parent_ = next_ = previous_ = nullptr;
}

void Node::update_child_lists(void (ChildLists::*update)(Node&), Node& child) {
  // Should the memory run out half way, the lists are gone, and not wrong.
  ChildLists* lists = std::exchange(child_lists_, nullptr);
  if (lists != nullptr) (lists->*update)(child);
  child_lists_ = lists;
}

Array* Node::child_list(Heap& list_heap, Children which) {
  constexpr std::uint32_t most_children_to_walk = 32;
  if (child_count_ <= most_children_to_walk) return DomNode::child_list(list_heap, which);
  if (child_lists_ == nullptr) child_lists_ = heap.make<ChildLists>(*this);
  return child_lists_->snapshot(list_heap, which);
}

void Node::remove_children() {
  child_lists_ = nullptr;
  while (first_child_ != nullptr) first_child_->remove();
}

Node& Node::markup_holder() {
  if (!is("template")) return *this;
  if (template_content_ == nullptr) template_content_ = heap.make<Node>(heap, Kind::Element, text_);
  return *template_content_;
}

Node* Node::copy_alone() const {
  Node* copy = heap.make<Node>(heap, kind_, text_, space);
  for (const StoredAttribute& stored : attributes_) copy->add_attribute(stored);
  copy->page = page;
  copy->origin = origin;
  copy->is_unparsed_markup = is_unparsed_markup;
  copy->stored_value = stored_value;
  copy->stored_checked = stored_checked;
  if (stored_value) heap.charge(stored_value->size());
  return copy;
}

Node* Node::clone(bool is_deep) const {
  Node* top = copy_alone();
  std::vector<std::pair<const Node*, Node*>> unfilled;
  if (is_deep) unfilled.emplace_back(this, top);
  while (!unfilled.empty()) {
    const auto [original, copy] = unfilled.back();
    unfilled.pop_back();
    if (original->template_content_ != nullptr)
      unfilled.emplace_back(original->template_content_, &copy->markup_holder());
    for (const Node* child = original->first_child_; child != nullptr; child = child->next_) {
      copy->insert(*child->copy_alone());
      unfilled.emplace_back(child, copy->last_child_);
    }
  }
  return top;
}

std::string Node::text_content() const {
  if (kind_ == Kind::Comment) return text_;
  std::string text;
  for (const Node* node = this; node != nullptr; node = node->following(*this)) {
    if (node->kind_ == Kind::Text) text += node->text_;
  }
  return text;
}

void Node::set_text_content(std::string_view text) {
  if (is_element()) {
    Node* child = text.empty() ? nullptr : heap.make<Node>(heap, Kind::Text, std::string(text));
    remove_children();
    if (child != nullptr) insert(*child);
  } else if (kind_ != Kind::Document) {
    heap.charge(text.size());
    text_ = std::string(text);
    origin = {};
    is_unparsed_markup = false;
  }
}

void Node::set_inner_html(std::string_view markup) {
  if (!is_element()) throw Error{ErrorKind::Type, "Only an element can be given markup."};
  const Node& parsed = parse_fragment(*this, markup);
  Node& holder = markup_holder();
  holder.remove_children();
  while (parsed.first_child_ != nullptr) holder.insert(*parsed.first_child_);
}

void Node::set_outer_html(std::string_view markup) {
  if (parent_ == nullptr) return;
  if (!parent_->is_element()) throw Error{ErrorKind::Value, "The root element cannot be replaced by markup."};
  const Node& parsed = parse_fragment(*parent_, markup);
  while (parsed.first_child_ != nullptr) parent_->insert(*parsed.first_child_, this);
  remove();
}

const StoredAttribute* Node::find_attribute(std::string_view attribute_name) const {
  const bool ignores_case = space == Namespace::Html;
  for (const StoredAttribute& stored : attributes_) {
    if (ignores_case ? equal_ignoring_case(stored.name, attribute_name) : stored.name == attribute_name) return &stored;
  }
  return nullptr;
}

std::optional<std::string> Node::attribute(std::string_view attribute_name) const {
  const StoredAttribute* stored = find_attribute(attribute_name);
  return stored != nullptr ? std::optional(stored->value) : std::nullopt;
}

template <class Change>
void Node::change_attribute(std::string_view attribute_name, Change change) {
  IdIndex* index = equal_ignoring_case(attribute_name, "id") ? current_index() : nullptr;
  if (index != nullptr) index->remove_id(*this);
  change();
  if (index != nullptr) index->add_id(*this);
}

void Node::add_attribute(StoredAttribute added) {
  heap.charge(sizeof(added) + added.name.size() + added.value.size());
  change_attribute(added.name, [&] { attributes_.push_back(std::move(added)); });
}

void Node::set_attribute(std::string_view attribute_name, std::string_view value) {
  if (!is_element()) throw Error{ErrorKind::Type, "Only an element can have attributes."};
  if (const StoredAttribute* known = find_attribute(attribute_name)) {
    heap.charge(value.size());
    change_attribute(attribute_name, [&] {
      attributes_[known - attributes_.data()] = {known->name, std::string(value), {}};
    });
    return;
  }
  check_attribute_name(attribute_name);
  add_attribute({is_html() ? ascii_lower(attribute_name) : std::string(attribute_name), std::string(value), {}});
  if (attributes_.back().name == "checked" && is_checked()) uncheck_rest_of_group(*this);
}

void Node::remove_attribute(std::string_view attribute_name) {
  const StoredAttribute* known = find_attribute(attribute_name);
  if (known == nullptr) return;
  change_attribute(attribute_name, [&] { attributes_.erase(attributes_.begin() + (known - attributes_.data())); });
}

std::optional<Node*> Node::look_up_id(std::string_view id) {
  if (current_index() == nullptr) {
    Node* root = this;
    while (root->parent_ != nullptr) root = root->parent_;
    heap.make<IdIndex>(*root)->add_subtree(*root);
  }
  IdIndex* index = current_index();
  const std::optional<Node*> only = index != nullptr ? index->find_only(id) : std::nullopt;
  if (!only || *only == nullptr) return only;
  return *only != this && (index->root() == this || (*only)->is_inside(*this)) ? *only : nullptr;
}

Node* Node::element_with_id(std::string_view id) {
  if (const std::optional<Node*> only = look_up_id(id)) return *only;
  for (Node* node = first_child_; node != nullptr; node = node->following(*this)) {
    const StoredAttribute* own = node->find_attribute("id");
    if (own != nullptr && own->value == id) return node;
  }
  return nullptr;
}

std::vector<Attribute> Node::attributes() const {
  std::vector<Attribute> copies;
  copies.reserve(attributes_.size());
  for (const StoredAttribute& stored : attributes_) copies.push_back({stored.name, stored.value});
  return copies;
}

std::string Node::describe() const {
  switch (kind_) {
    case Kind::Text: return "[object Text]";
    case Kind::Comment: return "[object Comment]";
    case Kind::Document: return "[object HTMLDocument]";
    case Kind::Element: break;
  }
  return is_svg() ? "[object SVGElement]" : "[object HTMLElement]";
}

void Node::trace(Tracer& tracer) {
  DomNode::trace(tracer);
  for (Node* relative : {parent_, first_child_, next_, template_content_}) tracer.mark(relative);
  tracer.mark(id_index);
  tracer.mark(child_lists_);
  for (Subscription* subscription : subscriptions_) tracer.mark(subscription);
}

std::size_t Node::outside_bytes() const {
  std::size_t bytes = text_.size() + (stored_value ? stored_value->size() : 0) + subscriptions_.size() * sizeof(void*);
  for (const StoredAttribute& stored : attributes_) bytes += sizeof(stored) + stored.name.size() + stored.value.size();
  return bytes;
}

}  // namespace lw::headless
