-- Attaches the server to the open file, and prints what Neovim gets from it as JSON.
local function answers()
  local id = vim.lsp.start_client({
    cmd = { vim.env.FMCALC_NODE, vim.env.FMCALC_CLI, 'lsp', '--stdio' },
    root_dir = vim.fn.getcwd(),
  })
  vim.lsp.buf_attach_client(0, id)
  vim.wait(60000, function() return #vim.diagnostic.get(0) > 0 end)

  local function ask(method, line, character)
    local params = {
      textDocument = { uri = vim.uri_from_bufnr(0) },
      position = { line = line, character = character },
    }
    return vim.lsp.buf_request_sync(0, method, params, 60000)[id].result
  end

  local completion = ask('textDocument/completion', 1, 2)
  return {
    diagnostics = vim.tbl_map(function(found) return found.message end, vim.diagnostic.get(0)),
    hover = ask('textDocument/hover', 0, 1).contents.value,
    completion = vim.tbl_map(function(item) return item.label end, completion.items or completion),
  }
end

local succeeded, result = pcall(answers)
io.stdout:write(vim.fn.json_encode(succeeded and result or { error = tostring(result) }))
vim.cmd('quitall!')
