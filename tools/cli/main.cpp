#include "dialects/dialects.hpp"
#include "tools/cli/command.hpp"

int main(int argc, char** argv) { return lw::run_command(argc, argv, lw::built_in_dialects()); }
