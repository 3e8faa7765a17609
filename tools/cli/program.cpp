#include "tools/cli/program.hpp"

#include <sstream>

#include "core/text/split.hpp"

namespace lw {
namespace {

constexpr std::string_view standard_input = "-";

/// It is that of the name as given, so a link to a file elsewhere does not bring that file's folder in.
std::filesystem::path folder_of(const std::filesystem::path& operand) {
  std::error_code ignored;
  return std::filesystem::is_directory(operand, ignored) && !is_symlink(operand, ignored) ? operand
                                                                                          : operand.parent_path();
}

}  // namespace

Program::Program(const Request& request, NativeHost& host)
    : request_(request),
      host_(host),
      input_(host, request.input.get()),
      options_(request.options),
      has_inline_code_(!request.inline_code.empty()) {
  auto operand = request.operands.begin();
  if (!has_inline_code_ && operand != request.operands.end() && *operand != standard_input) file_ = *operand;
  if (request.is_sandboxed) sandbox_.emplace(input_, folder_of(file_));
  dialect_ = find_dialect(request.dialects, request.dialect);
  is_page_ = lw::is_page(file_) && (dialect_ == nullptr || dialect_->runs_in_pages);
  if (dialect_ == nullptr && !is_page_) dialect_ = &dialect_told_by_name();
  if (dialect_ == nullptr && request.default_dialect != nullptr && request.default_dialect->runs_in_pages)
    dialect_ = request.default_dialect;  // A page's name tells no dialect.

  if (!is_page_ && dialect_->takes_many_files) {
    for (; operand != request.operands.end(); ++operand) {
      for (File& file : files_for(*operand)) unread_.push_back(std::move(file));
    }
  } else if (!has_inline_code_ && operand != request.operands.end()) {
    unread_.push_back({*operand++});
  }
  options_.arguments.assign(operand, request.operands.end());
  if (!has_inline_code_ && request.operands.empty()) unread_.push_back({std::string(standard_input)});
}

/// A folder stands for the files that its Runfile lists.
std::vector<Program::File> Program::files_for(const std::string& operand) {
  const std::string runfile = operand + "/Runfile";
  if (!host_.is_file(runfile)) return {{operand}};
  const SourcePtr list = decode_source(runfile, world().read_file(runfile), TextForm::Bytes);
  std::vector<File> files;
  for (const std::string_view line : split(list->text(), '\n')) {
    std::istringstream words{std::string(line.substr(0, line.find('#')))};
    for (std::string word; words >> word;) files.push_back({word, true});
  }
  return files;
}

const DialectInfo& Program::dialect_told_by_name() {
  const std::vector<File> files = file_.empty() ? std::vector<File>{} : files_for(file_);
  if (const DialectInfo* dialect = files.empty() ? nullptr : dialect_of_file(request_.dialects, files.front().path))
    return *dialect;
  if (request_.default_dialect != nullptr) return *request_.default_dialect;

  std::string names;
  for (const DialectInfo& each : request_.dialects) names += fmt::format("{}{}", names.empty() ? "" : ", ", each.name);
  if (file_.empty()) {
    const std::string hint =
        request_.command_name == "lw" ? "" : "\n" + hint_at_definition(request_.command_name, "", host_);
    throw UsageError{fmt::format("Which language? Choose one with --dialect: {}.{}", names, hint)};
  }
  const std::filesystem::path path(file_);
  // A script with no extension may have called this command by its language's name.
  const std::string clue = path.has_extension() ? path.extension().string() : request_.command_name;
  throw UsageError{fmt::format("The name {} does not tell its language. Choose one with --dialect: {}.\n{}", file_,
                               names, hint_at_definition(clue, path.parent_path(), host_))};
}

/// The command line may name files in any folder, but whoever wrote one could have made it a link.
std::string Program::read(const File& file) {
  if (file.is_from_runfile) return world().read_file(file.path);
  if (!sandbox_) return host_.read_file(file.path);
  return Sandbox(host_, folder_of(file.path)).read_file(file.path);
}

SourcePtr Program::read_next() {
  return sources_.next([this] { return open_next(); });
}

SourcePtr Program::open_next() {
  const TextForm form = is_page_ ? TextForm::Unicode : dialect_->text_form;
  if (!unread_.empty()) {
    const File file = unread_.front();
    unread_.pop_front();
    if (is_page_) return decode_page(file.path, read(file));
    return file.path == standard_input ? decode_source("<stdin>", host_.read_input_as_source(), form)
                                       : decode_source(file.path, read(file), form);
  }
  if (!std::exchange(has_inline_code_, false)) return nullptr;
  std::string code;
  for (const std::string& line : request_.inline_code)
    code += (&line == request_.inline_code.data() ? "" : "\n") + line;
  return decode_source("-e", code, form);
}

}  // namespace lw
