#include "dialects/plorth/imports.hpp"

#include "core/text/decode.hpp"
#include "core/text/split.hpp"
#include "core/text/utf8.hpp"
#include "runtime/dialect.hpp"
#include "runtime/lookup/modules.hpp"
#include "runtime/runtime.hpp"
#include "stdlib/embedded.hpp"
#include "stdlib/plorth/characters.hpp"

namespace lw::plorth {
namespace {

constexpr std::string_view library_folder = "plorth/library/";
constexpr std::string_view extension = ".plorth";

SourcePtr read_module(Host& host, const std::string& path, TextForm form) {
  try {
    return decode_source(path, host.read_file(path), form);
  } catch (Error& error) {
    if (error.kind == ErrorKind::Syntax) {
      throw Error{ErrorKind::Import, "Unable to decode source code into UTF-8."}.with_note(error.place.span(),
                                                                                           error.message);
    }
    if (error.kind == ErrorKind::Io) error.kind = ErrorKind::Import;
    throw;
  }
}

class ModuleSearch {
 public:
  ModuleSearch(Task& task, std::string_view path) : task_(task), host_(task.runtime.host), path_(path) {}

  /// Tells whether the module was found, and is now being loaded.
  bool load() {
    if (path_.starts_with('/')) return load_from("");
    if (path_.starts_with("./") || path_.starts_with("../")) {
      return load_from(task_.scope().folder());
    }
    const std::string search_path = host_.environment("PLORTHPATH").value_or("");
    for (const std::string_view folder : split(search_path, ':')) {
      if (!folder.empty() && load_from(std::string(folder) + '/')) return true;
    }
    return task_.runtime.modules().load_built_in(task_, path_) || load_from_library() || load_from("");
  }

 private:
  [[nodiscard]] std::array<std::string, 3> candidates(std::string_view folder) const {
    const std::string path = std::string(folder) + std::string(path_);
    return {path, path + "/index" + std::string(extension), path + std::string(extension)};
  }

  bool load_from(std::string_view folder) {
    const auto files = candidates(folder);
    const auto* const file =
        std::find_if(files.begin(), files.end(), [&](const auto& each) { return host_.is_file(each); });
    if (file == files.end()) return false;
    const std::string real_path = host_.real_path(*file);
    Dialect& dialect = task_.runtime.dialect_for(*file, task_.scope().dialect);
    start(real_path, dialect, [&] { return read_module(host_, real_path, dialect.info.text_form); });
    return true;
  }

  bool load_from_library() {
    const EmbeddedFile* file = nullptr;
    for (const std::string& candidate : candidates(library_folder))
      file = file != nullptr ? file : find_embedded(candidate);
    if (file == nullptr) return false;
    const std::string name = std::string(library_prefix) + std::string(file->path.substr(library_folder.size()));
    start(name, task_.scope().dialect, [&] { return Source::make(name, std::string(file->text)); });
    return true;
  }

  void start(const std::string& identity, Dialect& dialect, const std::function<SourcePtr()>& read) {
    task_.runtime.modules().load(task_, {path_, identity, dialect, read});
  }

  Task& task_;
  Host& host_;
  std::string_view path_;
};

bool is_blank(std::string_view text) {
  bool blank = true;
  utf8::for_each(text, [&](char32_t character) { blank = blank && is_white_space(character); });
  return blank;
}

}  // namespace

void emit_import(Builder& code, Runtime& runtime) {
  emit_native(code, runtime, "load module", [](Task& task, String* path) {
    if (is_blank(path->view())) throw Error{ErrorKind::Import, "Empty import path."};
    if (!ModuleSearch(task, path->view()).load()) {
      throw Error{ErrorKind::Import, fmt::format("No such file or directory: {}", path->view())}.with_hint(
          hint_for_missing_module(task.scope().dialect.info, path->view()));
    }
  });
  emit_native(code, runtime, "copy words",
              [](Task& task, Handle* module) { import_words(*static_cast<Module*>(module), task.scope()); });
}

std::vector<WordGroup> library_words() {
  std::vector<WordGroup> groups;
  for (const auto& [path, text] : embedded_files()) {
    if (!path.starts_with(library_folder)) continue;
    const std::string_view name =
        path.substr(library_folder.size(), path.size() - library_folder.size() - extension.size());
    groups.push_back({fmt::format("module {}", name), declared_words(text, "#")});
  }
  return groups;
}

}  // namespace lw::plorth
