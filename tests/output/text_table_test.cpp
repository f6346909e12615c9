#include "output/text_table.hpp"

#include <gtest/gtest.h>

#include "output/terminal_text.hpp"

namespace milkrun {
namespace {

TEST(TerminalText, MeasuresColumnsAndNotBytes) {
  EXPECT_EQ(display_width("Düren"), 5);
  EXPECT_EQ(display_width("Du\u0308ren"), 5);
  EXPECT_EQ(display_width("東京"), 4);
  EXPECT_EQ(shortened("東京都千代田区", 8), "東京...");
}

TEST(TerminalText, SpellsOutWhatCouldSteerATerminal) {
  EXPECT_EQ(printable("a\x1b[2J\r\n"), "a\\x1b[2J\\x0d\n");
  EXPECT_EQ(printable("\xc2\x9b ü \xff \xe2\x82"), "\\u009b ü \\xff \\xe2\\x82");
  EXPECT_EQ(printable(std::string("\xe2\x80") + '\xae'), "\\u202e");
  EXPECT_EQ(printable_line("two\nlines"), "two lines");
}

TEST(TerminalText, WrapsAtSpacesUnderTheLead) {
  EXPECT_EQ(wrapped("one two three unbreakable", "- ", 9), "- one two\n  three\n  unbreakable\n");
}

TEST(TextTable, AlignsWideCharacters) {
  TextTable table({TextTable::left("Site"), TextTable::right("kg")});
  table.add_row({"東京", "5"});
  table.add_row({"Düren", "120"});
  EXPECT_EQ(table.text(),
            "  Site    kg\n"
            "  -----  ---\n"
            "  東京     5\n"
            "  Düren  120\n");
}

TEST(TextTable, FoldsInWholeGroupsAndRepeatsTheLeadingColumn) {
  TextTable table(std::vector<TextTable::Column>(6));
  table.add_row({"R", "1", "2", "3", "4", "5"});
  EXPECT_EQ(table.folded(1, 2, 11), "  R  1  2\n\n  R  3  4\n\n  R  5\n");
}

}  // namespace
}  // namespace milkrun
