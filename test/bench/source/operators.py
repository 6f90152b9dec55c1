"""Prints each page's operators as pikepdf parses them, with those of forms after their Do. usage: FILE PASSWORD"""
import json
import sys
from decimal import Decimal

import pikepdf


def plain(value):
    if isinstance(value, (bool, int)) or value is None:
        return value
    if isinstance(value, Decimal):
        return float(value)
    if isinstance(value, pikepdf.Array):
        return [plain(item) for item in value]
    if isinstance(value, pikepdf.Dictionary):
        return {key: plain(item) for key, item in value.items()}
    return json.loads(value.to_json(schema_version=2))


def operators(stream, resources, callers):
    for instruction in pikepdf.parse_content_stream(stream):
        name = str(instruction.operator)
        if name == "INLINE IMAGE":
            yield ["BI", None, len(callers)]
            continue
        yield [name, [plain(operand) for operand in instruction.operands], len(callers)]
        form = resources.get("/XObject", {}).get(instruction.operands[0]) if name == "Do" else None
        if form is not None and form.get("/Subtype") == "/Form" and form.objgen not in callers:
            yield from operators(form, form.get("/Resources", resources), [*callers, form.objgen])


with pikepdf.open(sys.argv[1], password=sys.argv[2]) as pdf:
    json.dump([list(operators(page, page.obj.get("/Resources", {}), [])) for page in pdf.pages], sys.stdout)
