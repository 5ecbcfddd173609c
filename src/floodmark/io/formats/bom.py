"""Hydrologic Reference Stations of Australia's Bureau of Meteorology (BoM)."""

from floodmark.io.parse.format import Format, Quality

FORMATS = (
    Format(
        "BoM Hydrologic Reference Station",
        has=("Bureau QCode",),
        facts={"station": r"^#.*\((\w*\d{5,}\w*)\)", "area_km2": r"Catchment area:\W*([\d.]+)"},
        columns={"Flow (ML)": "daily mean discharge (ML/day)", "Flow": "discharge"},
        quality=(
            Quality(
                "Bureau QCode",
                good="A|B",
                noted={
                    "C": "estimated",
                    "D|E|F": "of poor or unknown quality",
                    "G": "filled in by a model",
                },
            ),
        ),
        decimal=".",
    ),
)
