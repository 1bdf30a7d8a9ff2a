"""Prints what openpyxl reads in a workbook's first sheet, as JSON."""
import json
import re
import sys

from openpyxl import load_workbook


def unescape(text):
    """openpyxl leaves control characters, and in inline text the guarded underscore, as the file writes them."""
    return re.sub(r"_x(00[01][0-9A-F]|005F)_", lambda match: chr(int(match[1], 16)), text)


def value_of(cell):
    if cell.value is None:
        return None
    if cell.data_type == "f":
        return {"formula": cell.value}
    if cell.is_date:
        return {"date": cell.value.isoformat()}
    return unescape(cell.value) if cell.data_type == "s" else cell.value


sheet = load_workbook(sys.argv[1]).worksheets[0]
rows = list(sheet.iter_rows())
dimensions = [sheet.row_dimensions[number + 1] for number in range(len(rows))]
json.dump(
    {
        "name": sheet.title,
        "values": [[value_of(cell) for cell in row] for row in rows],
        "bold": [row[0].font.b for row in rows],
        "levels": [row.outlineLevel for row in dimensions],
        "hidden": [row.hidden for row in dimensions],
        "firstWidth": sheet.column_dimensions["A"].width,
        "frozenAt": sheet.freeze_panes,
        "filters": sheet.auto_filter.ref,
        "merges": sorted(str(cells) for cells in sheet.merged_cells.ranges),
    },
    sys.stdout,
)
