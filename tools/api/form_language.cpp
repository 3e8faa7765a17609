#include "tools/api/form_language.hpp"

#include "dialects/forms/form_insight.hpp"
#include "dialects/forms/form_semantics.hpp"
#include "tools/api/bridge.hpp"
#include "tools/api/places.hpp"
#include "tools/api/read.hpp"

namespace lw::api {
namespace {

using lw::forms::FormDialect;

Rule rule_of(forms::Falsy falsy) {
  switch (falsy) {
    case forms::Falsy::False: return Rule::FalseIsFalsy;
    case forms::Falsy::FalseAndNull: return Rule::NullIsFalsy;
    case forms::Falsy::FalseNullAndEmpty: return Rule::EmptyIsFalsy;
    case forms::Falsy::Strict: break;
  }
  return Rule::Strict;
}

class AddedFormSemantics final : public lw::forms::FormSemantics {
 public:
  AddedFormSemantics(FormDialect& owner, const Language& language)
      : FormSemantics(owner), language_(language), holder_(runtime.heap.make<Holder>(runtime)) {}

  /// They are the variables of the prelude.
  void define_words() {
    Scope& prelude = spare_scope();
    for (const Word& word : language_.words)
      prelude.assign(prelude.binding(runtime.symbol(word.name)), function_of(word, dialect, *holder_));
  }

  [[nodiscard]] std::vector<WordGroup> documented_words() const override { return {docs_of(language_.words)}; }

  void trace(Tracer& tracer) override {
    FormSemantics::trace(tracer);
    tracer.mark(holder_);
  }

 private:
  const Language& language_;
  Holder* holder_;
};

class AddedFormInsight final : public lw::forms::FormInsight {
 public:
  AddedFormInsight(FormDialect& owner, const Language& language) : FormInsight(owner), language_(language) {}

  /// A token is a place that the reader has given. If it fails there are none, and spaces are the only guide.
  std::vector<SourceToken> tokens(const SourcePtr& source, Scope& scope) override {
    lw::forms::Forest forest(runtime.heap);
    std::vector<SourceToken> places;
    try {
      read_with(language_, *source, forest, &places);
    } catch (const lw::Error& error) {
      if (error.kind != ErrorKind::Syntax) throw;
      return FormInsight::tokens(source, scope);
    }
    return tokens_among(std::move(places));
  }

 private:
  const Language& language_;
};

class AddedFormDialect final : public FormDialect {
 public:
  AddedFormDialect(Runtime& owner, const DialectInfo& description, const FormLanguage& definition)
      : FormDialect(owner, description, definition.conventions), language_(definition.language) {
    use(std::make_unique<AddedFormSemantics>(*this, language_));
    use(std::make_unique<AddedFormInsight>(*this, language_));
    static_cast<AddedFormSemantics&>(semantics()).define_words();
  }

 private:
  const lw::forms::Tree& read(const SourcePtr& source, lw::forms::Forest& forest,
                              lw::forms::Purpose /*purpose*/) override {
    return read_with(language_, *source, forest);
  }

  const Language& language_;
};

}  // namespace

FormLanguage::FormLanguage(const Language& given) : language(given) {
  const forms::Conventions& chosen = language.conventions;
  conventions.numbers = chosen.numbers == forms::Numbers::Real ? Rule::UnifiedNumbers : Rule::Strict;
  conventions.truth = rule_of(chosen.falsy);
  conventions.has_tail_calls = chosen.has_tail_calls;
  conventions.initialiser = chosen.initialiser;
  for (const auto& [kind, text] : chosen.spellings) {
    std::string* spelling = conventions.spellings.find(kind);
    if (spelling == nullptr) {
      throw lw::Error{ErrorKind::Value, fmt::format("The dialect `{}' spells `{}', which is not one of: {}.",
                                                    language.name, kind, lw::forms::Spellings::kinds)};
    }
    *spelling = text;
  }
}

std::unique_ptr<Dialect> make_form_dialect(Runtime& runtime, const DialectInfo& info) {
  return std::make_unique<AddedFormDialect>(runtime, info, *static_cast<const FormLanguage*>(info.definition));
}

}  // namespace lw::api
