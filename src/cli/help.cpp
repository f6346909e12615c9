#include "cli/help.hpp"

#include <fmt/core.h>

#include <array>
#include <sstream>
#include <utility>

#include "output/terminal_text.hpp"
#include "support/text.hpp"

namespace milkrun::cli {
namespace {

constexpr int help_width = 80;
constexpr std::string_view about =
    "Milkrun plans repeating delivery routes, tank levels and market purchases for a producer whose "
    "supply is uncertain.";
constexpr std::array exit_meanings{"Done, also when a search stopped at its time limit or on Ctrl-C.",
                                   "A fault in the program.",
                                   "Bad input or usage, or a result that could not be written.",
                                   "There is no feasible plan, or the given plan breaks a constraint."};

std::string_view group_heading(Group group) {
  constexpr std::array headings{"Prepare the data", "Make and test a plan", "Use a plan", "Study what-ifs",
                                "Set up"};
  return headings.at(static_cast<std::size_t>(group));
}

/// "-o, --output FILE"
std::string signature(const Parameter& parameter) {
  if (parameter.positional()) return parameter.name + (parameter.repeated ? "..." : "");
  return (parameter.letter == 0 ? "" : fmt::format("-{}, ", parameter.letter)) + parameter.name +
         (parameter.kind == Kind::flag ? "" : " " + parameter.value_name);
}

std::string explanation(const Parameter& parameter) {
  return parameter.choices.empty()
             ? parameter.help
             : fmt::format("{} One of {}.", parameter.help, listed(parameter.choices, "or"));
}

std::vector<std::string> paragraphs(const Command& command) {
  std::vector<std::string> result;
  std::istringstream lines(command.description);
  for (std::string line; std::getline(lines, line);) {
    if (!line.empty()) result.push_back(line);
  }
  return result;
}

std::string help_entry(const std::string& term, std::string_view meaning, std::size_t column) {
  if (term.size() + 4 <= column)
    return wrapped(meaning, fmt::format("  {:<{}}", term, column - 2), help_width);
  return fmt::format("  {}\n{}", term, wrapped(meaning, std::string(column, ' '), help_width));
}

std::string roff(std::string_view text) {
  std::string result = "\\&";  // So that a leading dot starts no request.
  for (const char letter : text) {
    switch (letter) {
      case '\\':
        result += "\\e";
        break;
      case '-':
        result += "\\-";
        break;
      case '\'':
        result += "\\(aq";
        break;
      default:
        result += letter;
    }
  }
  return result;
}

std::string man_section(const Command& command) {
  std::string page = fmt::format(".SS {}\n{}.\n", roff(usage_line(command)), roff(command.summary));
  for (const std::string& paragraph : paragraphs(command)) page += fmt::format(".PP\n{}\n", roff(paragraph));
  for (const Parameter& parameter : command.parameters) {
    page += fmt::format(".TP\n\\fB{}\\fR\n{}\n", roff(signature(parameter)), roff(explanation(parameter)));
  }
  for (const Example& example : command.examples) {
    page += fmt::format(".PP\n{}\n.RS\n.EX\n{}\n.EE\n.RE\n", roff(example.purpose), roff(example.line));
  }
  return page;
}

}  // namespace

std::string usage_line(const Command& command) {
  std::string line = "milkrun " + command.name;
  for (const Parameter& parameter : command.parameters) {
    if (parameter.positional()) {
      line += parameter.required ? " " + signature(parameter) : " [" + signature(parameter) + "]";
    } else if (parameter.required) {
      line +=
          fmt::format(" {} {}", parameter.letter == 0 ? parameter.name : std::string{'-', parameter.letter},
                      parameter.value_name);
    }
  }
  return line + " [OPTIONS]";
}

std::string overview_help(const std::vector<Command>& commands) {
  std::string text = wrapped(about, "", help_width) +
                     "\nUsage: milkrun COMMAND [ARGUMENTS] [OPTIONS]\n       milkrun --help | --version\n";
  std::optional<Group> group;
  for (const Command& command : commands) {
    if (std::exchange(group, command.group) != command.group) {
      text += fmt::format("\n{}:\n", group_heading(command.group));
    }
    text += help_entry(command.name, command.summary, 18);
  }
  text += "\nExit codes:\n";
  for (std::size_t code = 0; code < exit_meanings.size(); ++code) {
    text += help_entry(std::to_string(code), exit_meanings[code], 5);
  }
  return text +
         "\nExample:\n  milkrun solve examples/emmen.json -o plan.json --report plan.html\n"
         "\n\"milkrun COMMAND --help\" gives a command's options and examples.\n";
}

std::string command_help(const Command& command) {
  std::string text = fmt::format("{}.\n\nUsage: {}\n", command.summary, usage_line(command));
  for (const std::string& paragraph : paragraphs(command)) text += "\n" + wrapped(paragraph, "", help_width);
  for (const bool positional : {true, false}) {
    std::string entries;
    for (const Parameter& parameter : command.parameters) {
      if (parameter.positional() == positional)
        entries += help_entry(signature(parameter), explanation(parameter), 26);
    }
    if (!entries.empty()) text += fmt::format("\n{}:\n{}", positional ? "Arguments" : "Options", entries);
  }
  text += "\nExamples:\n";
  for (const Example& example : command.examples) {
    text += fmt::format("{}    {}\n", wrapped(example.purpose, "  ", help_width), example.line);
  }
  return text;
}

std::string man_page(const std::vector<Command>& commands) {
  std::string page = fmt::format(
      ".TH MILKRUN 1 \"\" \"Milkrun {}\" \"User Commands\"\n"
      ".SH NAME\nmilkrun \\- plan deliveries and purchases under uncertain supply\n"
      ".SH SYNOPSIS\n.B milkrun\n.I COMMAND\n[\\fIARGUMENTS\\fR] [\\fIOPTIONS\\fR]\n.br\n"
      ".B milkrun \\-\\-help | \\-\\-version\n.SH DESCRIPTION\n{}\n.SH COMMANDS\n",
      version(), roff(about));
  for (const Command& command : commands) page += man_section(command);
  page += ".SH EXIT STATUS\n";
  for (std::size_t code = 0; code < exit_meanings.size(); ++code) {
    page += fmt::format(".TP\n.B {}\n{}\n", code, roff(exit_meanings[code]));
  }
  return page +
         ".SH FILES\nBelow the prefix of the installation, which is /usr for the Debian package:\n"
         ".TP\n.I share/milkrun\nThe examples and the JSON Schema.\n"
         ".TP\n.I share/doc/milkrun\nThe manual, with the file formats and the model.\n";
}

}  // namespace milkrun::cli
