// Runs Plorth inside a C++ program.
#include <lw/engine.hpp>

#include <cmath>
#include <iostream>

using lw::api::Engine;
using lw::api::Stack;

int main() {
  Engine engine("plorth");
  engine.define({"hypot", "( a b -- c )", "The long side of a right triangle.", [](Stack& stack) {
                   const double b = stack.pop_real();
                   stack.push_real(std::hypot(stack.pop_real(), b));
                 }});

  engine.stack().push_integer(3);
  std::cout << engine.run("'measuring' println 4 hypot").output;
  std::cout << engine.stack().pop_real() << '\n';

  if (const auto error = engine.run("1 'two' hypot").error)
    std::cout << "column " << error->column << ": " << error->message << '\n';
}
