-- Edits a Lua file in Neovim with the manual's settings, and prints what the editor then shows.
-- usage: nvim --clean --headless -l neovim.lua SERVER FILE

---@type integer?
local exit_code
vim.lsp.config('demo', {
  cmd = { arg[1], 'lsp', 'lua' },
  filetypes = { 'lua' },
  on_exit = function(code) exit_code = code end,
})
vim.lsp.enable('demo')

---@param what string
---@param is_done fun(): boolean
local function await(what, is_done)
  assert(vim.wait(60000, is_done, 10), 'waited in vain for ' .. what)
end

vim.cmd('filetype on')
vim.cmd.edit(arg[2])
await('the server', function() return #vim.lsp.get_clients({ bufnr = 0 }) == 1 end)
local client = vim.lsp.get_clients({ bufnr = 0 })[1]

local comma = assert(vim.fn.getline(2):find(','))
vim.api.nvim_buf_set_text(0, 1, comma - 1, 1, comma, { ' ' })
await('an error', function() return #vim.diagnostic.get(0) > 0 end)
local errors = vim.tbl_map(function(own) return { own.lnum, own.col, own.message } end, vim.diagnostic.get(0))

vim.api.nvim_buf_set_text(0, 1, comma - 1, 1, comma, { ',' })
await('the error to go', function() return #vim.diagnostic.get(0) == 0 end)

vim.lsp.buf.format({ timeout_ms = 60000 })
local document = { textDocument = vim.lsp.util.make_text_document_params(0) }
local symbols = assert(client:request_sync('textDocument/documentSymbol', document, 60000, 0)).result
client:stop()
await('the exit', function() return exit_code ~= nil end)

io.stdout:write(vim.json.encode({
  errors = errors,
  lines = vim.api.nvim_buf_get_lines(0, 0, -1, true),
  symbols = vim.tbl_map(function(own) return own.name end, symbols),
  exit = exit_code,
}))
