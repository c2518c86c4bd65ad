"""Data frames and sequences give what the same data gives as a file."""

import io
from datetime import datetime, time, timedelta
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import kendall

TARGET = {"service_level": 0.8, "within": 20}
POOL = {"service_time": 8, "servers": 30}
LOG = "examples/bursty-log.csv"


@pytest.fixture
def log():
    return pd.read_csv(LOG, parse_dates=["timestamp"])


def day(zone=None, start="2025-03-14 09:00"):
    volumes = [100, 90, 130, 115, 140, 160]
    return pd.DataFrame({"calls": volumes, "aht": pd.Timedelta("3min")}, pd.date_range(start, periods=6, freq="30min", tz=zone))


def needed(volumes):
    return [kendall.staff(arrival_rate=f"{volume}/30min", service_time=180, **TARGET).servers for volume in volumes]


def wait(sized):
    return sized.models[sized.recommended].mean_wait


def since_start(stamps):
    return stamps - stamps.iloc[0]


TIMES = {
    "frame": lambda stamps: stamps.to_frame(),
    "series": lambda stamps: stamps,
    "index": lambda stamps: pd.DatetimeIndex(stamps.to_numpy()),
    "frame with an index": lambda stamps: pd.DataFrame({"path": "/"}, pd.DatetimeIndex(stamps.to_numpy())),
    "index that repeats a column": lambda stamps: stamps.to_frame().set_index("timestamp", drop=False),
    "array": lambda stamps: stamps.to_numpy(),
    "datetimes": lambda stamps: [stamp.to_pydatetime() for stamp in stamps],
    "generator": lambda stamps: (stamp for stamp in stamps),
    "strings": lambda stamps: [stamp.isoformat() for stamp in stamps],
    "categories": lambda stamps: stamps.astype("category"),
    "zone": lambda stamps: stamps.dt.tz_localize("America/St_Johns"),
    "utc": lambda stamps: stamps.dt.tz_localize("UTC"),
    "timedeltas": lambda stamps: list(since_start(stamps)),
    "timedelta array": lambda stamps: since_start(stamps).to_numpy(),
    "timedelta index": lambda stamps: pd.DataFrame({"path": "/"}, pd.TimedeltaIndex(since_start(stamps).to_numpy())),
    "timedeltas under another unit's name": lambda stamps: since_start(stamps).rename("time_ms"),
    "timedelta column": lambda stamps: pd.DataFrame({"time": since_start(stamps), "path": "/"}),
    "seconds": lambda stamps: since_start(stamps).dt.total_seconds().tolist(),
    "named milliseconds": lambda stamps: (since_start(stamps).dt.total_seconds() * 1000).rename("time_ms"),
    "epoch microseconds": lambda stamps: stamps.to_numpy().astype("M8[us]").astype("int64"),
    "another library's frame": lambda stamps: type("Frame", (), {"to_pandas": lambda _: stamps.to_frame()})(),
    "dict": lambda stamps: {"when": list(stamps)},
    "two frames": lambda stamps: [stamps[:2000].to_frame(), stamps[2000:].to_frame()],
}


@pytest.mark.parametrize("form", TIMES)
def test_times_have_many_forms(form, log):
    result = kendall.size(TIMES[form](log["timestamp"]), **POOL)
    assert wait(result) == pytest.approx(wait(kendall.size(LOG, **POOL)), rel=1e-9)
    assert ("assumed-unit" in [notice.code for notice in result.notices]) == (form == "seconds")


def test_files_have_many_forms(log):
    log[:2000].to_csv("a.csv", index=False)
    log[2000:].to_csv("b.csv", index=False)
    content = Path(LOG).read_bytes()
    forms = [
        Path(LOG),
        ["a.csv", "b.csv"],
        Path().glob("?.csv"),
        ("a.csv", log[2000:]),
        content,
        io.BytesIO(content),
        io.StringIO(content.decode()),
    ]
    assert {wait(kendall.size(form, **POOL)) for form in forms} == {wait(kendall.size(LOG, **POOL))}


def test_a_trace_may_be_a_sequence(log):
    assert kendall.solve(trace=log["timestamp"], **POOL).mean_wait == kendall.solve(trace=LOG, **POOL).mean_wait


def test_plain_numbers_take_the_unit_that_is_given():
    assert kendall.inspect([0, 1, 3.5], time_unit="min").span == 210
    with pytest.raises(kendall.Refusal, match="`time_unit`"):
        kendall.inspect([timedelta(0), timedelta(seconds=90)], time_unit="min")
    with pytest.raises(kendall.Refusal, match="`time_unit`"):
        kendall.size(pd.DataFrame({"time": [0, 1, 3.5], "path": "/"}), **POOL)


def test_a_decimal_point_is_in_no_doubt():
    assert kendall.inspect([1.234, 2.345, 3.456]).span == 2.222
    volumes = pd.Series([1.234, 2.345], index=[7, 3])
    assert kendall.plan(volumes, interval="30min", service_time=180, **TARGET).to_pandas()["volume"].equals(volumes)


def test_conditions_see_timedeltas_and_truth_values():
    calls = pd.read_csv("examples/calls.csv")
    frame = calls[["arrived"]].assign(wait=pd.to_timedelta(calls["wait_s"], unit="s"), left=calls["outcome"] == "abandoned")
    result = kendall.inspect(frame, where="wait>1min", abandoned="left=True")
    assert (result.arrival_count, result.abandoned_count) == ((calls["wait_s"] > 60).sum(), frame["left"][calls["wait_s"] > 60].sum())


def test_a_timedelta_column_has_its_own_unit_whatever_its_name_says(log):
    expected = kendall.size(LOG, duration_column="duration_ms", servers=30)
    log["duration_ms"] = pd.to_timedelta(log["duration_ms"], unit="ms")
    assert wait(kendall.size(log, duration_column="duration_ms", servers=30)) == pytest.approx(wait(expected), rel=1e-12)
    assert wait(kendall.size(log, duration_column="duration_ms", duration_unit="h", servers=30)) == pytest.approx(wait(expected))


@pytest.mark.parametrize("start", ["2025-03-30 01:00", "2025-10-26 01:30"])
def test_summer_time_keeps_true_gaps(start):
    frame = day("Europe/Berlin", start)
    assert kendall.inspect(frame.index, as_="log").span == 5 * 1800
    rows = kendall.plan(frame, **TARGET).to_pandas()
    assert rows.index.equals(frame.index)
    assert rows["servers"].tolist() == needed(frame["calls"])


FORECASTS = {
    "index": lambda frame: frame,
    "shuffled": lambda frame: frame.iloc[[3, 0, 5, 1, 4, 2]],
    "shuffled column": lambda frame: frame.iloc[[3, 0, 5, 1, 4, 2]].reset_index(),
    "index named time": lambda frame: frame.rename_axis("time"),
    "periods": lambda frame: frame.to_period(),
    "times of day": lambda frame: frame.set_axis(frame.index.time),
    "labels": lambda frame: frame.set_axis(frame.index.strftime("%H:%M")),
    "timedeltas": lambda frame: frame.set_axis(frame.index - frame.index.normalize()),
    "nullable": lambda frame: frame.convert_dtypes(),
    "float32": lambda frame: frame.astype({"calls": "float32"}),
    "two levels": lambda frame: frame.assign(queue='Sales, "north"').set_index("queue", append=True),
    "odd cells": lambda frame: frame.assign(remark=[{"a": 1}, None, "two\nlines", " é ", [1], "=1+1"]),
}


@pytest.mark.parametrize("form", FORECASTS)
def test_the_rows_of_a_plan_line_up_with_the_frame(form):
    frame = FORECASTS[form](day())
    result = kendall.plan(frame, **TARGET)
    assert result.model.interval == 1800
    assert frame.assign(servers=result.to_pandas()["servers"])["servers"].tolist() == needed(frame["calls"])
    assert len(result.to_pandas().reset_index()) == 6


def test_rows_that_are_left_out_or_added_up():
    frame = day()
    assert kendall.plan(frame, **TARGET, where="calls>110").to_pandas().index.equals(frame.index[[2, 3, 4, 5]])
    hours = kendall.plan(frame, **TARGET, interval=timedelta(hours=1)).to_pandas()
    assert hours["volume"].tolist() == [190, 245, 300]
    assert hours["time"].tolist() == list(frame.index[::2])


def test_a_forecast_may_be_a_series_a_list_or_a_profile():
    volumes = day()["calls"].rename(None)
    for forecast in (volumes, volumes.tolist(), volumes.to_numpy()):
        assert [row.servers for row in kendall.plan(forecast, interval="30min", service_time=180, **TARGET).rows] == needed(volumes)
    profile = kendall.profile(LOG, interval="10min", duration_column="duration_ms", output="forecast.csv")
    expected = kendall.plan("forecast.csv", **TARGET).totals
    assert kendall.plan(profile, **TARGET).totals == expected


def test_a_missing_volume_is_a_warning():
    frame = day()
    frame.loc[frame.index[2], "calls"] = np.nan
    with pytest.warns(kendall.KendallWarning) as caught:
        assert kendall.plan(frame, **TARGET).totals.volume == 605
    assert caught[0].message.notice.code == "blank"
    for timeless in (frame["calls"].tolist(), frame.dropna().reindex(frame.index).reset_index(drop=True)):
        with pytest.raises(kendall.Refusal, match="line 4"):
            kendall.plan(timeless, interval="30min", service_time=180, **TARGET)


@pytest.mark.parametrize("form", ["series", "frame", "zone", "array", "seconds", "timedelta array"])
def test_a_missing_time_is_never_dropped_in_silence(form, log):
    times = TIMES[form](log["timestamp"].mask(log.index == 7))
    with pytest.raises(kendall.Refusal, match="line 9"):
        kendall.size(times, **POOL)
    assert kendall.size(times, **POOL, skip_bad_rows=True).arrival_count == len(log) - 1


def test_a_roster_may_be_a_frame_or_a_series(log):
    expected = wait(kendall.size(LOG, service_time=8, roster="examples/bursty-roster.csv"))
    frame = pd.read_csv("examples/bursty-roster.csv")
    dated = pd.Series(frame["servers"].to_numpy(), pd.to_datetime("2025-03-14 " + frame["from"]).to_numpy())
    for roster in (frame, dated, dated.set_axis(dated.index.time)):
        assert wait(kendall.size(log, service_time=8, roster=roster)) == expected

    in_utc = log.assign(timestamp=log["timestamp"].dt.tz_localize("UTC"))
    assert wait(kendall.size(in_utc, service_time=8, roster=dated.tz_localize("UTC").tz_convert("Asia/Kolkata"))) == expected
    with pytest.raises(kendall.Refusal, match=r"`roster`.*timedeltas"):
        kendall.size(log, service_time=8, roster=dated.set_axis(dated.index - dated.index.normalize()))


def test_shifts_may_be_a_frame_or_dicts():
    kinds = [
        {"name": "full", "length": timedelta(hours=8.5), "break": timedelta(minutes=30), "break_from": "3h", "break_to": "5h", "cost": 160},
        {"name": "short", "length": timedelta(hours=4), "earliest": time(7), "cost": 90},
    ]
    Path("kinds.csv").write_text("name,length,break,break from,break to,earliest,cost\nfull,8.5h,30min,3h,5h,,160\nshort,4h,,,,07:00,90\n")
    expected = kendall.schedule("examples/forecast.csv", shifts="kinds.csv", **TARGET).shifts
    for shifts in (kinds, pd.DataFrame(kinds), pd.DataFrame(kinds).set_index("name")):
        assert kendall.schedule("examples/forecast.csv", shifts=shifts, **TARGET).shifts == expected
    assert set(kendall.schedule("examples/forecast.csv", shift=timedelta(hours=4), **TARGET).to_pandas()["name"]) == {"4h"}


@pytest.mark.parametrize(
    "table",
    [[], pd.DataFrame(), 5, np.zeros((3, 2)), pd.DataFrame(np.ones((3, 2))), [(datetime(2025, 1, 1), 3)], {"a": [1], "b": []}, [object()]],
    ids=range(8),
)
def test_what_is_no_table_is_refused(table):
    with pytest.raises(kendall.Refusal, match="`file`"):
        kendall.size(table, **POOL)
