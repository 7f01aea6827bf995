-- Mends, renames in and formats the open file through Neovim's own client, and prints the first error.
local function await(condition)
  assert(vim.wait(60000, condition, 10), "the server did not answer")
end

local ok, failure = pcall(function()
  local client = vim.lsp.start_client({ name = "imp", cmd = { os.getenv("IMP"), "lsp" } })
  vim.lsp.buf_attach_client(0, client)
  await(function() return #vim.diagnostic.get(0) > 0 end)
  local problem = vim.diagnostic.get(0)[1]
  io.stdout:write(problem.lnum + 1, ":", problem.col, " ", problem.message:match("[^\n]*"), "\n")

  vim.api.nvim_buf_set_text(0, 0, problem.col, 0, problem.col, { ";" })
  await(function() return #vim.diagnostic.get(0) == 0 end)

  vim.api.nvim_win_set_cursor(0, { 2, 6 })
  vim.lsp.buf.rename("count")
  await(function() return vim.fn.getline(1):find("count") ~= nil end)

  if vim.lsp.buf.format then vim.lsp.buf.format({ timeout_ms = 60000 }) else vim.lsp.buf.formatting_sync(nil, 60000) end
  vim.cmd("write")
end)
if not ok then io.stderr:write(failure) end
vim.cmd("qall!")
