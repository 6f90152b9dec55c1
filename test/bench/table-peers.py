#!/usr/bin/env python3
"""Answers `regions` and `tables` as the command line does, but with another tool, so that one scorer can measure both.

usage: table-peers.py pdfplumber|camelot-lattice|camelot-stream|camelot-hybrid  regions TEMPLATE PDF | tables PDF
The tools come from PyPI: pip install pdfplumber camelot-py
"""
import json
import sys
import warnings

warnings.simplefilter("ignore")
# A tool looks for rules inside the rectangle, and the given ones enclose only the text.
MARGIN = 10


def pdfplumber_tables(pdf, region):
    import pdfplumber

    with pdfplumber.open(pdf) as document:
        if not region:
            return [table for page in document.pages for table in page.extract_tables()]
        page = document.pages[int(region["pages"]) - 1]
        top = page.height - region["y"] - region["height"]
        box = (region["x"], top, region["x"] + region["width"], top + region["height"])
        inside = [table for table in page.find_tables() if table.bbox[0] < box[2] and table.bbox[2] > box[0] and table.bbox[1] < box[3] and table.bbox[3] > box[1]]
        by_text = {"vertical_strategy": "text", "horizontal_strategy": "text"}
        return [table.extract() for table in inside] or page.crop(box, strict=False).extract_tables(by_text)


def camelot_tables(pdf, region, flavor):
    import camelot

    options = {"pages": "all"}
    if region:
        margin = MARGIN if flavor == "lattice" else 1
        x, y, right, top = region["x"], region["y"], region["x"] + region["width"], region["y"] + region["height"]
        options = {"pages": region["pages"], "table_areas": [f"{x - margin},{top + margin},{right + margin},{y - margin}"]}
    return [table.data for table in camelot.read_pdf(pdf, flavor=flavor, **options)]


def tables_of(tool, pdf, region=None):
    try:
        found = pdfplumber_tables(pdf, region) if tool == "pdfplumber" else camelot_tables(pdf, region, tool.split("-")[1])
    except Exception as error:
        print(f"{pdf}: {error}", file=sys.stderr)
        found = []
    return [[[cell or "" for cell in row] for row in rows] for rows in found]


tool, command, *arguments = sys.argv[1:]
if command == "tables":
    print(json.dumps([{"rows": rows} for rows in tables_of(tool, arguments[0])]))
else:
    with open(arguments[0], encoding="utf-8") as template:
        regions = json.load(template)["regions"]
    print(json.dumps([{"tables": {"table": rows}} for region in regions for rows in tables_of(tool, arguments[1], region)]))
