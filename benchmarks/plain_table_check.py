"""The yardstick for a table of logarithms: parse the cells, compare them, write the same JSON."""

import json
import math
import sys
from pathlib import Path


def record(name, text, computed):
    number = float(text)
    read, verdict, reason = None, "given", "An input."
    if computed is not None:
        places = len(text.partition(".")[2])
        read = f"{computed:.{places}f}"
        if abs(number - computed) <= 0.5 * 10.0**-places:
            verdict, reason = "agrees", "Agrees with the recomputation."
        else:
            verdict, reason = "discrepancy", f"Should be {read}."
    return {
        "id": name,
        "printed": text,
        "number": number,
        "computed": computed,
        "stepwise": computed,
        "verdict": verdict,
        "read": read,
        "roots": [],
        "suspects": [],
        "reason": reason,
    }


def main(path):
    rows = [line.split("|") for line in path.read_text().splitlines() if " | " in line]
    values = []
    for row, (number, logarithm) in enumerate(rows, 1):
        values.append(record(f"t.n[{row}]", number.strip(), None))
        values.append(record(f"t.lg[{row}]", logarithm.strip(), math.log10(float(number))))
    print(json.dumps({"format": 1, "cases": [{"id": path.stem, "values": values}]}))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
