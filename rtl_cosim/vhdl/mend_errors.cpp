// mend_errors: rewrites what Quartus and Vivado accept and GHDL does not.

#include <fmt/core.h>

#include <algorithm>

#include "base/text.h"
#include "rtl_cosim/vhdl/mends.h"

namespace vsensor::vhdl {
namespace {

// Each mend looks for its construct at the line of an error, and returns whether it changed it.
class ErrorMender {
 public:
  ErrorMender(WorkLibrary& work, const Unit& unit, int line)
      : work_(work), unit_(unit), file_(*unit.file), copy_(work.edit(file_)), line_(line) {}

  bool mend(const std::string& error) {
    const auto says = [&](const char* words) { return error.find(words) != error.npos; };
    if (says("locally static") || says("no choice") || says("missing choice"))
      return mend_choices();
    if (says("type conversion cannot be indexed or sliced")) return mend_sliced_conversion();
    if (says("signals in packages")) return mend_package_signal();
    if (says("multiple assignments for")) return mend_repeated_assignment(error);
    if (says("must be connected") || says("no actual for port")) return mend_open_input(error);
    if (says("does not conform with specification")) return mend_parameter_modes(error);
    return false;
  }

 private:
  const std::string& word(std::size_t at) const { return file_.word(at); }
  bool on_line(Range range) const {
    return file_.token(range.begin).line <= line_ && line_ <= file_.token(range.end).line;
  }
  bool note(std::size_t token, const std::string& message) {
    work_.notes.push_back({message, file_.where(token)});
    return true;
  }

  // "a | b to c" as a condition on `subject`.
  std::string condition(const std::string& subject, Range choices) const {
    std::vector<std::string> tests;
    for (std::size_t at = choices.begin, end = 0; at < choices.end; at = end + 1) {
      end = std::min(file_.find(at, {"|"}), choices.end);
      const std::size_t middle = file_.find(at, {"to", "downto"});
      const auto text = [&](std::size_t from, std::size_t to) {
        return copy_.text(Range{from, to});
      };
      const bool up = word(middle) == "to";
      tests.push_back(middle >= end ? fmt::format("{} = ({})", subject, text(at, end))
                                    : fmt::format("({0} {1} ({2}) and {0} {3} ({4}))", subject,
                                                  up ? ">=" : "<=", text(at, middle),
                                                  up ? "<=" : ">=", text(middle + 1, end)));
    }
    return join(tests, " or ");
  }

  bool mend_case(std::size_t start) {
    const std::size_t is = file_.find(start, {"is"});
    std::vector<Range> choices;
    std::size_t at = is;
    for (int depth = 1; depth > 0 && ++at < unit_.tokens.end;) {
      if (word(at) == "case") depth += word(at - 1) == "end" ? -1 : 1;
      const bool begins = word(at - 1) == ";" || word(at - 1) == "is" || word(at - 1) == "=>";
      if (depth == 1 && word(at) == "when" && begins)
        choices.push_back({at + 1, file_.find(at, {"=>"})});
    }
    const auto here = [&](Range range) { return on_line(range); };
    if (!on_line({start, is}) && std::none_of(choices.begin(), choices.end(), here)) return false;
    const std::string subject = "(" + copy_.text(Range{start + 1, is}) + ")";
    copy_.replace({start, is + 1}, "if false then");
    for (const Range& choice : choices) {
      copy_.replace(
          {choice.begin - 1, choice.end + 1},
          &choice == &choices.back() ? "else " : "elsif " + condition(subject, choice) + " then ");
    }
    copy_.replace(at, "if");
    return note(start,
                "GHDL refuses the choices of this case statement, so it is built as if and elsif");
  }

  bool mend_selection(std::size_t start) {
    const std::size_t select = file_.find(start, {"select", ";"});
    const std::size_t end = file_.find(start, {";"});
    if (word(select) != "select" || !on_line({start, end})) return false;
    const std::string subject = "(" + copy_.text(Range{start + 1, select}) + ")";
    copy_.replace({start, select + 1}, "");
    for (std::size_t at = select; (at = file_.find(at + 1, {"when", ";"})) < end;) {
      const std::size_t next = file_.find(at, {",", ";"});
      copy_.replace({at, std::min(next + 1, end)},
                    next == end ? "" : " when " + condition(subject, {at + 1, next}) + " else ");
    }
    return note(start,
                "GHDL refuses the choices of this assignment, so it is built with when and else");
  }

  bool mend_choices() {
    for (std::size_t at = unit_.tokens.begin; at < unit_.tokens.end; ++at) {
      if (copy_.changed(at) || word(at - 1) == "end") continue;
      if (word(at) == "case" ? mend_case(at) : word(at) == "with" && mend_selection(at))
        return true;
    }
    return false;
  }

  // std_logic_vector(x)(7 downto 0)
  bool mend_sliced_conversion() {
    bool any = false;
    for (std::size_t at = unit_.tokens.begin; at < unit_.tokens.end; ++at) {
      if (word(at + 1) != "(" || copy_.changed(at)) continue;
      const std::size_t close = file_.find(at + 2, {});
      if (word(close + 1) != "(" || !on_line({at, close + 1}) ||
          work_.type_of(word(at), unit_).kind != Type::Kind::array) {
        continue;
      }
      copy_.replace(at, "work.vsensor_mends.same(" + word(at));
      copy_.replace(close, "))");
      any = note(at, "VHDL cannot select from a type conversion; it is built as if it could");
    }
    if (!any) return false;
    std::string declarations;
    std::string bodies;
    for (const char* type : {"std_logic_vector", "unsigned", "signed"}) {
      declarations += fmt::format("function same(x : {0}) return {0}; ", type);
      bodies += fmt::format("function same(x : {0}) return {0} is begin return x; end; ", type);
    }
    work_.extra_files["mends.vhd"] = fmt::format(
        "library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;\n"
        "package vsensor_mends is {} end;\npackage body vsensor_mends is {} end;\n",
        declarations, bodies);
    return true;
  }

  // An assignment in a for-generate that does not use the loop's index.
  bool mend_repeated_assignment(const std::string& error) {
    bool any = false;
    for (const Unit* unit : work_.sources().secondaries(work_.primary_of(unit_))) {
      const SourceFile& file = *unit->file;
      EditedFile& copy = work_.edit(file);
      for (const Process& process : unit->processes) {
        const Range statement = process.tokens;
        if (process.assignments.size() != 1 || copy.changed(statement.end) ||
            error.find('"' + process.assignments[0].signal + '"') == error.npos) {
          continue;
        }
        std::size_t generate = statement.begin;
        for (int depth = 1; depth > 0 && --generate > unit->tokens.begin;) {
          if (file.word(generate) == "generate") depth += file.word(generate - 1) == "end" ? 1 : -1;
        }
        std::size_t loop = generate;
        while (loop > unit->tokens.begin && file.word(loop - 1) != ":") --loop;
        const std::size_t middle = file.find(loop, {"to", "downto", "generate"});
        if (file.word(loop) != "for" || middle == generate ||
            file.mentions(statement, file.word(loop + 1))) {
          continue;
        }
        copy.insert(statement.begin,
                    fmt::format("vs_once{} : if {} = ({}) generate", statement.begin,
                                file.word(loop + 1), copy.text(Range{loop + 3, middle})));
        copy.replace(statement.end, "; end generate;");
        work_.notes.push_back(
            {"the loop around this assignment repeats it unchanged, so it is built once",
             file.where(statement.begin)});
        any = true;
      }
    }
    return any;
  }

  // A subprogram's declaration spells out `constant` or `in`, and its body does not; or the
  // reverse.
  bool mend_parameter_modes(const std::string& error) {
    bool any = false;
    for (const Unit* unit : {&unit_, &work_.primary_of(unit_)}) {
      const SourceFile& file = *unit->file;
      EditedFile& copy = work_.edit(file);
      for (std::size_t at = unit->tokens.begin; at < unit->tokens.end; ++at) {
        if ((file.word(at) != "function" && file.word(at) != "procedure") ||
            file.word(at + 2) != "(" || error.find('"' + file.word(at + 1) + '"') == error.npos) {
          continue;
        }
        for (std::size_t i = at + 3, end = file.find(i, {}); i < end; ++i) {
          if ((file.word(i) != "in" && file.word(i) != "constant") || copy.changed(i)) continue;
          copy.replace(i, "");
          any = true;
        }
      }
    }
    std::size_t here = unit_.tokens.begin;
    while (here < unit_.tokens.end && file_.token(here).line < line_) ++here;
    return any &&
           note(here, "this body spells its parameters unlike its declaration, but means the same");
  }

  // If anything assigns it, GHDL will say so.
  bool mend_package_signal() {
    for (const Object& object : unit_.objects) {
      const std::size_t keyword = object.token - 1;
      if (word(keyword) != "signal" || object.value.empty() || copy_.changed(keyword) ||
          !on_line({keyword, object.token})) {
        continue;
      }
      copy_.replace(keyword, "constant");
      return note(keyword, "GHDL has no signals in packages, so this one is built as a constant");
    }
    return false;
  }

  // An input that an instance or a component leaves out.
  bool mend_open_input(const std::string& error) {
    bool any = false;
    for (const Instance& instance : unit_.instances) {
      if (!on_line({instance.name.begin - 2, file_.find(instance.name.begin, {";"})})) continue;
      for (const Unit* owner : work_.units()) {
        std::vector<const Interface*> interfaces = {&owner->interface};
        for (const Interface& component : owner->components) interfaces.push_back(&component);
        for (const Interface* interface : interfaces) {
          if (interface->name != instance.target) continue;
          any = tie_low(*owner, *interface, error, instance.name.begin) || any;
        }
      }
    }
    return any;
  }

  bool tie_low(const Unit& owner, const Interface& interface, const std::string& error,
               std::size_t place) {
    for (const Object& port : interface.ports) {
      EditedFile& copy = work_.edit(*owner.file);
      const std::string zero = filled_value(work_, owner, port.type);
      if (port.kind != "in" || !port.value.empty() || zero.empty() ||
          copy.changed(port.value.end) || error.find('"' + port.name + '"') == error.npos) {
        continue;
      }
      copy.replace(port.value.end, " := " + zero + owner.file->word(port.value.end));
      return note(place,
                  "nothing drives the input " + in_quotes(port.name) + " here, so it is held at 0");
    }
    return false;
  }

  WorkLibrary& work_;
  const Unit& unit_;
  const SourceFile& file_;
  EditedFile& copy_;
  int line_;
};

}  // namespace

bool mend_errors(WorkLibrary& work, const std::vector<GhdlResult::Error>& errors) {
  bool any = false;
  for (const GhdlResult::Error& error : errors) {
    const Unit* unit = work.unit_at(error.file, error.line);
    if (unit != nullptr && ErrorMender(work, *unit, error.line).mend(error.text)) any = true;
  }
  return any;
}

}  // namespace vsensor::vhdl
