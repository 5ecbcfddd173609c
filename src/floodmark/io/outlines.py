"""Outlines of basins, countries or states, from shapefiles and GeoJSON."""

import io
import json
import struct
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pyproj
import shapefile
import shapely
import xarray as xr
from shapely.geometry import shape

from floodmark.io.errors import InputError
from floodmark.io.parse.text import FilePath, read_bytes, read_text

_AREAS = ("Polygon", "MultiPolygon")
_DAMAGED = (ValueError, LookupError, TypeError, AttributeError, shapely.errors.ShapelyError)


def read_outlines(path: FilePath) -> list[shapely.Geometry]:
    """The areas in a `.shp` or GeoJSON file, perhaps gzipped, in degrees east and north.

    A shapefile's projection is taken from the `.prj` beside it. Rings that cross are mended.
    """
    plain = Path(str(path).removesuffix(".gz"))
    is_shapefile = plain.suffix.lower() == ".shp"
    found = _shapefile(path) if is_shapefile else _geojson(path)
    areas = [area for area in found if area.geom_type in _AREAS and not area.is_empty]
    if not areas:
        raise InputError("holds no polygon; an outline cannot be made of points or lines", path)
    if is_shapefile:
        areas = _unproject(areas, plain)
    if not (np.abs(shapely.get_coordinates(areas)) <= (360, 90.001)).all():
        raise InputError(
            "its coordinates are not degrees; give a shapefile with its .prj, or GeoJSON in WGS 84",
            path,
        )
    return list(shapely.make_valid(areas, method="structure", keep_collapsed=False))


def outline_store(areas: Sequence[shapely.Geometry]) -> xr.Dataset:
    """A store whose `outline` holds each area as well-known text; `shapely.from_wkt` reads it."""
    text = np.array([area.wkt for area in areas], dtype=object if len(areas) else str)
    return xr.Dataset({"outline": ("area", text, {"long_name": "well-known text, WGS 84"})})


def _shapefile(path: FilePath) -> list[shapely.Geometry]:
    content = io.BytesIO(read_bytes(path))
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("error", shapefile.PossiblyCorruptFileHeader)
            shapes: Any = shapefile.Reader(shp=content).shapes()
        return [shape(each) for each in shapes if each.shapeType != shapefile.NULL]
    except (*_DAMAGED, shapefile.ShapefileException, struct.error, Warning) as error:
        raise InputError("not a readable shapefile; it may be cut off", path) from error


def _geojson(path: FilePath) -> list[shapely.Geometry]:
    text = read_text(path)
    try:
        content = json.loads(text)
        geometries = [each.get("geometry", each) for each in content.get("features", [content])]
        return [shape(each) for each in geometries if each]
    except _DAMAGED as error:
        line = getattr(error, "lineno", None)
        raise InputError("neither a .shp file nor readable GeoJSON", path, line) from error


def _unproject(areas: list[shapely.Geometry], shp: Path) -> list[shapely.Geometry]:
    beside = (shp.with_suffix(suffix) for suffix in (".prj", ".PRJ", ".prj.gz"))
    prj = next((file for file in beside if file.is_file()), None)
    if prj is None:
        return areas
    try:
        to_degrees = pyproj.Transformer.from_crs(read_text(prj), "EPSG:4326", always_xy=True)
    except pyproj.exceptions.ProjError as error:
        raise InputError("not a projection that can be read", prj) from error
    return list(shapely.transform(areas, to_degrees.transform, interleaved=False))
