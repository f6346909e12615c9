#include "cli/completion.hpp"

#include <fmt/core.h>

namespace milkrun::cli {
namespace {

std::string spaced(const std::vector<std::string>& words) {
  std::string text;
  for (const std::string& word : words) text += (text.empty() ? "" : " ") + word;
  return text;
}

/// fish and zsh read a list of choices as words of a command, in which ; and | would be syntax.
std::string quoted_choices(const Parameter& parameter) {
  std::vector<std::string> words = parameter.choices;
  for (std::string& word : words) word = fmt::format("\"{}\"", word);
  return spaced(words);
}

bool takes_path(const Parameter& parameter) {
  return parameter.kind == Kind::input_file || parameter.kind == Kind::output_file ||
         parameter.kind == Kind::folder;
}

/// The first sentence, without what any of the shells would read as syntax.
std::string caption(const std::string& help) {
  std::string text = help.substr(0, help.find(". "));
  if (text.ends_with('.')) text.pop_back();
  std::erase_if(text,
                [](char letter) { return std::string_view("'\\[]").find(letter) != std::string_view::npos; });
  return text;
}

std::string bash_case(const Command& command) {
  std::vector<std::string> options;
  std::vector<std::string> words;
  std::string values;
  for (const Parameter& parameter : command.parameters) {
    if (parameter.positional()) {
      words.insert(words.end(), parameter.choices.begin(), parameter.choices.end());
      continue;
    }
    options.push_back(parameter.name);
    if (parameter.kind == Kind::flag || takes_path(parameter)) continue;
    values += fmt::format("        {}) words='{}'; compopt +o default 2>/dev/null ;;\n", parameter.name,
                          spaced(parameter.choices));
  }
  return fmt::format(
      "    {})\n      case $previous in\n{}        *) if [[ $current == -* ]]; then words='{}'; else "
      "words='{}'; fi ;;\n"
      "      esac ;;\n",
      command.name, values, spaced(options), spaced(words));
}

std::string zsh_specification(const Parameter& parameter) {
  std::string action = " ";
  if (takes_path(parameter)) action = parameter.kind == Kind::folder ? "_files -/" : "_files";
  if (!parameter.choices.empty()) action = "(" + quoted_choices(parameter) + ")";
  const std::string_view many = parameter.repeated ? "*" : "";
  if (parameter.positional()) return fmt::format("'{}:{}:{}'", many, parameter.name, action);
  const std::string value = parameter.kind == Kind::flag ? "" : ":value:" + action;
  const std::string names =
      parameter.letter == 0 ? parameter.name : fmt::format("'{{-{},{}}}'", parameter.letter, parameter.name);
  return fmt::format("'{}{}[{}]{}'", many, names, caption(parameter.help), value);
}

std::string fish_line(const Command& command, const Parameter& parameter) {
  if (parameter.positional() && parameter.choices.empty()) return "";
  std::string line = fmt::format("complete -c milkrun -n '__fish_seen_subcommand_from {}'", command.name);
  if (!parameter.positional()) {
    line += fmt::format(" -l {} -d '{}'", parameter.name.substr(2), caption(parameter.help));
    if (parameter.letter != 0) line += fmt::format(" -s {}", parameter.letter);
    if (parameter.kind != Kind::flag) line += takes_path(parameter) ? " -r" : " -x";
  }
  if (!parameter.choices.empty()) line += fmt::format(" -f -a '{}'", quoted_choices(parameter));
  return line + "\n";
}

}  // namespace

std::string bash_completion(const std::vector<Command>& commands) {
  std::vector<std::string> names;
  std::string cases;
  for (const Command& command : commands) {
    names.push_back(command.name);
    cases += bash_case(command);
  }
  return fmt::format(R"script(_milkrun() {{
  local current=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD-1]}} words=
  if ((COMP_CWORD == 1)) || [[ $previous == help ]]; then
    words='{} help --help --version'
  else case ${{COMP_WORDS[1]}} in
{}  esac fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}}
complete -o default -F _milkrun milkrun
)script",
                     spaced(names), cases);
}

std::string zsh_completion(const std::vector<Command>& commands) {
  std::string names;
  std::string cases;
  for (const Command& command : commands) {
    names += fmt::format("\n    '{}:{}'", command.name, caption(command.summary));
    cases += fmt::format("  {}) _arguments", command.name);
    for (const Parameter& parameter : command.parameters) cases += " \\\n    " + zsh_specification(parameter);
    cases += " ;;\n";
  }
  return fmt::format(R"script(#compdef milkrun
if ((CURRENT == 2)); then
  local -a entries=({})
  _describe command entries
  return
fi
shift words
((CURRENT--))
case $words[1] in
{}esac
)script",
                     names, cases);
}

std::string fish_completion(const std::vector<Command>& commands) {
  std::string script;
  for (const Command& command : commands) {
    script += fmt::format("complete -c milkrun -n __fish_use_subcommand -f -a {} -d '{}'\n", command.name,
                          caption(command.summary));
    for (const Parameter& parameter : command.parameters) script += fish_line(command, parameter);
  }
  return script;
}

}  // namespace milkrun::cli
