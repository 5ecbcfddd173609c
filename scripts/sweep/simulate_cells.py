"""Simulate a batch of cells: simulate_cells.py SETTINGS OUTPUT.

A plain command, since Snakemake's script preamble would cost more than a cell.
"""

import json
import sys

import numpy as np

from floodmark.clustering.kernel import simulate_cell
from floodmark.clustering.model import Model
from floodmark.io.cells import write_cells

text, output = sys.argv[1:]
settings = json.loads(text)
cells = [
    simulate_cell(Model(beta, amplitude), settings["realisations"], settings["seed"])
    for beta, amplitude in settings["cells"]
]
write_cells(np.stack(cells), text, output)
print(f"wrote {len(cells)} cells of {settings['realisations']} realisations to {output}")
