#include "core/optimiser/optimiser.hpp"

#include "core/optimiser/passes.hpp"

namespace lw {
namespace {

struct Pass {
  std::string_view name;
  bool (*run)(Draft&, Oracle&);
};

// Inlining uncovers more words to bind, which uncover more calls to inline, so these repeat.
constexpr Pass repeated_passes[] = {
    {"bind words", bind_words},
    {"bind variables", bind_variables},
    {"bind callees", bind_callees},
    {"branch on quotes", branch_on_quotes},
    {"call kept quotes", call_kept_quotes},
    {"inline calls", inline_calls},
    {"inline threads", inline_threads},
    {"fold constant cells", fold_constant_cells},
    {"tidy jumps", tidy_jumps},
};

// These may add a test, so they wait until nothing more is certain.
constexpr Pass guessing_passes[] = {
    {"specialise words", specialise_words},
    {"guess receivers", guess_receivers},
    {"guess callees", guess_callees},
};

constexpr Pass final_passes[] = {
    {"use intrinsics", use_intrinsics},
    {"select superinstructions", select_superinstructions},
};

}  // namespace

void optimise(Draft& draft, Oracle& oracle, const PassObserver& observer) {
  const auto run_all = [&](std::span<const Pass> passes) {
    bool changed = false;
    for (const Pass& pass : passes) {
      if (!pass.run(draft, oracle)) continue;
      changed = true;
      if (observer) observer(pass.name, draft);
    }
    return changed;
  };
  while (run_all(repeated_passes) || run_all(guessing_passes)) {
  }
  run_all(final_passes);
}

}  // namespace lw
