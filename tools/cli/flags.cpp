// The flags of each command.
#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include <cmath>
#include <cstdlib>

#include "core/text/utf8.hpp"
#include "tools/cli/language_files.hpp"
#include "tools/cli/request.hpp"

namespace lw {
namespace {

struct Tool {
  std::string_view name;
  Command command;
  std::string_view operands;
  std::string_view summary;
};

constexpr Tool running{"", Command::Run, "FILE ARGS", "Run a program in one of lw's stack languages."};
constexpr Tool tools[] = {
    {"tokens", Command::Tokens, "FILE", "List what the reader sees."},
    {"tree", Command::Tree, "FILE", "Show the parse tree, and the core forms that it becomes."},
    {"ir", Command::Ir, "FILE", "List the IR beside the source lines that made it."},
    {"compare", Command::Compare, "FILE FILE", "Show programs side by side: source, IR, steps and output."},
    {"trace", Command::Trace, "FILE ARGS", "Show each word as it runs, with the stack after it."},
    {"debug", Command::Debug, "FILE ARGS", "Step through a program, forwards and back."},
    {"words", Command::Words, "NAME", "List a dialect's words, or those of a module such as lw/text."},
    {"help", Command::Help, "WORD", "Show a word's stack effect, meaning and example."},
    {"dialects", Command::Dialects, "", "List the dialects."},
    {"instructions", Command::Instructions, "", "List the instructions of the IR, as Markdown."},
    {"forms", Command::Forms, "NAME", "List the core forms of .lang files, or explain one."},
    {"conform", Command::Conform, "PATH", "Run .cases files, or folders of them."},
};

/// Whether what follows the file is the program's.
bool runs_one_program(Command command) {
  return command == Command::Run || command == Command::Trace || command == Command::Debug;
}

/// CLI11 lets NaN through any range, since it is neither less nor greater.
std::string refuse_nan(const std::string& text) {
  return std::isnan(std::strtod(text.c_str(), nullptr)) ? text + " is not a number" : "";
}

/// An option that takes one value each time it is given.
CLI::Option* add_repeated(CLI::App& app, const std::string& name, std::vector<std::string>& values,
                          const std::string& help) {
  return app.add_option(name, values, help)->allow_extra_args(false)->take_all();
}

std::string dialect_choices(const Request& request) {
  std::string names;
  for (const DialectInfo& each : request.dialects) names += fmt::format("{}{}", names.empty() ? "" : ",", each.name);
  return "{" + names + "}";
}

/// Its value is checked only once the definitions have been read.
void add_dialect_flag(CLI::App& app, Request& request) {
  app.add_option("-d,--dialect", request.dialect, "The language, if the file's name does not tell")
      ->type_name("NAME:" + dialect_choices(request));
}

void add_optimiser_flag(CLI::App& app, Options& options) {
  const auto set_level = [&options](int level) {
    options.optimise_after = level == 0 ? std::nullopt : Options{}.optimise_after;
  };
  app.add_option_function<int>("-O", set_level, "-O0 turns the optimiser off")
      ->check(CLI::Range(0, 1).description(""))
      ->type_name("LEVEL");
  app.add_flag("--no-jit")->description("Make no machine code");
}

void add_prelude_flags(CLI::App& app, Options& options) {
  auto* bare = app.add_flag_callback(
      "--bare", [&options] { options.prelude = Prelude::None; }, "okami: load no prelude");
  app.add_flag_callback(
         "--dev", [&options] { options.prelude = Prelude::WithDebugging; }, "okami: add the debugging words")
      ->excludes(bare);
}

/// Of several values the last counts, but in a sandbox the lowest: a case's own flags cannot raise the teacher's limit.
template <class Limit>
CLI::Option* add_limit(CLI::App& app, const std::string& name, Limit& limit, const std::string& help) {
  const auto set = [&app, &limit](const std::vector<std::uint64_t>& values) {
    limit = app.count("--sandbox") > 0 ? *std::min_element(values.begin(), values.end()) : values.back();
  };
  return app.add_option_function<std::vector<std::uint64_t>>(name, set, help)->allow_extra_args(false)->take_all();
}

void add_guard_flags(CLI::App& app, Request& request) {
  app.add_flag("--sandbox", request.is_sandboxed,
               "Read only below the program's folder; no writing, network, fork or environment")
      ->disable_flag_override();
  Limits& limits = request.options.limits;
  const auto positive = [](std::uint64_t most) { return CLI::Range(std::uint64_t{1}, most).description(""); };
  add_limit(app, "--max-steps", limits.steps, "Stop after this many instructions")
      ->check(positive(std::numeric_limits<std::int64_t>::max()))
      ->type_name("N");
  add_limit(app, "--max-memory", limits.memory_bytes, "Limit the heap and the stacks, as in 64M (default 4G)")
      ->transform(CLI::AsSizeValue(false).description(""))
      ->type_name("SIZE");
  add_limit(app, "--max-depth", limits.call_depth, "Limit the depth of calls (default 1000000)")
      ->check(positive(std::numeric_limits<std::int32_t>::max()))
      ->type_name("N");
}

/// Those of `lw conform` are for each of its runs.
void pass_guards_on(Request& request) {
  const Limits& limits = request.options.limits;
  std::vector<std::string>& flags = request.conform.flags;
  if (limits.steps) flags.push_back(fmt::format("--max-steps={}", *limits.steps));
  if (limits.memory_bytes != Limits{}.memory_bytes)
    flags.push_back(fmt::format("--max-memory={}", limits.memory_bytes));
  if (limits.call_depth != Limits{}.call_depth) flags.push_back(fmt::format("--max-depth={}", limits.call_depth));
  if (request.is_sandboxed) flags.insert(flags.begin(), "--sandbox");
}

void add_runtime_flags(CLI::App& app, Options& options) {
  app.add_option("--virtual-time", options.virtual_time, "Run timers on a virtual clock, which stops at this time")
      ->check(CLI::NonNegativeNumber.description(""))
      ->check(refuse_nan)
      ->type_name("MS");

  const std::map<std::string, LogLevel> levels{
      {"trace", LogLevel::Trace}, {"debug", LogLevel::Debug}, {"info", LogLevel::Info}, {"off", LogLevel::Off}};
  const auto set_level = [&options, levels](const std::string& name) { options.log_level = levels.at(name); };
  app.add_option_function<std::string>("--log", set_level, "Show what the compiler, optimiser and collector do")
      ->check(CLI::IsMember(levels))
      ->type_name("LEVEL");
  app.add_option("--optimise-after", options.optimise_after, "How many calls or rounds make code hot (default 20)")
      ->check(CLI::NonNegativeNumber.description(""))
      ->type_name("N");
  app.add_option("--jit-after", options.compile_after, "How many more make it machine code (default 500)")
      ->check(CLI::NonNegativeNumber.description(""))
      ->type_name("N");
  app.add_flag_callback(
      "--gc-stress", [&options] { options.collection = Collection::AfterEveryAllocation; },
      "Collect garbage after every allocation");
}

void add_document_flags(CLI::App& app, Request& request) {
  const auto add_events = [&request](const std::vector<std::string>& texts) {
    for (const std::string& text : texts) {
      const std::optional<UserEvent> event = UserEvent::parse(utf8::repair(text));
      if (!event)
        throw UsageError{fmt::format("--fire takes an event and a selector, as in --fire='click #go', not: {}", text)};
      request.events.push_back(*event);
    }
  };
  app.add_option_function<std::vector<std::string>>("--fire", add_events, "Dispatch an event afterwards; may repeat")
      ->allow_extra_args(false)
      ->take_all()
      ->type_name("'EVENT[=VALUE] SELECTOR'");
  app.add_option("--html", request.html_file, "Write the final document; - is standard output")->type_name("FILE");
  app.add_option("--svg", request.svg_file, "Write its first svg element as a picture")->type_name("FILE");
}

void add_run_flags(CLI::App& app, Request& request) {
  add_repeated(app, "-e", request.inline_code, "Run this code, not a file; may repeat")->type_name("CODE");
  add_repeated(app, "-r", request.imports, "Import this module first; may repeat")->type_name("MODULE");
  add_document_flags(app, request);
  add_runtime_flags(app, request.options);
}

std::string_view command_name(const Request& request) {
  return request.default_dialect != nullptr ? request.default_dialect->name : "lw";
}

/// For `lw` with no tool's name.
void add_main_flags(CLI::App& app, Request& request) {
  app.add_flag("-c", request.check_only, "Check the syntax, and run nothing");
  app.add_flag("-i", request.then_repl, "Enter the REPL afterwards");
  app.add_flag("-f", request.in_background, "Fork to the background after compiling")->excludes("--sandbox");
  app.set_version_flag("--version", "lw " LW_VERSION);

  std::string footer = "Without FILE, a terminal gets the REPL, and other input is run as the program.\n\nTools:";
  for (const Tool& tool : tools)
    footer += fmt::format("\n  {} {:<25}{}", command_name(request), fmt::format("{} {}", tool.name, tool.operands),
                          tool.summary);
  app.footer(footer);
}

void add_conform_flags(CLI::App& app, conform::Settings& settings) {
  app.add_option("-k", settings.name_filter, "Only cases whose name holds this text")->type_name("TEXT");
  app.add_option("-j", settings.jobs, "How many cases run at once")
      ->check(CLI::Range(1, 256).description(""))
      ->type_name("N");
  app.add_option("--timeout", settings.seconds, "The time limit for each run (default 20)")
      ->check(CLI::Range(0.001, 1e6).description(""))
      ->check(refuse_nan)
      ->type_name("SECONDS");
  app.add_option("--shard", settings.shard, "Only every Nth case, starting with the Ith")->type_name("I/N");
  add_repeated(app, "--impl", settings.implementations, "Test another implementation; {} stands for the program's file")
      ->type_name("'DIALECT=COMMAND {}'");
  app.add_flag("--record", settings.records, "Write the results that cases lack into their files");
  app.add_option("--browser", settings.browser, "Run all programs with this command, and apply the browser's marks")
      ->excludes("--impl", "--record")
      ->type_name("'COMMAND {}'");
  app.add_option("--junit", settings.junit_file, "Write the results as JUnit XML")->type_name("FILE");
  app.add_option("--report", settings.html_file, "Write the results as one HTML page")->type_name("FILE");
  app.add_option("--table", settings.markdown_file, "Write a Markdown table of where the dialects differ")
      ->type_name("FILE");
  add_repeated(app, "--with", settings.flags, "A flag for every run, as in --with=--gc-stress; may repeat")
      ->type_name("FLAG");
}

void add_flags(CLI::App& app, const Tool& tool, Request& request) {
  const Command command = tool.command;
  if (command != Command::Dialects && command != Command::Instructions && command != Command::Forms &&
      command != Command::Conform)
    add_dialect_flag(app, request);
  add_repeated(app, "--language", request.language_files, "Add the dialect that this .lang file defines; may repeat")
      ->type_name("FILE");
  if (command == Command::Words || command == Command::Forms)
    app.add_flag("--markdown", request.as_markdown, "Write the tables of the manual");
  const bool only_reads = command == Command::Tokens || command == Command::Tree || command == Command::Ir;
  const bool runs = runs_one_program(command);
  if (runs || command == Command::Ir || command == Command::Compare || command == Command::Conform)
    add_optimiser_flag(app, request.options);
  if (only_reads) add_repeated(app, "-e", request.inline_code, "List this code, not a file")->type_name("CODE");
  if (only_reads || runs || command == Command::Compare) {
    add_prelude_flags(app, request.options);
    app.add_option("--input", request.input_file, "The program's standard input")->type_name("FILE");
  }
  if (runs) add_run_flags(app, request);
  if (only_reads || runs || command == Command::Compare || command == Command::Conform) add_guard_flags(app, request);
  if (command == Command::Run) add_main_flags(app, request);
  if (command == Command::Ir) app.add_flag("--passes", request.shows_passes, "Show what each optimiser pass changes");
  if (command == Command::Ir)
    app.add_flag("--machine", request.options.lists_machine_code,
                 "Run it, and list the machine code of what became hot");
  if (command == Command::Trace) app.add_flag("--json", request.as_json, "Write one JSON object a line");
  if (command == Command::Compare || command == Command::Ir) add_runtime_flags(app, request.options);
  if (command == Command::Conform) add_conform_flags(app, request.conform);

  if (command == Command::Help) {
    app.prefix_command();  // A word such as -inf looks like a flag.
  } else if (!tool.operands.empty()) {
    app.add_option(std::string(tool.operands.substr(0, tool.operands.find(' '))), request.operands)
        ->type_name("")
        ->take_all();
  }
}

/// What follows the file is the program's. But a page has no arguments, and neither has a program that is asked for
/// its document.
bool has_flags_after_file(const Request& request) {
  const std::vector<std::string>& operands = request.operands;
  if (!runs_one_program(request.command) || operands.size() < 2 || !request.inline_code.empty()) return false;
  if (is_page(operands.front())) return true;
  const DialectInfo* dialect = request.dialect.empty() ? dialect_of_file(request.dialects, operands.front())
                                                       : find_dialect(request.dialects, request.dialect);
  if (dialect == nullptr) dialect = request.default_dialect;
  const auto is_document_flag = [](std::string_view word) {
    word = word.substr(0, word.find('='));
    return word == "--html" || word == "--svg" || word == "--fire";
  };
  return dialect != nullptr && dialect->runs_in_pages &&
         std::any_of(operands.begin(), operands.end(), is_document_flag);
}

Request parse(int argc, const char* const* argv, std::span<const DialectInfo> dialects, Host& host,
              bool flags_may_follow_file) {
  const std::string_view first = argc > 1 ? argv[1] : "";
  const Tool* tool =
      std::find_if(std::begin(tools), std::end(tools), [&](const Tool& each) { return each.name == first; });
  if (tool == std::end(tools) || (tool->command == Command::Help && argc == 2)) tool = &running;

  Request request;
  request.dialects = dialects;
  request.command = tool->command;
  request.options.command_line.assign(argv, argv + argc);
  const std::string_view path = argc > 0 ? argv[0] : "";
  request.command_name = path.substr(path.rfind('/') + 1);
  request.default_dialect = find_dialect(request.dialects, request.command_name);

  const std::string name(command_name(request));
  CLI::App app(std::string(tool->summary), tool == &running ? name : fmt::format("{} {}", name, tool->name));
  app.option_defaults()->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
  add_flags(app, *tool, request);
  app.positionals_at_end(runs_one_program(tool->command) && !flags_may_follow_file);
  try {
    if (first == "help" && tool == &running) throw CLI::CallForHelp();
    const int skipped = tool == &running ? 0 : 1;
    app.parse(argc - skipped, argv + skipped);
  } catch (const CLI::Success& answer) {
    std::ostringstream text;
    app.exit(answer, text);
    host.write(Stream::Output, text.str());
    throw Exit{0};
  } catch (const CLI::Error& error) {
    throw UsageError{error.what()};
  }
  if (request.command == Command::Trace || request.command == Command::Debug) request.options.optimise_after.reset();
  const bool has_no_jit = app.get_option_no_throw("--no-jit") != nullptr && app.count("--no-jit") > 0;
  if (request.command == Command::Conform && has_no_jit) request.conform.flags.emplace_back("--no-jit");
  // A program that is not trusted gets no executable memory.
  if (request.is_sandboxed || has_no_jit) request.options.compile_after.reset();
  if (request.command == Command::Help) request.operands = app.remaining();
  if (request.command == Command::Conform && !request.options.optimise_after) request.conform.flags.emplace_back("-O0");
  if (request.command == Command::Conform) pass_guards_on(request);
  return request;
}

/// As in `lw mine.lang`.
bool has_definition_for_program(const Request& request) {
  const bool takes_program = request.command != Command::Conform && request.command != Command::Help;
  return takes_program && request.dialect.empty() && request.default_dialect == nullptr &&
         request.inline_code.empty() && !request.operands.empty() &&
         request.operands.front().ends_with(definition_extension) &&
         dialect_of_file(request.dialects, request.operands.front()) == nullptr;
}

void take_program_as_definition(Request& request) {
  const std::string& file = request.operands.front();
  if (request.command != Command::Run || request.operands.size() > 1 || request.then_repl)
    throw UsageError{fmt::format("{0} is a definition, not a program. Name it with --language={0}", file)};
  request.command = Command::CheckDefinition;
  request.language_files.push_back(file);
}

/// Reads the flags that follow the file too. No definition is read again unless they name more, since it may be a pipe.
Request parse_again(const Request& first, int argc, const char* const* argv, std::span<const DialectInfo> dialects,
                    Host& host) {
  Request request = parse(argc, argv, dialects, host, true);
  if (request.language_files != first.language_files) {
    add_languages(request, host);
    return request;
  }
  request.languages = first.languages;
  request.dialects = first.dialects;
  request.default_dialect = first.default_dialect;
  return request;
}

}  // namespace

Request parse_flags(int argc, const char* const* argv, std::span<const DialectInfo> dialects, Host& host) {
  Request request = parse(argc, argv, dialects, host, false);
  if (has_definition_for_program(request)) take_program_as_definition(request);
  add_languages(request, host);
  if (has_flags_after_file(request)) request = parse_again(request, argc, argv, dialects, host);
  if (!request.dialect.empty() && find_dialect(request.dialects, request.dialect) == nullptr) {
    throw UsageError{fmt::format("--dialect: {} not in {}\n{}", request.dialect, dialect_choices(request),
                                 hint_at_definition(request.dialect, "", host))};
  }
  if (request.input_file && request.input_file != "-")
    request.input = std::make_shared<std::string>(host.read_file(*request.input_file));
  return request;
}

}  // namespace lw
