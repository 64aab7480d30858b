-- usage: lua lpeg.lua GRAMMAR TEXT ROUNDS
-- Prints the least CPU time that LPeg takes to match the text, in seconds.
local re = require "re"

---@param path string
---@return string
local function read(path)
  local file <close> = assert(io.open(path, "rb"))
  return file:read "a"
end

--- LPeg's notation has no escapes, so it is given the characters themselves.
---@param grammar string
---@return string
local function unescaped(grammar)
  local named = { t = "\t", n = "\n", r = "\r", ["\\"] = "\\" }
  return (grammar:gsub("\\(.)(%d?%d?)", function(first, digits)
    return named[first] and named[first] .. digits or string.char(tonumber(first .. digits, 8))
  end))
end

local pattern, text = re.compile(unescaped(read(arg[1]))), read(arg[2])
local best = math.huge
for _ = 1, tonumber(arg[3]) do
  local start = os.clock()
  local stop = pattern:match(text)
  best = math.min(best, os.clock() - start)
  assert(stop == #text + 1, "LPeg refuses the text")
end
print(best)
