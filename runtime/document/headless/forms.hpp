// The state of form controls, where it depends on more than one element.
#pragma once

#include "runtime/document/headless/node.hpp"

namespace lw::headless {

/// In lower case. It is empty for anything but an `input`.
std::string input_type(const Node& node);

/// The `select` that shows one option at a time and holds this one, or null.
Node* single_select_of(const Node& option);
/// The option that gives a `select` its value, or null.
Node* chosen_option(const Node& select);
/// Whether it has the attribute itself, or is in an `optgroup` that has.
bool is_disabled_option(const Node& option);

/// Does nothing unless the node is a radio button with a name.
void uncheck_rest_of_group(Node& radio);
/// Where markup checks several radio buttons of one group, the last one wins.
void settle_radio_groups(Node& top);

}  // namespace lw::headless
