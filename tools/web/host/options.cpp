#include "tools/web/host/options.hpp"

namespace lw::web {
namespace {

/// WebAssembly has 2 GiB in all, and much that a run needs is not counted.
constexpr double most_memory_bytes = 1U << 30U;

}  // namespace

Options options_from(const val& settings) {
  const auto number = [&](const char* name) {
    return settings[name].isNumber() ? std::optional(settings[name].as<double>()) : std::nullopt;
  };
  Options options;
  options.limits.memory_bytes =
      static_cast<std::uint64_t>(std::min(number("maxMemory").value_or(most_memory_bytes), most_memory_bytes));
  if (const auto steps = number("maxSteps")) options.limits.steps = static_cast<std::uint64_t>(*steps);
  if (const auto depth = number("maxDepth")) options.limits.call_depth = static_cast<std::size_t>(*depth);
  if (const auto calls = number("optimiseAfter")) options.optimise_after = static_cast<std::int32_t>(*calls);
  if (settings["optimises"].isFalse() || number("patienceMs")) options.optimise_after.reset();
  if (settings["stressesCollector"].isTrue()) options.collection = Collection::AfterEveryAllocation;
  options.virtual_time = number("virtualTime");
  if (settings["prelude"].strictlyEquals(val("none"))) options.prelude = Prelude::None;
  if (settings["prelude"].strictlyEquals(val("debugging"))) options.prelude = Prelude::WithDebugging;
  if (!is_nullish(settings["arguments"])) options.arguments = texts_of(settings["arguments"]);
  return options;
}

}  // namespace lw::web
