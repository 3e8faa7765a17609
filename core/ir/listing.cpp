#include "core/ir/listing.hpp"

#include <fmt/format.h>

#include <map>

#include "core/text/split.hpp"
#include "core/text/utf8.hpp"

namespace lw {
namespace {

constexpr std::size_t max_operand_width = 28;
constexpr std::size_t max_source_width = 72;

std::string shorten(std::string_view text, std::size_t width) {
  const std::string_view kept = text.substr(0, std::min(utf8::advance(text, 0, width), text.find('\n')));
  return utf8::repair(kept) + (kept.size() < text.size() ? "..." : "");
}

struct DescribeOperand {
  std::string operator()(boost::variant2::monostate /*none*/) const { return ""; }
  std::string operator()(std::int64_t integer) const { return fmt::format(" {}", integer); }
  std::string operator()(double real) const { return fmt::format(" {}", real); }
  std::string operator()(Label label) const { return fmt::format(" L{}", static_cast<std::uint32_t>(label)); }
  std::string operator()(const Referent* referent) const {
    return referent == nullptr ? " default" : " " + shorten(referent->describe(), max_operand_width);
  }
};

std::string_view describe_rule(Rule rule) {
  constexpr std::array names{"", " unified", " false-is-falsy", " null-is-falsy", " empty-is-falsy"};
  return names.at(static_cast<std::size_t>(rule));
}

std::string describe_types(std::int64_t bits) {
  std::string text;
  for (std::size_t index = 0; index < type_count; ++index) {
    const auto type = static_cast<Type>(index);
    if ((bits & bit_of(type)) != 0 && !text.ends_with(type_name(type))) text += fmt::format(" {}", type_name(type));
  }
  return text;
}

std::string describe_operands(const Instruction& instruction) {
  const OpInfo& op = info(instruction.op);
  const std::int32_t immediate = instruction.immediate;
  const std::string operand = visit(DescribeOperand{}, instruction.operand);
  if (instruction.has_fallback_word()) return " else" + operand;
  if (op.operand == OperandKind::Memory || instruction.op == Op::Execute) return "";
  if (op.operand == OperandKind::Type) return fmt::format(" {}", type_name(static_cast<Type>(immediate)));
  if (op.operand == OperandKind::Types) return describe_types(instruction.integer());
  if (op.operand == OperandKind::OnError) return std::array{"", " to put back", " to run"}.at(immediate);
  if (instruction.op == Op::GoToThread) return fmt::format(" {}", immediate);
  const bool shows_immediate = op.has_slot() || op.has_count() || op.keeps_count() || op.counts_inputs() ||
                               op.has_width() || op.operand == OperandKind::Register ||
                               op.operand == OperandKind::Depth || instruction.op == Op::LoadLocal ||
                               instruction.op == Op::StoreLocal;
  return shows_immediate ? fmt::format(" {}{}", immediate, operand) : operand;
}

class Lister {
 public:
  explicit Lister(const Draft& draft) : draft_(draft) {
    for (const Node& node : draft.nodes) {
      if (node.op == Op::Label) labels_.emplace(node.target(), static_cast<Label>(labels_.size() + 1));
    }
  }

  std::string list(WithSource with_source, const VariableNamer& namer) && {
    for (Node node : draft_.nodes) {
      if (info(node.op).has_target()) node.operand = labels_.at(node.target());
      if (node.op == Op::Label) {
        text_ += fmt::format("L{}:\n", node.target());
        continue;
      }
      if (node.falls_back_on_lookup) node.operand = {};
      const std::string variable = namer ? shorten(namer(draft_, node), max_operand_width) : "";
      const std::string line =
          fmt::format("  {} {:<36} {}", bracket(node), describe(node) + (variable.empty() ? "" : " (" + variable + ")"),
                      with_source == WithSource::Yes ? source_of(node) : "");
      text_ += fmt::format("{}\n", trim_right(line));
    }
    return std::move(text_);
  }

 private:
  std::string_view bracket(const Node& node) {
    const bool starts_run = left_in_run_ == 0 && node.superinstruction != nullptr;
    if (starts_run) left_in_run_ = node.superinstruction->ops().size();
    if (left_in_run_ == 0) return " ";
    if (info(node.op).flow == Flow::Jump && left_in_run_ > 1) {
      left_in_run_ = 0;  // The rest of the run is where the jump leads.
      return starts_run ? "↪" : "╰";
    }
    if (--left_in_run_ == 0) return "└";
    return starts_run ? "┌" : "│";
  }

  /// The place, and the whole source line where that has changed.
  std::string source_of(const Node& node) {
    Span span = node.span;
    for (Origin origin = node.origin; !span && origin.frame != 0;) {
      origin = draft_.frames[origin.frame].caller;
      span = draft_.frames[origin.frame].ir->instructions[origin.index].span;
    }
    if (!span) return "";
    const Position position = span.source->position(span.begin);
    const Span line = span.source->line_around(span.begin);
    const bool is_new_line = line.source != last_line_.source || line.begin != last_line_.begin;
    last_line_ = line;
    const Span home = draft_.frames.front().ir->instructions.back().span;
    const std::string file = home && span.source != home.source ? span.source->name() + ":" : "";
    return fmt::format("{:<7} {}", fmt::format("{}{}:{}", file, position.line, position.column),
                       is_new_line ? shorten(trim(line.source->in_file(line).text()), max_source_width) : "");
  }

  const Draft& draft_;
  std::map<std::uint32_t, Label> labels_;  // Numbered from 1, in order of appearance.
  std::size_t left_in_run_ = 0;
  Span last_line_;
  std::string text_;
};

}  // namespace

std::string describe(const Instruction& instruction) {
  return fmt::format("{}{}{}", info(instruction.op).name, describe_rule(instruction.rule),
                     describe_operands(instruction));
}

std::string listing(const Draft& draft, WithSource with_source, const VariableNamer& namer) {
  return Lister(draft).list(with_source, namer);
}

}  // namespace lw
