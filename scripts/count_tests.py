"""Prints the counts of the JUnit files in each subfolder of a folder, and their sum."""

import sys
from collections import Counter
from pathlib import Path
from xml.etree import ElementTree


def verdict(case: ElementTree.Element) -> str:
    marks = {child.tag for child in case}
    if marks & {"failure", "error"}:
        return "failed"
    return "skipped" if "skipped" in marks or case.get("status") == "notrun" else "passed"


def line(name: str, counts: Counter[str]) -> str:
    return f"{name}: {counts['passed']} passed, {counts['failed']} failed, {counts['skipped']} skipped"


def main(results: Path) -> int:
    total: Counter[str] = Counter()
    for folder in sorted(results.iterdir()):
        cases = [case for file in folder.glob("*.xml") for case in ElementTree.parse(file).iter("testcase")]
        counts = Counter(map(verdict, cases))
        print(line(folder.name, counts))
        if not cases:
            sys.exit(f"No test ran for {folder.name}.")
        total += counts
    print(line("All tests", total))
    return 1 if total["failed"] else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
