// Which words each SVG element has. Each list is a text of names with spaces between them.
#pragma once

#include <string_view>

namespace lw::pjs::svg {

struct Row {
  std::string_view elements;
  std::string_view attributes;
  std::string_view children = {};
};

constexpr std::string_view all_elements =
    "svg g defs clipPath symbol rect circle ellipse line path polygon polyline text tspan textPath image use animate";

// Every element has these, even one that is not in the table.
constexpr std::string_view transforms = "translate scale rotate skewX skewY matrix";
constexpr Row common = {"",
                        "id fill stroke fill-opacity stroke-opacity stroke-width stroke-linecap stroke-linejoin "
                        "stroke-dasharray paint-order transform-origin",
                        "animate"};

constexpr Row rows[] = {
    {"svg g defs clipPath", "width height viewBox", all_elements},
    {"symbol", "x y width height viewBox refX refY preserveAspectRatio", all_elements},
    {"rect", "x y width height"},
    {"circle", "cx cy r"},
    {"ellipse", "cx cy rx ry pathLength"},
    {"line", "x1 y1 x2 y2 pathLength"},
    {"path", "d pathLength"},
    {"polygon polyline", "points pathLength"},
    {"text tspan", "x y dx dy rotate textLength lengthAdjust textAdjust", "tspan textPath"},
    {"textPath", "href lengthAdjust method path side spacing startOffset textLength", "tspan textPath"},
    {"image", "x y width height href preserveAspectRatio crossorigin decoding fetchpriority"},
    {"use", "href x y width height"},
    {"animate", "attributeName from to dur repeatCount"},
};

}  // namespace lw::pjs::svg
