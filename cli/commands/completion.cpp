#include <fmt/core.h>

#include "base/text.h"
#include "cli/arguments/command.h"
#include "models/core/part.h"

namespace vsensor {
namespace {

// The words that a parameter takes, with spaces between, or "" if it is not one of a list.
std::string words_for(const Parameter& parameter) {
  std::vector<std::string> words = parameter.choices;
  if (words.empty() && (parameter.name == "--sensor" || parameter.name == "SENSOR")) {
    words = part_names();
  }
  return join(words, " ");
}

// With no words to offer, the shell falls back on file names.
std::string words_function() {
  std::string values;
  std::string flags;
  for (const Command& command : all_commands()) {
    std::string own_flags = "--help";
    std::string positional;
    for (const Parameter& parameter : command.parameters) {
      if (!parameter.is_flag()) {
        positional += words_for(parameter);
        continue;
      }
      for (const std::string& flag : parameter.spellings()) {
        own_flags += " " + flag;
        if (parameter.value.empty()) continue;
        values += fmt::format("    '{} {} '*) offers='{}' ;;\n", command.name, flag,
                              words_for(parameter));
      }
    }
    flags += fmt::format("    '{} '*' -'*) offers='{}' ;;\n", command.name, own_flags);
    if (positional.empty()) continue;
    flags += fmt::format("    '{} '*) offers='{}' ;;\n", command.name, positional);
  }
  return fmt::format(R"(_vsensor_offers() {{
  # The command, the word before and the word being typed.
  case "$1 $2 $3" in
    ' '*) offers='{} --help --version' ;;
{}{}  esac
}}
)",
                     join(strings_of(all_commands(), &Command::name), " "), values, flags);
}

std::string bash_script() {
  return "# shellcheck shell=bash\n" + words_function() + R"(_vsensor() {
  local offers='' command=''
  ((COMP_CWORD == 1)) || command=${COMP_WORDS[1]}
  _vsensor_offers "$command" "${COMP_WORDS[COMP_CWORD - 1]}" "${COMP_WORDS[COMP_CWORD]}"
  mapfile -t COMPREPLY < <(compgen -W "$offers" -- "${COMP_WORDS[COMP_CWORD]}")
}
complete -o default -F _vsensor vsensor
)";
}

std::string zsh_script() {
  return "#compdef vsensor\n" + words_function() + R"(_vsensor() {
  local offers='' command=''
  ((CURRENT == 2)) || command=${words[2]}
  _vsensor_offers "$command" "${words[CURRENT-1]}" "${words[CURRENT]}"
  if [[ -n $offers ]]; then compadd -- ${=offers}; else _files; fi
}
if [[ ${funcstack[1]} == _vsensor ]]; then _vsensor "$@"; else compdef _vsensor vsensor; fi
)";
}

std::string fish_script() {
  std::string script = "complete -c vsensor -n __fish_use_subcommand -l version\n";
  script += "complete -c vsensor -s h -l help\n";
  for (const Command& command : all_commands()) {
    script += fmt::format("complete -c vsensor -n __fish_use_subcommand -f -a {} -d {}\n",
                          command.name, shell_word(command.summary));
    for (const Parameter& parameter : command.parameters) {
      const std::string words = words_for(parameter);
      if (!parameter.is_flag() && words.empty()) continue;
      script +=
          fmt::format("complete -c vsensor -n '__fish_seen_subcommand_from {}'", command.name);
      if (parameter.is_flag()) {
        for (const std::string& flag : parameter.spellings()) {
          script += starts_with(flag, "--") ? " -l " + flag.substr(2) : " -s " + flag.substr(1);
        }
        script += (parameter.value.empty() ? " -d " : " -r -d ") + shell_word(parameter.help);
      }
      script += words.empty() ? "\n" : " -f -a '" + words + "'\n";
    }
  }
  return script;
}

int print_completion(const Arguments& arguments) {
  const std::string shell = arguments.get("SHELL").value_or("");
  fmt::print("{}", shell == "bash" ? bash_script() : shell == "zsh" ? zsh_script() : fish_script());
  return kPassed;
}

}  // namespace

Command completion_command() {
  return {"completion",
          "Print a script that makes a shell complete these commands",
          {{"SHELL", "", "The shell", Count::required, {"bash", "zsh", "fish"}}},
          {"source <(vsensor completion bash)"},
          print_completion};
}

}  // namespace vsensor
