// The dialect of a Language that gives core forms.
#pragma once

#include "dialects/forms/conventions.hpp"
#include "lw/language.hpp"
#include "runtime/dialect.hpp"

namespace lw::api {

/// A language with its conventions as the compiler of forms takes them.
struct FormLanguage {
  /// Throws for a convention that does not exist.
  explicit FormLanguage(const Language& given);

  const Language& language;
  lw::forms::Conventions conventions;
};

/// The definition of `info` is a FormLanguage.
std::unique_ptr<Dialect> make_form_dialect(Runtime& runtime, const DialectInfo& info);

}  // namespace lw::api
