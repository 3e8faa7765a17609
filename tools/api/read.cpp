#include "tools/api/read.hpp"

#include "core/text/utf8.hpp"
#include "tools/api/bridge.hpp"
#include "tools/api/places.hpp"

namespace lw::api {
namespace forms {
namespace {

using InternalTree = lw::forms::Tree;

static_assert(static_cast<int>(Tree::Kind::List) == static_cast<int>(InternalTree::Kind::List) &&
              static_cast<int>(Tree::Kind::Form) == static_cast<int>(InternalTree::Kind::Form));

/// `outer` is the place to blame.
Span checked_span(const Source& source, std::string_view view, Span outer) {
  const Span span = span_in(source, view);
  if (!span && view.data() != nullptr)
    throw lw::Error{ErrorKind::Syntax, outer, "The reader has given a place that is not a view into the source."};
  return span;
}

TokenKind kind_of_text_in(std::string_view form_name) {
  if (form_name == "number") return TokenKind::Number;
  if (form_name == "string" || form_name == "escaped-string") return TokenKind::String;
  const bool defines = form_name == "define" || form_name == "class";
  return defines ? TokenKind::Definition : TokenKind::Word;
}

}  // namespace

class Converter {
 public:
  Converter(const Source& source, lw::forms::Forest& forest, std::vector<SourceToken>* tokens)
      : source_(source), forest_(forest), tokens_(tokens) {}

  const InternalTree& convert_program(const Tree& program) {
    const Span start = source_.span(0, 0);
    const InternalTree* converted = convert(program, TokenKind::Word, start);
    place_from(0, {start, start});
    return *converted;
  }

 private:
  const InternalTree* convert(const Tree& tree, TokenKind as_text, Span outer) {
    InternalTree& made = begin(tree, as_text, outer);
    const std::size_t first_part = parts_.size();
    const std::size_t first_unplaced = unplaced_.size();
    for (const Tree& part : tree.parts()) {
      const TokenKind kind = parts_.size() == first_part ? kind_of_text_in(made.text) : TokenKind::Word;
      const InternalTree* converted = convert(part, kind, made.from.place ? made.from.place : outer);
      parts_.push_back(converted);
    }
    end(made, first_part, first_unplaced);
    return &made;
  }

  [[gnu::noinline]] InternalTree& begin(const Tree& tree, TokenKind as_text, Span outer) {
    const Span given = checked_span(source_, tree.place_, outer);
    const Span place = given ? given : span_in(source_, tree.origin_);
    nesting_.enter({place ? place : outer});
    const Span extent = covering(checked_span(source_, tree.first_, outer), checked_span(source_, tree.last_, outer));
    if (tokens_ != nullptr && place.begin != place.end)
      tokens_->push_back({place, tree.kind() == Tree::Kind::Text ? as_text : TokenKind::Keyword});
    return *forest_.make(InternalTree{static_cast<InternalTree::Kind>(tree.kind()),
                                      forest_.keep(utf8::repair(tree.text())),
                                      {},
                                      {place, covering(place, extent)}});
  }

  [[gnu::noinline]] void end(InternalTree& made, std::size_t first_part, std::size_t first_unplaced) {
    nesting_.leave();
    made.parts = forest_.copy(InternalTree::Parts(parts_).subspan(first_part));
    parts_.resize(first_part);
    lw::forms::Provenance& from = made.from;
    for (const InternalTree* part : made.parts) from.extent = covering(from.extent, part->from.extent);
    if (!from.extent) return unplaced_.push_back(&made);
    if (!from.place) from.place = from.extent;
    place_from(first_unplaced, from);
  }

  void place_from(std::size_t first, const lw::forms::Provenance& from) {
    for (InternalTree* tree : std::span(unplaced_).subspan(first)) tree->from = from;
    unplaced_.resize(first);
  }

  const Source& source_;
  lw::forms::Forest& forest_;
  std::vector<SourceToken>* tokens_;
  lw::forms::Nesting nesting_;
  std::vector<const InternalTree*> parts_;  // Of all the trees that have begun and not ended.
  std::vector<InternalTree*> unplaced_;     // They wait for a tree around them that has a place.
};

}  // namespace forms

const lw::forms::Tree& read_with(const Language& language, const Source& source, lw::forms::Forest& forest,
                                 std::vector<SourceToken>* tokens) {
  forms::Tree program = forms::list();
  try {
    call_user([&] { program = language.read(source.text()); });
  } catch (const forms::SyntaxError& mistake) {
    lw::Error error{ErrorKind::Syntax, forms::checked_span(source, mistake.place, source.span(0, 0)), mistake.message};
    error.unfinished = mistake.is_unfinished;
    throw std::move(error);
  }
  return forms::Converter(source, forest, tokens).convert_program(program);
}

}  // namespace lw::api
