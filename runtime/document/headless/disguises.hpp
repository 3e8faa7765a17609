// Where gumbo misreads a tag, it gets another run in which that tag has a name that it reads rightly.
// A disguise is as long as what it hides, so places stay the same, and true names can be read from the original.
#pragma once

#include <gumbo.h>

#include <optional>
#include <string>
#include <string_view>

namespace lw::headless {

/// The name in a start tag or an end tag, as a part of the markup. It is empty for a tag that is only implied.
std::string_view written_name(GumboStringPiece tag);

bool may_be_disguise(GumboTag tag);

/// The markup for the next run, or nothing if `output` is a true reading of `markup`.
std::optional<std::string> disguise_misread_tags(const GumboOutput& output, std::string_view markup);

}  // namespace lw::headless
