"""Writes the workbooks in this folder, so that the tests read what openpyxl and LibreOffice really save."""
import datetime
import pathlib
import shutil
import subprocess
import tempfile

import openpyxl
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font
from openpyxl.utils.datetime import CALENDAR_MAC_1904

HERE = pathlib.Path(__file__).parent


def book():
    result = openpyxl.Workbook()
    jobs = result.active
    jobs.title = "JOBS"
    jobs.append(["Jobs in March"])
    jobs.merge_cells("A1:G1")
    jobs.append([])
    jobs.append(["Team", "Code", "Date", "Start", "Cost (€)", "Chance", "Done?"])
    jobs.append(["Roof", 7, datetime.date(2027, 3, 1), datetime.time(9, 30), 1200.1, 0.07, True])
    jobs.append([None, 12, datetime.date(2028, 2, 29), datetime.time(23, 59), 0.1 + 0.2, 0.29, False])
    jobs.append(["Door", 130, datetime.date(1999, 12, 31), datetime.timedelta(hours=30), -5, 1, False])
    jobs.append(["Total", None, None, None, 1195.4])
    jobs.merge_cells("A4:A5")
    jobs.row_dimensions[6].hidden = True
    for row in range(4, 7):
        for column, shown in [("B", "000"), ("E", '#,##0.00 "€"'), ("F", "0%")]:
            jobs[f"{column}{row}"].number_format = shown

    away = result.create_sheet("Away")
    away.append(["Name", *[datetime.date(2027, 3, day) for day in (1, 2, 3)]])
    away.append([CellRichText("Zo", TextBlock(InlineFont(b=True), "ë")), "x"])
    away.append(["=1+1", None, "x"])
    away["A3"].data_type = "s"
    away.merge_cells("C3:D3")
    for cell in away[1]:
        cell.font = Font(bold=True)

    sums = result.create_sheet("Sums")
    for row in [["Name", "Sum"], ['="a"&"b"', "=6*7"]]:
        sums.append(row)
    result.create_sheet("Notes").append(["=1/0"])
    return result


def resave(source, target):
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["soffice", "--headless", "--convert-to", "xlsx", "--outdir", folder, source], check=True)
        shutil.move(pathlib.Path(folder) / source.name, target)


book().save(HERE / "openpyxl.xlsx")
other = book()
other.epoch = CALENDAR_MAC_1904
other.save(HERE / "openpyxl-1904.xlsx")
other = book()
other.iso_dates = True
other.save(HERE / "openpyxl-iso.xlsx")
resave(HERE / "openpyxl.xlsx", HERE / "libreoffice.xlsx")
resave(HERE / "openpyxl-1904.xlsx", HERE / "libreoffice-1904.xlsx")
