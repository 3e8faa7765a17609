#include "tools/lw/program.hpp"

#include <sstream>

#include "core/text/split.hpp"

namespace lw {
namespace {

constexpr std::string_view standard_input = "-";

/// A folder stands for the files that its Runfile lists.
std::vector<std::string> files_for(Host& host, const std::string& path) {
  const std::string runfile = path + "/Runfile";
  if (!host.is_file(runfile)) return {path};
  const SourcePtr list = decode_source(runfile, host.read_file(runfile), TextForm::Bytes);
  std::vector<std::string> files;
  for (const std::string_view line : split(list->text(), '\n')) {
    std::istringstream words{std::string(line.substr(0, line.find('#')))};
    for (std::string word; words >> word;) files.push_back(word);
  }
  return files;
}

const DialectInfo& dialect_told_by(const Request& request, Host& host, const std::string& path) {
  const std::vector<std::string> files = path.empty() ? std::vector<std::string>{} : files_for(host, path);
  if (const DialectInfo* dialect = files.empty() ? nullptr : dialect_of_file(request.dialects, files.front()))
    return *dialect;
  if (request.default_dialect != nullptr) return *request.default_dialect;

  std::string names;
  for (const DialectInfo& each : request.dialects) names += fmt::format("{}{}", names.empty() ? "" : ", ", each.name);
  throw UsageError{fmt::format(
      "{}Choose one with --dialect: {}.",
      path.empty() ? "Which language? " : fmt::format("The name {} does not tell its language. ", path), names)};
}

}  // namespace

Program::Program(const Request& request, NativeHost& host)
    : request_(request), host_(host), options_(request.options), has_inline_code_(!request.inline_code.empty()) {
  auto operand = request.operands.begin();
  if (!has_inline_code_ && operand != request.operands.end() && *operand != standard_input) file_ = *operand;
  dialect_ = find_dialect(request.dialects, request.dialect);
  is_page_ = lw::is_page(file_) && (dialect_ == nullptr || dialect_->runs_in_pages);
  if (dialect_ == nullptr && !is_page_) dialect_ = &dialect_told_by(request, host, file_);
  if (dialect_ == nullptr && request.default_dialect != nullptr && request.default_dialect->runs_in_pages)
    dialect_ = request.default_dialect;  // A page's name tells no dialect.

  if (!is_page_ && dialect_->takes_many_files) {
    for (; operand != request.operands.end(); ++operand) {
      for (std::string& path : files_for(host, *operand)) paths_.push_back(std::move(path));
    }
  } else if (!has_inline_code_ && operand != request.operands.end()) {
    paths_.push_back(*operand++);
  }
  options_.arguments.assign(operand, request.operands.end());
  if (!has_inline_code_ && request.operands.empty()) paths_.emplace_back(standard_input);
}

SourcePtr Program::read_next() {
  return sources_.next([this] { return open_next(); });
}

SourcePtr Program::open_next() {
  const TextForm form = is_page_ ? TextForm::Unicode : dialect_->text_form;
  if (!paths_.empty()) {
    const std::string path = paths_.front();
    paths_.pop_front();
    if (is_page_) return decode_page(path, host_.read_file(path));
    return path == standard_input ? decode_source("<stdin>", host_.read_input_as_source(), form)
                                  : decode_source(path, host_.read_file(path), form);
  }
  if (!std::exchange(has_inline_code_, false)) return nullptr;
  std::string code;
  for (const std::string& line : request_.inline_code)
    code += (&line == request_.inline_code.data() ? "" : "\n") + line;
  return decode_source("-e", code, form);
}

}  // namespace lw
