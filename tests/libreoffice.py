"""Recalculating workbooks with LibreOffice. With STEADYRANK_REQUIRE_LIBREOFFICE set, its absence is a failure."""

import io
import os
import re
import shutil
import subprocess
import zipfile

import pytest

MODEL = "xl/worksheets/sheet2.xml"


def _rewritten(content, part, change):
    """The workbook with the XML of one part changed. Saving with openpyxl would drop the 17th digit of each number."""
    output = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(output, "w") as target:
        for name in source.namelist():
            target.writestr(name, change(source.read(name).decode()) if name == part else source.read(name))
    return output.getvalue()


def model_alone(content):
    """The workbook with no other sheet than Model, which is much quicker to open."""
    others = r'<sheet name="(?!Model")[^>]*>|<definedName name="_xlnm.*?</definedName>'
    return _rewritten(content, "xl/workbook.xml", lambda text: re.sub(others, "", text))


def edited(content, numbers):
    """The workbook without the stored value of any formula, and with other numbers at some addresses of Model."""

    def change(text):
        text = re.sub(r"</f><v>[^<]*</v>", "</f>", text)
        for address, number in numbers.items():
            value = "" if number is None else f"<v>{float(number)!r}</v>"
            text, count = re.subn(rf'(<c r="{address}" s="\d+")(/>|><v>[^<]*</v></c>)', rf"\1>{value}</c>", text)
            assert count == 1, f"{address} holds no typed number"
        assert "</f><v" not in text
        return text

    return _rewritten(content, MODEL, change)


def recalculated(contents, folder):
    """Each workbook as LibreOffice saves it, by the same keys. One call converts them all."""
    program = shutil.which("soffice")
    if not program:
        (pytest.fail if os.environ.get("STEADYRANK_REQUIRE_LIBREOFFICE") else pytest.skip)("soffice is not on PATH")
    paths = {key: folder / f"{number}.xlsx" for number, key in enumerate(contents)}
    for key, path in paths.items():
        path.write_bytes(contents[key])
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [program, profile, "--headless", "--convert-to", "xlsx", "--outdir", folder / "saved", *paths.values()]
    subprocess.run(command, check=True, capture_output=True, timeout=600)
    return {key: (folder / "saved" / path.name).read_bytes() for key, path in paths.items()}
