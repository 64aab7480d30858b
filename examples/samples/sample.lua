#!/usr/bin/env lua
--[[ Counts the words of a text,
     and prints the commonest first. ]]

local Counter <const> = {}
Counter.__index = Counter

function Counter:add(word)
  self.counts[word] = (self.counts[word] or 0) + 1
end

local counter = setmetatable({ counts = {} }, Counter)
local text = [==[the tree and the frame and the [[wire]]]==]
for word in text:gmatch "%a+" do
  counter:add(word)
end

local words = {}
for word in pairs(counter.counts) do words[#words + 1] = word end
table.sort(words, function(a, b) return counter.counts[a] > counter.counts[b] end)

for rank = 1, math.min(#words, 3) do
  print(rank .. ".\t" .. words[rank])
end
