#include "dialects/pjs/pjs.hpp"

#include "dialects/pjs/compiler.hpp"
#include "dialects/pjs/loading.hpp"
#include "dialects/pjs/state.hpp"
#include "dialects/pjs/syntax.hpp"
#include "runtime/lookup/selection.hpp"
#include "stdlib/js/js_dialect.hpp"
#include "stdlib/pjs/paths.hpp"
#include "stdlib/pjs/words.hpp"

namespace lw::pjs {
namespace {

void list_own_words(Task& task, std::vector<std::string>& names) {
  for (const Value& holder : selected(task)) {
    const Object* words = holder.is<Object*>() ? holder.as<Object*>()->own_words : nullptr;
    if (words == nullptr) continue;
    for (std::size_t position = 0; position < words->size(); ++position)
      names.emplace_back(words->key_at(position)->view());
  }
}

class Pjs final : public js::JsDialect {
 public:
  Pjs(Runtime& owner, const DialectInfo& description) : JsDialect(owner, description, js::StringUnit::CodePoint) {
    for (const Vocabulary& words : vocabularies_) add_global_words(words);
    add_global_words(Vocabulary("document words", {add_document_words}));
  }

  Function* compile(const SourcePtr& source, Scope& scope) override {
    return compile_program(*source, scope, State::in(scope).starting_selection);
  }

  Value read_property(Task& task, Value holder, String* key) override { return read_path(task, holder, *key); }
  void write_property(Task& task, Value holder, String* key, Value value) override {
    write_path(task, holder, key, value);
  }

  [[nodiscard]] std::vector<WordGroup> documented_words() const override {
    std::vector<WordGroup> groups{form_docs(), syntax_word_docs()};
    for (const Vocabulary& words : vocabularies_) groups.push_back(words.docs());
    return groups;
  }

  [[nodiscard]] std::vector<std::string> visible_words(Task& task, Scope& scope) const override {
    std::vector<std::string> names = Dialect::visible_words(task, scope);
    const WordGroup syntax = syntax_word_docs();
    for (const WordDoc& word : syntax.words) names.emplace_back(word.name);
    list_own_words(task, names);
    return names;
  }

  [[nodiscard]] std::string_view name_of(Type type) const override {
    return type == Type::Function ? "block" : type_name(type);
  }

 private:
  const std::vector<Vocabulary> vocabularies_{
      Vocabulary("stack words", {add_stack_words}),
      Vocabulary("operators", {add_arithmetic_words, add_comparison_words}),
      Vocabulary("math words", {add_rounding_words, add_power_words, add_angle_words}),
      Vocabulary("data words", {add_property_words, add_text_words, add_selection_words}),
      Vocabulary("block and task words", {add_block_words, add_task_words}),
      Vocabulary("resource words", {add_resource_words, add_loading_words}),
  };
};

}  // namespace

std::unique_ptr<Dialect> make_dialect(Runtime& runtime, const DialectInfo& info) {
  return std::make_unique<Pjs>(runtime, info);
}

}  // namespace lw::pjs
