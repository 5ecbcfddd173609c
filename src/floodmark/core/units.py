"""Unit conversions that several methods share."""

#: The runoff depth, in mm a day, of 1 m³/s on 1 km².
MM_PER_DAY = 86.4
