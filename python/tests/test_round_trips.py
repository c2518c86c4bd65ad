"""A plan's data frame, CSV and workbook read back as a forecast and as a roster."""

from pathlib import Path

import pandas as pd
import pytest

import kendall

TARGET = {"service_level": 0.8, "within": 20}
VOLUMES = [0, 100, 190, 0, 120, 90]
HOURS = pd.date_range("2025-03-17", periods=6, freq="8h")
TIMES = {
    "clock": [f"{hour:02}:00" for hour in range(0, 24, 4)],
    "week": list(HOURS.strftime("%a %H:%M")),
    "dated": HOURS,
    "zoned": HOURS.tz_localize("Europe/Berlin"),
    "days": pd.date_range("2025-03-17", periods=6),
}
QUESTIONS = {
    "plain": {},
    "margin": {"volume_margin": 0.1, "shrinkage": 0.3},
    "carried": {"carry_over": True},
    "classes": {"classes": {"urgent": {"share": 0.3}, "other": {"share": 0.7}}},
}
CASES = [(times, "plain") for times in TIMES] + [("week", question) for question in list(QUESTIONS)[1:]]


def planned(times, question, form):
    forecast = pd.DataFrame({"time": TIMES[times], "volume": VOLUMES, "aht": pd.Timedelta("25s")})
    plan = kendall.plan(forecast, **TARGET, **QUESTIONS[question], output=None if form == "frame" else f"plan.{form}")
    return plan, plan.to_pandas() if form == "frame" else Path(f"plan.{form}")


@pytest.mark.parametrize("form", ["frame", "csv", "xlsx"])
@pytest.mark.parametrize(("times", "question"), CASES)
def test_a_plan_reads_back_as_a_forecast(times, question, form):
    plan, table = planned(times, question, form)
    again = kendall.plan(table, servers_column="servers", **TARGET, **QUESTIONS[question])
    for field in ("time", "queue", "volume", "servers", "service_level"):
        assert [row.get(field) for row in again.rows] == pytest.approx([row.get(field) for row in plan.rows])


@pytest.mark.parametrize("form", ["frame", "csv", "xlsx"])
@pytest.mark.parametrize(("times", "question"), CASES)
def test_a_plan_reads_back_as_a_roster(times, question, form):
    plan, table = planned(times, question, form)
    read = kendall.inspect(table, as_="roster")
    assert [row.servers for row in read.rows] == [row.servers for row in plan.rows]


def test_queues_come_back_and_a_refusal_names_their_column():
    forecast = {"time": ["09:00", "09:00", "09:30", "09:30"], "queue": ["a", "b", "a", "b"], "volume": [0, 50, 70, 90]}
    frame = kendall.plan(forecast, service_time=180, **TARGET).to_pandas()
    assert [row.queue for row in kendall.plan(frame, servers_column="servers", **TARGET).rows] == forecast["queue"]
    with pytest.raises(kendall.Refusal, match="named in column 'queue': keep one"):
        kendall.plan(frame, carry_over=True, **TARGET)
