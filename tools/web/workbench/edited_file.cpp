#include "tools/web/workbench/edited_file.hpp"

#include <algorithm>

#include "core/text/utf8.hpp"

namespace lw::web {

val js_shown(std::string_view text) { return js_text(utf8::repair(text)); }

EditedFile::EditedFile(const val& file, TextForm form)
    : source(Source::make(text_of(file["name"]), text_of(file["text"]),
                          form == TextForm::Bytes ? ColumnUnit::Byte : ColumnUnit::CodePoint)) {
  std::uint32_t units = 0;
  for (const char byte : source->text()) {
    units_before_.push_back(units);
    if (!utf8::is_continuation(byte)) units += utf8::sequence_length(byte) == 4 ? 2 : 1;
  }
  units_before_.push_back(units);
}

std::optional<EditedFile::Range> EditedFile::range_of(Span span) const {
  if (span) span = span.source->in_file(span);
  if (span.source != source.get()) return std::nullopt;
  const auto unit = [&](std::size_t byte) { return units_before_[std::min(byte, units_before_.size() - 1)]; };
  return Range{unit(span.begin), unit(span.end)};
}

val EditedFile::with_range(val object, Span span) const {
  if (const std::optional<Range> range = range_of(span)) {
    object.set("from", range->from);
    object.set("to", range->to);
  }
  return object;
}

val EditedFile::located(Span span) const { return with_range(val::object(), span); }

val EditedFile::problem(const Error& error) const {
  val problem = with_range(js_problem(error), error.place.span());
  problem.set("hint", js_shown(error.hint));
  return problem;
}

bool EditedFile::starts_at(Span span, std::uint32_t unit) const {
  const std::optional<Range> range = range_of(span);
  return range && range->from == unit;
}

SourcePtr EditedFile::embedded(const val& pieces) const {
  std::string text;
  std::vector<Anchor> anchors;
  for (const val& piece : items_of(pieces)) {
    // The bytes that continue a character count it already, so the last with this count starts the next.
    const auto after = std::upper_bound(units_before_.begin(), units_before_.end(), piece["from"].as<unsigned>());
    anchors.push_back(
        {static_cast<std::uint32_t>(text.size()), static_cast<std::uint32_t>(after - units_before_.begin() - 1)});
    text += text_of(piece["text"]);
  }
  return Source::make_embedded(source, std::move(text), std::move(anchors));
}

}  // namespace lw::web
