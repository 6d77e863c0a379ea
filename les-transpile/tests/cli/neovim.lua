-- Run in Neovim on a.les, which has one slip on its second line. Any failure ends in an error.
local function ask(method, params)
  local _, reply = next(assert(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 60000)))
  return assert(reply.result, method)
end
local function await_diagnostics(count)
  assert(vim.wait(60000, function() return #vim.diagnostic.get(0) == count end), "diagnostics")
end
local function cursor_on(text)
  vim.api.nvim_win_set_cursor(0, { 2, vim.fn.getline(2):find(text, 1, true) - 1 })
  return vim.lsp.util.make_position_params(0, "utf-16")
end

await_diagnostics(1)
assert(vim.diagnostic.get(0)[1].col == vim.fn.getline(2):find("!done", 1, true) - 1, "column")
assert(ask("hover", cursor_on("twice")).contents.value:find("1 * 2", 1, true), "hover")
assert(ask("definition", cursor_on("twice"))[1].range.start.line == 0, "definition")

local here = cursor_on("!done")
local document = here.textDocument
assert(ask("documentSymbol", { textDocument = document })[2].name == "f", "outline")
local range = { start = here.position, ["end"] = here.position }
local fixes = ask("codeAction", { textDocument = document, range = range, context = { diagnostics = {} } })
vim.lsp.util.apply_workspace_edit(fixes[1].edit, "utf-16")
await_diagnostics(0)

local options = { tabSize = 4, insertSpaces = true }
local edits = ask("formatting", { textDocument = document, options = options })
vim.lsp.util.apply_text_edits(edits, vim.api.nvim_get_current_buf(), "utf-16")
vim.cmd("write | quit")
