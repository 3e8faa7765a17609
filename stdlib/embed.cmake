# Writes OUTPUT, a C++ file that defines embedded_files() from FILES. Run it in the stdlib folder.
set(entries "")
foreach(path IN LISTS FILES)
  file(READ "${path}" text)
  string(APPEND entries "    {\"${path}\", R\"embedded(${text})embedded\"},\n")
endforeach()
file(WRITE "${OUTPUT}" "#include \"stdlib/embedded.hpp\"

std::span<const lw::EmbeddedFile> lw::embedded_files() {
  static constexpr EmbeddedFile files[] = {
${entries}  };
  return files;
}
")
