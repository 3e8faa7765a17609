#include "core/source.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text/utf8.hpp"

namespace lw {

std::string_view Span::text() const { return source == nullptr ? "" : source->text().substr(begin, end - begin); }

SourcePtr Source::make_embedded(const SourcePtr& file, std::string text, std::vector<Anchor> anchors) {
  auto source = std::make_shared<Source>(file->name(), std::move(text), file->unit_, Position{});
  source->file_ = file;
  source->anchors_ = std::move(anchors);
  return source;
}

std::size_t Source::file_offset(std::size_t offset) const {
  const auto next = std::partition_point(anchors_.begin() + 1, anchors_.end(),
                                         [&](const Anchor& anchor) { return anchor.offset <= offset; });
  const Anchor& anchor = *(next - 1);
  return std::min(anchor.file_offset + (offset - std::min<std::size_t>(offset, anchor.offset)), file_->text_.size());
}

Span Source::in_file(Span span) const {
  if (!file_) return span;
  const std::size_t begin = file_offset(span.begin);
  return file_->in_file(file_->span(begin, std::max(begin, file_offset(span.end))));
}

Span Source::span(std::size_t begin, std::size_t end) const {
  const auto clamp = [&](std::size_t offset) { return static_cast<std::uint32_t>(std::min(offset, text_.size())); };
  return {this, clamp(begin), clamp(end)};
}

std::size_t Source::line_index(std::size_t offset) const {
  if (line_starts_.empty()) {
    line_starts_.push_back(0);
    for (std::uint32_t i = 0; i < text_.size(); ++i) {
      if (text_[i] == '\n') line_starts_.push_back(i + 1);
    }
  }
  const auto next_line = std::upper_bound(line_starts_.begin(), line_starts_.end(), offset);
  return static_cast<std::size_t>(next_line - line_starts_.begin()) - 1;
}

Position Source::position(std::size_t offset) const {
  if (file_) return file_->position(file_offset(offset));
  const std::size_t line = line_index(offset);
  const std::string_view before = text().substr(line_starts_[line], offset - line_starts_[line]);
  const std::size_t columns = unit_ == ColumnUnit::Byte ? before.size() : utf8::count_code_points(before);
  return {start_.line + line, (line == 0 ? start_.column : 1) + columns};
}

Span Source::line_around(std::size_t offset) const {
  const std::size_t line = line_index(offset);
  return span(line_starts_[line], line + 1 < line_starts_.size() ? line_starts_[line + 1] - 1 : text_.size());
}

std::string Place::describe() const {
  const Position where = position();
  return fmt::format("{}:{}:{}", file().empty() ? "<string>" : file(), where.line, where.column);
}

}  // namespace lw
