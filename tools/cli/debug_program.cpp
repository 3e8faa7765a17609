// `lw debug`: the debugger on a terminal or a pipe.
#include <unistd.h>

#include <cerrno>

#include "core/text/split.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/program.hpp"
#include "tools/cli/repl/interrupt_handler.hpp"
#include "tools/cli/repl/line_editor.hpp"
#include "tools/cli/repl/terminal.hpp"
#include "tools/workbench/debugger.hpp"

namespace lw {
namespace {

constexpr std::string_view prompt = "(debug) ";

/// The world of a program that shares its input with the debugger. It takes that input by whole lines, so that none
/// is half command. Ctrl-C pauses its waits, and the program never notices.
class SharedHost final : public ForwardingHost {
 public:
  SharedHost(Host& inner, workbench::Debugger& debugger, std::uint64_t memory_limit)
      : ForwardingHost(inner), outside_(inner), debugger_(debugger), memory_limit_(memory_limit) {}

  std::optional<char> read_input() override {
    const std::string byte = take_input(1);
    return byte.empty() ? std::nullopt : std::optional(byte.front());
  }
  void sleep(double milliseconds) override {
    debugger_.pause_if_interrupted();
    outside_.sleep(milliseconds);
  }
  std::vector<HttpReply> collect_replies(double milliseconds) override {
    if (milliseconds > 0) debugger_.pause_if_interrupted();
    return outside_.collect_replies(milliseconds);
  }
  std::int64_t system_call(const SystemCall& call) override {
    if (call.name == SystemCall::Name::Read && call.numbers[0] == STDIN_FILENO && call.buffer != nullptr) {
      *call.buffer = take_input(call.buffer->size());
      return static_cast<std::int64_t>(call.buffer->size());
    }
    std::int64_t result = 0;
    while ((result = outside_.system_call(call)) == -EINTR) debugger_.pause_if_interrupted();
    return result;
  }

 private:
  std::string take_input(std::size_t limit) {
    if (used_ == line_.size() && limit > 0) {
      line_ = next_line();
      used_ = 0;
    }
    std::string bytes = line_.substr(used_, limit);
    used_ += bytes.size();
    return bytes;
  }

  std::string next_line() {
    while (true) {
      try {
        return read_line(outside_, memory_limit_).value_or("");
      } catch (const Error& error) {
        if (error.kind != ErrorKind::Interrupt) throw;
      }
      debugger_.pause_if_interrupted();
    }
  }

  Host& outside_;
  workbench::Debugger& debugger_;
  std::uint64_t memory_limit_;
  std::string line_;
  std::size_t used_ = 0;
};

class Console {
 public:
  Console(NativeHost& host, std::uint64_t memory_limit) : host_(host), memory_limit_(memory_limit) {}

  /// For a terminal, on which Ctrl-C sets the flag.
  void start_editing(std::atomic<bool>& is_interrupted) {
    editor_.emplace(host_, "debug", is_interrupted, LineEditor::Hooks{workbench::debug_command_names});
  }

  /// On a line of its own, even if the program has left one open.
  void show(std::string_view text) {
    if (host_.take_unfinished_line()) host_.write(Stream::Output, "\n");
    host_.write(Stream::Output, text);
  }

  std::optional<std::string> read_command() {
    if (!editor_) {
      std::optional<std::string> line = read_line(host_, memory_limit_);
      if (line) show(fmt::format("{}{}\n", prompt, trim(*line)));
      return line;
    }
    host_.flush();
    while (true) {
      const LineInput input = editor_->read(std::string(prompt));
      if (input.kind == LineInput::Kind::End) return std::nullopt;
      if (input.kind == LineInput::Kind::Line) return input.text;
    }
  }

 private:
  NativeHost& host_;
  std::uint64_t memory_limit_;
  std::optional<LineEditor> editor_;
};

}  // namespace

int debug_program(const Request& request, NativeHost& host) {
  Program program(request, host);
  if (program.is_standard_input())
    throw UsageError{"Name a file to debug, or give code with -e. Standard input is for the debugger's commands."};
  if (request.check_only || request.then_repl || request.in_background)
    throw UsageError{"The debugger does not take -c, -i or -f."};

  const std::uint64_t memory_limit = program.options().limits.memory_bytes;
  Console console(host, memory_limit);
  workbench::Debugger debugger({.read_command = [&] { return console.read_command(); },
                                .show = [&](std::string_view text) { console.show(text); },
                                .show_error =
                                    [&](const Error& error) {
                                      console.show("");
                                      show_error(host, error);
                                    },
                                .colour = colour_for(host, Stream::Output)});
  std::optional<InterruptHandler> handler;
  if (host.input_is_terminal()) {
    handler.emplace(debugger.is_interrupted);
    console.start_editing(debugger.is_interrupted);
  }
  SharedHost world(program.world(), debugger, memory_limit);
  Request remaining = request;
  return debugger.debug(world, request.dialects, program.options(), [&](Runtime& runtime) {
    program.rewind();
    run_in(runtime, remaining, program, host);
    // These files are not written through the Host, so a replay would write them again.
    remaining.html_file.clear();
    remaining.svg_file.clear();
  });
}

}  // namespace lw
