#include "tests/fuzz/okami_images.hpp"

#include "dialects/okami/front_end.hpp"
#include "dialects/okami/image.hpp"
#include "tests/fuzz/targets.hpp"
#include "tests/support/run.hpp"

namespace lw::fuzz {
namespace {

okami::Image read_image(std::string_view dialect) {
  test::Machine machine(dialect, {.limits = limits});
  machine.interpreter.run(Source::make("", ""));
  return okami::Image(static_cast<okami::Okami&>(machine.interpreter.dialect()).engine());
}

template <okami::Language (*MakeLanguage)()>
std::unique_ptr<Dialect> make_from_image(Runtime& runtime, const DialectInfo& info) {
  static const okami::Language language = MakeLanguage();
  static const okami::Image image = read_image(info.name);
  return std::make_unique<okami::Okami>(runtime, info, language, &image);
}

}  // namespace

std::span<const DialectInfo> dialects_with_images() {
  static const std::vector<DialectInfo> dialects = [] {
    std::vector<DialectInfo> all(built_in_dialects().begin(), built_in_dialects().end());
    for (DialectInfo& dialect : all) {
      if (dialect.name == "okami") dialect.make = make_from_image<okami::okami_language>;
      if (dialect.name == "propulsion") dialect.make = make_from_image<okami::propulsion_language>;
    }
    return all;
  }();
  return dialects;
}

}  // namespace lw::fuzz
