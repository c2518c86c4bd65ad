-- For wrk, from load.sh: solve requests for a bursty queue, over a range of servers, and one line of results.
local requests, sent = {}, 0

function init()
  for servers = 30, 129 do
    local body = ('{"servers": %d, "arrival-rate": %.2f, "service-rate": 1, "arrivals": "gamma:scv=4", "within": 0.1}')
      :format(servers, 0.96 * servers)
    requests[#requests + 1] = wrk.format("POST", nil, { ["Content-Type"] = "application/json" }, body)
  end
end

function request()
  sent = sent + 1
  return requests[sent % #requests + 1]
end

function done(summary, latency)
  local errors = summary.errors
  print(("%.0f requests a second, %d errors; median %.2f ms, 99%% within %.2f ms, slowest %.0f ms"):format(
    summary.requests / summary.duration * 1e6,
    errors.connect + errors.read + errors.write + errors.status + errors.timeout,
    latency:percentile(50) / 1000, latency:percentile(99) / 1000, latency.max / 1000))
end
