#include "tools/lw/program.hpp"

#include "core/text/decode.hpp"
#include "dialects/dialects.hpp"

namespace lw {
namespace {

bool first_operand_is_program(const Request& request) {
  return request.inline_code.empty() && !request.operands.empty();
}

}  // namespace

const DialectInfo& choose_dialect(const Request& request, std::string_view file) {
  const std::span<const DialectInfo> dialects = built_in_dialects();
  const DialectInfo* dialect =
      request.dialect.empty() ? dialect_of_file(dialects, file) : find_dialect(dialects, request.dialect);
  if (dialect != nullptr) return *dialect;
  std::string names;
  for (const DialectInfo& each : dialects) names += fmt::format("{}{}", names.empty() ? "" : ", ", each.name);
  throw UsageError{fmt::format(
      "{}Choose one with --dialect: {}.",
      file.empty() ? "Which language? " : fmt::format("The name {} does not tell its language. ", file), names)};
}

Program::Program(const Request& request)
    : request_(request),
      file_(first_operand_is_program(request) && request.operands.front() != "-" ? request.operands.front() : ""),
      dialect_(&choose_dialect(request, file_)) {}

Options Program::options() const {
  Options options = request_.options;
  options.arguments.assign(request_.operands.begin() + (first_operand_is_program(request_) ? 1 : 0),
                           request_.operands.end());
  return options;
}

SourcePtr Program::read(NativeHost& host) const {
  if (!file_.empty()) return decode_source(file_, host.read_file(file_));
  if (is_standard_input()) return decode_source("<stdin>", host.read_input_as_source());
  std::string code;
  for (const std::string& line : request_.inline_code)
    code += (&line == request_.inline_code.data() ? "" : "\n") + line;
  return decode_source("-e", code);
}

}  // namespace lw
