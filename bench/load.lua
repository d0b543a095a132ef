-- For wrk. Arguments: a path with %d in it, and how many numbers to go through.
local requests, count, at = {}, 0, 0

function init(args)
  count = tonumber(args[2])
  for i = 1, count do requests[i] = wrk.format(nil, (args[1]:gsub("%%d", i - 1))) end
  -- Without this function wrk repeats one ready request, which is quicker.
  if count == 1 then wrk.path = args[1]:gsub("%%d", 0); request = nil end
end

function request()
  at = count > 1000 and math.random(count) or at % count + 1
  return requests[at]
end

function done(summary, latency)
  local e = summary.errors
  print(string.format('{"requests":%d,"perSecond":%f,"p99Ms":%f,"errors":%d}',
    summary.requests, summary.requests / summary.duration * 1e6, latency:percentile(99) / 1000, e.connect + e.read + e.write + e.status))
end
