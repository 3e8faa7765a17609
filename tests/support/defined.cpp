#include "tests/support/defined.hpp"

#include <catch2/catch.hpp>

#include "core/report.hpp"
#include "dialects/forms/form.hpp"
#include "runtime/host/native/native_host.hpp"

namespace lw::test {
namespace {

std::string forms_definition(std::string_view conventions) {
  std::string text = definition_of(conventions) + R"lang(
numbers integer real
name    = [^ \n()\[\]'"]+
number  = digits:('-'? digit+ ('.' digit+)?)  => (number digits)
text    = '\'' content:[^']* '\''             => content
string  = '"' content:[^"]* '"'               => (string content)
Program = Tree*
Tree    = '(' Form ')' / '[' Tree* ']' / text / string / number / "true" => true / "false" => false / "null" => null
Form    = "rest" n:text => (rest n)
)lang";
  std::vector<std::string_view> names{"list-fold", "list-map", "remainder", "sqrt"};
  for (const forms::FormGroup& group : forms::form_groups()) {
    for (const forms::FormInfo& form : group.forms) names.push_back(form.name);
  }
  for (const std::string_view name : names) text += fmt::format("  / \"{0}\" parts:Tree* => ({0} parts...)\n", name);
  return text;
}

}  // namespace

Defined::Defined(const std::string& definition) {
  add(definition);
  name_ = list_.all().back().name;
}

void Defined::add(const std::string& definition) {
  try {
    list_.add(Source::make("test.lang", definition), "");
  } catch (const Error& error) {
    FAIL(report(error));
  }
}

std::string Defined::outcome(const std::string& code) const {
  const Result plain = run(code, unoptimised());
  CHECK(run(code, optimised_after(0)) == plain);
  CHECK(run(code, {.optimise_after = 1, .collection = Collection::AfterEveryAllocation}) == plain);
  return plain.output + first_line(plain.error);
}

const Defined& forms_language(TailCalls tail_calls) {
  static const Defined without(forms_definition(""));
  static const Defined with(forms_definition("tail-calls"));
  return tail_calls == TailCalls::Yes ? with : without;
}

const Defined& lox_language() {
  static const Defined lox(NativeHost().read_file(LW_SOURCE_DIR "/docs/examples/languages/lox.lang"));
  return lox;
}

}  // namespace lw::test
