#include "dialects/pjs/pjs.hpp"

#include <algorithm>

#include "dialects/pjs/bracket_tracker.hpp"
#include "dialects/pjs/compiler.hpp"
#include "dialects/pjs/insight.hpp"
#include "dialects/pjs/loading.hpp"
#include "dialects/pjs/page.hpp"
#include "dialects/pjs/state.hpp"
#include "dialects/pjs/syntax.hpp"
#include "runtime/dialect/semantics.hpp"
#include "runtime/document/body_stand_in.hpp"
#include "runtime/lookup/selection.hpp"
#include "stdlib/js_values/js_dialect.hpp"
#include "stdlib/pjs/paths.hpp"
#include "stdlib/pjs/svg_words.hpp"
#include "stdlib/pjs/words.hpp"

namespace lw::pjs {
namespace {

template <class Names>
bool contains(const Names& names, std::string_view name) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

class PjsSemantics final : public Semantics {
 public:
  explicit PjsSemantics(Dialect& owner) : Semantics(owner) {
    for (const Vocabulary& words : vocabularies_) add_global_words(words);
    add_global_words(svglang_);
    add_global_words(genailang_);
    runtime.selections().offer(*svg_element_words_);
  }

  Meaning built_in_meaning(Symbol& name, Scope& scope) override {
    return contains(State::in(scope).unloaded_words, name.view()) ? Meaning{}
                                                                  : Semantics::built_in_meaning(name, scope);
  }

  [[nodiscard]] std::vector<WordGroup> documented_words() const override {
    std::vector<WordGroup> groups{form_docs(), syntax_word_docs()};
    for (const Vocabulary& words : vocabularies_) groups.push_back(words.docs());
    groups.push_back(svglang_.docs());
    for (WordGroup& group : svg_element_word_docs()) groups.push_back(std::move(group));
    groups.push_back(genailang_.docs());
    return groups;
  }

  [[nodiscard]] std::vector<std::string> visible_words(Task& task, Scope& scope) const override {
    std::vector<std::string> names = Semantics::visible_words(task, scope);
    std::erase_if(names, [&](const std::string& name) { return contains(State::in(scope).unloaded_words, name); });
    const WordGroup syntax = syntax_word_docs();
    for (const WordDoc& word : syntax.words) names.emplace_back(word.name);
    for (std::string& name : selected_words(task)) names.push_back(std::move(name));
    return names;
  }

  [[nodiscard]] std::string_view name_of(Type type) const override {
    if (type == Type::Handle) return "element";
    return type == Type::Function ? "block" : type_name(type);
  }

  void load_only(Scope& scope, std::span<const std::string_view> names) {
    std::vector<std::string_view>& unloaded = State::in(scope).unloaded_words;
    for (const Vocabulary* optional : {&svglang_, &genailang_}) {
      if (contains(names, optional->docs().title)) continue;
      for (const Word& word : optional->words()) unloaded.push_back(word.doc.name);
    }
    // Elements are not a scope's own, so they have these words once any scope has asked for them.
    wants_svg_ = wants_svg_ || contains(names, "svglang");
    if (wants_svg_) {
      runtime.selections().offer(*svg_element_words_);
    } else {
      runtime.selections().withdraw(*svg_element_words_);
    }
  }

  void trace(Tracer& tracer) override {
    Semantics::trace(tracer);
    tracer.mark(svg_element_words_);
  }

 private:
  const std::vector<Vocabulary> vocabularies_{
      Vocabulary("stack words", {add_stack_words}),
      Vocabulary("operators", {add_arithmetic_words, add_comparison_words}),
      Vocabulary("math words", {add_rounding_words, add_power_words, add_angle_words}),
      Vocabulary("data words", {add_property_words, add_text_words}),
      Vocabulary("selection and element words", {add_selection_words, add_element_words}),
      Vocabulary("block and task words", {add_block_words, add_task_words}),
      Vocabulary("resource words", {add_resource_words, add_loading_words}),
  };
  const Vocabulary svglang_{"svglang", {add_svg_words}};
  const Vocabulary genailang_{"genailang", {add_genai_words}};
  KindWords* const svg_element_words_ = make_svg_element_words(runtime);
  bool wants_svg_ = false;
};

class Pjs final : public js::JsDialect {
 public:
  Pjs(Runtime& owner, const DialectInfo& description) : JsDialect(owner, description, write_path) {
    use(std::make_unique<PjsSemantics>(*this));
    use(make_page_support());
    use(make_repl_support(*this));
    use(make_insight(*this));
  }

  Function* compile(const SourcePtr& source, Scope& scope) override {
    return compile_program(*source, scope, runtime.body_stand_in().object());
  }
};

}  // namespace

std::unique_ptr<Dialect> make_dialect(Runtime& runtime, const DialectInfo& info) {
  return std::make_unique<Pjs>(runtime, info);
}

void load_only(Scope& scope, std::span<const std::string_view> vocabularies) {
  static_cast<PjsSemantics&>(scope.dialect.semantics()).load_only(scope, vocabularies);
}

}  // namespace lw::pjs
