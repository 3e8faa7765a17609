#include "tools/api/places.hpp"

#include <algorithm>

namespace lw::api {

Span span_in(const Source& source, std::string_view view) {
  const std::string_view text = source.text();
  const std::less<> is_before;
  if (is_before(view.data(), text.data()) || is_before(text.data() + text.size(), view.data() + view.size())) return {};
  const auto begin = static_cast<std::size_t>(view.data() - text.data());
  return source.span(begin, begin + view.size());
}

Span covering(Span first, Span second) {
  if (!first || !second) return first ? first : second;
  return {first.source, std::min(first.begin, second.begin), std::max(first.end, second.end)};
}

std::vector<SourceToken> tokens_among(std::vector<SourceToken> places) {
  std::stable_sort(places.begin(), places.end(), [](const SourceToken& a, const SourceToken& b) {
    return std::pair(a.span.begin, a.span.end) < std::pair(b.span.begin, b.span.end);
  });
  std::vector<SourceToken> apart;
  for (const SourceToken& token : places) {
    if (apart.empty() || apart.back().span.end <= token.span.begin) apart.push_back(token);
  }
  return apart;
}

}  // namespace lw::api
