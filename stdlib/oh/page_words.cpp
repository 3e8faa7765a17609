// Words for the document and its style sheet.
#include "stdlib/oh/dom/nodes.hpp"
#include "stdlib/oh/hosted_dialect.hpp"
#include "stdlib/oh/words.hpp"

namespace lw::oh {
namespace {

void append(Task& task, Value nodes, DomNode& parent, std::string_view user) {
  if (!nodes.is<Array*>()) return parent.insert(expect_node(nodes, user));
  for (const Value& node : nodes.as<Array*>()->elements.items(task.heap())) parent.insert(expect_node(node, user));
}

DomNode& style_sheet(HostedDialect& oh) {
  return *DomNode::from(oh.only("style", [&] {
    Document& document = oh.runtime.document();
    if (document.head() == nullptr) throw Error{ErrorKind::Type, "style needs a document with a head."};
    DomNode* sheet = document.make_element("style");
    document.head()->insert(*sheet);
    return sheet;
  }));
}

void add_node_words(Vocabulary& words) {
  words.add({"document",
             "( -- document )",
             "The page, or an empty document if the program has none.",
             {"document (body) --querySelector .tag-name log", "BODY"}},
            [](Task& task) { return Value::of(&task.runtime.document().root()); });
  words.add({"head", "( -- element )", "The document's head.", {"head.tag-name log", "HEAD"}},
            [](Task& task) { return node_value(task.runtime.document().head()); });
  words.add({"body", "( -- element )", "The document's body.", {"body.tag-name log", "BODY"}},
            [](Task& task) { return node_value(task.runtime.document().body()); });
  words.add({"element", "( tag -- element )", "Make an element.", {"'p element .outerHTML log", "<p></p>"}},
            [](Task& task, Value tag) {
              return Value::of(task.runtime.document().make_element(js::to_text(task.heap(), tag)));
            });
  words.add(
      {"append",
       "( x parent -- )",
       "Append a node, or each node of a list.",
       {"'hr element body append body.innerHTML log", "<hr>"}},
      [](Task& task, Value nodes, Value parent) { append(task, nodes, expect_node(parent, "append"), "append"); });
  words.add({"to-body", "( x -- )", "The same as `body append`.", {"'hr element to-body body.innerHTML log", "<hr>"}},
            [](Task& task, Value nodes) { append(task, nodes, expect_body(task.runtime, "to-body"), "to-body"); });
}

void add_style_words(Vocabulary& words) {
  words.add(
      {"style",
       "( rules -- )",
       "Make rules, as for `css`, the whole of the program's style sheet.",
       {"((p color red)) style head.text-content log", "p { color: red; }"}},
      [](Task& task, HostedDialect& oh, Array* rules) { style_sheet(oh).set_text_content(css_text(task, *rules)); });
  words.add({"style-append",
             "( rules -- )",
             "Add rules to that style sheet.",
             {"((a top 0)) style ((b top 0)) style-append head.text-content log", "a { top: 0; } b { top: 0; }"}},
            [](Task& task, HostedDialect& oh, Array* rules) {
              DomNode& sheet = style_sheet(oh);
              sheet.set_text_content(sheet.text_content() + css_text(task, *rules));
            });
}

}  // namespace

void add_page_words(Vocabulary& words) {
  add_node_words(words);
  add_style_words(words);
}

}  // namespace lw::oh
