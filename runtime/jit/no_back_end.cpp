// For a build that cannot make machine code. The loop then runs everything.
#include "runtime/jit/back_end.hpp"

namespace lw::jit {

bool has_back_end() { return false; }

Assembly assemble_gate() { throw Error{ErrorKind::Unknown, "This build has no JIT."}; }

Assembly compile(Runtime& /*runtime*/, Routine& /*routine*/) { return assemble_gate(); }

}  // namespace lw::jit
