-- Uses the language server through Neovim's own commands, from version 0.7 on, and writes down what it saw.
local seen = {}
local buffer = vim.api.nvim_get_current_buf()

local function wait_for(what, read)
  local value
  assert(vim.wait(60000, function()
    value = read()
    return value
  end, 50), "no " .. what)
  return value
end

local function text_of(number)
  return table.concat(vim.api.nvim_buf_get_lines(number, 0, -1, false), "\n")
end

local function go_to(word)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search("\\V" .. word, "c") > 0, word)
end

local function diagnostics(amount)
  return wait_for(amount .. " diagnostics", function()
    local all = vim.diagnostic.get(buffer)
    local lines = vim.tbl_map(function(each)
      return each.code .. " " .. vim.fn.getline(each.lnum + 1):sub(each.col + 1, each.end_col)
    end, all)
    table.sort(lines)
    return #all == amount and lines
  end)
end

local function pick(title, options)
  vim.ui.select = function(items, menu, choose)
    for _, item in ipairs(items) do
      if vim.startswith(menu.format_item(item), title) then
        return choose(item)
      end
    end
  end
  vim.lsp.buf.code_action(vim.lsp.start and { context = options } or options)
end

local function apply(word, title, options)
  go_to(word)
  local old = text_of(buffer)
  pick(title, options)
  wait_for(title, function()
    return text_of(buffer) ~= old
  end)
  return vim.fn.getline(".")
end

local function hover(word)
  go_to(word)
  vim.lsp.buf.hover()
  local window = wait_for("hover", function()
    return vim.b[buffer].lsp_floating_preview
  end)
  local text = text_of(vim.api.nvim_win_get_buf(window))
  vim.api.nvim_win_close(window, true)
  return text
end

local function hints()
  local range = { start = { line = 0, character = 0 }, ["end"] = { line = vim.fn.line("$"), character = 0 } }
  local params = { textDocument = { uri = vim.uri_from_bufnr(buffer) }, range = range }
  local _, answer = next(vim.lsp.buf_request_sync(buffer, "textDocument/inlayHint", params, 60000))
  return vim.tbl_map(function(hint)
    return hint.label
  end, answer.result)
end

-- Neovim 0.7 opens no file for a server, and gets a message.
local function explanation(word)
  local message
  vim.lsp.handlers["window/showMessage"] = function(_, params)
    message = params.message
  end
  go_to(word)
  pick("Explain")
  return wait_for("explanation", function()
    return message or (vim.api.nvim_get_current_buf() ~= buffer and text_of(0))
  end)
end

local function drive()
  local config = {
    name = "generics-inspector",
    cmd = vim.fn.json_decode(vim.env.SERVER),
    root_dir = vim.fn.getcwd(),
    init_options = { genericsInspector = { inlayHints = { enabled = true } } },
  }
  vim.lsp.buf_attach_client(buffer, (vim.lsp.start or vim.lsp.start_client)(config))
  seen.diagnostics = diagnostics(3)
  seen.hover = hover("box:")
  seen.hints = hints()
  seen.fixed = apply("any) => x", "Replace any with <T>")
  diagnostics(2)
  seen.fixedAll = apply("any) => [y]", "Fix all", { only = { "source.fixAll" } })
  seen.refactored = apply("Date[]", "Make")
  seen.left = diagnostics(1)
  seen.explanation = explanation("Inner<Seat")
end

local is_done, failure = pcall(drive)
seen.failure = not is_done and failure or nil
vim.fn.writefile({ vim.fn.json_encode(seen) }, "seen.json")
vim.cmd("qall!")
