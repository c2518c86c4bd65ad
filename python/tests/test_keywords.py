"""Python's values mean what the same words mean on the command line."""

import inspect
import json
import math
import re
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import kendall

QUEUE = {"servers": 14, "arrival_rate": "100/30min", "service_time": 180}
TARGET = {"service_level": 0.8, "within": 20}
FUNCTIONS = [value for value in vars(kendall).values() if inspect.isfunction(value) and value.__name__ in kendall.__all__]


def test_erlang_c_is_right():
    queued = 10**14 / math.factorial(14) * 14 / 4
    expected = queued / (sum(10**n / math.factorial(n) for n in range(14)) + queued)
    assert kendall.solve(**QUEUE).wait_probability == pytest.approx(expected, rel=1e-13)


@pytest.mark.parametrize("function", FUNCTIONS, ids=lambda function: function.__name__)
@pytest.mark.filterwarnings("ignore::kendall.KendallWarning")
def test_a_function_has_the_options_of_its_command_and_its_example_gives_the_same_answer(function, tool, tool_json):
    help_text = tool(f"{function.__name__} --help")
    options = {name.replace("-", "_") for name in re.findall(r"^  --([a-z-]+)", help_text, re.MULTILINE)}
    keywords = {"class" if name == "classes" else name.rstrip("_") for name in inspect.signature(function).parameters}
    assert keywords - {"file"} == options

    line = help_text.split("Examples:\n  kendall ")[1].splitlines()[0]
    call = "kendall." + function.__doc__.split("Examples:")[1].split(" kendall.")[1]
    result, expected = eval(call.strip()), tool_json(line)
    answer = json.loads(result.to_json())
    assert [notice["code"] for notice in answer["notices"]] == [notice["code"] for notice in expected["notices"]]
    for wording in ("notices", "notes", "guesses"):
        answer.pop(wording, None)
        expected.pop(wording, None)
    assert answer == expected
    assert str(result).splitlines()[0] == tool(line).splitlines()[0]
    assert not result.to_pandas().empty


@pytest.mark.parametrize(
    "three_minutes",
    [
        180.0,
        "3min",
        "3:00",
        Decimal(180),
        Fraction(180),
        timedelta(minutes=3),
        pd.Timedelta("3min"),
        np.timedelta64(3, "m"),
        np.timedelta64(180 * 10**9, "ns"),
        np.timedelta64(18, "10s"),
        np.int32(180),
        np.float32(180),
        np.float64(180),
        np.array(180.0),
        np.array(3, dtype="m8[m]"),
    ],
    ids=repr,
)
def test_a_time_has_many_forms(three_minutes):
    assert kendall.solve(**QUEUE | {"service_time": three_minutes}).model.service_time == 180


def test_no_digit_is_lost_or_made_up():
    assert kendall.solve(servers=1, load=0.5, service_time=pd.Timedelta(1234, "ns")).model.service_time == 1234e-9
    assert kendall.solve(servers=1, load=np.float32(0.8), service_time=1e-7).model.load == 0.8
    assert kendall.solve(servers=np.float64(1), arrival_rate=Fraction(1, 3), service_time=1, digits=40).wait_probability == Decimal(
        "0." + "3" * 40
    )


@pytest.mark.parametrize(
    ("keyword", "value"),
    [
        ("arrival_rate", timedelta(seconds=18)),
        ("servers", timedelta(seconds=14)),
        ("servers", np.timedelta64(14, "ns")),
        ("servers", 14.5),
        ("servers", True),
        ("servers", False),
        ("servers", [14, 15]),
        ("service_level", 80),
        ("service_time", np.timedelta64(1, "M")),
        ("service_time", timedelta(seconds=-1)),
        ("service_time", np.array(3.0).view(type("Minutes", (np.ndarray,), {}))),
        ("patience", float("nan")),
        ("patience", np.float32("nan")),
        ("patience", pd.NaT),
        ("patience", pd.NA),
        ("patience", np.timedelta64("NaT", "s")),
        ("patience", object()),
        ("percentiles", [0.95]),
        ("compare", "yes"),
        ("routing", "shard"),
        ("output", 1),
        ("output", "\udcff.json"),
    ],
)
def test_a_wrong_value_is_refused_by_its_keyword(keyword, value):
    with pytest.raises(kendall.Refusal, match=f"`{keyword}`") as refusal:
        kendall.solve(**QUEUE | TARGET | {keyword: value})
    assert refusal.value.keyword == keyword
    assert isinstance(refusal.value, ValueError)
    assert "--" not in str(refusal.value)


@pytest.mark.parametrize("percentiles", [[50, 99.9], (50, 99.9), np.array([50, 99.9]), pd.Series([50, 99.9]), "50,99.9"], ids=type)
def test_a_list_has_many_forms(percentiles):
    assert list(kendall.solve(**QUEUE, percentiles=percentiles).wait_percentiles) == ["50", "99.9"]


@pytest.mark.parametrize(
    "classes",
    [
        {"Very urgent": {"share": 0.2, "service_time": timedelta(minutes=2), "patience": None}, "other": {"share": "80%"}},
        [{"name": "Very urgent", "share": 0.2, "service_time": "2:00"}, {"name": "other", "share": 0.8}],
        ["Very urgent:share=20%:service-time=2min", {"name": "other", "share": 0.8}],
    ],
)
def test_classes_are_a_dict_or_a_list(classes):
    result = kendall.solve(**QUEUE, classes=classes, effort=0.05)
    assert list(result.classes) == ["Very urgent", "other"]
    assert result.model.classes["Very urgent"].service_time == 120
    assert result.classes["Very urgent"].mean_wait < result.classes.other.mean_wait


def test_a_class_of_a_log_takes_several_conditions():
    classes = {"short": {"where": ["outcome=answered", "talk_s<60"]}, "other": None}
    calls = pd.read_csv("examples/calls.csv")
    result = kendall.profile(calls, interval="1d", classes=classes)
    assert result.classes.short.arrival_count == len(calls.query("outcome == 'answered' and talk_s < 60"))


@pytest.mark.parametrize("classes", [{"a:share=1": {}}, {"a": 0.2}, [{"share": 1}], {"a": {"shar": 1}}])
def test_a_malformed_class_is_refused(classes):
    with pytest.raises(kendall.Refusal, match="`classes`"):
        kendall.solve(**QUEUE, classes=classes)


def test_vary_takes_a_dict():
    frame = kendall.sweep(vary={"servers": range(12, 14), "service_time": [timedelta(minutes=2), "3min"]}, arrival_rate="200/h").to_pandas()
    assert frame[["servers", "service_time"]].to_numpy().tolist() == [[12, 120], [12, 180], [13, 120], [13, 180]]
    with pytest.raises(kendall.Refusal, match="no unit"):
        kendall.sweep(vary={"service_time": [2, timedelta(minutes=3)]}, servers=14, arrival_rate="200/h")


@pytest.mark.parametrize(
    "start",
    [datetime(2025, 3, 14, 9, 10), pd.Timestamp("2025-03-14 09:10"), np.datetime64("2025-03-14T09:10"), time(9, 10), timedelta(0, 600)],
)
def test_a_moment_has_many_forms(start):
    stamps = pd.read_csv("examples/bursty-log.csv")["timestamp"]
    assert kendall.inspect("examples/bursty-log.csv", from_=start).arrival_count == (stamps >= "2025-03-14 09:10").sum()


@pytest.mark.parametrize("day", [date(2025, 3, 4), pd.Timestamp("2025-03-04"), np.datetime64("2025-03-04"), [date(2025, 3, 4)]])
@pytest.mark.filterwarnings("ignore::kendall.KendallWarning")
def test_a_day_has_many_forms(day):
    ask = {"interval": "1d", "repeat": "day"}
    assert kendall.profile("examples/calls.csv", **ask, skip_day=day) == kendall.profile("examples/calls.csv", **ask, skip_day="2025-03-04")


def test_check_and_strict_raise():
    assert kendall.solve(**QUEUE, **TARGET, check=True, strict=True).meets_targets
    with pytest.raises(kendall.CheckFailed, match="missed") as missed:
        kendall.solve(**QUEUE | {"servers": 11}, **TARGET, check=True)
    assert missed.value.result.meets_targets is False
    with pytest.raises(kendall.CheckFailed, match="no order"):
        kendall.size([3, 1, 7, 4, 2], service_time=1, max_mean_wait=1, strict=True)


def test_files_are_written_and_read_in_the_present_folder():
    first = kendall.plan("examples/forecast.csv", **TARGET, output=Path("plan.xlsx"), plot="plan.svg", save_options="team.json")
    assert "<svg" in Path("plan.svg").read_text()
    assert kendall.plan("plan.xlsx", options="team.json").totals == first.totals
    assert kendall.plan("plan.xlsx", options="team.json", within=5).model.within == 5
    with pytest.raises(kendall.Refusal, match="would be overwritten"):
        kendall.plan("plan.xlsx", **TARGET, output="plan.xlsx")
    with pytest.raises(kendall.Refusal, match="does not exist"):
        kendall.plan("absent.csv", **TARGET)
