"""A result reads, prints, draws and travels."""

import copy
import pickle
import shutil
import subprocess
import sys
import warnings
from pathlib import Path
from xml.etree import ElementTree

import pandas as pd
import pytest

import kendall

QUEUE = {"servers": 14, "arrival_rate": "100/30min", "service_time": 180}
LINE = "solve --servers 14 --arrival-rate 100/30min --service-time 180"
TARGET = {"service_level": 0.8, "within": 20}


def forget_reports():
    for _ in range(20):
        kendall.solve(**QUEUE)


def test_fields_are_attributes_in_snake_case(tool_json):
    result, fields = kendall.solve(**QUEUE, arrivals="gamma:scv=2", compare=True), tool_json(f"{LINE} --arrivals gamma:scv=2 --compare")
    assert result.mean_wait == result["meanWait"] == result.get("mean_wait") == fields["meanWait"]
    assert (
        result.compare.erlang_c.mean_wait
        == result.to_dict()["compare"]["erlang_c"]["mean_wait"]
        == fields["compare"]["erlangC"]["meanWait"]
    )
    assert result.wait_percentiles[95] == result.wait_percentiles[95.0] == result.wait_percentiles["95"] == fields["waitPercentiles"]["95"]
    assert {"mean_wait", "model", "to_pandas"} <= set(dir(result))
    assert "service_time=180" in repr(result.model)


def test_a_field_that_does_not_apply_is_absent():
    result = kendall.solve(**QUEUE)
    assert result.get("abandon_probability") is None
    assert "abandon_probability" not in result
    with pytest.raises(AttributeError, match="Did you mean 'mean_wait'"):
        _ = result.meanWait
    with pytest.raises(AttributeError, match="cannot be changed"):
        result.mean_wait = 0


def test_it_prints_as_the_tool_prints(tool):
    result = kendall.solve(**QUEUE)
    assert f"{result}\n" == f"{result!r}\n" == tool(LINE)
    assert f"{kendall.solve(**QUEUE, format='csv')}\n" == result.to_csv() == tool(f"{LINE} --format csv")
    assert str(kendall.solve(**QUEUE, output="answer.json")) == str(result)
    assert "\nnote: `seed` has no effect" in repr(kendall.solve(**QUEUE, seed=3))


def test_a_notebook_gets_the_text_and_the_chart(tool):
    result = kendall.solve(**QUEUE, classes={"<b>": {"share": 0.5}, "other": {"share": 0.5}})
    assert "<b>" not in result._repr_html_()
    assert "&lt;b&gt;" in result._repr_html_().split("</pre>")[0]
    assert result._repr_svg_() in result._repr_html_()
    clips = [{element.get("id") for element in ElementTree.fromstring(one._repr_svg_()).iter()} for one in (result, kendall.solve(**QUEUE))]
    assert clips[0] & clips[1] == {None} != clips[0]

    tool(f"{LINE} --plot chart.svg")
    assert kendall.solve(**QUEUE).to_svg().encode() == Path("chart.svg").read_bytes()
    assert "<svg" in result.to_html()
    assert "<svg" not in kendall.inspect("examples/forecast.csv")._repr_html_()


def test_a_late_chart_is_of_the_same_answer_or_is_refused():
    shutil.copy("examples/spike.csv", "day.csv")
    early, late, stale = (kendall.plan("day.csv", **TARGET, carry_over=True, output="plan.csv") for _ in range(3))
    chart = early.to_svg()
    Path("plan.csv").unlink()
    forget_reports()
    assert late.to_svg() == chart
    assert not Path("plan.csv").exists()

    shutil.copy("examples/forecast.csv", "day.csv")
    with pytest.raises(kendall.Refusal, match="may have changed"):
        stale.to_svg()


def test_results_and_errors_can_be_pickled():
    frame = pd.read_csv("examples/spike.csv").set_index("Interval")
    result = kendall.plan(frame, **TARGET, carry_over=True, percentiles=[95])
    again = pickle.loads(pickle.dumps(result))
    forget_reports()
    assert again == result == copy.deepcopy(result)
    assert (str(again), again.to_svg()) == (str(result), result.to_svg())
    assert again.to_pandas().index.equals(frame.index)
    with pytest.raises(kendall.Refusal) as refusal:
        kendall.solve(servers=1.5)
    assert pickle.loads(pickle.dumps(refusal.value)).keyword == "servers"


def test_a_warning_is_a_python_warning_and_its_keywords_apply_the_remedy():
    frame = pd.DataFrame({"time": ["09:00", "09:30", "10:00"], "calls": [100, 120, 90], "aht": [3, 3, 4]})
    with pytest.warns(kendall.KendallWarning, match="`service_time_unit=") as caught:
        result = kendall.plan(frame, **TARGET)
    (warning,) = caught
    assert warning.filename == __file__
    assert warning.message.notice == result.notices[0]
    assert warning.message.notice.try_ == ["--service-time-unit", "min"]
    assert kendall.plan(frame, **TARGET, **warning.message.notice.keywords).rows[0].service_time == 180


def test_data_frames():
    states = kendall.solve(servers=1, load=0.5, service_time=1, states=2).to_pandas()
    assert states["time_average"].tolist() == pytest.approx([0.5, 0.25, 0.125])
    assert kendall.matrix(servers=2, load=0.5, service_time=1, capacity=3).to_pandas().sum(axis=1).tolist() == pytest.approx([1] * 4)

    result = kendall.solve(**QUEUE, classes={"VIP": {"share": 0.5}, "other": {"share": 0.5}})
    assert (
        result.to_pandas()["classes.VIP.mean_wait"].item()
        == result.to_pandas("classes").loc["VIP", "mean_wait"]
        == result.classes.VIP.mean_wait
    )
    with pytest.raises(kendall.Refusal, match="'classes'"):
        result.to_pandas("rows")

    with warnings.catch_warnings():
        warnings.simplefilter("ignore", kendall.KendallWarning)
        simulated = kendall.simulate(**QUEUE, customers=20_000)
    assert simulated.to_pandas("summary").filter(like="intervals.mean_wait.").iloc[0].tolist() == simulated.intervals.mean_wait

    sized = kendall.size("examples/bursty-log.csv", service_time=8, **TARGET, window="30min")
    assert sized.to_pandas()["time"].tolist() == [pd.Timestamp("2025-03-14 09:00"), pd.Timestamp("2025-03-14 09:30")]
    assert sized.to_pandas("models").loc["poisson", "servers"] == sized.models.poisson.servers


def test_pandas_is_optional():
    script = """
import sys
sys.modules["pandas"] = sys.modules["numpy"] = None
import datetime, kendall
result = kendall.inspect([datetime.timedelta(seconds=second) for second in (0, 5, 7)])
print(result.span)
result.to_pandas()
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stdout == "7\n"
    assert "ImportError: to_pandas() needs pandas" in done.stderr


def test_the_main_table_of_a_schedule_is_its_shifts():
    rota = kendall.schedule({"time": ["09:00", "10:00"], "volume": [50, 60]}, service_time=180, shift="2h", **TARGET)
    assert rota.to_pandas().equals(rota.to_pandas("shifts"))
    assert rota.to_pandas()[["start", "count"]].values.tolist() == [["09:00", rota.to_pandas("rows")["servers"].max()]]
