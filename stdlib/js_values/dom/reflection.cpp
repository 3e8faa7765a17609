// What HTML calls reflection: a property that converts to and from the text of an attribute.
#include <boost/variant2/variant.hpp>
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "core/text/ascii_case.hpp"
#include "core/text/word_list.hpp"
#include "stdlib/js_values/dom/element_properties.hpp"

namespace lw::js {
namespace {

constexpr std::int64_t least_integer = std::numeric_limits<std::int32_t>::min();
constexpr std::int64_t greatest_integer = std::numeric_limits<std::int32_t>::max();

/// One read or store of a property, with the attribute behind it.
struct Mirror : Access {
  [[nodiscard]] std::optional<std::string> written() const { return node.attribute(attribute); }
  [[nodiscard]] Value integer_from(std::int64_t least, std::int32_t fallback) const {
    const std::optional<std::int64_t> found = integer_attribute(node, attribute);
    return integer_value(found && *found >= least && *found <= greatest_integer ? *found : fallback);
  }

  void write(std::string_view content) const { node.set_attribute(attribute, content); }
  void write_integer_from(std::int64_t least, std::int32_t fallback) const {
    write(std::to_string(integer() >= least ? integer() : fallback));
  }
  void write_or_remove() const {
    value.is<Null>() || value.is<Undefined>() ? node.remove_attribute(attribute) : write(text());
  }
  [[noreturn]] void refuse_below(int least) const {
    throw Error{ErrorKind::Range, fmt::format("{} needs a number from {} up.", name, least)};
  }

  std::string_view attribute;
};

struct Text {
  static Value get(const Mirror& it) { return it.string(it.written().value_or("")); }
  void set(const Mirror& it) const { it.write(takes_null_as_empty ? it.text_unless_null() : it.text()); }

  bool takes_null_as_empty = false;
};

/// lw reads it as it is written, where a browser would resolve a URL or apply a policy of its own.
using Verbatim = Text;

/// Null stands for no attribute.
struct NullableText {
  static Value get(const Mirror& it) { return it.written() ? Text::get(it) : Value(); }
  static void set(const Mirror& it) { it.write_or_remove(); }
};

/// Whether the attribute is there.
struct Flag {
  static Value get(const Mirror& it) { return it.written().has_value(); }
  static void set(const Mirror& it) { is_truthy(it.value) ? it.write("") : it.node.remove_attribute(it.attribute); }
};

/// Any text may be stored, but only one of the keywords is read.
struct Keyword {
  [[nodiscard]] Value get(const Mirror& it) const {
    const std::optional<std::string> written = it.written();
    if (!written) return it.string(if_missing);
    const std::string word = ascii_lower(*written);
    return it.string(has_word(keywords, word) ? word : if_invalid);
  }
  static void set(const Mirror& it) { it.write(it.text()); }

  std::string_view keywords;
  std::string_view if_missing = {};
  std::string_view if_invalid = {};
};

struct NullableKeyword {
  [[nodiscard]] Value get(const Mirror& it) const {
    return it.written() ? Keyword{keywords, "", if_invalid}.get(it) : Value();
  }
  static void set(const Mirror& it) { it.write_or_remove(); }

  std::string_view keywords;
  std::string_view if_invalid;
};

// Integers. The fallback stands for one that is missing or out of range.

struct Signed {
  [[nodiscard]] Value get(const Mirror& it) const { return it.integer_from(least_integer, fallback); }
  void set(const Mirror& it) const { it.write_integer_from(least_integer, fallback); }

  std::int32_t fallback;
};

struct Unsigned {
  [[nodiscard]] Value get(const Mirror& it) const { return it.integer_from(0, fallback); }
  void set(const Mirror& it) const { it.write_integer_from(0, fallback); }

  std::int32_t fallback;
};

struct Positive {
  [[nodiscard]] Value get(const Mirror& it) const { return it.integer_from(1, fallback); }
  void set(const Mirror& it) const {
    if (refuses_zero && it.integer() == 0) it.refuse_below(1);
    it.write_integer_from(1, fallback);
  }

  std::int32_t fallback;
  bool refuses_zero = false;
};

/// It reads as -1 if there is no limit.
struct Limit {
  static Value get(const Mirror& it) { return it.integer_from(0, -1); }
  static void set(const Mirror& it) {
    if (it.integer() < 0) it.refuse_below(0);
    it.write(std::to_string(it.integer()));
  }
};

/// A count of a table's columns or rows, whose fallback is 1.
struct Clamped {
  [[nodiscard]] Value get(const Mirror& it) const {
    const std::int64_t count = integer_attribute(it.node, it.attribute).value_or(1);
    return integer_value(count < 0 ? 1 : std::clamp<std::int64_t>(count, least, most));
  }
  static void set(const Mirror& it) { it.write_integer_from(0, 1); }

  std::int32_t least;
  std::int32_t most;
};

struct Reflection {
  std::string_view property;
  std::string_view attribute;
  std::string_view tags;
  boost::variant2::variant<Text, NullableText, Flag, Keyword, NullableKeyword, Signed, Unsigned, Positive, Limit,
                           Clamped>
      type;
};

constexpr std::string_view url_encoded = "application/x-www-form-urlencoded";
constexpr std::string_view encodings = "application/x-www-form-urlencoded multipart/form-data text/plain";
constexpr std::string_view input_types =
    "button checkbox color date datetime-local email file hidden image month number password radio range reset search "
    "submit tel text time url week";
constexpr std::string_view referrer_policies =
    "no-referrer no-referrer-when-downgrade origin origin-when-cross-origin same-origin strict-origin "
    "strict-origin-when-cross-origin unsafe-url";

constexpr Reflection reflections[] = {
#include "stdlib/js_values/dom/reflected_attributes.def"
};
static_assert(std::is_sorted(std::begin(reflections), std::end(reflections),
                             [](const Reflection& a, const Reflection& b) { return a.property < b.property; }));

const Reflection* find_reflection(const DomNode& element, std::string_view name) {
  const auto* row = std::partition_point(std::begin(reflections), std::end(reflections),
                                         [&](const Reflection& each) { return each.property < name; });
  for (; row != std::end(reflections) && row->property == name; ++row) {
    if (row->tags.empty() || is_one_of(element, row->tags)) return row;
  }
  return nullptr;
}

Value get_reflected(const Access& it) {
  const Reflection& row = *find_reflection(it.node, it.name);
  return boost::variant2::visit([&](const auto& type) { return type.get({it, row.attribute}); }, row.type);
}

void set_reflected(const Access& it) {
  const Reflection& row = *find_reflection(it.node, it.name);
  boost::variant2::visit([&](const auto& type) { type.set({it, row.attribute}); }, row.type);
}

constexpr Property any_reflected{"", get_reflected, set_reflected};

}  // namespace

const Property* reflected_property(const DomNode& element, std::string_view name) {
  return find_reflection(element, name) != nullptr ? &any_reflected : nullptr;
}

std::optional<std::int64_t> integer_attribute(const DomNode& element, std::string_view name) {
  const double number = parse_leading_integer(element.attribute(name).value_or(""), 10);
  if (std::isnan(number)) return std::nullopt;
  return static_cast<std::int64_t>(std::clamp(number, -0x1p53, 0x1p53));
}

}  // namespace lw::js
