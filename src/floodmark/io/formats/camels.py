"""Large-sample data sets, whose files leave the units to their documentation."""

from floodmark.io.parse.delimited import read_delimited
from floodmark.io.parse.format import Format
from floodmark.io.parse.table import Table
from floodmark.io.parse.text import FilePath


def _name_streamflow(table: Table) -> None:
    if len(table.columns) == 6:
        table.columns = ["gauge_id", "year", "month", "day", "discharge", "flag"]


def _read_forcing(text: str, path: FilePath) -> Table:
    return read_delimited(text, path, separator=" ")  # it mixes blanks and tabs


FORMATS = (
    Format(
        "CAMELS-US streamflow",
        signature=r"\A(\s*+#.*\n)*+\s*+\d{8}(\W+\d{4})(\W+\d\d?){2}\W+\d+\.\d+\W+[AMP](:\S+)?\W*$",
        finish=_name_streamflow,
        columns={"discharge": "discharge (ft3/s)"},
        decimal=".",
    ),
    Format("CAMELS-US forcing", signature=r"\A(.*\n){0,4}Year Mnth Day Hr", read=_read_forcing),
    Format(
        "Caravan",
        has=("streamflow", "total_precipitation_sum"),
        columns={
            "streamflow": "discharge (mm/day)",
            "total_precipitation_sum": "precipitation (mm/day)",
            "temperature_2m_mean": "mean temperature (degC)",
            "temperature_2m_min": "minimum temperature (degC)",
            "temperature_2m_max": "maximum temperature (degC)",
        },
    ),
    Format(
        "CAMELS-DE",
        has=("discharge_vol_obs", "discharge_spec_obs"),
        columns={
            "discharge_vol_obs": "discharge (m3/s)",
            "discharge_spec_obs": "discharge (mm/day)",
            "precipitation_mean": "precipitation (mm/day)",
            "precipitation_median": "precipitation (mm/day)",
            "temperature_mean": "mean temperature (degC)",
            "temperature_min": "minimum temperature (degC)",
            "temperature_max": "maximum temperature (degC)",
        },
    ),
    Format(
        "CAMELS-GB",
        has=("discharge_vol", "discharge_spec"),
        columns={
            "discharge_vol": "discharge (m3/s)",
            "discharge_spec": "discharge (mm/day)",
            "precipitation": "precipitation (mm/day)",
            "temperature": "temperature (degC)",
        },
    ),
)
