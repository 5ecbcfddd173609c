"""France's HydroPortail exports and Hub'Eau's hydrometry service."""

from floodmark.io.parse import units
from floodmark.io.parse.column_units import column_unit
from floodmark.io.parse.format import Format, Quality
from floodmark.io.parse.table import Table

_GOOD, _NOTED = "16|20", {"12": "doubtful", "30": "estimated"}


def _describe(table: Table) -> None:
    """Readings are joined by lines, except beside one marked as a break. A length is a stage."""
    table.interpolation = "linear"
    if units.kind(column_unit(table, table.position("Valeur")) or "") == "depth":
        table.facts["parameter"] = "stage"
    if table.has("Continuité"):
        table.add("break", [code.strip("0.") for code in table.text("Continuité")])
        table.roles["break"] = "break"


FORMATS = (
    Format(
        "HydroPortail",
        has=("Date", "Valeur", "Statut", "Qualification"),
        finish=_describe,
        date=("Date",),
        value=("Valeur",),
        quality=(Quality("Qualification", _GOOD, _NOTED),),
        decimal=".",
    ),
    Format(
        "Hub'Eau",
        has=("date_obs_elab", "resultat_obs_elab"),
        date=("date_obs_elab",),
        station=("code_station", "code_site"),
        value=("resultat_obs_elab",),
        parameter=("grandeur_hydro_elab",),
        legend={
            "QmnJ": "daily mean discharge (l/s)",
            "QmJ": "daily mean discharge (l/s)",
            "QmM": "monthly mean discharge (l/s)",
            "QIXnJ": "daily maximum discharge (l/s)",
            "QIXM": "monthly maximum discharge (l/s)",
            "QINnJ": "daily minimum discharge (l/s)",
            "QINM": "monthly minimum discharge (l/s)",
            "HIXnJ": "daily maximum stage (mm)",
            "HIXM": "monthly maximum stage (mm)",
        },
        quality=(Quality("code_qualification", _GOOD, _NOTED),),
        decimal=".",
    ),
    Format(
        "Hub'Eau real time",
        has=("date_obs", "resultat_obs"),
        date=("date_obs",),
        station=("code_station", "code_site"),
        value=("resultat_obs",),
        parameter=("grandeur_hydro",),
        legend={"Q": "discharge (l/s)", "H": "stage (mm)"},
        quality=(Quality("code_qualification_obs", _GOOD, _NOTED),),
        decimal=".",
    ),
)
