"""A mistake gets advice that works in Python."""

import inspect
import pydoc
import re
from datetime import timedelta

import numpy as np
import pandas as pd
import pytest

import kendall

TARGET = {"service_level": 0.8, "within": 20}
CALLS = pd.DataFrame({"time_s": [0, 7, 9, 30], "talk_s": [5, 6, None, 8], "abandoned": [False, False, True, False]})
FORECAST = {"time": ["09:00", "10:00"], "volume": [50, 60]}


def refusal(function, *table, **keywords):
    with pytest.raises(kendall.Refusal) as caught:
        function(*table, **keywords)
    return str(caught.value)


@pytest.mark.parametrize("given", ["abandoned", CALLS["abandoned"], CALLS["abandoned"].to_numpy()])
def test_a_column_of_flags_gets_the_condition_that_works(given):
    said = refusal(kendall.inspect, CALLS, duration_column="talk_s", abandoned=given)
    assert "shell" not in said
    condition = re.search(r"abandoned=\w+", said)[0]
    assert kendall.inspect(CALLS, duration_column="talk_s", abandoned=condition).service_time == pytest.approx(19 / 3)


def test_keys_are_spelt_as_keywords():
    queue = {"arrival_rate": 1, "service_time": 1}
    of_class = refusal(kendall.staff, **queue, **TARGET, classes={"a": {"share": 1, "servce_level": 0.9}})
    of_vary = refusal(kendall.sweep, **queue, servers=2, vary={"servce_time": [1, 2]})
    assert "'servce_level' is not a key here. Did you mean service_level?" in of_class
    assert "Did you mean service_time?" in of_vary
    assert "-" not in of_class + of_vary


def test_a_value_for_each_row_belongs_in_the_table():
    assert "`duration_column`" in refusal(kendall.size, [0, 7, 9], service_time=np.array([1.0, 2, 3]), **TARGET)
    assert "its name as `duration_column`" in refusal(kendall.size, CALLS, duration_column=CALLS["talk_s"], **TARGET)
    assert "`servers_column`" in refusal(kendall.plan, FORECAST, service_time=180, servers=[4, 5])


@pytest.mark.parametrize("lengths", [["8h", "4h"], "7h30m", [timedelta(hours=8)]])
def test_lengths_of_shifts_belong_under_shift(lengths):
    assert "`shift=" in refusal(kendall.schedule, FORECAST, service_time=180, shifts=lengths, **TARGET)


def test_a_field_further_in_is_pointed_to():
    sized = kendall.size("examples/bursty-log.csv", service_time=8, **TARGET)
    with pytest.raises(AttributeError, match=rf"It is at \.models\.{sized.recommended}\.service_level, "):
        _ = sized.service_level
    with pytest.raises(AttributeError, match=r"It is at \.rows\[1\]\.sigma"):
        _ = kendall.plan({**FORECAST, "volume": [0, 60]}, service_time=180, **TARGET).sigma


def test_help_opens_with_a_short_line_and_the_signature_keeps_its_keywords():
    assert pydoc.plaintext.document(kendall.size).splitlines()[0] == "size(file, **keywords) -> Result"
    assert "duration_column" in inspect.signature(kendall.size).parameters
