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

vim.api.nvim_create_autocmd("FileType", {
  group = group,
  pattern = { "foc", "obj3" },
  callback = function(event)
    local config = { name = "focc", cmd = vim.g.focc_command or { "focc", "lsp" } }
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
