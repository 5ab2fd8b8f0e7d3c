-- Drives a headless Neovim through the language server, and prints what it saw as JSON.
-- CELL names a cell that the open file uses, and that another file defines.

local cell, seen = vim.env.CELL, {}

local function wait(what, condition)
  assert(vim.wait(60000, condition, 10), "gave up waiting for " .. what)
end

local function errors()
  return vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR })
end

local function drive()
  wait("the server", function() return next(vim.lsp.buf_get_clients(0)) end)
  local first = vim.api.nvim_get_current_buf()

  local typed = "wire typed " .. cell .. "."
  vim.api.nvim_buf_set_lines(0, 0, 0, false, { typed })
  wait("an error", function() return #errors() > 0 end)
  seen.error = errors()[1].message

  local replies = vim.lsp.buf_request_sync(0, "textDocument/completion", {
    textDocument = vim.lsp.util.make_text_document_params(),
    position = { line = 0, character = #typed },
  }, 60000)
  seen.completions = vim.tbl_map(function(item) return item.label end, replies[1].result.items)

  vim.api.nvim_buf_set_lines(0, 0, 1, false, {})
  wait("the error to clear", function() return #errors() == 0 end)

  vim.fn.search("\\<" .. cell .. "\\.")
  vim.lsp.buf.definition()
  wait("the definition", function() return vim.api.nvim_get_current_buf() ~= first end)
  seen.definition = vim.fn.expand("%:.") .. ": " .. vim.api.nvim_get_current_line()

  wait("the server there", function() return next(vim.lsp.buf_get_clients(0)) end)
  vim.lsp.buf.rename("renamed")
  wait("the rename", function() return vim.api.nvim_get_current_line():find("renamed") end)
  vim.cmd("silent wall")
end

local succeeded, problem = pcall(drive)
io.stdout:write(vim.fn.json_encode(succeeded and seen or { problem = problem }))
vim.cmd("qall!")
