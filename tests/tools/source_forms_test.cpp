// However a file was saved, and whatever reads it, the result is the same.
#include <catch2/catch.hpp>

#include "core/text/utf8.hpp"
#include "tests/support/capped.hpp"

namespace lw::test {
namespace {

using Catch::Contains;

std::string replaced(std::string text, std::string_view old_part, std::string_view new_part) {
  for (std::size_t at = 0; (at = text.find(old_part, at)) != std::string::npos; at += new_part.size())
    text.replace(at, old_part.size(), new_part);
  return text;
}

/// For text with nothing beyond U+FFFF.
std::string in_utf16(const std::string& text, bool big_endian) {
  std::string bytes;
  utf8::for_each("\uFEFF" + text, [&](char32_t unit) {
    bytes += static_cast<char>(big_endian ? unit >> 8U : unit);
    bytes += static_cast<char>(big_endian ? unit : unit >> 8U);
  });
  return bytes;
}

std::vector<std::pair<std::string, std::string>> forms_of(const std::string& text) {
  const std::string from_windows = replaced(text, "\n", "\r\n");
  return {{"clean", text},
          {"byte-order mark and CRLF", "\uFEFF" + from_windows},
          {"CR", replaced(text, "\n", "\r")},
          {"UTF-16LE and CRLF", in_utf16(from_windows, false)},
          {"UTF-16BE, no final newline", in_utf16(text.substr(0, text.size() - 1), true)}};
}

struct Reading {
  std::string file;
  std::string text;  // Its second line holds an é.
  std::string command;
  std::string output;
  bool takes_any_bytes = false;
};

std::vector<Reading> readings() {
  const std::string script = "#!/usr/bin/env lw\n";
  const std::string plorth = script + "\"é\nb\"\tprintln\n";
  const std::string oh = script + "\"é\nb\"\tlog\n";
  const std::string pjs = script + "{é\nb}\tlog\n";
  const std::string okami = script + "\\ é\n65\temit\n";
  const std::string lines = "é\nb\n";
  return {
      {"a.plorth", plorth, "lw a.plorth", lines},
      {"a.oh", oh, "lw a.oh", lines},
      {"a.pjs", pjs, "lw a.pjs", lines},
      {"a.ok", okami, "lw a.ok", "A", true},
      {"a.prop", okami, "lw a.prop", "A", true},
      {"a.html", "<oh>\n\"é\nb\" log</oh>\n", "lw a.html", lines},
      {"a", plorth, "cat a | lw -d plorth", lines},
      {"a", oh, "lw -d oh <(cat a)", lines},
      {"a.plorth", plorth, "lw -d plorth -e '\"./a.plorth\" import'", lines},
      {"a.oh", oh, "lw -d plorth -r ./a.oh -e ''", lines},
      {"a.pjs", pjs, "lw -d oh -e 'load ./a.pjs'", lines},
      {"a.pjs", pjs, "lw -d pjs -e '{a.pjs} vocab'", lines},
      {"a.pjs", pjs, "lw -d pjs -e '{a.pjs} fs'", lines},
      {"a.ok", okami, "lw -d okami -e 'use: ./a.ok'", "A", true},
      {"a.oh", oh, "echo '<oh src=a.oh></oh>' >page.html; lw page.html", lines},
      {"Runfile", "a.ok\n# é\na.ok\n", "echo '65 emit' >a.ok; lw .", "AA", true},
      {"a.cases", "\n=== é\n== oh\n1 log\n== stdout\n1\n", "lw conform a.cases | tail -n 1", "1 passed, 0 failed\n"},
  };
}

}  // namespace

TEST_CASE("Each way of reading source takes each form of file") {
  const Folder folder;
  const Reading reading = GENERATE(from_range(readings()));
  for (const auto& [form, bytes] : forms_of(reading.text)) {
    INFO(reading.command << ", with " << form);
    folder.write(reading.file, bytes);
    const conform::Outcome outcome = capped(folder, reading.command, 1000);
    CHECK(outcome.output == reading.output);
    CHECK(outcome.errors.empty());
  }
}

TEST_CASE("Each way of reading source names the line that is in Latin-1, unless it takes any bytes") {
  const Folder folder;
  const Reading reading = GENERATE(from_range(readings()));
  INFO(reading.command);
  folder.write(reading.file, replaced(reading.text, "é", "\xE9"));
  const conform::Outcome outcome = capped(folder, "set -o pipefail; " + reading.command, 1000);
  CHECK(outcome.status == (reading.takes_any_bytes ? 0 : 1));
  const std::string refusal = reading.file == "a.cases" ? "0 passed, 1 failed\n" : "";
  CHECK(outcome.output == (reading.takes_any_bytes ? reading.output : refusal));
  if (!reading.takes_any_bytes) CHECK_THAT(outcome.errors, Contains(":2:") && Contains("Latin-1"));
}

TEST_CASE("An error has the same place in each form of file") {
  const Folder folder;
  for (const auto& [form, bytes] : forms_of("1\n\"é\" oops\n")) {
    INFO(form);
    folder.write("a.plorth", bytes);
    CHECK_THAT(folder.lw({"a.plorth"}).errors, Catch::StartsWith("a.plorth:2:5: Reference error"));
  }
}

TEST_CASE("Recording keeps the form in which a suite was saved") {
  const Folder folder;
  const std::string suite = "=== é\n== oh\n1 log\n";
  const auto recorded = forms_of(suite + "== stdout\n1\n");
  const auto forms = forms_of(suite);
  for (std::size_t index = 0; index < forms.size(); ++index) {
    INFO(forms[index].first);
    folder.write("a.cases", forms[index].second);
    CHECK(folder.lw({"conform", "--record", "a.cases"}).status == 0);
    CHECK(folder.read("a.cases") == recorded[index].second);
  }
}

TEST_CASE("A character pasted from a slide is named when it causes an error") {
  const auto [file, text, hint] = GENERATE(table<std::string, std::string, std::string>({
      {"a.plorth", "1\u00A02 +", "this holds a no-break space"},
      {"a.plorth", "“hi there” println", "this holds curly quotes"},
      {"a.plorth", "\n\"hi” println\n1\n", "line 2 holds curly quotes"},
      {"a.oh", "\"hi” log", "holds curly quotes"},
      {"a.pjs", "“hi” log", "this holds curly quotes"},
      {"a.ok", "1\u00A02 +", "this holds a no-break space"},
      {"a.ok", ": f\u00A0[1] ;\nf", "line 1 holds a no-break space"},
      {"a.html", "<p f=“1 log”>", "this holds curly quotes"},
      {"a.cases", "===\u00A0lost\n== oh\n1\n=== found\n== oh\n1\n== stdout\n", "this holds a no-break space"},
  }));
  const Folder folder;
  folder.write(file, text);
  const conform::Outcome outcome = file == "a.cases" ? folder.lw({"conform", file}) : folder.lw({file});
  INFO(text);
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.errors, Contains(hint));
}

TEST_CASE("The locale changes nothing") {
  const Folder folder;
  folder.write("a.plorth", R"("1234.5" >number println "ié" upper-case println "I" lower-case println)");
  // Turkish has a decimal comma and a dotless i. Where it cannot be built, it is one more invalid locale.
  const conform::Outcome outcome = folder.shell(
      "localedef -i tr_TR -f ISO-8859-9 ./tr_TR\n"
      "for name in C tr_TR nonsense; do env LOCPATH=\"$PWD\" LC_ALL=$name lw a.plorth; done");
  const std::string each = "1234.5\nIÉ\ni\n";
  CHECK(outcome.output == each + each + each);
}

}  // namespace lw::test
