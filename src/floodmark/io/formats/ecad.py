"""Station files of the European Climate Assessment & Dataset (ECA&D)."""

from floodmark.io.parse.format import Format, Quality

FORMATS = (
    Format(
        "ECA&D",
        signature=r"^[^\w\n]*(STAID\W+)?SOUID\W+DATE\b",
        has=("SOUID", "DATE"),
        start=r'^(?=[ "#]*(STAID\W+)?SOUID\W+DATE\b)',
        date=("DATE",),
        station=("STAID",),
        columns={
            "RR": "precipitation (0.1 mm)",
            "TG": "mean temperature (0.1 degC)",
            "TX": "maximum temperature (0.1 degC)",
            "TN": "minimum temperature (0.1 degC)",
        },
        quality=(Quality("Q_{}", good="0", noted={"1": "suspect"}, doubted={"9": "missing"}),),
        missing=(-9999,),
    ),
)
