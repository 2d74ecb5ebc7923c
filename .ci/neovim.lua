-- Edits a library in Neovim, with the set-up of docs/editor.md, and checks what the server answers.
local function expect(wanted, found)
  assert(vim.deep_equal(wanted, found), "wanted " .. vim.inspect(wanted) .. ", found " .. vim.inspect(found))
end

local function await_diagnostic(text)
  local function found()
    local all = vim.diagnostic.get(0)
    return #all == 1 and all[1].message:find(text, 1, true) ~= nil
  end
  assert(vim.wait(60000, found), "no diagnostic says " .. text .. ": " .. vim.inspect(vim.diagnostic.get(0)))
  return vim.diagnostic.get(0)[1]
end

local function ask(method, more)
  local request = vim.tbl_extend("force", vim.lsp.util.make_position_params(), more or {})
  local _, answer = next(vim.lsp.buf_request_sync(0, "textDocument/" .. method, request, 60000))
  return answer.result
end

local function session()
  vim.fn.writefile({ "## Twice as much.", "TWICE(x) = 2*x" }, "my units.talc")
  vim.fn.writefile({ 'IMPORT "my units.talc"\r', "##> f(1) = 3.0\r", "F(x) = /* 😀 */ TWIEC(x)\r" }, "main.talc")
  vim.cmd("edit main.talc")

  local misspelt = await_diagnostic("did you mean 'TWICE'?")
  vim.api.nvim_win_set_cursor(0, { misspelt.lnum + 1, misspelt.col })
  expect("TWIEC", vim.fn.expand("<cword>"))
  local fix = ask("codeAction", { range = vim.lsp.util.make_range_params().range, context = { diagnostics = {} } })[1]
  vim.lsp.util.apply_workspace_edit(fix.edit, "utf-16")
  expect("F(x) = /* 😀 */ TWICE(x)", vim.fn.getline(3))

  vim.cmd("write")
  expect(1, await_diagnostic("expected 3.0, but got 2").lnum)

  vim.api.nvim_win_set_cursor(0, { 3, misspelt.col })
  assert(ask("hover").contents.value:find("Twice as much.", 1, true))
  expect("x", ask("completion")[1].label)
  expect("F", ask("documentSymbol")[1].name)
  expect(2, #ask("references", { context = { includeDeclaration = true } }))
  vim.lsp.util.jump_to_location(ask("definition")[1], "utf-16")
  expect({ "my units.talc", 2 }, { vim.fn.expand("%:t"), vim.fn.line(".") })
end

local passed, failure = pcall(session)
if not passed then
  io.stderr:write(tostring(failure), "\n")
end
vim.cmd(passed and "qall!" or "cquit")
