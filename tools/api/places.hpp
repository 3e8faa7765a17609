// The API's places, which are views into a source.
#pragma once

#include "runtime/inspect/insight.hpp"

namespace lw::api {

/// No span, if the view lies elsewhere. It reads nothing through the view, which may therefore dangle.
Span span_in(const Source& source, std::string_view view);
/// The least span that covers both. Either may be missing.
Span covering(Span first, Span second);
/// In the order of the source. Of places that overlap, the first and shortest is the token.
std::vector<SourceToken> tokens_among(std::vector<SourceToken> places);

}  // namespace lw::api
