#include "dialects/forms/nesting.hpp"

#include <fmt/core.h>

#include "dialects/forms/tree.hpp"

namespace lw::forms {

void Nesting::enter(const Provenance& from) {
  // A quarter of the stack stays free for what the deepest form calls, such as a macro.
  if (++depth_ > max_form_depth || stack_.is_low(depth_, 4)) throw forms_nested_too_deeply(from);
}

Error forms_nested_too_deeply(const Provenance& from) {
  Error error =
      nested_too_deeply(from.place)
          .with_hint(fmt::format("its core forms may nest up to {} deep; a macro that always uses itself never ends",
                                 max_form_depth));
  if (from.written_at != nullptr) return std::move(error).with_note(*from.written_at, "this made the innermost level");
  return error;
}

}  // namespace lw::forms
