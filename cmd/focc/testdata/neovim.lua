-- Edits two files with the plug-in of editors/nvim. Any failed assertion makes Neovim exit with 1.
local function await(what, condition)
  assert(vim.wait(60000, condition, 10), "no " .. what .. " in " .. vim.inspect(vim.diagnostic.get(0)))
end

local function only(code)
  await(code, function()
    local found = vim.diagnostic.get(0)
    return #found == 1 and found[1].code == code
  end)
  return vim.diagnostic.get(0)[1]
end

local function ask(method, pattern, more)
  assert(vim.fn.search(pattern, "cw") > 0, pattern)
  local params = vim.tbl_extend("force", vim.lsp.util.make_position_params(0, "utf-16"), more or {})
  local _, answer = next(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 60000))
  return assert(answer.result, vim.inspect(answer))
end

local function group(pattern)
  vim.fn.search(pattern, "cw")
  return vim.fn.synIDattr(vim.fn.synID(vim.fn.line("."), vim.fn.col("."), 1), "name")
end

local function across_files()
  vim.fn.writefile({ "species base = rep = int; sig size in int; end" }, "base.foc")
  vim.fn.writefile({ "open base", "species heir inherits base = let size = 1; let f(count) = count + size; end" }, "heir.foc")
  vim.cmd("hide edit heir.foc")
  await("client", function() return next(vim.lsp.buf_get_clients(0)) end)
  assert(#ask("references", "size = 1", { context = { includeDeclaration = true } }) == 3)
  assert(ask("completion", [[+ \zssize]])[1].label == "count")
  local _, symbols = next(vim.lsp.buf_request_sync(0, "workspace/symbol", { query = "size" }, 60000))
  assert(#symbols.result == 2, vim.inspect(symbols))

  vim.fn.writefile({ "species other = rep; end" }, "base.foc")
  await("error from the disk", function() return #vim.diagnostic.get(0) > 0 end)
  vim.fn.writefile({ "species base = rep = int; sig size in int; end" }, "base.foc")
  await("repair from the disk", function() return #vim.diagnostic.get(0) == 0 end)

  vim.lsp.util.apply_workspace_edit(ask("rename", "size = 1", { newName = "extent" }), "utf-16")
  assert(vim.fn.getline(2):find("let extent = 1; let f(count) = count + extent;", 1, true))
  assert(vim.fn.getbufline("base.foc", 1)[1]:find("sig extent"))
end

local function shows(text)
  for _, namespace in pairs(vim.api.nvim_get_namespaces()) do
    if vim.inspect(vim.api.nvim_buf_get_extmarks(0, namespace, 0, -1, { details = true })):find(text, 1, true) then
      return true
    end
  end
  return false
end

local function proofs()
  vim.fn.writefile({
    "let double(x in int) = x + x;;",
    "theorem good : all x in int, double(x) = 2 * x proof: auto;;",
    "theorem bad : all x in int, double(x) = x proof: auto;;",
  }, "twice.foc")
  vim.cmd("hide edit twice.foc")
  local refuted = only("refuted")
  assert(refuted.lnum == 2 and refuted.message:find("x = "), refuted.message)
  local wanted = vim.fn.executable("coqc") == 1 and "good: proved" or "good: found"
  await(wanted, function() return shows(wanted) end)
  local range = { start = { line = 1, character = 0 }, ["end"] = { line = 1, character = 9 } }
  local fix = ask("codeAction", "good", { range = range, context = { diagnostics = {} } })[1]
  vim.lsp.util.apply_workspace_edit(fix.edit, "utf-16")
  assert(vim.fn.getline(2):find("proof: def: double auto"), vim.fn.getline(2))
  await("marks again", function() return shows("good: ") end)
  vim.fn.setline(1, "let double(x in int) = x + true;;")
  await("end of the marks", function() return not shows("good: ") end)
end

local function session()
  local last = '(* é😀 *) collection k implements s;; let v = k!twice;;'
  vim.fn.writefile({ "species s = rep = int; sig one in int;", "  let twice = one + one;", "end", last }, "é.foc")
  vim.cmd("edit é.foc")
  assert(only("incomplete").col == last:find("k implements") - 1, "the column of the diagnostic")
  assert(group("species") == "focKeyword" and group("😀") == "focComment", "the syntax of .foc")
  assert(ask("hover", [[k!\zstwice]]).contents.value:find("decl: one"))
  assert(ask("definition", [[k!\zstwice]]).range.start.line == 1)
  assert(#ask("completion", [[k!\zstwice]]) == 2)
  assert(#ask("documentSymbol", "end") == 3)

  local range = { start = { line = 3, character = 0 }, ["end"] = { line = 3, character = 25 } }
  local fix = ask("codeAction", "k implements", { range = range, context = { diagnostics = {} } })[1]
  vim.lsp.util.apply_workspace_edit(fix.edit, "utf-16")
  only("syntax")
  vim.cmd("%s/…/1/")
  await("clean buffer", function() return #vim.diagnostic.get(0) == 0 end)

  vim.fn.writefile({ "obj A is op a : -> Missing . endo *** why" }, "a.obj")
  vim.cmd("hide edit a.obj")
  only("unbound")
  assert(group("endo") == "obj3Keyword" and group("why") == "obj3Comment", "the syntax of .obj")

  across_files()
  proofs()
end

local ok, failure = pcall(session)
print(ok and "all answered" or failure)
vim.cmd(ok and "qall!" or "cquit")
