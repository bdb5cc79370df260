"""Has LibreOffice work out every formula of a bid's workbook, and compares the stored results.

Usage: recalculate.py HEMOPLAN
"""

import json
import math
import re
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Callable
from pathlib import Path
from xml.etree import ElementTree

CASE = Path(__file__).parent.parent / "tests/fixtures/year/county.json"
SHEET = "xl/worksheets/sheet"
MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"

Results = dict[tuple[str, str], float]


def formula_results(workbook: Path) -> Results:
    """Each formula's stored result, by its sheet and its cell."""
    with zipfile.ZipFile(workbook) as parts:
        return {
            (name, cell.attrib["r"]): float(cell.findtext(f"{MAIN}v") or "nan")
            for name in parts.namelist()
            if name.startswith(SHEET)
            for cell in ElementTree.fromstring(parts.read(name)).iter(f"{MAIN}c")
            if cell.find(f"{MAIN}f") is not None
        }


def recalculated(workbook: Path, edit: Callable[[str], str]) -> Results:
    """The results once the stored ones are deleted, so that LibreOffice cannot reuse them."""
    folder, emptied = workbook.parent, workbook.with_name("emptied.xlsx")
    with zipfile.ZipFile(workbook) as before, zipfile.ZipFile(emptied, "w") as after:
        for name in before.namelist():
            text = before.read(name).decode()
            if name.startswith(SHEET):
                text = edit(re.sub(r"</f><v>[^<]*</v>", "</f>", text))
            after.writestr(name, text)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    convert = ["--headless", "--convert-to", "xlsx", "--outdir", str(folder / "saved")]
    subprocess.run(["soffice", profile, *convert, str(emptied)], check=True, capture_output=True)
    return formula_results(folder / "saved" / emptied.name)


def differences(ours: Results, theirs: Results) -> list[str]:
    if len(ours) < 50 or ours.keys() != theirs.keys():
        return [f"there are {len(ours)} formulas, and {len(theirs)} once recalculated"]
    return [
        f"{place} holds {stored}, and LibreOffice finds {theirs[place]}"
        for place, stored in ours.items()
        if not math.isclose(stored, theirs[place], rel_tol=1e-9, abs_tol=1e-6)
    ]


def main(hemoplan: str, folder: Path) -> list[str]:
    def write(name: str, language: str, kits: dict[str, float]) -> Path:
        case = json.loads(CASE.read_text())
        case["supplies"][2].update(kits)
        (folder / "case.json").write_text(json.dumps(case))
        plan = ["--donors", "single_bag=3400,triple_bag=2100", "--language", language]
        command = [hemoplan, "schedule", str(folder / "case.json"), *plan]
        subprocess.run([*command, "--out", str(folder / name)], check=True, capture_output=True)
        return folder / name

    faults = []
    limits: list[dict[str, float]] = [{}, {"limit": 6300}, {"limit": 6050}, {"in_stock": 9000}]
    for language, kits in zip(["en", "es", "fr", "pt"], limits, strict=True):
        workbook = write(f"{language}.xlsx", language, kits)
        faults += differences(formula_results(workbook), recalculated(workbook, str))
    # A price that is changed in the workbook must give what the same change in the case gives.
    dearer = formula_results(write("dearer.xlsx", "en", {"price": 2500}))
    edited = recalculated(folder / "en.xlsx", lambda it: it.replace("<v>1950</v>", "<v>2500</v>"))
    return faults + differences(dearer, edited)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        found = main(sys.argv[1], Path(scratch))
    print("\n".join(found) or "LibreOffice finds every stored result, and follows a changed price.")
    sys.exit(bool(found))
