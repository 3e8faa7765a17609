#include "dialects/pjs/reader.hpp"

#include <fmt/core.h>

#include "core/limits.hpp"
#include "core/text/split.hpp"
#include "dialects/match.hpp"
#include "dialects/pjs/grammar.hpp"
#include "dialects/room_to_compile.hpp"

namespace lw::pjs {
namespace {

Error unclosed(Span opener) {
  return Error{ErrorKind::Syntax, opener, fmt::format("This `{}` is unclosed.", opener.text())}.as_unfinished();
}

Error unexpected(Span closer) {
  return {ErrorKind::Syntax, closer, fmt::format("This `{}` is unexpected.", closer.text())};
}

/// Collects the items of each bracket that is open.
class Reader {
 public:
  Reader(const Source& source, const Heap& heap) : heap_(heap) {
    open_.push_back({Kind::Block, source.span(0, source.text().size())});
  }

  void add(Item item) {
    check_room_to_compile(heap_, ++item_count_);
    open_.back().body.push_back(std::move(item));
  }

  void open(Kind kind, Span opener) {
    if (open_.size() > max_nesting) throw nested_too_deeply(opener);
    open_.push_back({kind, opener});
  }

  void close(Span closer) {
    if (open_.size() == 1) throw unexpected(closer);
    Item bracket = std::move(open_.back());
    open_.pop_back();
    const std::string_view wanted = bracket.kind == Kind::Array ? "]" : ")";
    if (closer.text() != wanted) {
      throw unexpected(closer).with_note(bracket.span, fmt::format("this needs a `{}` first", wanted));
    }
    bracket.span.end = closer.end;
    add(std::move(bracket));
  }

  Item finish() {
    if (open_.size() > 1) throw unclosed(open_.back().span);
    return std::move(open_.back());
  }

 private:
  const Heap& heap_;
  std::size_t item_count_ = 0;
  std::vector<Item> open_;
};

// What each rule does with the text that it has matched.

template <Kind K, char... Mark>
void act(grammar::opener<K, Mark...> /*rule*/, Reader& reader, Span span) {
  reader.open(K, span);
}

void act(grammar::closer /*rule*/, Reader& reader, Span span) { reader.close(span); }

void act(grammar::text /*rule*/, Reader& reader, Span span) {
  reader.add({Kind::Text, span, span.text().substr(1, span.text().size() - 2)});
}

void act(grammar::unclosed_text /*rule*/, Reader& /*reader*/, Span span) { throw unclosed(span); }

void act(grammar::number /*rule*/, Reader& reader, Span span) { reader.add({Kind::Number, span, span.text()}); }

void act(grammar::tag /*rule*/, Reader& reader, Span span) {
  const std::string_view tag = span.text();
  const Kind opening = tag.ends_with("/>") ? Kind::EmptyTag : Kind::OpeningTag;
  reader.add({tag.starts_with("</") ? Kind::ClosingTag : opening, span, trim(tag, "</>")});
}

template <Kind K, char... Prefix>
void act(grammar::prefixed<K, Prefix...> /*rule*/, Reader& reader, Span span) {
  reader.add({K, span, span.text().substr(sizeof...(Prefix))});
}

void act(grammar::word /*rule*/, Reader& reader, Span span) {
  reader.add({syntax_word(span.text()).value_or(Kind::Word), span, span.text()});
}

void act(grammar::periods /*rule*/, Reader& reader, Span span) {
  for (std::uint32_t at = span.begin; at < span.end; ++at) reader.add({Kind::Word, {span.source, at, at + 1}, "."});
}

}  // namespace

Item read(const Source& source, const Heap& heap) {
  Reader reader(source, heap);
  // A rule that has no `act` is passed over.
  for_each_match<grammar::program>(
      source, [&](auto rule, Span span) -> decltype(act(rule, reader, span)) { act(rule, reader, span); });
  return reader.finish();
}

}  // namespace lw::pjs
