// Program text, and places in it.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace lw {

class Source;
using SourcePtr = std::shared_ptr<const Source>;

/// A range of bytes in a source. It does not own the source: whoever stores a span must.
struct Span {
  const Source* source = nullptr;
  std::uint32_t begin = 0;
  std::uint32_t end = 0;

  explicit operator bool() const { return source != nullptr; }
  [[nodiscard]] std::string_view text() const;
};

/// Lines and columns count from 1.
struct Position {
  std::size_t line = 1;
  std::size_t column = 1;
};

enum class ColumnUnit { CodePoint, Byte };

/// Starts the name of each source that is embedded in the binary.
constexpr std::string_view library_prefix = "<library>/";

/// From `offset` on, an embedded source runs alongside its file from `file_offset`.
struct Anchor {
  std::uint32_t offset = 0;
  std::uint32_t file_offset = 0;
};

class Source : public std::enable_shared_from_this<Source> {
 public:
  /// `start` is for text that continues other text, as a line of the REPL does.
  static SourcePtr make(std::string name, std::string text, ColumnUnit unit = ColumnUnit::CodePoint,
                        Position start = {}) {
    return std::make_shared<Source>(std::move(name), std::move(text), unit, start);
  }
  /// Text that was decoded from a part of a file, as a page's script is. The anchors rise, and there is at least one.
  static SourcePtr make_embedded(const SourcePtr& file, std::string text, std::vector<Anchor> anchors);
  Source(std::string name, std::string text, ColumnUnit unit, Position start)
      : name_(std::move(name)), text_(std::move(text)), unit_(unit), start_(start) {}

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] Span span(std::size_t begin, std::size_t end) const;

  [[nodiscard]] Position position(std::size_t offset) const;
  /// The line that holds `offset`, without its line end.
  [[nodiscard]] Span line_around(std::size_t offset) const;
  /// The span itself, unless this source is embedded.
  [[nodiscard]] Span in_file(Span span) const;

 private:
  [[nodiscard]] std::size_t file_offset(std::size_t offset) const;
  [[nodiscard]] std::size_t line_index(std::size_t offset) const;

  std::string name_;
  std::string text_;
  ColumnUnit unit_;
  Position start_;
  SourcePtr file_;
  std::vector<Anchor> anchors_;
  mutable std::vector<std::uint32_t> line_starts_;  // Made on first use: most runs never ask for a line.
};

/// A span that keeps its source alive, for errors, which outlive the code that they describe.
class Place {
 public:
  Place() = default;
  Place(Span span)
      : span_(span ? span.source->in_file(span) : span), owner_(span ? span_.source->shared_from_this() : nullptr) {}

  explicit operator bool() const { return owner_ != nullptr; }
  [[nodiscard]] Span span() const { return span_; }
  [[nodiscard]] const std::string& file() const { return owner_->name(); }
  [[nodiscard]] Position position() const { return owner_->position(span_.begin); }
  /// As `file:line:column`.
  [[nodiscard]] std::string describe() const;

 private:
  Span span_;
  SourcePtr owner_;
};

}  // namespace lw
