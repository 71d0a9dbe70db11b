-- Gives the files of focc their types, and attaches its language server. Needs Neovim 0.7 or later.
local group = vim.api.nvim_create_augroup("focc", {})

vim.api.nvim_create_autocmd({ "BufNewFile", "BufRead" }, {
  group = group,
  pattern = { "*.foc", "*.FOC", "*.fcl", "*.FCL", "*.obj", "*.OBJ" },
  callback = function(event)
    vim.bo[event.buf].filetype = event.file:lower():match("%.obj$") and "obj3" or "foc"
  end,
})

local client

-- The marks of obligations are code lenses, which Neovim fetches only when it is told to.
local capabilities = vim.lsp.protocol.make_client_capabilities()
capabilities.textDocument.inlayHint = nil
capabilities.workspace.codeLens = { refreshSupport = true }

local function refresh_marks(_, _, context)
  for _, buffer in ipairs(vim.lsp.get_buffers_by_client_id(context.client_id)) do
    local params = { textDocument = { uri = vim.uri_from_bufnr(buffer) } }
    vim.lsp.buf_request(buffer, "textDocument/codeLens", params, function(err, lenses, answered)
      if vim.api.nvim_buf_is_loaded(buffer) then
        vim.lsp.codelens.on_codelens(err, lenses, answered)
        if #(lenses or {}) == 0 and not vim.lsp.codelens.clear then
          -- Older versions keep showing the last lenses when there are none, so they get one on no line.
          vim.lsp.codelens.display({ { range = { start = { line = -1 } } } }, buffer, answered.client_id)
        end
      end
    end)
  end
  return vim.NIL
end

vim.api.nvim_create_autocmd("FileType", {
  group = group,
  pattern = { "foc", "obj3" },
  callback = function(event)
    local config = {
      name = "focc",
      cmd = vim.g.focc_command or { "focc", "lsp" },
      init_options = { prove = vim.g.focc_prove ~= false and vim.g.focc_prove ~= 0 },
      capabilities = capabilities,
      handlers = { ["workspace/codeLens/refresh"] = refresh_marks },
    }
    vim.bo[event.buf].omnifunc = "v:lua.vim.lsp.omnifunc"
    vim.bo[event.buf].tagfunc = "v:lua.vim.lsp.tagfunc"
    vim.bo[event.buf].commentstring = event.match == "foc" and "(* %s *)" or "*** %s"
    if vim.lsp.start then
      vim.lsp.start(config)
    else
      client = client or vim.lsp.start_client(config)
      vim.lsp.buf_attach_client(event.buf, client)
    end
  end,
})
