#include "dialects/pjs/pjs.hpp"

#include <algorithm>

#include "core/text/split.hpp"
#include "dialects/pjs/bracket_tracker.hpp"
#include "dialects/pjs/compiler.hpp"
#include "dialects/pjs/insight.hpp"
#include "dialects/pjs/loading.hpp"
#include "dialects/pjs/page.hpp"
#include "dialects/pjs/state.hpp"
#include "dialects/pjs/syntax.hpp"
#include "runtime/events/waiting.hpp"
#include "runtime/lookup/selection.hpp"
#include "stdlib/js_values/js_dialect.hpp"
#include "stdlib/pjs/paths.hpp"
#include "stdlib/pjs/svg_words.hpp"
#include "stdlib/pjs/words.hpp"

namespace lw::pjs {
namespace {

/// The names in a page's `lang` attribute, which must all be known.
std::vector<std::string_view> vocabularies_named(const Source& list) {
  std::vector<std::string_view> names;
  for (std::string_view rest = trim(list.text()); !rest.empty();) {
    const std::string_view name = names.emplace_back(rest.substr(0, rest.find_first_of(ascii_space)));
    if (name != "weblang" && name != "svglang" && name != "genailang") {
      throw Error{ErrorKind::Import, list.span(0, list.text().size()), fmt::format("Unknown vocabulary: `{}`", name)}
          .with_hint("The vocabularies are weblang, svglang and genailang.");
    }
    rest = trim(rest.substr(name.size()));
  }
  return names;
}

template <class Names>
bool contains(const Names& names, std::string_view name) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

class Pjs final : public js::JsDialect {
 public:
  Pjs(Runtime& owner, const DialectInfo& description) : JsDialect(owner, description, write_path) {
    for (const Vocabulary& words : vocabularies_) add_global_words(words);
    add_global_words(svglang_);
    add_global_words(genailang_);
    runtime.selections().element_words = svg_element_words_;
  }

  Function* compile(const SourcePtr& source, Scope& scope) override {
    return compile_program(*source, scope, runtime.selections().body_stand_in(runtime.heap));
  }

  void start_page(Task& /*task*/, Scope& scope) override {
    if (const SourcePtr list = vocabulary_list(runtime.document())) load_only(scope, vocabularies_named(*list));
    runtime.events().enqueue(make_guest_task(scope, Value(), make_start_up(scope), {}));
  }

  Meaning built_in_meaning(Symbol& name, Scope& scope) override {
    return contains(State::in(scope).unloaded_words, name.view()) ? Meaning{} : Dialect::built_in_meaning(name, scope);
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
    std::vector<std::string> names = Dialect::visible_words(task, scope);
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

  [[nodiscard]] BracketTracker track_brackets() const override { return make_bracket_tracker(); }

  std::vector<SourceToken> tokens(const SourcePtr& source, Scope& /*scope*/) override { return read_tokens(*source); }
  LookupStory explain_lookup(Task& task, std::string_view word) override { return lookup_story(task, word); }
  std::vector<StateSection> describe_state(Task& task) override { return state_sections(task); }
  [[nodiscard]] std::string show(Value value) const override { return show_value(runtime, value); }

  void load_only(Scope& scope, std::span<const std::string_view> names) {
    std::vector<std::string_view>& unloaded = State::in(scope).unloaded_words;
    for (const Vocabulary* optional : {&svglang_, &genailang_}) {
      if (contains(names, optional->docs().title)) continue;
      for (const Word& word : optional->words()) unloaded.push_back(word.doc.name);
    }
    // Elements are not a scope's own, so they have these words once any scope has asked for them.
    wants_svg_ = wants_svg_ || contains(names, "svglang");
    runtime.selections().element_words = wants_svg_ ? svg_element_words_ : nullptr;
  }

  void trace(Tracer& tracer) override {
    JsDialect::trace(tracer);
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
  ElementWords* const svg_element_words_ = make_svg_element_words(runtime);
  bool wants_svg_ = false;
};

}  // namespace

std::unique_ptr<Dialect> make_dialect(Runtime& runtime, const DialectInfo& info) {
  return std::make_unique<Pjs>(runtime, info);
}

void load_only(Scope& scope, std::span<const std::string_view> vocabularies) {
  static_cast<Pjs&>(scope.dialect).load_only(scope, vocabularies);
}

}  // namespace lw::pjs
