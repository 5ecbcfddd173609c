"""What whole downloads hold beyond the plainest layout: more series, codes and other spellings."""

import json
from pathlib import Path

import numpy as np
import pytest

from floodmark.io.descriptors import descriptors_store
from floodmark.io.errors import InputError
from floodmark.io.records import read_daily, read_peaks

LAYOUTS = Path(__file__).parent / "cases" / "layouts"
CFS = 0.3048**3


def layout(name, encoding="utf-8-sig"):
    return (LAYOUTS / name).read_text(encoding)


def days(template, values=(1, 2, 3)):
    return "".join(template.format(d=d, v=v) + "\n" for d, v in enumerate(values, 1))


def said(result):
    return {notice.flag: notice for notice in result.attrs["notes"]}


API = "monitoring_location_id,parameter_code,statistic_id,time,value,unit_of_measure,qualifier\n"
KIWIS = "#station_no;7\n#parametertype_name;{}\n#ts_name;{}\n#ts_unitsymbol;{}\n#Timestamp;Value\n"
WATERML2 = (
    '<c xmlns="http://www.opengis.net/waterml/2.0" xmlns:x="http://www.w3.org/1999/xlink">'
    '<OM_Observation><observedProperty x:title="Water Course Discharge"/>'
    '<featureOfInterest x:href="http://example.org/stations/7"/><uom code="l/s"/>'
    + days(
        "<MeasurementTVP><time>2001-01-0{d}T00:00:00+10:00</time><value>{v}000</value></MeasurementTVP>"
    )
    + "</OM_Observation></c>"
)
FLOWS = {
    "API, several series": (
        API
        + days("USGS-07,60,1,2001-01-0{d},9,m^3/s,")
        + days("USGS-07,65,3,2001-01-0{d},9,ft,")
        + days("USGS-07,60,3,2001-01-0{d},{v},m^3/s,['ESTIMATED']")
        + days("USGS-08,60,3,2001-01-0{d},9,m^3/s,"),
        {"station": "07"},
    ),
    "ZRXP, several series": (
        "#SANR7|*|CNAMEW|*|CUNITcm|*|\n"
        + days("2001010{d}0000 9")
        + "\n## a remark\n#SANR7;*;CNAMEQ;*;CUNITm³/s;*;RINVAL-777.0;*;\n"
        + "#LAYOUT(timestamp,status,value,remark)|*|\n"
        + days('2001010{d}0000\t200\t{v}\t"a remark"', (1, 2, 3, -777)),
        {},
    ),
    "KiWIS, several series": (
        KIWIS.format("Q", "DailyMax", "cumec")
        + days("2001-01-0{d}T09:00:00.000Z;9")
        + KIWIS.format("Q", "DailyMean", "cumec")
        + days("2001-01-0{d}T09:00:00.000Z;{v}"),
        {},
    ),
    "KiWIS with commas": (
        '"#Unit Symbol","cumec"\n#Timestamp,Value,Quality Code\n' + days("2001-01-0{d},{v},10"),
        {},
    ),
    "KiWIS JSON": (
        json.dumps(
            [
                {"ts_unitsymbol": "m³/s", "columns": "Timestamp,Value"}
                | {"data": [[f"2001-01-0{d}T00:00:00.000Z", d] for d in (1, 2, 3)]}
            ]
        ),
        {},
    ),
    "WaterML 2.0": (WATERML2, {}),
    "WSC by day of year": (" ID,PARAM,YEAR,DD,Value,SYM\n" + days("A1,1,2001,{d},{v},"), {}),
    "WSC web service": (
        " ID,Date,Parameter/Paramètre,Value/Valeur\n"
        + days("A1,2001-01-0{d},46,9")
        + days("A1,2001-01-0{d},47,{v}"),
        {},
    ),
    "Hub'Eau JSON": (
        json.dumps(
            {
                "data": [
                    {"date_obs_elab": f"2001-01-0{d}", "resultat_obs_elab": v}
                    | {"grandeur_hydro_elab": kind}
                    for kind, d, v in [("QmM", 1, 9), *(("QmnJ", d, d * 1000) for d in (1, 2, 3))]
                ]
            }
        ),
        {},
    ),
    "IMGW, flows first": (days("150000010;A;B (1);2001;03;0{d};{v}.000;88;99.9;1"), {}),
    "IMGW, quoted lines": (
        days('"150000010,""A"",""B"",""2001"",""03"",""0{d}"",88,{v}.000,,""1"""'),
        {},
    ),
    "GKD, newer": (
        'Messstellen-Nr.:;7\n\n"Abfluss [m³/s]"\nDatum;Mittelwert;Maximum;Minimum;Prüfstatus\n'
        + days("2001-01-0{d};{v},000;9;0;Rohdaten"),
        {},
    ),
    "eHYD, brackets": (
        "HZB-Nummer: ;7\nExportzeitreihe: ;(1,Abfluss,I,Mit,T,1,F,Z,0,,,)\n"
        "Einheit: ;[m³/s]\nWerte:\n"
        + days("0{d}.01.2001 00:00:00 ;{v},000 ;", (1, 2, 3))
        + "04.01.2001 00:00:00 ;Lücke ;\n",
        {"column": "column 2"},
    ),
    "Berlin, three statistics": (
        'Datum;Tagesminimum;Tagesmittelwert;Tagesmaximum;"Stationsnummer: 7";"Gewässer: A";'
        '"Durchfluss in m³/s"\n' + days("0{d}.01.2001;0,1;{v},000;9"),
        {},
    ),
    "SMHI, long notes": (
        "Parameternamn;Enhet\nVattenföring;m³/s\n\n"
        "Datum (svensk sommartid);Vattenföring;Kvalitet;;\n"
        + days("2001-01-0{d};{v};Y;;;Tidsperiod = 1974")
        + ";;;;;Kvalitetskoderna\n",
        {},
    ),
}


@pytest.mark.parametrize(("text", "keys"), FLOWS.values(), ids=FLOWS)
def test_flows(spec, text, keys):
    read = read_daily(spec(text, **keys), "discharge").dropna()
    assert (list(read), str(read.index[0].date())) == ([1, 2, 3], "2001-01-01")
    assert all(notice.level == "note" for notice in read.attrs["notes"])


LEVELS = {
    "ehyd_daily.csv": {"Abfluss": "Wasserstand", "m³/s": "cm"},
    "gkd_daily.csv": {"Abfluss [m³/s]": "Wasserstand [cm]"},
    "berlin_daily.csv": {"Durchfluss in m³/s": "Wasserstand in cm"},
    "bafu_daily.csv": {"Abfluss": "Pegel", "l/s": "m ü.M."},
    "ana_vazoes.csv": {"Vazao": "Cota"},
    "wiski_zrxp.zrx": {"CNAMEQ": "CNAMEW", "CUNITl/s|*|": ""},
    "wsc_explorer.csv": {",1,": ",2,", "Flow": "Level"},
    "hubeau_daily.csv": {"QmnJ": "HIXnJ"},
    "hydroportail_mm3s.csv": {"mmÂ³/s": "mm"},
    "usgs_waterml.xml": {"00060": "00065", "ft3/s": "ft"},
}


@pytest.mark.parametrize("name", LEVELS)
def test_a_file_of_levels_is_never_read_as_flows(spec, name):
    text = layout(name, "latin-1")
    for old, new in LEVELS[name].items():
        assert old in text
        text = text.replace(old, new)
    for keys in ({}, {"units": "m3/s"}):
        with pytest.raises(InputError):
            read_daily(spec(text, **keys), "discharge", 100)


def test_api_peaks_with_stages_unknown_months_and_a_dam_failure(spec):
    rows = [
        (
            "00060",
            "900",
            "1889-01-01",
            1889,
            None,
            None,
            ["HISTORIC", "MONTHUNKNOWN", "GREATERTHAN"],
        ),
        ("00065", "31.2", "1950-11-02", 1951, 11, 2, ["NOTMAXGH"]),
        ("00060", "50", "1950-11-01", 1951, 11, None, ["DAYUNKNOWN", "ICE"]),
        ("00060", "800", "1952-03-04", 1952, 3, 4, ["DAMFAILURE", "HISTORIC"]),
        ("00060", "60", "1953-03-04", 1953, 3, 4, ["NEWWORD"]),
    ]
    names = ("parameter_code", "value", "time", "water_year", "month", "day", "qualifier")
    features = [
        {
            "properties": dict(zip(names, row, strict=True))
            | {"monitoring_location_id": "USGS-7", "year": int(row[2][:4])}
            | {"unit_of_measure": "ft^3/s" if row[0] == "00060" else "ft"}
        }
        for row in rows
    ]
    peaks = read_peaks(spec(json.dumps({"features": features, "links": [{"rel": "next"}]})))
    assert peaks[["water_year", "date", "status", "bound", "codes"]].to_numpy().tolist() == [
        [1889, "1889", "historic", "above", "7,Bm,8"],
        [1951, "1950-11", "systematic", "", "Bd,ICE"],
        [1952, "1952-03-04", "dam_failure", "", "3,7"],
        [1953, "1953-03-04", "systematic", "", "NEWWORD"],
    ]
    np.testing.assert_allclose(peaks["peak"], np.array([900, 50, 800, 60]) * CFS)
    assert "NEWWORD" in said(peaks)["unknown code"] and "file may be cut off" in said(peaks)


def test_canadian_peaks_are_by_calendar_year(spec):
    text = " ID,PARAM,Year,MM--DD,MAX,SYM,MM--DD,MIN,SYM\n"
    text += "A,1,1990,11--2,5,B,1--1,1,\nA,1,1991,,6,,,,\n"
    peaks = read_peaks(spec(text))
    assert (list(peaks["water_year"]), list(peaks["date"])) == (
        [1990, 1991],
        ["1990-11-02", "1991"],
    )
    assert said(peaks)["daily means"].level == "warning"


def test_known_codes_are_counted_and_an_unknown_one_is_a_warning(spec):
    read = read_daily(spec(layout("wsc_explorer.csv").replace("5.71,", "5.71,X")), "discharge")
    assert "ice (2)" in said(read)["quality codes"] and "'X' (1)" in said(read)["unknown code"]


def test_a_break_in_a_hydroportail_record_is_not_bridged(spec):
    text = layout("hydroportail_variable_step.csv").replace(
        '"6.00","16",20,10,0', '"6.00","16",20,10,4'
    )
    read = read_daily(spec(text), "discharge")
    assert [day.day for day in read.index[read.isna()]] == [14, 15]


RAIN = {
    "KNMI by the hour": "BRON: KNMI\nRH = Uursom (in 0.1 mm)\n\n# STN,YYYYMMDD,HH,DD,T,RH,P\n\n"
    + "".join(f"260,20010101,{h},200,31,{-1 if h < 23 else 12},10132\n" for h in range(1, 25)),
    "GHCN by station": "USC00000001,20010101,TMAX,50,,,7,\nUSC00000001,20010101,PRCP,24,,,7,0700\n"
    "USC00000001,20010101,SNOW,9,,,7,\n",
    "ANA": f"//EstacaoCodigo;NivelConsistencia;Data;Total;"
    f"{';'.join(f'Chuva{d:02}' for d in range(1, 32))};\n"
    f'7;1;01/2001;2,4;"2,4"{";" * 31}\n',
    "eHYD with runs": "HZB-Nummer: ;7\nHinweis: ;gleiche Werte zusammengefasst\n"
    "Einheit: ;mm\nWerte:\n"
    "01.01.2001 00:00:00;0\n01.01.2001 05:00:00;1,4\n01.01.2001 05:01:00;1\n"
    "01.01.2001 05:02:00;0\n02.01.2001 03:00:00;Lücke\n",
    "SMHI": "Parameternamn;Beskrivning;Enhet\nNederbördsmängd;summa 1 dygn, kl 06;millimeter\n\n"
    "Från Datum Tid (UTC);Till Datum Tid (UTC);Representativt dygn;Nederbördsmängd;Kvalitet;;Tid\n"
    "2001-01-01 06:00:01;2001-01-02 06:00:00;2001-01-01;2.4;G;;Text\n",
}


@pytest.mark.parametrize("text", RAIN.values(), ids=RAIN)
def test_rain(spec, text):
    read = read_daily(spec(text), "precipitation").dropna()
    assert (list(read), str(read.index[0].date())) == ([pytest.approx(2.4)], "2001-01-01")


def test_temperatures_in_tenths_and_fahrenheit():
    read = read_daily({"file": LAYOUTS / "gsod_daily.csv"}, "temperature")
    assert read.iloc[0] == pytest.approx((41.2 - 32) / 1.8)
    with pytest.raises(InputError, match="`where`"):
        read_daily({"file": LAYOUTS / "ghcn_daily.dly"}, "temperature")
    lows = read_daily(
        {"file": LAYOUTS / "ghcn_daily.dly", "where": {"element": "TMIN"}}, "temperature"
    )
    assert lows.min() == -3


def test_feh_descriptors_in_xml(spec):
    text = (
        '<?xml version="1.0" encoding="UTF-8"?>\n<FEHDescriptors xmlns="urn:feh">'
        '<GaugingStation name="Alder" nrfaId="99001"/><CatchmentDescriptors grid="GB" x="1" y="2">'
        '<CatchmentCentroid grid="GB" x="310000" y="306000"/><area>20.5</area><saar>1200</saar>'
        "<bfihost>0.4</bfihost><bfihost19>0.5</bfihost19><farl>-999999</farl><fpext>NaN</fpext>"
        "</CatchmentDescriptors></FEHDescriptors>"
    )
    store = descriptors_store(spec(text))
    names = ("area", "saar", "bfihost", "easting", "northing", "station", "farl")
    np.testing.assert_array_equal(
        [store[name] for name in names], [20.5, 1200, 0.4, 310000, 306000, 99001, np.nan]
    )
    with pytest.raises(InputError, match="cut off"):
        descriptors_store(spec(text[:-30]))


def test_minus_99_tenths_of_a_degree_is_a_temperature(spec):
    text = "STAID, SOUID, DATE, TG, Q_TG\n" + days("1,1,2001010{d},{v},0", (-99, 5, -9999))
    np.testing.assert_allclose(read_daily(spec(text), "temperature"), [-9.9, 0.5, np.nan])
