#include <utility>

#include "lw/error.hpp"
#include "lw/forms.hpp"

namespace lw::api::forms {

struct Tree::Parts {
  explicit Parts(std::vector<Tree> first_items) : items(std::move(first_items)) {}
  Parts(const Parts&) = delete;
  Parts& operator=(const Parts&) = delete;

  /// Works through a linked list of all that dies with it, so that it neither recurses nor allocates.
  ~Parts() {
    std::shared_ptr<Parts> dying;
    release_items(dying);
    while (dying) {
      const std::shared_ptr<Parts> first = std::exchange(dying, nullptr);
      dying = std::move(first->next_dying);
      first->release_items(dying);
    }
  }

  void release_items(std::shared_ptr<Parts>& dying) {
    for (Tree& item : items) {
      std::shared_ptr<Parts> inner = std::move(item.parts_);
      if (inner.use_count() != 1) continue;
      inner->next_dying = std::move(dying);
      dying = std::move(inner);
    }
  }

  std::vector<Tree> items;
  std::shared_ptr<Parts> next_dying;
};

Tree::Tree(Kind kind, std::string_view name, std::vector<Tree> parts)
    : kind_(kind), text_(name), parts_(std::make_shared<Parts>(std::move(parts))) {}

Tree Tree::at(std::string_view place) const {
  Tree placed = *this;
  placed.place_ = place;
  return placed;
}

Tree Tree::over(std::string_view first, std::string_view last) const {
  Tree extended = *this;
  extended.first_ = first;
  extended.last_ = last;
  return extended;
}

Tree& Tree::add(Tree part) {
  if (kind_ == Kind::Text) throw Error{Error::Kind::Type, "Only a list or a form has parts, but this is a text."};
  if (parts_.use_count() != 1) parts_ = std::make_shared<Parts>(std::vector<Tree>(parts().begin(), parts().end()));
  parts_->items.push_back(std::move(part));
  return *this;
}

std::span<const Tree> Tree::parts() const { return parts_ ? parts_->items : std::span<const Tree>(); }

Tree list(std::vector<Tree> items) { return {Tree::Kind::List, "", std::move(items)}; }
Tree form(std::string_view name, std::vector<Tree> parts) { return {Tree::Kind::Form, name, std::move(parts)}; }

}  // namespace lw::api::forms
