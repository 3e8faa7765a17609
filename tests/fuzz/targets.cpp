#include "tests/fuzz/targets.hpp"

#include <stdexcept>

#include "core/report.hpp"
#include "dialects/defined/language_list.hpp"
#include "runtime/document/page.hpp"
#include "runtime/host/native/native_host.hpp"
#include "runtime/host/native/sandbox.hpp"
#include "runtime/inspect/insight.hpp"
#include "tests/fuzz/okami_images.hpp"
#include "tests/support/memory_host.hpp"
#include "tools/conform/cases.hpp"
#include "tools/conform/process.hpp"

namespace lw::fuzz {
namespace {

/// The real files, for a sandbox to guard. All else is the same at each run, and nothing is sent, opened or printed.
struct QuietHost final : test::MemoryHost {
  void write(Stream stream, std::string_view bytes) override {
    constexpr std::size_t most_kept = 1 << 16;
    if (output.size() + errors.size() < most_kept) MemoryHost::write(stream, bytes);
  }
  bool is_file(const std::string& path) override { return disk.is_file(path); }
  std::string read_file(const std::string& path) override { return disk.read_file(path); }
  std::string real_path(const std::string& path) override { return disk.real_path(path); }

  NativeHost disk;
};

/// It has a module in each dialect.
struct Folder : conform::ScratchFolder {
  Folder() {
    write("a.plorth", ": twice dup call swap call ; : pair [1, {\"k\": \"v\"}] ;");
    write("a.oh", ": thrice 3 * ; : maker { 1 + } ;");
    write("a.pjs", "(: 1 wait 2 *) :slowly (: [1 2]) :pair");
    write("a.ok", ": square [dup *] ;");
    write("a.prop", ": square [dup *] ;");
  }
};

struct Outcome {
  std::string text;
  bool has_hit_limit = false;
};

using Action = std::function<void(Runtime&, const std::string& path)>;

using Dialects = std::span<const DialectInfo>;

Outcome in_sandbox(std::string_view extension, Options options, const Action& action,
                   Dialects dialects = dialects_with_images()) {
  static const Folder folder;
  QuietHost host;
  host.input = "one line\n2\n";
  Sandbox sandbox(host, folder.path());
  options.virtual_time = 1000;
  Outcome outcome;
  try {
    Runtime runtime(sandbox, dialects, std::move(options));
    action(runtime, (folder.path() / "main").concat(extension));
  } catch (const Error& error) {
    // Where the stack runs out differs from one run to the next.
    outcome = {report(error), error.kind == ErrorKind::Limit || error.message == nested_too_deeply({}).message};
  } catch (const Exit& exit) {
    outcome.text = std::to_string(exit.status);
  }
  outcome.text = host.output + host.errors + outcome.text;
  return outcome;
}

/// A limit on steps turns the optimiser off. So a run that has ended within it runs again with all of its code
/// optimised, and again with all of it compiled to machine code. Neither may change anything.
void run_each_way(std::string_view extension, const Action& action, Dialects dialects = dialects_with_images()) {
  const Outcome plain = in_sandbox(extension, {.limits = limits}, action, dialects);
  if (plain.has_hit_limit) return;
  const auto compare = [&](std::string_view suspect, Options options) {
    options.limits = {limits.call_depth, limits.memory_bytes};
    const Outcome other = in_sandbox(extension, std::move(options), action, dialects);
    if (!other.has_hit_limit && other.text != plain.text)
      throw std::logic_error(fmt::format("The {} has changed\n{}\ninto\n{}", suspect, plain.text, other.text));
  };
  compare("optimiser", {.optimise_after = 1});
  compare("JIT", {.optimise_after = 0, .compile_after = 0});
}

void run(const DialectInfo& dialect, const std::string& input, Dialects dialects) {
  const auto action = [&](Runtime& runtime, const std::string& path) {
    Interpreter(runtime, dialect.name, path).run(decode_source(path, input, dialect.text_form));
  };
  run_each_way(dialect.extension, action, dialects);
}

void run_page(const std::string& input) {
  run_each_way(".html", [&](Runtime& runtime, const std::string& path) {
    Page page(runtime, decode_page(path, input));
    page.run();
    fire(page.interpreter().task(), {"click", {}, "button, body"}, page.has_default_actions());
    runtime.host.write(Stream::Output, runtime.document().root().inner_html());
  });
}

/// As `lw tokens`, `lw -c` and `lw tree` do.
void read(const DialectInfo& dialect, const std::string& input, Dialects dialects) {
  const auto action = [&](Runtime& runtime, const std::string& path) {
    const Interpreter interpreter(runtime, dialect.name, path);
    const SourcePtr source = decode_source(path, input, dialect.text_form);
    for (const SourceToken& token : interpreter.dialect().insight().tokens(source, interpreter.scope())) {
      if (token.span.begin > token.span.end || token.span.end > source->text().size())
        throw std::logic_error("A token lies outside its source.");
    }
    interpreter.inspect(source);
    interpreter.dialect().insight().trees(source, interpreter.scope(), [](const StateSection& /*tree*/) {});
  };
  in_sandbox(dialect.extension, {.limits = limits}, action, dialects);
}

/// Null for a definition with a mistake.
const DialectInfo* add_language(defined::LanguageList& list, const std::string& definition) {
  try {
    return &list.add(decode_source("main.lang", definition), "");
  } catch (const Error& error) {
    report(error);
    return nullptr;
  }
}

void read_language(const std::string& input) {
  defined::LanguageList list(dialects_with_images());
  add_language(list, input);
}

/// A line of three dashes ends the definition, and a program follows.
void run_language(const std::string& input) {
  constexpr std::string_view separator = "\n---\n";
  const std::size_t end = input.find(separator);
  defined::LanguageList list(dialects_with_images());
  const DialectInfo* dialect = add_language(list, input.substr(0, end));
  if (dialect == nullptr) return;
  const std::string program = end == std::string::npos ? "" : input.substr(end + separator.size());
  read(*dialect, program, list.all());
  run(*dialect, program, list.all());
}

Dialects dialects_with_lox() {
  static defined::LanguageList list(dialects_with_images());
  const std::string path = LW_SOURCE_DIR "/docs/examples/languages/lox.lang";
  list.add(decode_source(path, NativeHost().read_file(path)), path);
  return list.all();
}

void match_selector(const std::string& input) {
  in_sandbox("", {.limits = limits}, [&](Runtime& runtime, const std::string& path) {
    runtime.open_page(
        Source::make(path, R"(<ul id=a class="b c"><li>1<li lang=en-GB><input checked disabled><li></ul>)"));
    const SourcePtr selector = decode_source(path, input);
    for (DomNode* element : runtime.document().root().query(selector->text())) {
      if (!element->matches(selector->text()) && selector->text().find(':') == std::string_view::npos)
        throw std::logic_error("An element that was found does not match.");
    }
  });
}

void parse_cases(const std::string& input) {
  try {
    conform::parse_suite(decode_source("main.cases", input), dialects_with_images());
  } catch (const Error& error) {
    report(error);
  }
}

}  // namespace

std::map<std::string, Target> targets() {
  std::map<std::string, Target> all{{"run-page", run_page},
                                    {"selector", match_selector},
                                    {"cases", parse_cases},
                                    {"read-language", read_language},
                                    {"run-language", run_language}};
  const Dialects dialects = dialects_with_lox();
  for (const DialectInfo& dialect : dialects) {
    all[fmt::format("read-{}", dialect.name)] = [&dialect, dialects](const std::string& input) {
      read(dialect, input, dialects);
    };
    all[fmt::format("run-{}", dialect.name)] = [&dialect, dialects](const std::string& input) {
      run(dialect, input, dialects);
    };
  }
  return all;
}

}  // namespace lw::fuzz
