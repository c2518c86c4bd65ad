"""One function for each command. This file is generated from the tool's declarations, by:

dotnet test -c Release tests/Kendall.Cli.Tests --filter Category=Generated -e KENDALL_REWRITE=1
"""

# fmt: off

from typing import Literal

from . import _types as t
from ._call import call
from ._result import Result

__all__ = ["inspect", "matrix", "plan", "profile", "schedule", "simulate", "size", "solve", "staff", "sweep"]

_FILES = ("trace", "file", "shifts", "roster")
_PATHS = ("output", "plot", "options", "save_options")


def solve(
    *,
    servers: t.Whole | None = None,
    arrival_rate: t.Rate | None = None,
    load: t.Number | None = None,
    population: t.Whole | None = None,
    think_time: t.Time | None = None,
    service_time: t.Time | None = None,
    service_rate: t.Rate | None = None,
    arrivals: str | None = None,
    batch: str | None = None,
    reject: Literal["partial", "whole"] | None = None,
    volume_error: t.Share | None = None,
    capacity: t.Whole | None = None,
    service: str | None = None,
    waiting_room: t.Whole | None = None,
    patience: t.Time | None = None,
    patience_law: str | None = None,
    timeout: t.Time | None = None,
    concurrency: t.Whole | None = None,
    slowdown: t.Number | None = None,
    routing: Literal["shared", "round-robin", "random", "least-busy", "two-choices"] | None = None,
    deadline: t.Time | None = None,
    late_work: Literal["finish", "drop"] | None = None,
    retry: t.Share | None = None,
    retries: t.Whole | None = None,
    retry_after: t.Time | None = None,
    retry_law: str | None = None,
    retry_backoff: t.Number | None = None,
    trace: t.Table | None = None,
    classes: t.Classes | None = None,
    discipline: Literal["priority", "fifo"] | None = None,
    within: t.Time | None = None,
    ignore_abandons_under: t.Time | None = None,
    response_within: t.Time | None = None,
    percentiles: t.OneOrMore[t.Number] | None = None,
    service_level: t.Share | None = None,
    response_level: t.Share | None = None,
    max_wait_probability: t.Share | None = None,
    max_mean_wait: t.Time | None = None,
    max_block: t.Share | None = None,
    max_abandon: t.Share | None = None,
    max_failure: t.Share | None = None,
    max_utilization: t.Share | None = None,
    check: bool = False,
    compare: bool = False,
    distribution: bool = False,
    states: t.Whole | None = None,
    method: Literal["auto", "sweep", "closed-form", "simulation"] | None = None,
    seed: t.Whole | None = None,
    effort: t.Number | None = None,
    digits: t.Whole | None = None,
    verify: bool = False,
    source: Literal["alb", "apache", "asterisk", "cloudfront", "cloudwatch", "envoy", "github", "haproxy", "iis", "jmeter", "k6", "locust",
        "mysql", "nginx", "otel", "postgres", "prometheus", "slurm"] | None = None,
    time_column: str | int | None = None,
    time_format: str | None = None,
    time_unit: str | None = None,
    year: t.Whole | None = None,
    sheet: str | int | None = None,
    decimal_mark: str | None = None,
    skip_bad_rows: bool = False,
    where: t.OneOrMore[str] | None = None,
    drop: t.OneOrMore[str] | None = None,
    unique: str | int | None = None,
    prefer: str | None = None,
    pattern: str | None = None,
    from_: t.Moment | None = None,
    to: t.Moment | None = None,
    format: Literal["table", "json", "csv"] | None = None,
    output: t.Path | None = None,
    plot: t.Path | None = None,
    strict: bool = False,
    options: t.Path | None = None,
    save_options: t.Path | None = None,
) -> Result:
    """How does this queue behave? Waits, queue lengths, losses and distributions.

    Args:
        servers: The number of servers: agents, beds, connections or replicas.
        arrival_rate: Arrivals per time, such as 5/s or 100/30min. With `batch`, batches per time.
        load: The arrivals as a share of what the `servers` can serve, such as 0.9, in place of `arrival_rate`.
        population: In place of a rate: N users, who each send a request, wait for its end, and think before the next.
        think_time: The mean time for which a user of the `population` thinks.
        service_time: The mean time to serve one customer, such as 250ms, 180s or 3:20.
        service_rate: The rate of one busy server, in place of `service_time`.
        arrivals: The pattern of the arrivals. The default, exponential, is at random (Poisson). An scv is the gaps' variance over their
            squared mean: 0 is clockwork, 1 random, and more is bursty. The laws are exponential, deterministic, erlang:k=2, gamma:scv=4,
            hyperexp:scv=4 or hyperexp:weights=0.9,0.1:rates=5,0.2, lognormal:scv=2, weibull:shape=0.6, pareto:shape=2.5,
            uniform:min=1s:max=3s, discrete:values=0,1s,7s:weights=0.3,0.6,0.1, phase:start=1,0:generator=-2,1,0,-3,
            bursts:peak=3:share=0.1:length=30s, scheduled, map:d0=-2.5,0.2,0.1,-0.7:d1=2.3,0,0,0.6.
        batch: Arrivals in groups: fixed:size=3, geometric:mean=2.5 or discrete:values=1,4:weights=3,1.
        reject: What is turned away when a group does not fit. Default: partial.
        volume_error: How far off the rate may be, as a standard deviation, such as 7%. The measures then average over the true rate.
        capacity: All places, in service or waiting. Default: no limit.
        service: The shape of the service times: exponential (default), or any law of gaps, such as deterministic, erlang:k=2 or
            lognormal:scv=2. A law with its own scale needs no `service_time`.
        waiting_room: The places for waiting, in place of `capacity`. With a line for each server, those of one line.
        patience: The mean time until a waiting customer gives up.
        patience_law: The shape of the patience: exponential (default), or any law of gaps, such as lognormal:scv=2.
        timeout: A customer who has waited exactly this long leaves the line. It replaces `patience`. For a limit on the whole response, use
            `deadline`.
        concurrency: The customers that one server takes at once: a replica's slots, an agent's chats. Default: 1.
        slowdown: With b customers on a server, each takes 1 + X(b - 1) times as long as alone. From 0 (default) to 1.
        routing: One shared line (default), or a line for each server and how arrivals are sent to them.
        deadline: A customer who is not finished this long after sending is lost. Use it for a client's timeout on the whole response.
        late_work: What the servers do with work past its `deadline`. Default: finish.
        retry: The chance that a lost customer tries again. With `retries`, the default is 100%.
        retries: The most tries after the first. With `retry`, the default is no limit.
        retry_after: The mean pause before a retry. Default: none.
        retry_law: The shape of that pause: exponential (default), or any law of gaps, such as deterministic.
        retry_backoff: The factor by which each further pause grows. Default: 1.
        trace: Take the rate and the law from a log's gaps, as if they were independent. A data frame will do too.
        classes: A class of customers, such as urgent:share=20%:within=10min. Give several in a list, with the highest priority first. Its
            keys are share, arrival-rate, arrivals, and the options for its own service, patience, times and targets. Or give a dict of
            names, each with a dict of keywords.
        discipline: Who of the classes gets a free place: the highest that waits (default), or the first to have come. Nobody is
            interrupted.
        within: The wait that the service level counts up to, such as 20s.
        ignore_abandons_under: Leave those who give up sooner than this, such as 5s, or all who give up, out of the service level.
        response_within: The wait plus service that the response level counts up to, such as 10s.
        percentiles: Percentiles of the wait and the response, such as 50,95,99.9.
        service_level: The least share that starts service `within` a time, such as 80%.
        response_level: The least share that has waited and been served by `response_within`, such as 99%.
        max_wait_probability: The greatest share that waits at all.
        max_mean_wait: The longest mean wait.
        max_block: The greatest share that is turned away.
        max_abandon: The greatest share that gives up.
        max_failure: The greatest share of the customers for whom no try succeeds: each is turned away, gives up or misses the `deadline`.
        max_utilization: The greatest busy share of the servers.
        check: Raise `CheckFailed` if the given servers miss a target, as a CI job needs.
        compare: Add what Erlang C and the Allen-Cunneen formula would have said, and their error. With `routing`, add one shared line. With
            classes, add one line for all, and in a search a pool for each.
        distribution: Add the chance of each number of customers, as arrivals find it and over time.
        states: List the distributions from 0 to N customers.
        method: auto (default) is exact where a method exists, and simulates elsewhere. sweep takes only the paper's queue. closed-form
            gives any number of digits.
        seed: Picks the random numbers of a simulation. The same seed gives the same result. Default: 1.
        effort: Multiplies the work that a simulated answer may take. 4 halves its intervals. Default: 1.
        digits: Use the closed form, and print this many correct significant digits. Default: 17.
        verify: Run a second exact method too, and report the largest relative difference.
        source: The program that wrote the file: alb, apache, asterisk, cloudfront, cloudwatch, envoy, github, haproxy, iis, jmeter, k6,
            locust, mysql, nginx, otel, postgres, prometheus or slurm. Other options win over its own.
        time_column: The column of time stamps, by name or number. 'date,time' reads two as one.
        time_format: A .NET pattern for the stamps, such as 'dd/MM/yyyy HH:mm:ss'.
        time_unit: The unit of stamps that are plain numbers.
        year: The year of the earliest date, where the dates have none.
        sheet: The sheet of a workbook, the file of a zip or the list in JSON, by name or number.
        decimal_mark: The file's decimal mark, where its numbers leave that open.
        skip_bad_rows: Leave out rows that cannot be read, and count them in a note.
        where: Keep only the rows where this holds: a column, then =, !=, <, >, <=, >= or ~ (contains), then a value. Give several in a list
            for 'and'.
        drop: Leave out the rows where this holds. ' and ' joins conditions. Give several in a list.
        unique: Keep only the first row of each value in this column, such as a call's id.
        prefer: With `unique`, keep the row that meets this, such as the answered leg.
        pattern: A regular expression whose named groups are the columns of a text log.
        from_: Ignore arrivals before this stamp, time of day, or time since the log's start.
        to: Ignore arrivals from this moment on.
        format: The form of the result. Default: table, or what the name of `output` ends in.
        output: Write the result to a file. FILE.html is a report to hand on, with charts.
        plot: Draw a chart.
        strict: Raise `CheckFailed` if there is a warning.
        options: Take options from this JSON file. Keywords win.
        save_options: Write the options to a JSON file, for `options` or the API.

    Raises:
        Refusal: If the question has no answer as it stands. The message says what would work.

    Examples:
        kendall.solve(servers=14, arrival_rate="100/30min", service_time="3min", within="20s")
        kendall.solve(servers=30, arrival_rate=28.8, service_rate=1, arrivals="gamma:scv=4", compare=True)
        kendall.solve(servers=12, concurrency=4, routing="round-robin", arrival_rate="20/s", service_time="2s", response_level="95%",
            response_within="8s", check=True)
        kendall.solve(servers=8, arrival_rate="2/s", service_time="1s", batch="geometric:mean=3", capacity=20, distribution=True)
        kendall.solve(servers=3, arrival_rate=2.5, service_rate=1, arrivals="erlang:k=2", method="closed-form", digits=50, verify=True)
    """
    return call("solve", locals(), _FILES, _PATHS)


def matrix(
    *,
    servers: t.Whole | None = None,
    arrival_rate: t.Rate | None = None,
    load: t.Number | None = None,
    population: t.Whole | None = None,
    think_time: t.Time | None = None,
    service_time: t.Time | None = None,
    service_rate: t.Rate | None = None,
    arrivals: str | None = None,
    batch: str | None = None,
    reject: Literal["partial", "whole"] | None = None,
    capacity: t.Whole | None = None,
    waiting_room: t.Whole | None = None,
    patience: t.Time | None = None,
    concurrency: t.Whole | None = None,
    slowdown: t.Number | None = None,
    deadline: t.Time | None = None,
    late_work: Literal["finish", "drop"] | None = None,
    retry: t.Share | None = None,
    retries: t.Whole | None = None,
    retry_after: t.Time | None = None,
    retry_law: str | None = None,
    retry_backoff: t.Number | None = None,
    trace: t.Table | None = None,
    states: t.Whole | None = None,
    method: Literal["sweep", "closed-form"] | None = None,
    digits: t.Whole | None = None,
    verify: bool = False,
    source: Literal["alb", "apache", "asterisk", "cloudfront", "cloudwatch", "envoy", "github", "haproxy", "iis", "jmeter", "k6", "locust",
        "mysql", "nginx", "otel", "postgres", "prometheus", "slurm"] | None = None,
    time_column: str | int | None = None,
    time_format: str | None = None,
    time_unit: str | None = None,
    year: t.Whole | None = None,
    sheet: str | int | None = None,
    decimal_mark: str | None = None,
    skip_bad_rows: bool = False,
    where: t.OneOrMore[str] | None = None,
    drop: t.OneOrMore[str] | None = None,
    unique: str | int | None = None,
    prefer: str | None = None,
    pattern: str | None = None,
    from_: t.Moment | None = None,
    to: t.Moment | None = None,
    format: Literal["table", "json", "csv"] | None = None,
    output: t.Path | None = None,
    plot: t.Path | None = None,
    strict: bool = False,
    options: t.Path | None = None,
    save_options: t.Path | None = None,
) -> Result:
    """What are the transition probabilities p(i,j) from one arrival to the next?

    Args:
        servers: The number of servers: agents, beds, connections or replicas.
        arrival_rate: Arrivals per time, such as 5/s or 100/30min. With `batch`, batches per time.
        load: The arrivals as a share of what the `servers` can serve, such as 0.9, in place of `arrival_rate`.
        population: In place of a rate: N users, who each send a request, wait for its end, and think before the next.
        think_time: The mean time for which a user of the `population` thinks.
        service_time: The mean time to serve one customer, such as 250ms, 180s or 3:20.
        service_rate: The rate of one busy server, in place of `service_time`.
        arrivals: The pattern of the arrivals. The default, exponential, is at random (Poisson). An scv is the gaps' variance over their
            squared mean: 0 is clockwork, 1 random, and more is bursty. The laws are exponential, deterministic, erlang:k=2, gamma:scv=4,
            hyperexp:scv=4 or hyperexp:weights=0.9,0.1:rates=5,0.2, lognormal:scv=2, weibull:shape=0.6, pareto:shape=2.5,
            uniform:min=1s:max=3s, discrete:values=0,1s,7s:weights=0.3,0.6,0.1, phase:start=1,0:generator=-2,1,0,-3,
            bursts:peak=3:share=0.1:length=30s, scheduled, map:d0=-2.5,0.2,0.1,-0.7:d1=2.3,0,0,0.6.
        batch: Arrivals in groups: fixed:size=3, geometric:mean=2.5 or discrete:values=1,4:weights=3,1.
        reject: What is turned away when a group does not fit. Default: partial.
        capacity: All places, in service or waiting. Default: no limit.
        waiting_room: The places for waiting, in place of `capacity`. With a line for each server, those of one line.
        patience: The mean time until a waiting customer gives up.
        concurrency: The customers that one server takes at once: a replica's slots, an agent's chats. Default: 1.
        slowdown: With b customers on a server, each takes 1 + X(b - 1) times as long as alone. From 0 (default) to 1.
        deadline: A customer who is not finished this long after sending is lost. Use it for a client's timeout on the whole response.
        late_work: What the servers do with work past its `deadline`. Default: finish.
        retry: The chance that a lost customer tries again. With `retries`, the default is 100%.
        retries: The most tries after the first. With `retry`, the default is no limit.
        retry_after: The mean pause before a retry. Default: none.
        retry_law: The shape of that pause: exponential (default), or any law of gaps, such as deterministic.
        retry_backoff: The factor by which each further pause grows. Default: 1.
        trace: Take the rate and the law from a log's gaps, as if they were independent. A data frame will do too.
        states: The last row and column. Default: the capacity.
        method: The sweep (default) is fast. The closed form gives any number of digits.
        digits: Use the closed form, and print this many correct significant digits. Default: 17.
        verify: Run a second exact method too, and report the largest relative difference.
        source: The program that wrote the file: alb, apache, asterisk, cloudfront, cloudwatch, envoy, github, haproxy, iis, jmeter, k6,
            locust, mysql, nginx, otel, postgres, prometheus or slurm. Other options win over its own.
        time_column: The column of time stamps, by name or number. 'date,time' reads two as one.
        time_format: A .NET pattern for the stamps, such as 'dd/MM/yyyy HH:mm:ss'.
        time_unit: The unit of stamps that are plain numbers.
        year: The year of the earliest date, where the dates have none.
        sheet: The sheet of a workbook, the file of a zip or the list in JSON, by name or number.
        decimal_mark: The file's decimal mark, where its numbers leave that open.
        skip_bad_rows: Leave out rows that cannot be read, and count them in a note.
        where: Keep only the rows where this holds: a column, then =, !=, <, >, <=, >= or ~ (contains), then a value. Give several in a list
            for 'and'.
        drop: Leave out the rows where this holds. ' and ' joins conditions. Give several in a list.
        unique: Keep only the first row of each value in this column, such as a call's id.
        prefer: With `unique`, keep the row that meets this, such as the answered leg.
        pattern: A regular expression whose named groups are the columns of a text log.
        from_: Ignore arrivals before this stamp, time of day, or time since the log's start.
        to: Ignore arrivals from this moment on.
        format: The form of the result. Default: table, or what the name of `output` ends in.
        output: Write the result to a file. FILE.html is a report to hand on, with charts.
        plot: Draw a chart.
        strict: Raise `CheckFailed` if there is a warning.
        options: Take options from this JSON file. Keywords win.
        save_options: Write the options to a JSON file, for `options` or the API.

    Raises:
        Refusal: If the question has no answer as it stands. The message says what would work.

    Examples:
        kendall.matrix(servers=3, arrival_rate=2.5, service_rate=1, arrivals="erlang:k=2", states=6)
        kendall.matrix(servers=30, arrival_rate=28.8, service_rate=1, arrivals="deterministic", states=60, format="csv")
    """
    return call("matrix", locals(), _FILES, _PATHS)


def staff(
    *,
    servers: t.Whole | None = None,
    arrival_rate: t.Rate | None = None,
    load: t.Number | None = None,
    population: t.Whole | None = None,
    think_time: t.Time | None = None,
    service_time: t.Time | None = None,
    service_rate: t.Rate | None = None,
    arrivals: str | None = None,
    batch: str | None = None,
    reject: Literal["partial", "whole"] | None = None,
    volume_error: t.Share | None = None,
    capacity: t.Whole | None = None,
    service: str | None = None,
    waiting_room: t.Whole | None = None,
    patience: t.Time | None = None,
    patience_law: str | None = None,
    timeout: t.Time | None = None,
    concurrency: t.Whole | None = None,
    slowdown: t.Number | None = None,
    routing: Literal["shared", "round-robin", "random", "least-busy", "two-choices"] | None = None,
    deadline: t.Time | None = None,
    late_work: Literal["finish", "drop"] | None = None,
    retry: t.Share | None = None,
    retries: t.Whole | None = None,
    retry_after: t.Time | None = None,
    retry_law: str | None = None,
    retry_backoff: t.Number | None = None,
    trace: t.Table | None = None,
    classes: t.Classes | None = None,
    discipline: Literal["priority", "fifo"] | None = None,
    service_level: t.Share | None = None,
    response_level: t.Share | None = None,
    max_wait_probability: t.Share | None = None,
    max_mean_wait: t.Time | None = None,
    max_block: t.Share | None = None,
    max_abandon: t.Share | None = None,
    max_failure: t.Share | None = None,
    max_utilization: t.Share | None = None,
    within: t.Time | None = None,
    ignore_abandons_under: t.Time | None = None,
    response_within: t.Time | None = None,
    percentiles: t.OneOrMore[t.Number] | None = None,
    shrinkage: t.Share | None = None,
    find: Literal["servers", "waiting-room", "arrival-rate", "population", "service-time"] | None = None,
    compare: bool = False,
    method: Literal["auto", "sweep", "simulation"] | None = None,
    seed: t.Whole | None = None,
    effort: t.Number | None = None,
    source: Literal["alb", "apache", "asterisk", "cloudfront", "cloudwatch", "envoy", "github", "haproxy", "iis", "jmeter", "k6", "locust",
        "mysql", "nginx", "otel", "postgres", "prometheus", "slurm"] | None = None,
    time_column: str | int | None = None,
    time_format: str | None = None,
    time_unit: str | None = None,
    year: t.Whole | None = None,
    sheet: str | int | None = None,
    decimal_mark: str | None = None,
    skip_bad_rows: bool = False,
    where: t.OneOrMore[str] | None = None,
    drop: t.OneOrMore[str] | None = None,
    unique: str | int | None = None,
    prefer: str | None = None,
    pattern: str | None = None,
    from_: t.Moment | None = None,
    to: t.Moment | None = None,
    format: Literal["table", "json", "csv"] | None = None,
    output: t.Path | None = None,
    plot: t.Path | None = None,
    strict: bool = False,
    options: t.Path | None = None,
    save_options: t.Path | None = None,
) -> Result:
    """What is the least number of servers that meets my targets?

    Args:
        servers: The number of servers: agents, beds, connections or replicas.
        arrival_rate: Arrivals per time, such as 5/s or 100/30min. With `batch`, batches per time.
        load: The arrivals as a share of what the `servers` can serve, such as 0.9, in place of `arrival_rate`.
        population: In place of a rate: N users, who each send a request, wait for its end, and think before the next.
        think_time: The mean time for which a user of the `population` thinks.
        service_time: The mean time to serve one customer, such as 250ms, 180s or 3:20.
        service_rate: The rate of one busy server, in place of `service_time`.
        arrivals: The pattern of the arrivals. The default, exponential, is at random (Poisson). An scv is the gaps' variance over their
            squared mean: 0 is clockwork, 1 random, and more is bursty. The laws are exponential, deterministic, erlang:k=2, gamma:scv=4,
            hyperexp:scv=4 or hyperexp:weights=0.9,0.1:rates=5,0.2, lognormal:scv=2, weibull:shape=0.6, pareto:shape=2.5,
            uniform:min=1s:max=3s, discrete:values=0,1s,7s:weights=0.3,0.6,0.1, phase:start=1,0:generator=-2,1,0,-3,
            bursts:peak=3:share=0.1:length=30s, scheduled, map:d0=-2.5,0.2,0.1,-0.7:d1=2.3,0,0,0.6.
        batch: Arrivals in groups: fixed:size=3, geometric:mean=2.5 or discrete:values=1,4:weights=3,1.
        reject: What is turned away when a group does not fit. Default: partial.
        volume_error: How far off the rate may be, as a standard deviation, such as 7%. The measures then average over the true rate.
        capacity: All places, in service or waiting. Default: no limit.
        service: The shape of the service times: exponential (default), or any law of gaps, such as deterministic, erlang:k=2 or
            lognormal:scv=2. A law with its own scale needs no `service_time`.
        waiting_room: The places for waiting, in place of `capacity`. With a line for each server, those of one line.
        patience: The mean time until a waiting customer gives up.
        patience_law: The shape of the patience: exponential (default), or any law of gaps, such as lognormal:scv=2.
        timeout: A customer who has waited exactly this long leaves the line. It replaces `patience`. For a limit on the whole response, use
            `deadline`.
        concurrency: The customers that one server takes at once: a replica's slots, an agent's chats. Default: 1.
        slowdown: With b customers on a server, each takes 1 + X(b - 1) times as long as alone. From 0 (default) to 1.
        routing: One shared line (default), or a line for each server and how arrivals are sent to them.
        deadline: A customer who is not finished this long after sending is lost. Use it for a client's timeout on the whole response.
        late_work: What the servers do with work past its `deadline`. Default: finish.
        retry: The chance that a lost customer tries again. With `retries`, the default is 100%.
        retries: The most tries after the first. With `retry`, the default is no limit.
        retry_after: The mean pause before a retry. Default: none.
        retry_law: The shape of that pause: exponential (default), or any law of gaps, such as deterministic.
        retry_backoff: The factor by which each further pause grows. Default: 1.
        trace: Take the rate and the law from a log's gaps, as if they were independent. A data frame will do too.
        classes: A class of customers, such as urgent:share=20%:within=10min. Give several in a list, with the highest priority first. Its
            keys are share, arrival-rate, arrivals, and the options for its own service, patience, times and targets. Or give a dict of
            names, each with a dict of keywords.
        discipline: Who of the classes gets a free place: the highest that waits (default), or the first to have come. Nobody is
            interrupted.
        service_level: The least share that starts service `within` a time, such as 80%.
        response_level: The least share that has waited and been served by `response_within`, such as 99%.
        max_wait_probability: The greatest share that waits at all.
        max_mean_wait: The longest mean wait.
        max_block: The greatest share that is turned away.
        max_abandon: The greatest share that gives up.
        max_failure: The greatest share of the customers for whom no try succeeds: each is turned away, gives up or misses the `deadline`.
        max_utilization: The greatest busy share of the servers.
        within: The wait that the service level counts up to, such as 20s.
        ignore_abandons_under: Leave those who give up sooner than this, such as 5s, or all who give up, out of the service level.
        response_within: The wait plus service that the response level counts up to, such as 10s.
        percentiles: Percentiles of the wait and the response, such as 50,95,99.9.
        shrinkage: Paid time lost to breaks and absence. Adds the number to schedule.
        find: What to search for: the least servers (default), the least room, the highest rate, the most users, or the longest mean
            service.
        compare: Add what Erlang C and the Allen-Cunneen formula would have said, and their error. With `routing`, add one shared line. With
            classes, add one line for all, and in a search a pool for each.
        method: auto (default) is exact where a method exists, and simulates elsewhere. sweep takes only the paper's queue.
        seed: Picks the random numbers of a simulation. The same seed gives the same result. Default: 1.
        effort: Multiplies the work that a simulated answer may take. 4 halves its intervals. Default: 1.
        source: The program that wrote the file: alb, apache, asterisk, cloudfront, cloudwatch, envoy, github, haproxy, iis, jmeter, k6,
            locust, mysql, nginx, otel, postgres, prometheus or slurm. Other options win over its own.
        time_column: The column of time stamps, by name or number. 'date,time' reads two as one.
        time_format: A .NET pattern for the stamps, such as 'dd/MM/yyyy HH:mm:ss'.
        time_unit: The unit of stamps that are plain numbers.
        year: The year of the earliest date, where the dates have none.
        sheet: The sheet of a workbook, the file of a zip or the list in JSON, by name or number.
        decimal_mark: The file's decimal mark, where its numbers leave that open.
        skip_bad_rows: Leave out rows that cannot be read, and count them in a note.
        where: Keep only the rows where this holds: a column, then =, !=, <, >, <=, >= or ~ (contains), then a value. Give several in a list
            for 'and'.
        drop: Leave out the rows where this holds. ' and ' joins conditions. Give several in a list.
        unique: Keep only the first row of each value in this column, such as a call's id.
        prefer: With `unique`, keep the row that meets this, such as the answered leg.
        pattern: A regular expression whose named groups are the columns of a text log.
        from_: Ignore arrivals before this stamp, time of day, or time since the log's start.
        to: Ignore arrivals from this moment on.
        format: The form of the result. Default: table, or what the name of `output` ends in.
        output: Write the result to a file. FILE.html is a report to hand on, with charts.
        plot: Draw a chart.
        strict: Raise `CheckFailed` if there is a warning.
        options: Take options from this JSON file. Keywords win.
        save_options: Write the options to a JSON file, for `options` or the API.

    Raises:
        Refusal: If the question has no answer as it stands. The message says what would work.

    Examples:
        kendall.staff(arrival_rate="100/30min", service_time="3min", service_level="80%", within="20s", shrinkage="30%")
        kendall.staff(arrival_rate="20/s", service_time="300ms", arrivals="gamma:scv=9", max_wait_probability="1%", compare=True)
        kendall.staff(arrival_rate="20/s", service_time="2s", concurrency=4, routing="round-robin", response_level="99%",
            response_within="10s", compare=True)
        kendall.staff(find="arrival-rate", servers=12, service_time="3min", service_level="80%", within="20s")
        kendall.staff(find="service-time", servers=12, arrival_rate="100/30min", service_level="80%", within="20s")
        kendall.staff(find="population", servers=8, think_time="3.5s", service_time="1s", response_level="90%", response_within="3s")
    """
    return call("staff", locals(), _FILES, _PATHS)


def sweep(
    *,
    vary: t.Variations | None = None,
    servers: t.Whole | None = None,
    arrival_rate: t.Rate | None = None,
    load: t.Number | None = None,
    population: t.Whole | None = None,
    think_time: t.Time | None = None,
    service_time: t.Time | None = None,
    service_rate: t.Rate | None = None,
    arrivals: str | None = None,
    batch: str | None = None,
    reject: Literal["partial", "whole"] | None = None,
    volume_error: t.Share | None = None,
    capacity: t.Whole | None = None,
    service: str | None = None,
    waiting_room: t.Whole | None = None,
    patience: t.Time | None = None,
    patience_law: str | None = None,
    timeout: t.Time | None = None,
    concurrency: t.Whole | None = None,
    slowdown: t.Number | None = None,
    routing: Literal["shared", "round-robin", "random", "least-busy", "two-choices"] | None = None,
    deadline: t.Time | None = None,
    late_work: Literal["finish", "drop"] | None = None,
    retry: t.Share | None = None,
    retries: t.Whole | None = None,
    retry_after: t.Time | None = None,
    retry_law: str | None = None,
    retry_backoff: t.Number | None = None,
    trace: t.Table | None = None,
    classes: t.Classes | None = None,
    discipline: Literal["priority", "fifo"] | None = None,
    service_level: t.Share | None = None,
    response_level: t.Share | None = None,
    max_wait_probability: t.Share | None = None,
    max_mean_wait: t.Time | None = None,
    max_block: t.Share | None = None,
    max_abandon: t.Share | None = None,
    max_failure: t.Share | None = None,
    max_utilization: t.Share | None = None,
    within: t.Time | None = None,
    ignore_abandons_under: t.Time | None = None,
    response_within: t.Time | None = None,
    percentiles: t.OneOrMore[t.Number] | None = None,
    shrinkage: t.Share | None = None,
    check: bool = False,
    compare: bool = False,
    method: Literal["auto", "sweep", "simulation"] | None = None,
    seed: t.Whole | None = None,
    effort: t.Number | None = None,
    source: Literal["alb", "apache", "asterisk", "cloudfront", "cloudwatch", "envoy", "github", "haproxy", "iis", "jmeter", "k6", "locust",
        "mysql", "nginx", "otel", "postgres", "prometheus", "slurm"] | None = None,
    time_column: str | int | None = None,
    time_format: str | None = None,
    time_unit: str | None = None,
    year: t.Whole | None = None,
    sheet: str | int | None = None,
    decimal_mark: str | None = None,
    skip_bad_rows: bool = False,
    where: t.OneOrMore[str] | None = None,
    drop: t.OneOrMore[str] | None = None,
    unique: str | int | None = None,
    prefer: str | None = None,
    pattern: str | None = None,
    from_: t.Moment | None = None,
    to: t.Moment | None = None,
    format: Literal["table", "json", "csv"] | None = None,
    output: t.Path | None = None,
    plot: t.Path | None = None,
    strict: bool = False,
    options: t.Path | None = None,
    save_options: t.Path | None = None,
) -> Result:
    """What if one or two inputs change?

    Args:
        vary: An input and its values, once or twice: servers=10..20, arrival-rate=4/s..6/s..0.5/s or arrivals.scv=0.25,1,4. Or give a dict,
            such as {"servers": range(10, 21)}.
        servers: The number of servers: agents, beds, connections or replicas.
        arrival_rate: Arrivals per time, such as 5/s or 100/30min. With `batch`, batches per time.
        load: The arrivals as a share of what the `servers` can serve, such as 0.9, in place of `arrival_rate`.
        population: In place of a rate: N users, who each send a request, wait for its end, and think before the next.
        think_time: The mean time for which a user of the `population` thinks.
        service_time: The mean time to serve one customer, such as 250ms, 180s or 3:20.
        service_rate: The rate of one busy server, in place of `service_time`.
        arrivals: The pattern of the arrivals. The default, exponential, is at random (Poisson). An scv is the gaps' variance over their
            squared mean: 0 is clockwork, 1 random, and more is bursty. The laws are exponential, deterministic, erlang:k=2, gamma:scv=4,
            hyperexp:scv=4 or hyperexp:weights=0.9,0.1:rates=5,0.2, lognormal:scv=2, weibull:shape=0.6, pareto:shape=2.5,
            uniform:min=1s:max=3s, discrete:values=0,1s,7s:weights=0.3,0.6,0.1, phase:start=1,0:generator=-2,1,0,-3,
            bursts:peak=3:share=0.1:length=30s, scheduled, map:d0=-2.5,0.2,0.1,-0.7:d1=2.3,0,0,0.6.
        batch: Arrivals in groups: fixed:size=3, geometric:mean=2.5 or discrete:values=1,4:weights=3,1.
        reject: What is turned away when a group does not fit. Default: partial.
        volume_error: How far off the rate may be, as a standard deviation, such as 7%. The measures then average over the true rate.
        capacity: All places, in service or waiting. Default: no limit.
        service: The shape of the service times: exponential (default), or any law of gaps, such as deterministic, erlang:k=2 or
            lognormal:scv=2. A law with its own scale needs no `service_time`.
        waiting_room: The places for waiting, in place of `capacity`. With a line for each server, those of one line.
        patience: The mean time until a waiting customer gives up.
        patience_law: The shape of the patience: exponential (default), or any law of gaps, such as lognormal:scv=2.
        timeout: A customer who has waited exactly this long leaves the line. It replaces `patience`. For a limit on the whole response, use
            `deadline`.
        concurrency: The customers that one server takes at once: a replica's slots, an agent's chats. Default: 1.
        slowdown: With b customers on a server, each takes 1 + X(b - 1) times as long as alone. From 0 (default) to 1.
        routing: One shared line (default), or a line for each server and how arrivals are sent to them.
        deadline: A customer who is not finished this long after sending is lost. Use it for a client's timeout on the whole response.
        late_work: What the servers do with work past its `deadline`. Default: finish.
        retry: The chance that a lost customer tries again. With `retries`, the default is 100%.
        retries: The most tries after the first. With `retry`, the default is no limit.
        retry_after: The mean pause before a retry. Default: none.
        retry_law: The shape of that pause: exponential (default), or any law of gaps, such as deterministic.
        retry_backoff: The factor by which each further pause grows. Default: 1.
        trace: Take the rate and the law from a log's gaps, as if they were independent. A data frame will do too.
        classes: A class of customers, such as urgent:share=20%:within=10min. Give several in a list, with the highest priority first. Its
            keys are share, arrival-rate, arrivals, and the options for its own service, patience, times and targets. Or give a dict of
            names, each with a dict of keywords.
        discipline: Who of the classes gets a free place: the highest that waits (default), or the first to have come. Nobody is
            interrupted.
        service_level: The least share that starts service `within` a time, such as 80%.
        response_level: The least share that has waited and been served by `response_within`, such as 99%.
        max_wait_probability: The greatest share that waits at all.
        max_mean_wait: The longest mean wait.
        max_block: The greatest share that is turned away.
        max_abandon: The greatest share that gives up.
        max_failure: The greatest share of the customers for whom no try succeeds: each is turned away, gives up or misses the `deadline`.
        max_utilization: The greatest busy share of the servers.
        within: The wait that the service level counts up to, such as 20s.
        ignore_abandons_under: Leave those who give up sooner than this, such as 5s, or all who give up, out of the service level.
        response_within: The wait plus service that the response level counts up to, such as 10s.
        percentiles: Percentiles of the wait and the response, such as 50,95,99.9.
        shrinkage: Paid time lost to breaks and absence. Adds the number to schedule.
        check: Raise `CheckFailed` if the given servers miss a target, as a CI job needs.
        compare: Add what Erlang C and the Allen-Cunneen formula would have said, and their error. With `routing`, add one shared line. With
            classes, add one line for all, and in a search a pool for each.
        method: auto (default) is exact where a method exists, and simulates elsewhere. sweep takes only the paper's queue.
        seed: Picks the random numbers of a simulation. The same seed gives the same result. Default: 1.
        effort: Multiplies the work that a simulated answer may take. 4 halves its intervals. Default: 1.
        source: The program that wrote the file: alb, apache, asterisk, cloudfront, cloudwatch, envoy, github, haproxy, iis, jmeter, k6,
            locust, mysql, nginx, otel, postgres, prometheus or slurm. Other options win over its own.
        time_column: The column of time stamps, by name or number. 'date,time' reads two as one.
        time_format: A .NET pattern for the stamps, such as 'dd/MM/yyyy HH:mm:ss'.
        time_unit: The unit of stamps that are plain numbers.
        year: The year of the earliest date, where the dates have none.
        sheet: The sheet of a workbook, the file of a zip or the list in JSON, by name or number.
        decimal_mark: The file's decimal mark, where its numbers leave that open.
        skip_bad_rows: Leave out rows that cannot be read, and count them in a note.
        where: Keep only the rows where this holds: a column, then =, !=, <, >, <=, >= or ~ (contains), then a value. Give several in a list
            for 'and'.
        drop: Leave out the rows where this holds. ' and ' joins conditions. Give several in a list.
        unique: Keep only the first row of each value in this column, such as a call's id.
        prefer: With `unique`, keep the row that meets this, such as the answered leg.
        pattern: A regular expression whose named groups are the columns of a text log.
        from_: Ignore arrivals before this stamp, time of day, or time since the log's start.
        to: Ignore arrivals from this moment on.
        format: The form of the result. Default: table, or what the name of `output` ends in.
        output: Write the result to a file. FILE.html is a report to hand on, with charts.
        plot: Draw a chart.
        strict: Raise `CheckFailed` if there is a warning.
        options: Take options from this JSON file. Keywords win.
        save_options: Write the options to a JSON file, for `options` or the API.

    Raises:
        Refusal: If the question has no answer as it stands. The message says what would work.

    Examples:
        kendall.sweep(vary="servers=10..20", arrival_rate="100/30min", service_time="3min", service_level="80%", within="20s")
        kendall.sweep(vary=["arrival-rate=4/s..6/s..0.5/s", "arrivals.scv=0.25,1,4"], service_time="8s", max_mean_wait="100ms")
    """
    return call("sweep", locals(), _FILES, _PATHS)


def plan(
    file: t.Table,
    *,
    interval: t.Time | None = None,
    hours: str | None = None,
    volume_column: str | int | None = None,
    volume_as: Literal["count", "counter", "per-second", "per-minute", "per-hour", "per-day"] | None = None,
    add_up: bool = False,
    service_time_column: str | int | None = None,
    service_time_unit: str | None = None,
    service_time: t.Time | None = None,
    service_rate: t.Rate | None = None,
    volume_margin: t.Share | None = None,
    servers_column: str | int | None = None,
    servers: t.Number | None = None,
    at_work: t.Share | None = None,
    carry_over: bool = False,
    start: t.Whole | None = None,
    hold: t.Time | None = None,
    compare: bool = False,
    arrivals: str | None = None,
    batch: str | None = None,
    reject: Literal["partial", "whole"] | None = None,
    volume_error: t.Share | None = None,
    capacity: t.Whole | None = None,
    service: str | None = None,
    waiting_room: t.Whole | None = None,
    patience: t.Time | None = None,
    patience_law: str | None = None,
    timeout: t.Time | None = None,
    concurrency: t.Whole | None = None,
    slowdown: t.Number | None = None,
    routing: Literal["shared", "round-robin", "random", "least-busy", "two-choices"] | None = None,
    deadline: t.Time | None = None,
    late_work: Literal["finish", "drop"] | None = None,
    retry: t.Share | None = None,
    retries: t.Whole | None = None,
    retry_after: t.Time | None = None,
    retry_law: str | None = None,
    retry_backoff: t.Number | None = None,
    autoscale: t.Share | None = None,
    scale_on: Literal["present", "busy"] | None = None,
    scale_every: t.Time | None = None,
    scale_average: t.Time | None = None,
    start_up: t.Time | None = None,
    scale_down_after: t.Time | None = None,
    min_servers: t.Whole | None = None,
    max_servers: t.Whole | None = None,
    classes: t.Classes | None = None,
    discipline: Literal["priority", "fifo"] | None = None,
    service_level: t.Share | None = None,
    response_level: t.Share | None = None,
    max_wait_probability: t.Share | None = None,
    max_mean_wait: t.Time | None = None,
    max_block: t.Share | None = None,
    max_abandon: t.Share | None = None,
    max_failure: t.Share | None = None,
    max_utilization: t.Share | None = None,
    target_over: Literal["interval", "day", "all"] | None = None,
    min_service_level: t.Share | None = None,
    service_level_column: str | int | None = None,
    within_column: str | int | None = None,
    check: bool = False,
    within: t.Time | None = None,
    ignore_abandons_under: t.Time | None = None,
    response_within: t.Time | None = None,
    percentiles: t.OneOrMore[t.Number] | None = None,
    shrinkage: t.Share | None = None,
    all_rows: bool = False,
    method: Literal["auto", "sweep", "simulation"] | None = None,
    seed: t.Whole | None = None,
    effort: t.Number | None = None,
    source: Literal["alb", "apache", "asterisk", "cloudfront", "cloudwatch", "envoy", "github", "haproxy", "iis", "jmeter", "k6", "locust",
        "mysql", "nginx", "otel", "postgres", "prometheus", "slurm"] | None = None,
    time_column: str | int | None = None,
    time_format: str | None = None,
    time_unit: str | None = None,
    year: t.Whole | None = None,
    sheet: str | int | None = None,
    decimal_mark: str | None = None,
    skip_bad_rows: bool = False,
    where: t.OneOrMore[str] | None = None,
    drop: t.OneOrMore[str] | None = None,
    unique: str | int | None = None,
    prefer: str | None = None,
    pattern: str | None = None,
    format: Literal["table", "json", "csv"] | None = None,
    output: t.Path | None = None,
    plot: t.Path | None = None,
    strict: bool = False,
    options: t.Path | None = None,
    save_options: t.Path | None = None,
) -> Result:
    """How many servers does each interval of my forecast need?

    Args:
        file: A forecast with a row for each interval, or a grid: one file or several, as CSV, XLSX or JSON. A data frame will do too.
        interval: The length of an interval, such as 30min. Shorter rows are added up. Default: their step.
        hours: Keep only the intervals in these hours of each day, such as 07:00-19:00.
        volume_column: The column of customers per interval, or a sum such as answered+abandoned.
        volume_as: What the volumes are: customers in each interval, a running total, or a rate. Default: what the column's name says.
        add_up: Add up the rows of the same time, such as those of several pods, as the load of one pool.
        service_time_column: The column of mean service times, or a sum such as talk+wrap or total/calls.
        service_time_unit: The unit of plain numbers in that column, such as s or min.
        service_time: The mean time to serve one customer, such as 250ms, 180s or 3:20.
        service_rate: The rate of one busy server, in place of `service_time`.
        volume_margin: Plan for this much more than the forecast, such as 10%, or for less, such as -10%.
        servers_column: The column of the servers that you have: judge this roster.
        servers: Judge this number of servers in every row, such as 12 or 7.4.
        at_work: Only this share of the given servers is at work, such as 80%.
        carry_over: Run one queue through all the rows. Without it, each row is a steady queue.
        start: With `carry_over`: the customers present at the start (default 0), or cycle for a table that repeats for ever.
        hold: Change the count only this often: 8h for shifts, all for beds.
        compare: With `carry_over`: add the steady plan, and what it would really deliver. With `classes`: add one line for all, and a pool
            for each.
        arrivals: The pattern of the arrivals. The default, exponential, is at random (Poisson). An scv is the gaps' variance over their
            squared mean: 0 is clockwork, 1 random, and more is bursty. The laws are exponential, deterministic, erlang:k=2, gamma:scv=4,
            hyperexp:scv=4 or hyperexp:weights=0.9,0.1:rates=5,0.2, lognormal:scv=2, weibull:shape=0.6, pareto:shape=2.5,
            uniform:min=1s:max=3s, discrete:values=0,1s,7s:weights=0.3,0.6,0.1, phase:start=1,0:generator=-2,1,0,-3,
            bursts:peak=3:share=0.1:length=30s, scheduled, map:d0=-2.5,0.2,0.1,-0.7:d1=2.3,0,0,0.6.
        batch: Arrivals in groups: fixed:size=3, geometric:mean=2.5 or discrete:values=1,4:weights=3,1.
        reject: What is turned away when a group does not fit. Default: partial.
        volume_error: How far off the rate may be, as a standard deviation, such as 7%. The measures then average over the true rate.
        capacity: All places, in service or waiting. Default: no limit.
        service: The shape of the service times: exponential (default), or any law of gaps, such as deterministic, erlang:k=2 or
            lognormal:scv=2. A law with its own scale needs no `service_time`.
        waiting_room: The places for waiting, in place of `capacity`. With a line for each server, those of one line.
        patience: The mean time until a waiting customer gives up.
        patience_law: The shape of the patience: exponential (default), or any law of gaps, such as lognormal:scv=2.
        timeout: A customer who has waited exactly this long leaves the line. It replaces `patience`. For a limit on the whole response, use
            `deadline`.
        concurrency: The customers that one server takes at once: a replica's slots, an agent's chats. Default: 1.
        slowdown: With b customers on a server, each takes 1 + X(b - 1) times as long as alone. From 0 (default) to 1.
        routing: One shared line (default), or a line for each server and how arrivals are sent to them.
        deadline: A customer who is not finished this long after sending is lost. Use it for a client's timeout on the whole response.
        late_work: What the servers do with work past its `deadline`. Default: finish.
        retry: The chance that a lost customer tries again. With `retries`, the default is 100%.
        retries: The most tries after the first. With `retry`, the default is no limit.
        retry_after: The mean pause before a retry. Default: none.
        retry_law: The shape of that pause: exponential (default), or any law of gaps, such as deterministic.
        retry_backoff: The factor by which each further pause grows. Default: 1.
        autoscale: Let a controller set the count, starting from `servers`. It aims at so many customers as this share of the places.
        scale_on: Whom it counts: all who are present (default), or those in service.
        scale_every: How often it decides. Default: 15s.
        scale_average: How far back it averages, in whole decisions. Default: 60s.
        start_up: A new server costs at once, and serves after this time. Default: 0.
        scale_down_after: The count falls only to the highest wish of this long. Default: 5min.
        min_servers: The fewest servers that it may have. Default: 1.
        max_servers: The most servers that it may have. Default: no limit.
        classes: A class of customers, such as urgent:volume-column=P1:within=10min. Give several in a list, with the highest priority
            first. Its keys are share, arrivals, volume-column, service-time-column, and the options for its own service, patience, times
            and targets. Or give a dict of names, each with a dict of keywords.
        discipline: Who of the classes gets a free place: the highest that waits (default), or the first to have come. Nobody is
            interrupted.
        service_level: The least share that starts service `within` a time, such as 80%.
        response_level: The least share that has waited and been served by `response_within`, such as 99%.
        max_wait_probability: The greatest share that waits at all.
        max_mean_wait: The longest mean wait.
        max_block: The greatest share that is turned away.
        max_abandon: The greatest share that gives up.
        max_failure: The greatest share of the customers for whom no try succeeds: each is turned away, gives up or misses the `deadline`.
        max_utilization: The greatest busy share of the servers.
        target_over: Where the targets must hold: in every interval (default), over each day, or over all of them, weighted by volume.
        min_service_level: With `target_over` day or all: the least service level of any one interval, such as 50%.
        service_level_column: The column of each row's own `service_level`.
        within_column: The column of each row's own `within`.
        check: Raise `CheckFailed` if the given servers miss a target, as a CI job needs.
        within: The wait that the service level counts up to, such as 20s.
        ignore_abandons_under: Leave those who give up sooner than this, such as 5s, or all who give up, out of the service level.
        response_within: The wait plus service that the response level counts up to, such as 10s.
        percentiles: Percentiles of the wait and the response, such as 50,95,99.9.
        shrinkage: Paid time lost to breaks and absence. Adds the number to schedule.
        all_rows: Print every row of a long table, not just the days and the worst rows. JSON and CSV have all.
        method: auto (default) is exact where a method exists, and simulates elsewhere. sweep takes only the paper's queue.
        seed: Picks the random numbers of a simulation. The same seed gives the same result. Default: 1.
        effort: Multiplies the work that a simulated answer may take. 4 halves its intervals. Default: 1.
        source: The program that wrote the file: alb, apache, asterisk, cloudfront, cloudwatch, envoy, github, haproxy, iis, jmeter, k6,
            locust, mysql, nginx, otel, postgres, prometheus or slurm. Other options win over its own.
        time_column: The column of time stamps, by name or number. 'date,time' reads two as one.
        time_format: A .NET pattern for the stamps, such as 'dd/MM/yyyy HH:mm:ss'.
        time_unit: The unit of stamps that are plain numbers.
        year: The year of the earliest date, where the dates have none.
        sheet: The sheet of a workbook, the file of a zip or the list in JSON, by name or number.
        decimal_mark: The file's decimal mark, where its numbers leave that open.
        skip_bad_rows: Leave out rows that cannot be read, and count them in a note.
        where: Keep only the rows where this holds: a column, then =, !=, <, >, <=, >= or ~ (contains), then a value. Give several in a list
            for 'and'.
        drop: Leave out the rows where this holds. ' and ' joins conditions. Give several in a list.
        unique: Keep only the first row of each value in this column, such as a call's id.
        prefer: With `unique`, keep the row that meets this, such as the answered leg.
        pattern: A regular expression whose named groups are the columns of a text log.
        format: The form of the result. Default: table, or what the name of `output` ends in.
        output: Write the result to a file. FILE.html is a report to hand on, with charts.
        plot: Draw a chart.
        strict: Raise `CheckFailed` if there is a warning.
        options: Take options from this JSON file. Keywords win.
        save_options: Write the options to a JSON file, for `options` or the API.

    Raises:
        Refusal: If the question has no answer as it stands. The message says what would work.

    Examples:
        kendall.plan("examples/forecast.csv", service_level="80%", within="20s", shrinkage="30%")
        kendall.plan("examples/forecast.csv", patience="2min", max_abandon="3%", volume_margin="10%", format="csv")
        kendall.plan("examples/spike.csv", service_level="80%", within="20s", servers_column="Agents", carry_over=True)
        kendall.plan("examples/forecast.csv", service_level="80%", within="20s", target_over="day", min_service_level="50%")
    """
    return call("plan", locals(), _FILES, _PATHS)


def schedule(
    file: t.Table,
    *,
    shift: t.OneOrMore[t.Time] | None = None,
    shifts: t.Table | None = None,
    interval: t.Time | None = None,
    hours: str | None = None,
    volume_column: str | int | None = None,
    volume_as: Literal["count", "counter", "per-second", "per-minute", "per-hour", "per-day"] | None = None,
    add_up: bool = False,
    service_time_column: str | int | None = None,
    service_time_unit: str | None = None,
    service_time: t.Time | None = None,
    service_rate: t.Rate | None = None,
    volume_margin: t.Share | None = None,
    carry_over: bool = False,
    start: t.Whole | None = None,
    arrivals: str | None = None,
    batch: str | None = None,
    reject: Literal["partial", "whole"] | None = None,
    volume_error: t.Share | None = None,
    capacity: t.Whole | None = None,
    service: str | None = None,
    waiting_room: t.Whole | None = None,
    patience: t.Time | None = None,
    patience_law: str | None = None,
    timeout: t.Time | None = None,
    concurrency: t.Whole | None = None,
    slowdown: t.Number | None = None,
    routing: Literal["shared", "round-robin", "random", "least-busy", "two-choices"] | None = None,
    deadline: t.Time | None = None,
    late_work: Literal["finish", "drop"] | None = None,
    retry: t.Share | None = None,
    retries: t.Whole | None = None,
    retry_after: t.Time | None = None,
    retry_law: str | None = None,
    retry_backoff: t.Number | None = None,
    classes: t.Classes | None = None,
    discipline: Literal["priority", "fifo"] | None = None,
    service_level: t.Share | None = None,
    response_level: t.Share | None = None,
    max_wait_probability: t.Share | None = None,
    max_mean_wait: t.Time | None = None,
    max_block: t.Share | None = None,
    max_abandon: t.Share | None = None,
    max_failure: t.Share | None = None,
    max_utilization: t.Share | None = None,
    target_over: Literal["interval", "day", "all"] | None = None,
    min_service_level: t.Share | None = None,
    service_level_column: str | int | None = None,
    within_column: str | int | None = None,
    check: bool = False,
    within: t.Time | None = None,
    ignore_abandons_under: t.Time | None = None,
    response_within: t.Time | None = None,
    percentiles: t.OneOrMore[t.Number] | None = None,
    shrinkage: t.Share | None = None,
    all_rows: bool = False,
    method: Literal["auto", "sweep", "simulation"] | None = None,
    seed: t.Whole | None = None,
    effort: t.Number | None = None,
    source: Literal["alb", "apache", "asterisk", "cloudfront", "cloudwatch", "envoy", "github", "haproxy", "iis", "jmeter", "k6", "locust",
        "mysql", "nginx", "otel", "postgres", "prometheus", "slurm"] | None = None,
    time_column: str | int | None = None,
    time_format: str | None = None,
    time_unit: str | None = None,
    year: t.Whole | None = None,
    sheet: str | int | None = None,
    decimal_mark: str | None = None,
    skip_bad_rows: bool = False,
    where: t.OneOrMore[str] | None = None,
    drop: t.OneOrMore[str] | None = None,
    unique: str | int | None = None,
    prefer: str | None = None,
    pattern: str | None = None,
    gap: t.Share | None = None,
    time_limit: t.Time | None = None,
    format: Literal["table", "json", "csv"] | None = None,
    output: t.Path | None = None,
    plot: t.Path | None = None,
    strict: bool = False,
    options: t.Path | None = None,
    save_options: t.Path | None = None,
) -> Result:
    """Which shifts meet my targets at the least cost?

    Args:
        file: A forecast with a row for each interval, or a grid: one file or several, as CSV, XLSX or JSON. A data frame will do too.
        shift: A kind of shift without a break, such as 8h, that costs its hours. Give several in a list.
        shifts: A table with a row for each kind of shift: name, length, break, break from, break to, earliest, latest, days, cost, most. A
            data frame will do too.
        interval: The length of an interval, such as 30min. Shorter rows are added up. Default: their step.
        hours: Keep only the intervals in these hours of each day, such as 07:00-19:00.
        volume_column: The column of customers per interval, or a sum such as answered+abandoned.
        volume_as: What the volumes are: customers in each interval, a running total, or a rate. Default: what the column's name says.
        add_up: Add up the rows of the same time, such as those of several pods, as the load of one pool.
        service_time_column: The column of mean service times, or a sum such as talk+wrap or total/calls.
        service_time_unit: The unit of plain numbers in that column, such as s or min.
        service_time: The mean time to serve one customer, such as 250ms, 180s or 3:20.
        service_rate: The rate of one busy server, in place of `service_time`.
        volume_margin: Plan for this much more than the forecast, such as 10%, or for less, such as -10%.
        carry_over: Run one queue through all the rows. Without it, each row is a steady queue.
        start: cycle lets shifts wrap round the table. With `carry_over`, N customers start in it.
        arrivals: The pattern of the arrivals. The default, exponential, is at random (Poisson). An scv is the gaps' variance over their
            squared mean: 0 is clockwork, 1 random, and more is bursty. The laws are exponential, deterministic, erlang:k=2, gamma:scv=4,
            hyperexp:scv=4 or hyperexp:weights=0.9,0.1:rates=5,0.2, lognormal:scv=2, weibull:shape=0.6, pareto:shape=2.5,
            uniform:min=1s:max=3s, discrete:values=0,1s,7s:weights=0.3,0.6,0.1, phase:start=1,0:generator=-2,1,0,-3,
            bursts:peak=3:share=0.1:length=30s, scheduled, map:d0=-2.5,0.2,0.1,-0.7:d1=2.3,0,0,0.6.
        batch: Arrivals in groups: fixed:size=3, geometric:mean=2.5 or discrete:values=1,4:weights=3,1.
        reject: What is turned away when a group does not fit. Default: partial.
        volume_error: How far off the rate may be, as a standard deviation, such as 7%. The measures then average over the true rate.
        capacity: All places, in service or waiting. Default: no limit.
        service: The shape of the service times: exponential (default), or any law of gaps, such as deterministic, erlang:k=2 or
            lognormal:scv=2. A law with its own scale needs no `service_time`.
        waiting_room: The places for waiting, in place of `capacity`. With a line for each server, those of one line.
        patience: The mean time until a waiting customer gives up.
        patience_law: The shape of the patience: exponential (default), or any law of gaps, such as lognormal:scv=2.
        timeout: A customer who has waited exactly this long leaves the line. It replaces `patience`. For a limit on the whole response, use
            `deadline`.
        concurrency: The customers that one server takes at once: a replica's slots, an agent's chats. Default: 1.
        slowdown: With b customers on a server, each takes 1 + X(b - 1) times as long as alone. From 0 (default) to 1.
        routing: One shared line (default), or a line for each server and how arrivals are sent to them.
        deadline: A customer who is not finished this long after sending is lost. Use it for a client's timeout on the whole response.
        late_work: What the servers do with work past its `deadline`. Default: finish.
        retry: The chance that a lost customer tries again. With `retries`, the default is 100%.
        retries: The most tries after the first. With `retry`, the default is no limit.
        retry_after: The mean pause before a retry. Default: none.
        retry_law: The shape of that pause: exponential (default), or any law of gaps, such as deterministic.
        retry_backoff: The factor by which each further pause grows. Default: 1.
        classes: A class of customers, such as urgent:volume-column=P1:within=10min. Give several in a list, with the highest priority
            first. Its keys are share, arrivals, volume-column, service-time-column, and the options for its own service, patience, times
            and targets. Or give a dict of names, each with a dict of keywords.
        discipline: Who of the classes gets a free place: the highest that waits (default), or the first to have come. Nobody is
            interrupted.
        service_level: The least share that starts service `within` a time, such as 80%.
        response_level: The least share that has waited and been served by `response_within`, such as 99%.
        max_wait_probability: The greatest share that waits at all.
        max_mean_wait: The longest mean wait.
        max_block: The greatest share that is turned away.
        max_abandon: The greatest share that gives up.
        max_failure: The greatest share of the customers for whom no try succeeds: each is turned away, gives up or misses the `deadline`.
        max_utilization: The greatest busy share of the servers.
        target_over: Where the targets must hold: in every interval (default), over each day, or over all of them, weighted by volume.
        min_service_level: With `target_over` day or all: the least service level of any one interval, such as 50%.
        service_level_column: The column of each row's own `service_level`.
        within_column: The column of each row's own `within`.
        check: Raise `CheckFailed` if the given servers miss a target, as a CI job needs.
        within: The wait that the service level counts up to, such as 20s.
        ignore_abandons_under: Leave those who give up sooner than this, such as 5s, or all who give up, out of the service level.
        response_within: The wait plus service that the response level counts up to, such as 10s.
        percentiles: Percentiles of the wait and the response, such as 50,95,99.9.
        shrinkage: The share of those on shift who are not at work, beside their breaks.
        all_rows: Print every row of a long table, not just the days and the worst rows. JSON and CSV have all.
        method: auto (default) is exact where a method exists, and simulates elsewhere. sweep takes only the paper's queue.
        seed: Picks the random numbers of a simulation. The same seed gives the same result. Default: 1.
        effort: Multiplies the work that a simulated answer may take. 4 halves its intervals. Default: 1.
        source: The program that wrote the file: alb, apache, asterisk, cloudfront, cloudwatch, envoy, github, haproxy, iis, jmeter, k6,
            locust, mysql, nginx, otel, postgres, prometheus or slurm. Other options win over its own.
        time_column: The column of time stamps, by name or number. 'date,time' reads two as one.
        time_format: A .NET pattern for the stamps, such as 'dd/MM/yyyy HH:mm:ss'.
        time_unit: The unit of stamps that are plain numbers.
        year: The year of the earliest date, where the dates have none.
        sheet: The sheet of a workbook, the file of a zip or the list in JSON, by name or number.
        decimal_mark: The file's decimal mark, where its numbers leave that open.
        skip_bad_rows: Leave out rows that cannot be read, and count them in a note.
        where: Keep only the rows where this holds: a column, then =, !=, <, >, <=, >= or ~ (contains), then a value. Give several in a list
            for 'and'.
        drop: Leave out the rows where this holds. ' and ' joins conditions. Give several in a list.
        unique: Keep only the first row of each value in this column, such as a call's id.
        prefer: With `unique`, keep the row that meets this, such as the answered leg.
        pattern: A regular expression whose named groups are the columns of a text log.
        gap: Search on until the cost is within this share of its lower bound, such as 0.1%.
        time_limit: After this long, give the best shifts so far. Default: 5min.
        format: The form of the result. Default: table, or what the name of `output` ends in.
        output: Write the result to a file. FILE.html is a report to hand on, with charts.
        plot: Draw a chart.
        strict: Raise `CheckFailed` if there is a warning.
        options: Take options from this JSON file. Keywords win.
        save_options: Write the options to a JSON file, for `options` or the API.

    Raises:
        Refusal: If the question has no answer as it stands. The message says what would work.

    Examples:
        kendall.schedule("examples/forecast.csv", shift=["8h", "4h"], service_level="80%", within="20s")
        kendall.schedule("examples/forecast.csv", shifts="examples/shifts.csv", service_level="80%", within="20s", carry_over=True)
    """
    return call("schedule", locals(), _FILES, _PATHS)


def size(
    file: t.Table,
    *,
    service_time: t.Time | None = None,
    service_rate: t.Rate | None = None,
    duration_column: str | int | None = None,
    duration_unit: str | None = None,
    end_column: str | int | None = None,
    stamped_at_end: bool = False,
    wait_column: str | int | None = None,
    served_by: t.Whole | None = None,
    abandoned: str | None = None,
    user_column: str | int | None = None,
    service_level: t.Share | None = None,
    response_level: t.Share | None = None,
    max_wait_probability: t.Share | None = None,
    max_mean_wait: t.Time | None = None,
    max_block: t.Share | None = None,
    max_abandon: t.Share | None = None,
    max_failure: t.Share | None = None,
    max_utilization: t.Share | None = None,
    target_over: Literal["interval", "day", "all"] | None = None,
    min_service_level: t.Share | None = None,
    service_level_column: str | int | None = None,
    within_column: str | int | None = None,
    within: t.Time | None = None,
    ignore_abandons_under: t.Time | None = None,
    response_within: t.Time | None = None,
    percentiles: t.OneOrMore[t.Number] | None = None,
    servers: t.Number | None = None,
    roster: t.Table | None = None,
    servers_column: str | int | None = None,
    roster_shift: t.Time | None = None,
    observed_servers: bool = False,
    at_work: str | None = None,
    check: bool = False,
    find: Literal["servers", "speedup", "autoscale"] | None = None,
    shrinkage: t.Share | None = None,
    service: str | None = None,
    waiting_room: t.Whole | None = None,
    patience: t.Time | None = None,
    patience_law: str | None = None,
    timeout: t.Time | None = None,
    concurrency: t.Whole | None = None,
    slowdown: t.Number | None = None,
    routing: Literal["shared", "round-robin", "random", "least-busy", "two-choices"] | None = None,
    deadline: t.Time | None = None,
    late_work: Literal["finish", "drop"] | None = None,
    retry: t.Share | None = None,
    retries: t.Whole | None = None,
    retry_after: t.Time | None = None,
    retry_law: str | None = None,
    retry_backoff: t.Number | None = None,
    autoscale: t.Share | None = None,
    scale_on: Literal["present", "busy"] | None = None,
    scale_every: t.Time | None = None,
    scale_average: t.Time | None = None,
    start_up: t.Time | None = None,
    scale_down_after: t.Time | None = None,
    min_servers: t.Whole | None = None,
    max_servers: t.Whole | None = None,
    classes: t.Classes | None = None,
    class_column: str | int | None = None,
    discipline: Literal["priority", "fifo"] | None = None,
    compare: bool = False,
    window: t.Time | None = None,
    speedup: t.Number | None = None,
    ties: Literal["spread", "keep"] | None = None,
    tick: t.Time | None = None,
    method: Literal["auto", "sweep", "simulation"] | None = None,
    seed: t.Whole | None = None,
    effort: t.Number | None = None,
    curves: bool = False,
    all_rows: bool = False,
    source: Literal["alb", "apache", "asterisk", "cloudfront", "cloudwatch", "envoy", "github", "haproxy", "iis", "jmeter", "k6", "locust",
        "mysql", "nginx", "otel", "postgres", "prometheus", "slurm"] | None = None,
    time_column: str | int | None = None,
    time_format: str | None = None,
    time_unit: str | None = None,
    year: t.Whole | None = None,
    sheet: str | int | None = None,
    decimal_mark: str | None = None,
    skip_bad_rows: bool = False,
    where: t.OneOrMore[str] | None = None,
    drop: t.OneOrMore[str] | None = None,
    unique: str | int | None = None,
    prefer: str | None = None,
    pattern: str | None = None,
    from_: t.Moment | None = None,
    to: t.Moment | None = None,
    format: Literal["table", "json", "csv"] | None = None,
    output: t.Path | None = None,
    plot: t.Path | None = None,
    strict: bool = False,
    options: t.Path | None = None,
    save_options: t.Path | None = None,
) -> Result:
    """How many servers does this log of real arrivals need?

    Args:
        file: A log with a row for each arrival: one file or several, as CSV, XLSX, JSON or text, packed or not. A data frame will do too.
        service_time: The mean time to serve one customer, such as 250ms, 180s or 3:20.
        service_rate: The rate of one busy server, in place of `service_time`.
        duration_column: The column of logged service times, or a sum such as talk+wrap, ended-answered or tokens*30ms.
        duration_unit: The unit of durations that are plain numbers, such as ms, s or min.
        end_column: The column of stamps at which service ended, in place of durations.
        stamped_at_end: The stamps mark the end of service: subtract the logged durations and waits.
        wait_column: The column of logged waits, until service began or the customer gave up.
        served_by: The durations include the wait in a pool of N places. Take it out.
        abandoned: Rows that meet this gave up, such as outcome=HANG. They count as arrivals.
        user_column: Replay the log as a closed loop: each of these users waits for its last answer.
        service_level: The least share that starts service `within` a time, such as 80%.
        response_level: The least share that has waited and been served by `response_within`, such as 99%.
        max_wait_probability: The greatest share that waits at all.
        max_mean_wait: The longest mean wait.
        max_block: The greatest share that is turned away.
        max_abandon: The greatest share that gives up.
        max_failure: The greatest share of the customers for whom no try succeeds: each is turned away, gives up or misses the `deadline`.
        max_utilization: The greatest busy share of the servers.
        target_over: Where the targets must hold: in every window, over each day, or over all. Default: all, and every window that is
            sought.
        min_service_level: With `target_over` day or all: the least service level of any one interval, such as 50%.
        service_level_column: The roster's column of each row's own `service_level`.
        within_column: The roster's column of each row's own `within`.
        within: The wait that the service level counts up to, such as 20s.
        ignore_abandons_under: Leave those who give up sooner than this, such as 5s, or all who give up, out of the service level.
        response_within: The wait plus service that the response level counts up to, such as 10s.
        percentiles: Percentiles of the wait and the response, such as 50,95,99.9.
        servers: The number of servers: agents, beds, connections or replicas.
        roster: A table of times and servers: judge it against the log. A data frame will do too.
        servers_column: The roster's column of servers, by name or number.
        roster_shift: Move the roster onto the log's clock: 5h for later, -2h for earlier.
        observed_servers: Judge the servers that the log's own waits and durations show at work.
        at_work: Only this share of the given servers is at work, such as 80%. observed takes it from the log's waits and durations.
        check: Raise `CheckFailed` if the given servers miss a target, as a CI job needs.
        find: What to search for: the least servers (default), how much faster the log could run on the given `servers`, or the cheapest
            `autoscale`.
        shrinkage: Paid time lost to breaks and absence. Adds the number to schedule.
        service: The shape of the service times: exponential (default), or any law of gaps, such as deterministic, erlang:k=2 or
            lognormal:scv=2. A law with its own scale needs no `service_time`.
        waiting_room: The places for waiting, in place of `capacity`. With a line for each server, those of one line.
        patience: The mean time until a waiting customer gives up.
        patience_law: The shape of the patience: exponential (default), or any law of gaps, such as lognormal:scv=2.
        timeout: A customer who has waited exactly this long leaves the line. It replaces `patience`. For a limit on the whole response, use
            `deadline`.
        concurrency: The customers that one server takes at once: a replica's slots, an agent's chats. Default: 1.
        slowdown: With b customers on a server, each takes 1 + X(b - 1) times as long as alone. From 0 (default) to 1.
        routing: One shared line (default), or a line for each server and how arrivals are sent to them.
        deadline: A customer who is not finished this long after sending is lost. Use it for a client's timeout on the whole response.
        late_work: What the servers do with work past its `deadline`. Default: finish.
        retry: The chance that a lost customer tries again. With `retries`, the default is 100%.
        retries: The most tries after the first. With `retry`, the default is no limit.
        retry_after: The mean pause before a retry. Default: none.
        retry_law: The shape of that pause: exponential (default), or any law of gaps, such as deterministic.
        retry_backoff: The factor by which each further pause grows. Default: 1.
        autoscale: Let a controller set the count, starting from `servers`. It aims at so many customers as this share of the places.
        scale_on: Whom it counts: all who are present (default), or those in service.
        scale_every: How often it decides. Default: 15s.
        scale_average: How far back it averages, in whole decisions. Default: 60s.
        start_up: A new server costs at once, and serves after this time. Default: 0.
        scale_down_after: The count falls only to the highest wish of this long. Default: 5min.
        min_servers: The fewest servers that it may have. Default: 1.
        max_servers: The most servers that it may have. Default: no limit.
        classes: A class of customers, such as urgent:where=triage=1:within=10min. Give several in a list, with the highest priority first.
            Its keys are where, and the options for its own service, patience, times and targets. Or give a dict of names, each with a dict
            of keywords.
        class_column: Make a class of each value in this column. `classes` gives their order; without it they are served as they come.
        discipline: Who of the classes gets a free place: the highest that waits (default), or the first to have come. Nobody is
            interrupted.
        compare: With `routing`, add what one shared line would need or deliver. With classes, add one line for all, and a pool for each.
        window: Also answer for each window of this length, such as 1h.
        speedup: The same arrivals, so many times as fast.
        ties: Spread equal stamps at random inside their tick (default), or keep them as true groups.
        tick: What the stamps were rounded to, such as 15s. Default: found from the stamps.
        method: auto (default) is exact where a method exists, and simulates elsewhere. sweep takes only the paper's queue.
        seed: Picks the random numbers for ties, and for whatever is simulated. Default: 1.
        effort: Multiplies the work that a simulated answer may take. 4 halves its intervals. Default: 1.
        curves: Add to the JSON each model's measures over a range of servers.
        all_rows: Print every row of a long table, not just the days and the worst rows. JSON and CSV have all.
        source: The program that wrote the file: alb, apache, asterisk, cloudfront, cloudwatch, envoy, github, haproxy, iis, jmeter, k6,
            locust, mysql, nginx, otel, postgres, prometheus or slurm. Other options win over its own.
        time_column: The column of time stamps, by name or number. 'date,time' reads two as one.
        time_format: A .NET pattern for the stamps, such as 'dd/MM/yyyy HH:mm:ss'.
        time_unit: The unit of stamps that are plain numbers.
        year: The year of the earliest date, where the dates have none.
        sheet: The sheet of a workbook, the file of a zip or the list in JSON, by name or number.
        decimal_mark: The file's decimal mark, where its numbers leave that open.
        skip_bad_rows: Leave out rows that cannot be read, and count them in a note.
        where: Keep only the rows where this holds: a column, then =, !=, <, >, <=, >= or ~ (contains), then a value. Give several in a list
            for 'and'.
        drop: Leave out the rows where this holds. ' and ' joins conditions. Give several in a list.
        unique: Keep only the first row of each value in this column, such as a call's id.
        prefer: With `unique`, keep the row that meets this, such as the answered leg.
        pattern: A regular expression whose named groups are the columns of a text log.
        from_: Ignore arrivals before this stamp, time of day, or time since the log's start.
        to: Ignore arrivals from this moment on.
        format: The form of the result. Default: table, or what the name of `output` ends in.
        output: Write the result to a file. FILE.html is a report to hand on, with charts.
        plot: Draw a chart.
        strict: Raise `CheckFailed` if there is a warning.
        options: Take options from this JSON file. Keywords win.
        save_options: Write the options to a JSON file, for `options` or the API.

    Raises:
        Refusal: If the question has no answer as it stands. The message says what would work.

    Examples:
        kendall.size("examples/bursty-log.csv", service_time="8s", service_level="95%", within="1s")
        kendall.size("examples/bursty-log.csv", duration_column="duration_ms", duration_unit="ms", max_wait_probability="5%",
            window="10min")
        kendall.size("examples/bursty-log.csv", service_time="8s", servers=40, waiting_room=20, speedup=1.5)
        kendall.size("examples/bursty-log.csv", service_time="8s", concurrency=4, routing="round-robin", response_level="95%",
            response_within="30s")
        kendall.size("examples/bursty-log.csv", service_time="8s", servers=60, max_wait_probability="5%", find="speedup")
        kendall.size("examples/calls.csv", duration_column="talk_s+wrap_s", wait_column="wait_s", abandoned="outcome=abandoned",
            patience="266s", within="20s", observed_servers=True)
        kendall.size("examples/bursty-log.csv", duration_column="duration_ms", duration_unit="ms", servers=40, autoscale="70%",
            start_up="1min", service_level="90%", within="1s")
    """
    return call("size", locals(), _FILES, _PATHS)


def profile(
    file: t.Table,
    *,
    interval: t.Time | None = None,
    repeat: Literal["none", "day", "week"] | None = None,
    skip_day: t.OneOrMore[t.Moment] | None = None,
    hours: str | None = None,
    duration_column: str | int | None = None,
    duration_unit: str | None = None,
    end_column: str | int | None = None,
    stamped_at_end: bool = False,
    wait_column: str | int | None = None,
    served_by: t.Whole | None = None,
    abandoned: str | None = None,
    user_column: str | int | None = None,
    classes: t.Classes | None = None,
    class_column: str | int | None = None,
    within: t.Time | None = None,
    ignore_abandons_under: t.Time | None = None,
    roster: t.Table | None = None,
    servers_column: str | int | None = None,
    roster_shift: t.Time | None = None,
    source: Literal["alb", "apache", "asterisk", "cloudfront", "cloudwatch", "envoy", "github", "haproxy", "iis", "jmeter", "k6", "locust",
        "mysql", "nginx", "otel", "postgres", "prometheus", "slurm"] | None = None,
    time_column: str | int | None = None,
    time_format: str | None = None,
    time_unit: str | None = None,
    year: t.Whole | None = None,
    sheet: str | int | None = None,
    decimal_mark: str | None = None,
    skip_bad_rows: bool = False,
    where: t.OneOrMore[str] | None = None,
    drop: t.OneOrMore[str] | None = None,
    unique: str | int | None = None,
    prefer: str | None = None,
    pattern: str | None = None,
    from_: t.Moment | None = None,
    to: t.Moment | None = None,
    format: Literal["table", "json", "csv"] | None = None,
    output: t.Path | None = None,
    plot: t.Path | None = None,
    strict: bool = False,
    options: t.Path | None = None,
    save_options: t.Path | None = None,
) -> Result:
    """What forecast, service time and patience does this log show?

    Args:
        file: A log with a row for each arrival: one file or several, as CSV, XLSX, JSON or text, packed or not. A data frame will do too.
        interval: The length of the forecast's intervals, such as 30min.
        repeat: Give the mean day or the mean week. Default: none, which gives every interval of the log.
        skip_day: Leave this day out, such as 2025-03-12 or Sun. Give several in a list.
        hours: Keep only the intervals in these hours of each day, such as 07:00-19:00.
        duration_column: The column of logged service times, or a sum such as talk+wrap, ended-answered or tokens*30ms.
        duration_unit: The unit of durations that are plain numbers, such as ms, s or min.
        end_column: The column of stamps at which service ended, in place of durations.
        stamped_at_end: The stamps mark the end of service: subtract the logged durations and waits.
        wait_column: The column of logged waits, until service began or the customer gave up.
        served_by: The durations include the wait in a pool of N places. Take it out.
        abandoned: Rows that meet this gave up, such as outcome=HANG. They count as arrivals.
        user_column: The column of customers. It shows who tries again after giving up, and those tries leave the volume.
        classes: A class of customers, such as urgent:where=triage=1. Give several in a list. A row belongs to the first that it fits. Or
            give a dict of names, each with a dict of keywords.
        class_column: Make a class of each value in this column. `classes` gives their order; without it they are served as they come.
        within: The wait that the service level counts up to, such as 20s.
        ignore_abandons_under: Leave those who give up sooner than this, such as 5s, or all who give up, out of the service level.
        roster: The servers that were rostered. The share of them at work goes into the plan as shrinkage. A data frame will do too.
        servers_column: The roster's column of servers, by name or number.
        roster_shift: Move the roster onto the log's clock: 5h for later, -2h for earlier.
        source: The program that wrote the file: alb, apache, asterisk, cloudfront, cloudwatch, envoy, github, haproxy, iis, jmeter, k6,
            locust, mysql, nginx, otel, postgres, prometheus or slurm. Other options win over its own.
        time_column: The column of time stamps, by name or number. 'date,time' reads two as one.
        time_format: A .NET pattern for the stamps, such as 'dd/MM/yyyy HH:mm:ss'.
        time_unit: The unit of stamps that are plain numbers.
        year: The year of the earliest date, where the dates have none.
        sheet: The sheet of a workbook, the file of a zip or the list in JSON, by name or number.
        decimal_mark: The file's decimal mark, where its numbers leave that open.
        skip_bad_rows: Leave out rows that cannot be read, and count them in a note.
        where: Keep only the rows where this holds: a column, then =, !=, <, >, <=, >= or ~ (contains), then a value. Give several in a list
            for 'and'.
        drop: Leave out the rows where this holds. ' and ' joins conditions. Give several in a list.
        unique: Keep only the first row of each value in this column, such as a call's id.
        prefer: With `unique`, keep the row that meets this, such as the answered leg.
        pattern: A regular expression whose named groups are the columns of a text log.
        from_: Ignore arrivals before this stamp, time of day, or time since the log's start.
        to: Ignore arrivals from this moment on.
        format: The form of the result. Default: table, or what the name of `output` ends in.
        output: Write the result to a file. FILE.html is a report to hand on, with charts.
        plot: Draw a chart.
        strict: Raise `CheckFailed` if there is a warning.
        options: Take options from this JSON file. Keywords win.
        save_options: Write the options to a JSON file, for `options` or the API.

    Raises:
        Refusal: If the question has no answer as it stands. The message says what would work.

    Examples:
        kendall.profile("examples/calls.csv", interval="30min", repeat="week", duration_column="talk_s+wrap_s", wait_column="wait_s",
            abandoned="outcome=abandoned", within="20s")
        kendall.profile("examples/bursty-log.csv", interval="5min", duration_column="duration_ms", format="csv")
    """
    return call("profile", locals(), _FILES, _PATHS)


def simulate(
    *,
    servers: t.Whole | None = None,
    arrival_rate: t.Rate | None = None,
    load: t.Number | None = None,
    population: t.Whole | None = None,
    think_time: t.Time | None = None,
    service_time: t.Time | None = None,
    service_rate: t.Rate | None = None,
    arrivals: str | None = None,
    batch: str | None = None,
    reject: Literal["partial", "whole"] | None = None,
    volume_error: t.Share | None = None,
    capacity: t.Whole | None = None,
    service: str | None = None,
    waiting_room: t.Whole | None = None,
    patience: t.Time | None = None,
    patience_law: str | None = None,
    timeout: t.Time | None = None,
    concurrency: t.Whole | None = None,
    slowdown: t.Number | None = None,
    routing: Literal["shared", "round-robin", "random", "least-busy", "two-choices"] | None = None,
    deadline: t.Time | None = None,
    late_work: Literal["finish", "drop"] | None = None,
    retry: t.Share | None = None,
    retries: t.Whole | None = None,
    retry_after: t.Time | None = None,
    retry_law: str | None = None,
    retry_backoff: t.Number | None = None,
    trace: t.Table | None = None,
    classes: t.Classes | None = None,
    discipline: Literal["priority", "fifo"] | None = None,
    customers: t.Whole | None = None,
    seed: t.Whole | None = None,
    method: Literal["auto", "simulation"] | None = None,
    within: t.Time | None = None,
    ignore_abandons_under: t.Time | None = None,
    response_within: t.Time | None = None,
    percentiles: t.OneOrMore[t.Number] | None = None,
    compare: bool = False,
    distribution: bool = False,
    states: t.Whole | None = None,
    source: Literal["alb", "apache", "asterisk", "cloudfront", "cloudwatch", "envoy", "github", "haproxy", "iis", "jmeter", "k6", "locust",
        "mysql", "nginx", "otel", "postgres", "prometheus", "slurm"] | None = None,
    time_column: str | int | None = None,
    time_format: str | None = None,
    time_unit: str | None = None,
    year: t.Whole | None = None,
    sheet: str | int | None = None,
    decimal_mark: str | None = None,
    skip_bad_rows: bool = False,
    where: t.OneOrMore[str] | None = None,
    drop: t.OneOrMore[str] | None = None,
    unique: str | int | None = None,
    prefer: str | None = None,
    pattern: str | None = None,
    from_: t.Moment | None = None,
    to: t.Moment | None = None,
    format: Literal["table", "json", "csv"] | None = None,
    output: t.Path | None = None,
    plot: t.Path | None = None,
    strict: bool = False,
    options: t.Path | None = None,
    save_options: t.Path | None = None,
) -> Result:
    """Does a simulation agree, and what if service is not exponential?

    Args:
        servers: The number of servers: agents, beds, connections or replicas.
        arrival_rate: Arrivals per time, such as 5/s or 100/30min. With `batch`, batches per time.
        load: The arrivals as a share of what the `servers` can serve, such as 0.9, in place of `arrival_rate`.
        population: In place of a rate: N users, who each send a request, wait for its end, and think before the next.
        think_time: The mean time for which a user of the `population` thinks.
        service_time: The mean time to serve one customer, such as 250ms, 180s or 3:20.
        service_rate: The rate of one busy server, in place of `service_time`.
        arrivals: The pattern of the arrivals. The default, exponential, is at random (Poisson). An scv is the gaps' variance over their
            squared mean: 0 is clockwork, 1 random, and more is bursty. The laws are exponential, deterministic, erlang:k=2, gamma:scv=4,
            hyperexp:scv=4 or hyperexp:weights=0.9,0.1:rates=5,0.2, lognormal:scv=2, weibull:shape=0.6, pareto:shape=2.5,
            uniform:min=1s:max=3s, discrete:values=0,1s,7s:weights=0.3,0.6,0.1, phase:start=1,0:generator=-2,1,0,-3,
            bursts:peak=3:share=0.1:length=30s, scheduled, map:d0=-2.5,0.2,0.1,-0.7:d1=2.3,0,0,0.6.
        batch: Arrivals in groups: fixed:size=3, geometric:mean=2.5 or discrete:values=1,4:weights=3,1.
        reject: What is turned away when a group does not fit. Default: partial.
        volume_error: How far off the rate may be, as a standard deviation, such as 7%. The measures then average over the true rate.
        capacity: All places, in service or waiting. Default: no limit.
        service: The shape of the service times: exponential (default), or any law of gaps, such as deterministic, erlang:k=2 or
            lognormal:scv=2. A law with its own scale needs no `service_time`.
        waiting_room: The places for waiting, in place of `capacity`. With a line for each server, those of one line.
        patience: The mean time until a waiting customer gives up.
        patience_law: The shape of the patience: exponential (default), or any law of gaps, such as lognormal:scv=2.
        timeout: A customer who has waited exactly this long leaves the line. It replaces `patience`. For a limit on the whole response, use
            `deadline`.
        concurrency: The customers that one server takes at once: a replica's slots, an agent's chats. Default: 1.
        slowdown: With b customers on a server, each takes 1 + X(b - 1) times as long as alone. From 0 (default) to 1.
        routing: One shared line (default), or a line for each server and how arrivals are sent to them.
        deadline: A customer who is not finished this long after sending is lost. Use it for a client's timeout on the whole response.
        late_work: What the servers do with work past its `deadline`. Default: finish.
        retry: The chance that a lost customer tries again. With `retries`, the default is 100%.
        retries: The most tries after the first. With `retry`, the default is no limit.
        retry_after: The mean pause before a retry. Default: none.
        retry_law: The shape of that pause: exponential (default), or any law of gaps, such as deterministic.
        retry_backoff: The factor by which each further pause grows. Default: 1.
        trace: Take the rate and the law from a log's gaps, as if they were independent. A data frame will do too.
        classes: A class of customers, such as urgent:share=20%:within=10min. Give several in a list, with the highest priority first. Its
            keys are share, arrival-rate, arrivals, and the options for its own service, patience, times and targets. Or give a dict of
            names, each with a dict of keywords.
        discipline: Who of the classes gets a free place: the highest that waits (default), or the first to have come. Nobody is
            interrupted.
        customers: How many customers to measure, after the warm-up. Default: 1000000.
        seed: Picks the random numbers of a simulation. The same seed gives the same result. Default: 1.
        method: Either one simulates.
        within: The wait that the service level counts up to, such as 20s.
        ignore_abandons_under: Leave those who give up sooner than this, such as 5s, or all who give up, out of the service level.
        response_within: The wait plus service that the response level counts up to, such as 10s.
        percentiles: Percentiles of the wait and the response, such as 50,95,99.9.
        compare: Add what Erlang C and the Allen-Cunneen formula would have said, and their error. With `routing`, add one shared line. With
            classes, add one line for all, and in a search a pool for each.
        distribution: Add the chance of each number of customers, as arrivals find it and over time.
        states: List the distributions from 0 to N customers.
        source: The program that wrote the file: alb, apache, asterisk, cloudfront, cloudwatch, envoy, github, haproxy, iis, jmeter, k6,
            locust, mysql, nginx, otel, postgres, prometheus or slurm. Other options win over its own.
        time_column: The column of time stamps, by name or number. 'date,time' reads two as one.
        time_format: A .NET pattern for the stamps, such as 'dd/MM/yyyy HH:mm:ss'.
        time_unit: The unit of stamps that are plain numbers.
        year: The year of the earliest date, where the dates have none.
        sheet: The sheet of a workbook, the file of a zip or the list in JSON, by name or number.
        decimal_mark: The file's decimal mark, where its numbers leave that open.
        skip_bad_rows: Leave out rows that cannot be read, and count them in a note.
        where: Keep only the rows where this holds: a column, then =, !=, <, >, <=, >= or ~ (contains), then a value. Give several in a list
            for 'and'.
        drop: Leave out the rows where this holds. ' and ' joins conditions. Give several in a list.
        unique: Keep only the first row of each value in this column, such as a call's id.
        prefer: With `unique`, keep the row that meets this, such as the answered leg.
        pattern: A regular expression whose named groups are the columns of a text log.
        from_: Ignore arrivals before this stamp, time of day, or time since the log's start.
        to: Ignore arrivals from this moment on.
        format: The form of the result. Default: table, or what the name of `output` ends in.
        output: Write the result to a file. FILE.html is a report to hand on, with charts.
        plot: Draw a chart.
        strict: Raise `CheckFailed` if there is a warning.
        options: Take options from this JSON file. Keywords win.
        save_options: Write the options to a JSON file, for `options` or the API.

    Raises:
        Refusal: If the question has no answer as it stands. The message says what would work.

    Examples:
        kendall.simulate(servers=14, arrival_rate="100/30min", service_time="3min", within="20s")
        kendall.simulate(servers=12, arrival_rate="100/30min", service_time="3min", service="lognormal:scv=0.5", within="20s")
        kendall.simulate(servers=8, arrival_rate="2/s", service_time="1s", batch="geometric:mean=3", patience="5s", customers=200000,
            seed=7)
    """
    return call("simulate", locals(), _FILES, _PATHS)


def inspect(
    file: t.Table,
    *,
    as_: Literal["log", "forecast", "roster"] | None = None,
    duration_column: str | int | None = None,
    duration_unit: str | None = None,
    end_column: str | int | None = None,
    stamped_at_end: bool = False,
    wait_column: str | int | None = None,
    served_by: t.Whole | None = None,
    abandoned: str | None = None,
    user_column: str | int | None = None,
    interval: t.Time | None = None,
    hours: str | None = None,
    volume_column: str | int | None = None,
    volume_as: Literal["count", "counter", "per-second", "per-minute", "per-hour", "per-day"] | None = None,
    add_up: bool = False,
    service_time_column: str | int | None = None,
    service_time_unit: str | None = None,
    servers_column: str | int | None = None,
    source: Literal["alb", "apache", "asterisk", "cloudfront", "cloudwatch", "envoy", "github", "haproxy", "iis", "jmeter", "k6", "locust",
        "mysql", "nginx", "otel", "postgres", "prometheus", "slurm"] | None = None,
    time_column: str | int | None = None,
    time_format: str | None = None,
    time_unit: str | None = None,
    year: t.Whole | None = None,
    sheet: str | int | None = None,
    decimal_mark: str | None = None,
    skip_bad_rows: bool = False,
    where: t.OneOrMore[str] | None = None,
    drop: t.OneOrMore[str] | None = None,
    unique: str | int | None = None,
    prefer: str | None = None,
    pattern: str | None = None,
    from_: t.Moment | None = None,
    to: t.Moment | None = None,
    format: Literal["table", "json", "csv"] | None = None,
    output: t.Path | None = None,
    plot: t.Path | None = None,
    strict: bool = False,
    options: t.Path | None = None,
    save_options: t.Path | None = None,
) -> Result:
    """How is this log, forecast or roster read?

    Args:
        file: A log, a forecast or a roster: one file or several. A data frame will do too.
        as_: What the file is. Default: what its options and first rows suggest.
        duration_column: The column of logged service times, or a sum such as talk+wrap, ended-answered or tokens*30ms.
        duration_unit: The unit of durations that are plain numbers, such as ms, s or min.
        end_column: The column of stamps at which service ended, in place of durations.
        stamped_at_end: The stamps mark the end of service: subtract the logged durations and waits.
        wait_column: The column of logged waits, until service began or the customer gave up.
        served_by: The durations include the wait in a pool of N places. Take it out.
        abandoned: Rows that meet this gave up, such as outcome=HANG. They count as arrivals.
        user_column: Replay the log as a closed loop: each of these users waits for its last answer.
        interval: The length of an interval, such as 30min. Shorter rows are added up. Default: their step.
        hours: Keep only the intervals in these hours of each day, such as 07:00-19:00.
        volume_column: The column of customers per interval, or a sum such as answered+abandoned.
        volume_as: What the volumes are: customers in each interval, a running total, or a rate. Default: what the column's name says.
        add_up: Add up the rows of the same time, such as those of several pods, as the load of one pool.
        service_time_column: The column of mean service times, or a sum such as talk+wrap or total/calls.
        service_time_unit: The unit of plain numbers in that column, such as s or min.
        servers_column: The column of servers, in a roster or a forecast.
        source: The program that wrote the file: alb, apache, asterisk, cloudfront, cloudwatch, envoy, github, haproxy, iis, jmeter, k6,
            locust, mysql, nginx, otel, postgres, prometheus or slurm. Other options win over its own.
        time_column: The column of time stamps, by name or number. 'date,time' reads two as one.
        time_format: A .NET pattern for the stamps, such as 'dd/MM/yyyy HH:mm:ss'.
        time_unit: The unit of stamps that are plain numbers.
        year: The year of the earliest date, where the dates have none.
        sheet: The sheet of a workbook, the file of a zip or the list in JSON, by name or number.
        decimal_mark: The file's decimal mark, where its numbers leave that open.
        skip_bad_rows: Leave out rows that cannot be read, and count them in a note.
        where: Keep only the rows where this holds: a column, then =, !=, <, >, <=, >= or ~ (contains), then a value. Give several in a list
            for 'and'.
        drop: Leave out the rows where this holds. ' and ' joins conditions. Give several in a list.
        unique: Keep only the first row of each value in this column, such as a call's id.
        prefer: With `unique`, keep the row that meets this, such as the answered leg.
        pattern: A regular expression whose named groups are the columns of a text log.
        from_: Ignore arrivals before this stamp, time of day, or time since the log's start.
        to: Ignore arrivals from this moment on.
        format: The form of the result. Default: table, or what the name of `output` ends in.
        output: Write the result to a file. FILE.html is a report to hand on, with charts.
        plot: Draw a chart.
        strict: Raise `CheckFailed` if there is a warning.
        options: Take options from this JSON file. Keywords win.
        save_options: Write the options to a JSON file, for `options` or the API.

    Raises:
        Refusal: If the question has no answer as it stands. The message says what would work.

    Examples:
        kendall.inspect("examples/calls.csv", duration_column="talk_s+wrap_s", wait_column="wait_s", abandoned="outcome=abandoned")
        kendall.inspect("examples/forecast.csv")
        kendall.inspect("examples/bursty-roster.csv")
    """
    return call("inspect", locals(), _FILES, _PATHS)
