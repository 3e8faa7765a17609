// The parts of core forms that no instruction does. Each runs only in code of a FormDialect.
#pragma once

#include "runtime/values/function.hpp"

namespace lw::forms::natives {

// native_collections.cpp
void length(Task& task);            // ( x -- n )
void element(Task& task);           // ( x key -- y )
void set_element(Task& task);       // ( x key y -- x )
void add_element(Task& task);       // ( list x -- )
void remove_element(Task& task);    // ( list index -- x )
void missing_property(Task& task);  // ( x key -- y ), which is a bound method or an error
void add_property(Task& task);      // ( y x key -- )
void has_property(Task& task);      // ( x key -- flag )
void check_parent(Task& task);      // ( class -- class )
void new_class(Task& task);         // ( parent methods... count name -- class )
void inherited_method(Task& task);  // ( x class key -- x method )
void bind_method(Task& task);       // ( x f -- f ), which is bound to x if it is a method
void class_of_value(Task& task);    // ( x -- class )

// native_text.cpp
void add_or_concatenate(Task& task);  // ( x y -- z )
void print(Task& task);               // ( values... count -- )
void write(Task& task);               // ( values... count -- )
void text(Task& task);                // ( values... count -- string )
void echo(Task& task);                // ( x -- )
void to_symbol(Task& task);           // ( string -- symbol )
void throw_value(Task& task);         // ( x -- )
void catch_error(Task& task);         // ( temporaries... error -- x ), down to the depth that was kept last
void check_stack(Task& task);         // ( result depth -- result )
void load_module(Task& task);         // ( path -- module )

}  // namespace lw::forms::natives
