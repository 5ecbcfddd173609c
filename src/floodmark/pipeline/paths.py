"""Where the workflow's own files are."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]

# A wheel carries the Snakefile and its folders inside the package; a checkout has them at its top.
ROOT = PACKAGE / "workflow" if (PACKAGE / "workflow").is_dir() else PACKAGE.parents[1]

REGISTRY = ROOT / "resources" / "registry.tsv"
PUBLISHED = ROOT / "resources" / "published"

PAPERS = ("witt", "aguilar", "fischer", "longfield", "miniussi")
