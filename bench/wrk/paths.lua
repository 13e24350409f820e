-- Makes wrk ask for the paths in a file, one after the other.
-- usage: wrk -s paths.lua URL -- FILE [MILLISECONDS_BETWEEN_REQUESTS]
local requests, at = {}, 0

function init(args)
  for path in io.lines(args[1]) do
    requests[#requests + 1] = wrk.format("GET", path)
  end
  if args[2] then
    delay = function() return tonumber(args[2]) end
  end
end

function request()
  at = at % #requests + 1
  return requests[at]
end
